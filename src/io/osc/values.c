#include "io/osc/values.h"

#include "param/pattern.h"
#include "patch/links.h"

#include <math.h>
#include <string.h>

/* So that a small packet cannot ask for a flood. */
enum { ANSWERS_MAX = 256 };

static Told told_as_text(const Patch *patch, Ref ref) {
    ParamType type = ref.param->type;
    Told told = {.types = "s"};
    Text text = {0};
    patch_format(patch, ref, &text);
    bool may_be_path =
        type == TYPE_SOURCE || ref.param->choices == &SCALE_CHOICES || (type >= TYPE_SCENE && type <= TYPE_TRANSITION);
    const char *slash = may_be_path ? strrchr(text_chars(&text), '/') : NULL;
    text_copy(told.text, sizeof told.text, slash ? slash + 1 : text_chars(&text));
    text_free(&text);
    return told;
}

static double input_value(const Desk *desk, const char *address) {
    const Received *heard = inputs_find(&desk->inputs, address);
    return heard ? heard->value : 0;
}

static double number_of(const Desk *desk, Ref part) {
    double number = patch_number(desk->patch, part);
    if (isnan(number)) return slot_value(&desk->heard, ref_slot(part));
    if (number != VALUE_AUTO) return number;
    Range span = links_span(desk->patch, part.instance);
    return part.part == 0 ? span.low : span.high;
}

Told told_of(const Desk *desk, Ref ref, Style style) {
    ParamType type = ref.param->type;
    if (type == TYPE_INPUT) return (Told){.numbers = {input_value(desk, ref.param->address)}, .types = "f"};
    if (!param_has_slots(ref.param) || type == TYPE_CHOICE || type == TYPE_NOTES ||
        (style == STYLE_PLAIN && slot_value(&desk->patch->values, ref_slot(ref)) == VALUE_AUTO))
        return told_as_text(desk->patch, ref);
    Told told = {.text = ""};
    for (int i = 0; i < ref_width(ref); i++) {
        told.numbers[i] = number_of(desk, ref_is_scalar(ref) ? ref : (Ref){ref.param, ref.instance, i});
        told.types[i] = (char)(style == STYLE_TYPED && type == TYPE_BOOLEAN ? 'T'
                               : param_limits(ref.param).rounds             ? 'i'
                                                                            : 'f');
    }
    return told;
}

lo_message told_as_message(const Told *told) {
    lo_message message = lo_message_new();
    for (int i = 0; told->types[i]; i++) {
        switch (told->types[i]) {
        case 's': lo_message_add_string(message, told->text); break;
        case 'i': osc_add_whole(message, told->numbers[i]); break;
        case 'T': (told->numbers[i] != 0 ? lo_message_add_true : lo_message_add_false)(message); break;
        default: lo_message_add_float(message, (float)told->numbers[i]); break;
        }
    }
    return message;
}

typedef struct {
    const Desk *desk;
    OscOutlet outlet;
    int count;
} Answers;

static void answer_with_value(Ref ref, void *context) {
    Answers *answers = context;
    if (ref.param->type == TYPE_ACTION || answers->count++ >= ANSWERS_MAX) return;
    Space space = patch_space(answers->desk->patch);
    Told told = told_of(answers->desk, ref, STYLE_PLAIN);
    osc_send(answers->outlet, space_address(&space, ref).chars, told_as_message(&told));
}

static bool is_midi_signal(const char *address) {
    return !address_is_pattern(address) &&
           (pattern_matches("/midi/*/{cc,cc14,note}/*", address) || pattern_matches("/midi/*/{bend,program}", address));
}

bool osc_answer(const Desk *desk, const Message *question, OscOutlet outlet, Error *error) {
    const char *wanted = question->count ? question->arguments[0].string : NULL;
    Space space = patch_space(desk->patch);
    if (!wanted || strlen(wanted) > MESSAGE_ADDRESS_MAX) return error_set(error, "needs an address, as a string");
    if (space_visit(&space, wanted, answer_with_value, &(Answers){desk, outlet}) > 0) return true;
    if (!is_midi_signal(wanted) && !inputs_find(&desk->inputs, wanted))
        return space_refuse_unknown(&space, wanted, error);
    osc_send(outlet, wanted, osc_of_float(input_value(desk, wanted)));
    return true;
}
