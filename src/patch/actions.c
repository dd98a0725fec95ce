#include "patch/actions.h"

#include "base/maths.h"
#include "patch/randomise.h"

static double number_at(const Message *message, int index, double fallback) {
    return index < message->count && !isnan(message->arguments[index].number) ? message->arguments[index].number
                                                                              : fallback;
}

static bool move_transport(Desk *desk, Action action, const Message *message, Error *error) {
    double beat = number_at(message, 0, message->count ? NAN : 0), second = number_at(message, 1, NAN);
    if (isnan(beat)) return error_set(error, "needs a beat");
    if (action == ACTION_LOCATE)
        desk_locate(desk, beat, isnan(second) ? -1 : second);
    else
        desk_align(desk, beat, isnan(second) ? desk->now_s : second);
    return true;
}

static void randomise(Desk *desk) {
    Patch *goal = patch_copy(desk->patch);
    randomise_patch(goal, ++desk->randomisings);
    snapshots_glide_to(desk, goal);
}

bool actions_run(Desk *desk, Action action, const Message *message, const char *folder, Error *error) {
    if (action == ACTION_LOCATE || action == ACTION_ALIGN) return move_transport(desk, action, message, error);
    Argument first = message->count ? message->arguments[0] : (Argument){NULL, 1};
    if (!first.string && isnan(first.number))
        return error_set(error, "the argument is neither a finite number nor a string");
    if (first.number == 0) return true;
    switch (action) {
    case ACTION_LOAD:
        return first.string ? desk_load(desk, folder, first.string, error) : error_set(error, "needs a patch's name");
    case ACTION_SAVE: return desk_save(desk, first.string, error);
    case ACTION_LEARN:
        return first.string ? learn_start(desk, first.string, number_at(message, 1, 1), error)
                            : error_set(error, "needs an address");
    case ACTION_STORE: return snapshots_store(desk, first.number, error);
    case ACTION_RECALL: return snapshots_recall(desk, first.number, error);
    case ACTION_UNDO: return undo_move(desk, -1, error);
    case ACTION_REDO: return undo_move(desk, 1, error);
    case ACTION_NEXT: return cues_step(desk, 1, error);
    case ACTION_PREVIOUS: return cues_step(desk, -1, error);
    case ACTION_GO: return cues_go(desk, (int)clamp(round(number_at(message, 0, 0)), 0, CUE_MAX + 1) - 1, error);
    case ACTION_CANCEL: learn_cancel(desk); return true;
    case ACTION_RANDOMISE: randomise(desk); return true;
    case ACTION_TAP: desk_tap(desk); return true;
    default: desk_panic(desk); return true;
    }
}
