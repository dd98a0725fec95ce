#include "io/osc/dispatch.h"

#include "base/clock.h"
#include "base/maths.h"
#include "base/number.h"
#include "patch/links.h"

#include <string.h>

/* So that a small packet cannot ask for a flood. */
enum { REPLIES_MAX = 256 };

typedef struct {
    Desk *desk;
    const OscMessage *message;
    OscReply reply;
    int replies;
    bool applied, followed;
    bool actions[ACTION_COUNT]; /* run last, since a load replaces the addresses being visited */
    Error *error;
} Delivery;

static bool is_dropped(OscArgument argument) {
    return !argument.string && isnan(argument.number);
}

static bool arguments_as_text(const OscMessage *message, Text *text, Error *error) {
    for (int i = 0; i < message->count; i++) {
        OscArgument argument = message->arguments[i];
        if (is_dropped(argument)) return error_set(error, "an argument is neither a finite number nor a string");
        text_printf(text, "%s%s", i ? " " : "",
                    argument.string ? argument.string : number_format(argument.number).chars);
    }
    return true;
}

/* A menu sends its index as a number, for the two choices that are not rows of plain slots too. */
static void name_scene_by_index(const Patch *patch, double index, Text *text) {
    const Scene *scene = catalogue_scene_numbered(patch->catalogue, index);
    text_free(text);
    if (scene) text_printf(text, "%s", scene->name.chars);
}

static void name_by_index(const Patch *patch, Ref ref, const OscMessage *message, Text *text) {
    if (message->count != 1 || isnan(message->arguments[0].number)) return;
    if (ref.param->type == TYPE_SCENE) name_scene_by_index(patch, message->arguments[0].number, text);
    if (ref.param->type != TYPE_SOURCE) return;
    text_free(text);
    text_printf(text, "%.0f", clamp(round(message->arguments[0].number) + 0.0, 0, SOURCE_NAMED_COUNT - 1));
}

static bool follow_signal(Delivery *delivery, Ref ref) {
    const OscMessage *message = delivery->message;
    if (!delivery->desk->following)
        return error_set(delivery->error, "this is a signal; start with --follow to take signals from another nacci");
    if (message->count < 1 || isnan(message->arguments[0].number)) return error_set(delivery->error, "needs a number");
    Limits limits = param_limits(ref.param);
    desk_follow(delivery->desk, ref_slot(ref), limits_apply(&limits, message->arguments[0].number));
    return true;
}

static void set_value(Ref ref, void *context) {
    Delivery *delivery = context;
    if (ref.param->type == TYPE_ACTION) {
        delivery->actions[ref.param->offset] = true;
    } else if (ref.param->flags & PARAM_SIGNAL) {
        delivery->followed |= follow_signal(delivery, ref);
    } else {
        Patch *patch = delivery->desk->patch;
        Text text = {0};
        bool adjusted = false, is_text = arguments_as_text(delivery->message, &text, delivery->error);
        name_by_index(patch, ref, delivery->message, &text);
        delivery->applied |=
            is_text && patch_set(patch, ref, text.chars ? text_trim(text.chars) : "", NULL, &adjusted, delivery->error);
        text_free(&text);
    }
}

static bool run_action(Desk *desk, Action action, const OscMessage *message, Error *error) {
    OscArgument argument = message->count ? message->arguments[0] : (OscArgument){NULL, 1};
    if (is_dropped(argument)) return error_set(error, "the argument is neither a finite number nor a string");
    if (argument.number == 0) return true; /* a button's release */
    switch (action) {
    case ACTION_LOAD:
        return argument.string ? desk_load(desk, argument.string, error) : error_set(error, "needs a patch's name");
    case ACTION_SAVE: return desk_save(desk, argument.string, error);
    case ACTION_TAP: desk_tap(desk, clock_now_s()); return true;
    default: desk_panic(desk); return true;
    }
}

static void set_from_fader(Ref ref, void *context) {
    Delivery *delivery = context;
    const OscMessage *message = delivery->message;
    if (ref.param->type == TYPE_ACTION) delivery->actions[ref.param->offset] = true;
    bool has_fader = param_has_slots(ref.param) && ref.param->type != TYPE_NOTES && !(ref.param->flags & PARAM_SIGNAL);
    int numbers = 0;
    while (numbers < message->count && !isnan(message->arguments[numbers].number)) numbers++;
    if (!has_fader || numbers != message->count || numbers != ref_width(ref)) {
        error_set(delivery->error, has_fader ? "needs a number from 0 to 1 for each part" : "this has no fader");
        return;
    }
    double values[VECTOR_MAX] = {0};
    for (int i = 0; i < numbers; i++) values[i] = param_from_fader(ref.param, message->arguments[i].number);
    patch_set_numbers(delivery->desk->patch, ref, values);
    delivery->applied = true;
}

static void add_base_value(const Desk *desk, Ref ref, lo_message answer) {
    ParamType type = ref.param->type;
    const double *slots = slot_at(&desk->patch->values, param_has_slots(ref.param) ? ref_slot(ref) : 0);
    if (!param_has_slots(ref.param) || slots[0] == VALUE_AUTO || type == TYPE_CHOICE || type == TYPE_NOTES) {
        Text text = {0};
        /* The network is never told a path. */
        patch_format(desk->patch, ref, &text);
        bool may_be_path = type == TYPE_SOURCE || type == TYPE_CHOICE || type == TYPE_SCENE || type == TYPE_PICTURE;
        const char *slash = may_be_path ? strrchr(text_chars(&text), '/') : NULL;
        lo_message_add_string(answer, slash ? slash + 1 : text_chars(&text));
        text_free(&text);
        return;
    }
    if (ref.param->flags & PARAM_SIGNAL && isnan(slots[0])) slots = (const double *)&desk->heard + ref_slot(ref);
    for (int i = 0; i < ref_width(ref); i++)
        if (param_limits(ref.param).rounds)
            osc_add_whole(answer, slots[i]);
        else
            lo_message_add_float(answer, (float)slots[i]);
}

static void answer_with_value(Ref ref, void *context) {
    Delivery *delivery = context;
    if (ref.param->type == TYPE_ACTION || delivery->replies++ >= REPLIES_MAX) return;
    Space space = patch_space(delivery->desk->patch);
    lo_message answer = lo_message_new();
    add_base_value(delivery->desk, ref, answer);
    delivery->reply.send(space_address(&space, ref).chars, answer, delivery->reply.context);
    lo_message_free(answer);
}

static OscOutcome get(Delivery *delivery) {
    const char *wanted = delivery->message->count ? delivery->message->arguments[0].string : NULL;
    Space space = patch_space(delivery->desk->patch);
    if (!wanted || strlen(wanted) > OSC_ADDRESS_MAX)
        error_set(delivery->error, "needs an address, as a string");
    else if (space_visit(&space, wanted, answer_with_value, delivery) > 0)
        return OSC_ANSWERED;
    else
        error_set(delivery->error, "unknown address %s; the nearest is %s", wanted, space_suggest(&space, wanted).best);
    return OSC_REFUSED;
}

static bool give_to_maps(Patch *patch, const OscMessage *message) {
    double numbers[VECTOR_MAX] = {1}; /* a bare address counts as a press */
    int count = message->count < VECTOR_MAX ? message->count : VECTOR_MAX;
    for (int i = 0; i < count; i++) numbers[i] = message->arguments[i].number;
    return links_receive(patch, message->address, numbers, count ? count : 1);
}

static OscOutcome follow_step(Desk *desk, const OscMessage *message) {
    for (int i = 0; i < message->count && i <= VOICE_MAX; i++) {
        int slot = i ? SLOT_OF(signals.voices[0].value) + (i - 1) * SLOTS_IN(VoiceSignals) : SLOT_OF(signals.step);
        double value = round(message->arguments[i].number);
        if (!isnan(value)) desk_follow(desk, slot, clamp(value, NOT_ENTERED, i ? SOURCE_VALUE_MAX : 1e15));
    }
    return OSC_STEP;
}

OscOutcome osc_dispatch(Desk *desk, const OscMessage *message, OscReply reply, Error *error) {
    Delivery delivery = {.desk = desk, .message = message, .reply = reply, .error = error};
    if (strcmp(message->address, "/get") == 0) return get(&delivery);
    bool mapped = give_to_maps(desk->patch, message);
    if (desk->following && strcmp(message->address, "/step") == 0) return follow_step(desk, message);

    bool from_fader = text_starts_with(message->address, "/norm/");
    const char *address = message->address + (from_fader ? strlen("/norm") : 0);
    if (!patch_make_map_for(desk->patch, address, error)) return OSC_REFUSED;
    Space space = patch_space(desk->patch);
    if (space_visit(&space, address, from_fader ? set_from_fader : set_value, &delivery) == 0)
        return mapped ? OSC_APPLIED : OSC_UNHEARD;
    for (Action action = 0; action < ACTION_COUNT; action++)
        delivery.applied |= delivery.actions[action] && run_action(desk, action, message, error);
    return delivery.followed ? OSC_SIGNAL : delivery.applied ? OSC_APPLIED : OSC_REFUSED;
}
