#include "control/dirt.h"

#include "control/routing.h"
#include "param/pattern.h"

#include <math.h>
#include <string.h>

static bool is_word(const char *text) {
    return text && text[0] && strlen(text) < 64 && !strpbrk(text, "/ " PATTERN_CHARS);
}

/* With `number` NaN it sends a pulse. */
static bool give(Session *session, const char *sound, const char *name, double number) {
    Address address;
    snprintf(address.chars, sizeof address.chars, "/dirt/%s%s%s", sound ? sound : "", sound ? "/" : "", name);
    return isnan(number) ? routing_pulse(session, address.chars) : routing_receive(session, address.chars, number);
}

static bool give_twice(Session *session, const char *sound, const char *name, double number) {
    bool is_heard = give(session, NULL, name, number);
    if (sound) is_heard |= give(session, sound, name, number);
    return is_heard;
}

bool dirt_play(Session *session, const Message *message) {
    const Argument *pairs = message->arguments;
    const char *sound = NULL;
    for (int i = 0; i + 1 < message->count; i += 2)
        if (pairs[i].string && strcmp(pairs[i].string, "s") == 0 && is_word(pairs[i + 1].string))
            sound = pairs[i + 1].string;
    bool is_heard = false;
    for (int i = 0; i + 1 < message->count; i += 2)
        if (is_word(pairs[i].string) && !isnan(pairs[i + 1].number))
            is_heard |= give_twice(session, sound, pairs[i].string, pairs[i + 1].number);
    is_heard |= give_twice(session, sound, "hit", NAN);
    return is_heard;
}
