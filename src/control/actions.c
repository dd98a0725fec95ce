#include "control/actions.h"

#include "base/maths.h"
#include "control/learn.h"
#include "patch/randomise.h"
#include "session/cues.h"
#include "session/loads.h"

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

static void randomise(Session *session) {
    Patch *goal = patch_copy(session->patch);
    randomise_patch(goal, ++session->randomisings);
    session_glide_to(session, goal);
}

bool actions_run(Session *session, Action action, const Message *message, const char *folder, Error *error) {
    if (action == ACTION_LOCATE || action == ACTION_ALIGN) return move_transport(session, action, message, error);
    Argument first = message->count ? message->arguments[0] : (Argument){NULL, 1};
    if (!first.string && isnan(first.number))
        return error_set(error, "the argument is neither a finite number nor a string");
    if (first.number == 0) return true;
    switch (action) {
    case ACTION_LOAD:
        return first.string ? session_load(session, folder, first.string, error)
                            : error_set(error, "needs a patch's name");
    case ACTION_SAVE: return session_save(session, first.string, error);
    case ACTION_LEARN:
        return first.string ? learn_start(session, first.string, number_at(message, 1, 1), error)
                            : error_set(error, "needs an address");
    case ACTION_STORE: return snapshots_store(&session->snapshots, session->patch, first.number, error);
    case ACTION_RECALL: return session_recall(session, first.number, error);
    case ACTION_UNDO: return session_undo(session, -1, error);
    case ACTION_REDO: return session_undo(session, 1, error);
    case ACTION_NEXT: return cues_step(session, 1, error);
    case ACTION_PREVIOUS: return cues_step(session, -1, error);
    case ACTION_GO: return cues_go(session, (int)clamp(round(number_at(message, 0, 0)), 0, CUE_MAX + 1) - 1, error);
    case ACTION_CANCEL: learn_cancel(session); return true;
    case ACTION_RANDOMISE: randomise(session); return true;
    case ACTION_TAP: session_tap(session); return true;
    default: session_panic(session); return true;
    }
}
