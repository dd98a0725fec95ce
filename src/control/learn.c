#include "control/learn.h"

#include "base/log.h"
#include "control/learn_kind.h"
#include "param/pattern.h"
#include "patch/assign.h"
#include "patch/maps.h"

#include <string.h>

bool learn_start(Session *session, const char *target, double argument, Error *error) {
    Space space = patch_space(session->patch);
    Ref ref = patch_ref(session->patch, target);
    if (!ref.param) return space_refuse_unknown(&space, target, error);
    if (ref.param->type != TYPE_ACTION && !ref_is_one_fader(ref))
        return error_set(error, "a control can turn one number or fire an action, and %s is neither", target);
    session->learning = (Learning){space_address(&space, ref), argument};
    return true;
}

void learn_cancel(Session *session) {
    session->learning = (Learning){0};
}

/* These messages arrive by themselves, or a phone adds them to a touch, so they are not a control being moved. */
static bool is_unprompted(const char *address) {
    return pattern_matches("/{ping,accxyz,step}", address) || text_ends_with(address, "/z") ||
           strpbrk(address, " " PATTERN_CHARS) || text_starts_with(address, "/audio/") ||
           text_starts_with(address, "/dirt/") || pattern_matches("/midi/*/cc14/*", address);
}

/* /voice/2/gain gives voice-2-gain, and /cue/go with 3 gives cue-go-3. */
static Address name_for(const Learning *learning, const Param *target) {
    Address name;
    snprintf(name.chars, SEGMENT_NAME_MAX + 1, target->takes ? "%s-%.0f" : "%s", learning->target.chars + 1,
             learning->argument);
    for (char *at = name.chars; (at = strchr(at, '/'));) *at = '-';
    return name;
}

static const char *mode_for(const Param *target, const char *source) {
    if (pattern_matches("/midi/*/note/*", source) && target->type == TYPE_BOOLEAN && !(target->flags & PARAM_EVENT))
        return "toggle";
    return pattern_matches("/midi/*/{cc,nrpn}/*", source) && target->type != TYPE_BOOLEAN && target->type != TYPE_ACTION
               ? "pickup"
               : "knob";
}

/* Earlier maps from the same control, or learnt for the same target, are replaced. */
static bool make_map(Session *session, const char *source, double number, Error *error) {
    Patch *patch = session->patch;
    Learning *learning = &session->learning;
    const Param *target = patch_ref(patch, learning->target.chars).param;
    if (!target) return error_set(error, "%s has gone", learning->target.chars);
    learning->map = name_for(learning, target);
    for (int map = patch->texts.map_count - 1; map >= 0; map--) {
        const MapTexts *texts = &patch->texts.maps[map];
        if (maps_is_control(patch, map) &&
            (!strcmp(texts->from, source) || text_equals(texts->name, learning->map.chars)))
            maps_remove(patch, map);
    }
    if (maps_find(patch, learning->map.chars) >= 0)
        return error_set(error, "a map is already named %s", learning->map.chars);
    int map = maps_add(patch, learning->map.chars, error);
    if (map < 0) return false;
    if (!patch_set_map_key(patch, map, "mode", mode_for(target, source), error) ||
        !patch_set_map_key(patch, map, "from", source, error) ||
        !patch_set_map_key(patch, map, "to", learning->target.chars, error)) {
        maps_remove(patch, map);
        return false;
    }
    if (target->takes) patch_set_numbers(patch, maps_ref(map, "out"), (double[]){0, learning->argument});
    patch->values.maps[map].received = number;
    text_copy(learning->source.chars, sizeof(Address), source);
    learn_kind_begin(session, map, number);
    return true;
}

bool learn_offer(Session *session, const char *address, double number) {
    Learning *learning = &session->learning;
    learn_kind_hear(session, address, number);
    int touched = learn_kind_was_touch(session, address) ? maps_find(session->patch, learning->map.chars) : -1;
    if (touched >= 0) text_copy(learning->target.chars, sizeof(Address), session->patch->texts.maps[touched].to);
    if (!learning->target.chars[0] || is_unprompted(address) ||
        (number == 0 && pattern_matches("/midi/*/note/*", address)))
        return false;
    Error error;
    if (make_map(session, address, number, &error))
        log_line("%s now plays %s", address, learning->target.chars);
    else
        log_line("cannot learn %s: %s", address, error.message);
    learning->target.chars[0] = '\0';
    return true;
}
