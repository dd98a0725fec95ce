#include "control/actions.h"

#include "base/maths.h"
#include "control/learn.h"
#include "patch/randomise.h"
#include "session/cues.h"
#include "session/patch_load.h"
#include "session/save.h"
#include "session/undo_load.h"
#include "session/value_load.h"

static double number_at(const Message *message, int index, double fallback) {
    return index < message->count && !isnan(message->arguments[index].number) ? message->arguments[index].number
                                                                              : fallback;
}

static bool move_transport(Session *session, Action action, const Message *message, Error *error) {
    double beat = number_at(message, 0, message->count ? NAN : 0), second = number_at(message, 1, NAN);
    if (isnan(beat)) return error_set(error, "needs a beat");
    if (action == ACTION_LOCATE)
        session_locate(session, beat, isnan(second) ? -1 : second);
    else
        session_align(session, beat, isnan(second) ? session->now_s : second);
    return true;
}

static bool steer(Steering *steering, const Message *message) {
    static const double FARTHEST = 10, MOST_NOTCHES = 100;
    steering->right = clamp(steering->right + number_at(message, 0, 0), -FARTHEST, FARTHEST);
    steering->down = clamp(steering->down + number_at(message, 1, 0), -FARTHEST, FARTHEST);
    steering->notches = clamp(steering->notches + number_at(message, 2, 0), -MOST_NOTCHES, MOST_NOTCHES);
    return true;
}

static void randomise(Session *session) {
    Patch *goal = patch_copy(session->patch);
    randomise_patch(goal, ++session->randomisings);
    session_glide_to(session, goal);
}

static void take_knob(Ref ref, void *session) {
    session_take_knob(session, ref);
}

static bool take_knobs(Session *session, const char *address, Error *error) {
    if (!address) return error_set(error, "needs an address");
    Space space = patch_space(session->patch);
    return space_visit(&space, address, take_knob, session) > 0 || space_refuse_unknown(&space, address, error);
}

static bool step_section(Session *session, int direction, Error *error) {
    int number = form_control_neighbour(session->patch, (int)session->heard.section, direction);
    return number > 0 ? session_go_to_section(session, number, error) : error_set(error, "this patch has no sections");
}

static bool run_now(Session *session, Action action, const Message *message, const char *folder, Error *error) {
    if (action == ACTION_LOCATE || action == ACTION_ALIGN) return move_transport(session, action, message, error);
    if (action == ACTION_STEER) return steer(&session->steering, message);
    Argument first = message->count ? message->arguments[0] : (Argument){NULL, 1};
    if (!first.string && isnan(first.number))
        return error_set(error, "the argument is neither a finite number nor a string");
    if (first.number == 0) return true;
    switch (action) {
    case ACTION_LOAD:
        if (!first.string) return error_set(error, "needs a patch's name");
        return session_load(session, folder, first.string, error);
    case ACTION_SAVE: return session_save(session, first.string, error);
    case ACTION_LEARN:
        if (!first.string) return error_set(error, "needs an address");
        return learn_start(session, first.string, number_at(message, 1, 1), error);
    case ACTION_STORE: return snapshots_store(&session->snapshots, session->patch, first.number, error);
    case ACTION_RECALL: return session_recall(session, first.number, error);
    case ACTION_UNDO: return session_undo(session, -1, error);
    case ACTION_REDO: return session_undo(session, 1, error);
    case ACTION_NEXT: return cues_step(session, 1, error);
    case ACTION_PREVIOUS: return cues_step(session, -1, error);
    case ACTION_GO: return cues_go(session, (int)clamp(round(number_at(message, 0, 0)), 0, CUE_MAX + 1) - 1, error);
    case ACTION_SECTION: return session_go_to_section(session, number_at(message, 0, 0), error);
    case ACTION_NEXT_SECTION: return step_section(session, 1, error);
    case ACTION_SECTION_BEFORE: return step_section(session, -1, error);
    case ACTION_TAKE: return take_knobs(session, first.string, error);
    case ACTION_RELEASE: session_release_knobs(session); return true;
    case ACTION_CANCEL: learn_cancel(session); return true;
    case ACTION_RANDOMISE: randomise(session); return true;
    case ACTION_HALF: session_double_tempo(session, -1); return true;
    case ACTION_DOUBLE: session_double_tempo(session, 1); return true;
    case ACTION_TAP: session_tap(session); return true;
    default: session_panic(session); return true;
    }
}

static bool run_deferred(Session *session, const Message *message, int action, Error *error) {
    return run_now(session, (Action)action, message, NULL, error);
}

/* These belong to their moment, whichever patch is playing. */
static bool is_urgent(Action action) {
    return action == ACTION_PANIC || action == ACTION_TAP || action == ACTION_ALIGN;
}

bool actions_run(Session *session, Action action, const Message *message, const char *folder, Error *error) {
    if (!session->loader.is_loading || is_urgent(action)) return run_now(session, action, message, folder, error);
    Deferred later = {.kind = DEFERRED_ACTION, .handle = run_deferred, .detail = (int)action, .message = *message};
    return loader_defer(&session->loader, later, error);
}

/* In a set a step goes through the cues, as a presenter's clicker does. */
static bool step_now(Session *session, const Message *message, int what, Error *error) {
    int direction = (int)message->arguments[0].number;
    if ((Stepped)what == STEPPED_SCENE) return session_step_scene(session, direction, error);
    return session->cues.is_playing ? cues_step(session, direction, error)
                                    : session_step_patch(session, direction, error);
}

bool actions_step(Session *session, Stepped what, int direction, Error *error) {
    Message message = {"", 1, &(Argument){NULL, direction}};
    if (!session->loader.is_loading) return step_now(session, &message, (int)what, error);
    Deferred later = {.kind = DEFERRED_ACTION, .handle = step_now, .detail = (int)what, .message = message};
    return loader_defer(&session->loader, later, error);
}
