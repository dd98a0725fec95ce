#include "io/osc/values.h"

#include "param/pattern.h"
#include "patch/routes.h"

#include <math.h>
#include <string.h>

/* This limit keeps a small packet from asking for a flood. */
enum { ANSWERS_MAX = 256 };

static ReportedValue reported_as_text(const Patch *patch, Ref ref) {
    ParamType type = ref.param->type;
    ReportedValue reported = {.types = "s"};
    Text text = {0};
    patch_format(patch, ref, &text);
    bool may_be_path =
        type == TYPE_SOURCE || param_is_scale(ref.param) || (type >= TYPE_SCENE && type <= TYPE_TRANSITION);
    const char *slash = may_be_path ? strrchr(text_chars(&text), '/') : NULL;
    text_copy(reported.text, sizeof reported.text, slash ? slash + 1 : text_chars(&text));
    text_free(&text);
    return reported;
}

static double input_value(const Session *session, const char *address) {
    const Received *heard = inputs_find(&session->inputs, address);
    return heard ? heard->value : 0;
}

static double number_of(const Session *session, Ref part) {
    double number = patch_number(session->patch, part);
    if (isnan(number)) return slot_value(&session->heard, ref_slot(part));
    if (number != VALUE_AUTO) return number;
    /* Only a map's span is still `auto` here. */
    Range span = routes_span(session->patch, part.instance);
    return part.part == 0 ? span.low : span.high;
}

ReportedValue reported_value_of(const Session *session, Ref ref, Style style) {
    ParamType type = ref.param->type;
    if (type == TYPE_INPUT) return (ReportedValue){.numbers = {input_value(session, ref.param->address)}, .types = "f"};
    if (!param_has_slots(ref.param) || type == TYPE_CHOICE || type == TYPE_NOTES ||
        (style == STYLE_PLAIN && slot_value(&session->patch->values, ref_slot(ref)) == VALUE_AUTO))
        return reported_as_text(session->patch, ref);
    ReportedValue reported = {.text = ""};
    for (int i = 0; i < ref_width(ref); i++) {
        reported.numbers[i] = number_of(session, ref_is_scalar(ref) ? ref : (Ref){ref.param, ref.instance, i});
        reported.types[i] = (char)(style == STYLE_TYPED && type == TYPE_BOOLEAN ? 'T'
                                   : param_limits(ref.param).rounds             ? 'i'
                                                                                : 'f');
    }
    return reported;
}

lo_message reported_value_message(const ReportedValue *reported) {
    lo_message message = lo_message_new();
    for (int i = 0; reported->types[i]; i++) {
        switch (reported->types[i]) {
        case 's': lo_message_add_string(message, reported->text); break;
        case 'i': osc_add_whole(message, reported->numbers[i]); break;
        case 'T':
            if (reported->numbers[i] != 0)
                lo_message_add_true(message);
            else
                lo_message_add_false(message);
            break;
        default: lo_message_add_float(message, (float)reported->numbers[i]); break;
        }
    }
    return message;
}

typedef struct {
    const Session *session;
    OscOutlet outlet;
    int count;
} Answers;

static void answer_with_value(Ref ref, void *context) {
    Answers *answers = context;
    if (ref.param->type == TYPE_ACTION || answers->count++ >= ANSWERS_MAX) return;
    Space space = patch_space(answers->session->patch);
    ReportedValue reported = reported_value_of(answers->session, ref, STYLE_PLAIN);
    osc_send(answers->outlet, space_address(&space, ref).chars, reported_value_message(&reported));
}

static bool is_midi_signal(const char *address) {
    return !address_is_pattern(address) && (pattern_matches("/midi/*/{cc,cc14,note,aftertouch,nrpn}/*", address) ||
                                            pattern_matches("/midi/*/{bend,program,pressure}", address));
}

bool osc_answer(const Session *session, const Message *question, OscOutlet outlet, Error *error) {
    const char *wanted = question->count ? question->arguments[0].string : NULL;
    Space space = patch_space(session->patch);
    if (!wanted || strlen(wanted) > MESSAGE_ADDRESS_MAX) return error_set(error, "needs an address, as a string");
    if (space_visit(&space, wanted, answer_with_value, &(Answers){session, outlet}) > 0) return true;
    if (!is_midi_signal(wanted) && !inputs_find(&session->inputs, wanted))
        return space_refuse_unknown(&space, wanted, error);
    osc_send(outlet, wanted, osc_of_float(input_value(session, wanted)));
    return true;
}
