#include "control/dispatch.h"

#include "base/maths.h"
#include "base/number.h"
#include "control/actions.h"
#include "control/dirt.h"
#include "control/learn.h"
#include "control/routing.h"
#include "param/pattern.h"
#include "patch/assign.h"
#include "patch/maps.h"
#include "session/lifecycle.h"

#include <string.h>

typedef struct {
    Session *session;
    const Message *message;
    const char *folder;
    bool applied, followed, is_input;
    bool actions[ACTION_COUNT], removals[MAP_MAX]; /* run last, since they change the addresses being visited */
    Error *error;
} Delivery;

static bool arguments_as_text(const Message *message, Text *text, Error *error) {
    for (int i = 0; i < message->count; i++) {
        Argument argument = message->arguments[i];
        if (!argument.string && isnan(argument.number))
            return error_set(error, "an argument is neither a finite number nor a string");
        text_printf(text, "%s%s", i ? " " : "",
                    argument.string ? argument.string : number_format(argument.number).chars);
    }
    return true;
}

/* A menu sends its index as a number, for the two choices that are not rows of plain slots too. */
static void name_by_index(const Patch *patch, Ref ref, const Message *message, Text *text) {
    bool is_scene = ref.param->type == TYPE_SCENE && ref.param->offset < LAYER_COUNT;
    if (message->count != 1 || isnan(message->arguments[0].number) || (!is_scene && ref.param->type != TYPE_SOURCE))
        return;
    double index = message->arguments[0].number;
    const Scene *scene = is_scene ? catalogue_scene_numbered(patch->catalogue, index) : NULL;
    text_free(text);
    if (scene) text_printf(text, "%s", scene->name.chars);
    if (!is_scene) text_printf(text, "%.0f", clamp(round(index) + 0.0, 0, SOURCE_NAMED_COUNT - 1));
}

static bool follow_signal(Delivery *delivery, Ref ref) {
    const Message *message = delivery->message;
    if (!delivery->session->following)
        return error_set(delivery->error, "this is a signal; start with --follow to take signals from another nacci");
    if (message->count < 1 || isnan(message->arguments[0].number)) return error_set(delivery->error, "needs a number");
    Limits limits = param_limits(ref.param);
    session_follow(delivery->session, ref_slot(ref), limits_apply(&limits, message->arguments[0].number));
    return true;
}

/* A pattern reaches only panic, tap, save and load, so that a wide one cannot undo, jump or change the cue. */
static void note_action(Delivery *delivery, Ref ref) {
    const Message *message = delivery->message;
    Action action = (Action)ref.param->offset;
    if (action == ACTION_REMOVE_MAP)
        delivery->removals[ref.instance] =
            text_ends_with(message->address, "/remove") && (message->count == 0 || message->arguments[0].number != 0);
    else if (!address_is_pattern(message->address) || action <= ACTION_SAVE || action == ACTION_LOAD)
        delivery->actions[action] = true;
    delivery->applied |= action == ACTION_REMOVE_MAP;
}

static void set_value(Ref ref, void *context) {
    Delivery *delivery = context;
    if (ref.param->type == TYPE_ACTION) {
        note_action(delivery, ref);
    } else if (ref.param->type == TYPE_INPUT) {
        delivery->is_input = true;
    } else if (ref.param->flags & PARAM_SIGNAL) {
        delivery->followed |= follow_signal(delivery, ref);
    } else {
        Patch *patch = delivery->session->patch;
        Text text = {0};
        bool is_text = arguments_as_text(delivery->message, &text, delivery->error);
        name_by_index(patch, ref, delivery->message, &text);
        const char *value = text.chars ? text_trim(text.chars) : "";
        bool clamped = false;
        delivery->applied |= is_text && patch_set(patch, ref, value, delivery->folder, &clamped, delivery->error);
        text_free(&text);
    }
}

static void set_from_fader(Ref ref, void *context) {
    Delivery *delivery = context;
    const Message *message = delivery->message;
    if (ref.param->type == TYPE_ACTION) note_action(delivery, ref);
    int numbers = 0;
    while (numbers < message->count && !isnan(message->arguments[numbers].number)) numbers++;
    if (!param_has_fader(ref.param) || numbers != message->count || numbers != ref_width(ref)) {
        error_set(delivery->error,
                  param_has_fader(ref.param) ? "needs a number from 0 to 1 for each part" : "this has no fader");
        return;
    }
    double values[VECTOR_MAX] = {0};
    for (int i = 0; i < numbers; i++) values[i] = param_from_fader(ref.param, message->arguments[i].number);
    patch_set_numbers(delivery->session->patch, ref, values);
    delivery->applied = true;
}

/* A bare address counts as a press. */
static int numbers_of(const Message *message, double numbers[VECTOR_MAX]) {
    int count = message->count < VECTOR_MAX ? message->count : VECTOR_MAX;
    numbers[0] = 1;
    for (int i = 0; i < count; i++) numbers[i] = message->arguments[i].number;
    return count ? count : 1;
}

static Outcome follow_step(Session *session, const Message *message) {
    for (int i = 0; i < message->count && i <= VOICE_MAX; i++) {
        int slot = i ? SLOT_OF(signals.voices[0].value) + (i - 1) * SLOTS_IN(VoiceSignals) : SLOT_OF(signals.step);
        double value = round(message->arguments[i].number);
        if (!isnan(value)) session_follow(session, slot, clamp(value, NOT_ENTERED, i ? SOURCE_VALUE_MAX : 1e15));
    }
    return OUTCOME_STEP;
}

static Outcome take_foreign(Session *session, const char *address, double number, bool is_mapped) {
    if (isnan(number)) return is_mapped ? OUTCOME_APPLIED : OUTCOME_UNHEARD;
    inputs_remember(&session->inputs, address, number);
    return learn_offer(session, address, number) || is_mapped ? OUTCOME_APPLIED : OUTCOME_UNHEARD;
}

Outcome dispatch_message(Session *session, const Message *message, const char *folder, Error *error) {
    Delivery delivery = {.session = session, .message = message, .folder = folder, .error = error};
    double numbers[VECTOR_MAX];
    int count = numbers_of(message, numbers);
    bool is_mapped = routing_give_to_maps(session, message->address, numbers, count);
    if (session->following && strcmp(message->address, "/step") == 0) return follow_step(session, message);
    if (strcmp(message->address, "/dirt/play") == 0)
        return dirt_play(session, message) || is_mapped ? OUTCOME_APPLIED : OUTCOME_UNHEARD;
    bool from_fader = text_starts_with(message->address, "/norm/");
    const char *address = message->address + (from_fader ? strlen("/norm") : 0);
    if (!maps_make_for(session->patch, address, error)) return OUTCOME_REFUSED;
    Space space = patch_space(session->patch);
    if (space_visit(&space, address, from_fader ? set_from_fader : set_value, &delivery) == 0 ||
        (delivery.is_input && !delivery.applied))
        return take_foreign(session, message->address, numbers[0], is_mapped);
    for (int map = session->patch->texts.map_count - 1; map >= 0; map--)
        if (delivery.removals[map]) maps_remove(session->patch, map);
    for (Action action = 0; action < ACTION_COUNT; action++)
        delivery.applied |= delivery.actions[action] && actions_run(session, action, message, folder, error);
    return delivery.followed ? OUTCOME_SIGNAL : delivery.applied ? OUTCOME_APPLIED : OUTCOME_REFUSED;
}

void dispatch_tick(Session *session, double now_s) {
    session_tick(session, now_s);
    routing_tick(session);
}
