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
#include "session/value_load.h"

#include <string.h>

typedef struct {
    Session *session;
    const Message *message;
    const char *folder;
    bool applied, followed, is_input;
    bool touches_piece; /* It has set something that a load would replace. */
    FileTargets files;
    /* These are run last, since they change the addresses that are being visited. */
    bool actions[ACTION_COUNT], removals[MAP_MAX];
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

/* NaN unless the message is one number, as a menu sends its index. */
static double sole_number(const Message *message) {
    return message->count == 1 ? message->arguments[0].number : NAN;
}

static void set_from_text(Delivery *delivery, Ref ref) {
    Text text = {0};
    double index = sole_number(delivery->message);
    bool is_text = true, is_adjusted = false;
    if (ref.param->type == TYPE_SOURCE && !isnan(index))
        text_printf(&text, "%.0f", clamp(round(index) + 0.0, 0, SOURCE_NAMED_COUNT - 1));
    else
        is_text = arguments_as_text(delivery->message, &text, delivery->error);
    const char *value = text.chars ? text_trim(text.chars) : "";
    if (is_text && patch_needs_file(ref, value)) {
        delivery->files.refs[delivery->files.count++] = ref;
    } else if (is_text &&
               patch_set(delivery->session->patch, ref, value, delivery->folder, &is_adjusted, delivery->error)) {
        delivery->applied = true;
        delivery->touches_piece |= !param_is_setup(ref.param);
    }
    text_free(&text);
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
    delivery->touches_piece |= action == ACTION_REMOVE_MAP;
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
        set_from_text(delivery, ref);
    }
}

static void set_from_fader(Ref ref, void *context) {
    Delivery *delivery = context;
    const Message *message = delivery->message;
    if (ref.param->type == TYPE_ACTION) note_action(delivery, ref);
    int numbers = 0;
    while (numbers < message->count && !isnan(message->arguments[numbers].number)) numbers++;
    int wanted = ref_is_scalar(ref) ? 1 : ref_width(ref);
    if (!param_has_fader(ref.param) || numbers != message->count || numbers != wanted) {
        error_set(delivery->error,
                  param_has_fader(ref.param) ? "needs a number from 0 to 1 for each part" : "this has no fader");
        return;
    }
    double values[VECTOR_MAX] = {0};
    for (int i = 0; i < numbers; i++) values[i] = param_from_fader(ref.param, message->arguments[i].number);
    patch_set_numbers(delivery->session->patch, ref, values);
    delivery->applied = true;
    delivery->touches_piece |= !param_is_setup(ref.param);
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
    bool is_learnt = learn_offer(session, address, number);
    return is_learnt || is_mapped ? OUTCOME_APPLIED : OUTCOME_UNHEARD;
}

static const char *without_norm(const char *address) {
    return text_starts_with(address, "/norm/") ? address + strlen("/norm") : address;
}

/* Returns false if the message is to no address that nacci can set. */
static bool set_values(Delivery *delivery) {
    Patch *patch = delivery->session->patch;
    const char *address = without_norm(delivery->message->address);
    if (!maps_make_for(patch, address, delivery->error)) return true;
    Space space = patch_space(patch);
    int matches =
        space_visit(&space, address, address == delivery->message->address ? set_value : set_from_fader, delivery);
    if (matches == 0 || (delivery->is_input && !delivery->applied)) return false;
    for (int map = patch->texts.map_count - 1; map >= 0; map--)
        if (delivery->removals[map]) maps_remove(patch, map);
    return true;
}

static void load_files(Delivery *delivery) {
    if (delivery->files.count == 0) return;
    Text text = {0};
    arguments_as_text(delivery->message, &text, delivery->error);
    delivery->files.number = sole_number(delivery->message);
    delivery->applied |= session_load_value(delivery->session, &delivery->files,
                                            text.chars ? text_trim(text.chars) : "", delivery->folder, delivery->error);
    text_free(&text);
}

static bool deliver_again(Session *session, const Message *message, int unused, Error *error) {
    (void)unused;
    Delivery delivery = {.session = session, .message = message, .error = error};
    if (!set_values(&delivery)) return true;
    load_files(&delivery);
    return delivery.applied;
}

/* During a load a knob moves at once, and again afterwards, since the message may be meant for what is coming. Only
 * then is it known whether the shader has an input of that name. Returns whether the message was kept for that. */
static bool repeat_after_load(Delivery *delivery) {
    const Message *message = delivery->message;
    bool is_for_shader = shader_slot_of_address(without_norm(message->address)) != NO_SHADER_SLOT;
    if (!delivery->touches_piece && !is_for_shader && delivery->files.count == 0) return false;
    Deferred later = {.kind = delivery->files.count > 0 ? DEFERRED_FILE_NAME : DEFERRED_VALUE,
                      .handle = deliver_again,
                      .message = *message};
    delivery->applied |= loader_defer(&delivery->session->loader, later, delivery->error);
    return true;
}

Outcome dispatch_message(Session *session, const Message *message, const char *folder, Error *error) {
    double numbers[VECTOR_MAX];
    int count = numbers_of(message, numbers);
    bool is_mapped = routing_give_to_maps(session, message->address, numbers, count);
    if (session->following && strcmp(message->address, "/step") == 0) return follow_step(session, message);
    if (strcmp(message->address, "/dirt/play") == 0) {
        is_mapped |= dirt_play(session, message);
        return is_mapped ? OUTCOME_APPLIED : OUTCOME_UNHEARD;
    }
    Delivery delivery = {.session = session, .message = message, .folder = folder, .error = error};
    bool is_known = set_values(&delivery);
    if (session->loader.is_loading)
        is_known |= repeat_after_load(&delivery);
    else if (is_known)
        load_files(&delivery);
    if (!is_known) return take_foreign(session, message->address, numbers[0], is_mapped);
    for (Action action = 0; action < ACTION_COUNT; action++)
        if (delivery.actions[action]) delivery.applied |= actions_run(session, action, message, folder, error);
    if (delivery.followed) return OUTCOME_SIGNAL;
    return delivery.applied ? OUTCOME_APPLIED : OUTCOME_REFUSED;
}

void dispatch_tick(Session *session, double now_s) {
    session_tick(session, now_s);
    routing_tick(session);
}
