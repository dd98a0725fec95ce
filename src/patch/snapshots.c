#include "patch/snapshots.h"

#include "base/maths.h"
#include "patch/session.h"
#include "patch/transfer.h"

static const double MOVE_INTERVAL_S = 1.0 / 60;

typedef struct {
    const Patch *from, *to;
    double fraction;
    Patch *between;
} Morph;

void snapshots_stop_glide(Snapshots *snapshots) {
    patch_destroy(snapshots->glide_from);
    patch_destroy(snapshots->glide_to);
    snapshots->glide_from = snapshots->glide_to = NULL;
}

static void move_snapshot(Patch *to, Patch *from, int index) {
    if (!from->snapshots[index]) return;
    patch_destroy(to->snapshots[index]);
    to->snapshots[index] = from->snapshots[index];
    from->snapshots[index] = NULL;
}

void snapshots_take(const Snapshots *snapshots, Patch *to, Patch *from) {
    for (int i = 0; i < SNAPSHOT_MAX; i++)
        if (!snapshots->is_unsaved[i]) move_snapshot(to, from, i);
}

void snapshots_carry_over(const Snapshots *snapshots, Patch *next, Patch *old) {
    for (int i = 0; i < SNAPSHOT_MAX; i++)
        if (snapshots->is_unsaved[i] || !next->snapshots[i]) move_snapshot(next, old, i);
}

void snapshots_release(Snapshots *snapshots, const Patch *patch) {
    for (int i = 0; i < SNAPSHOT_MAX; i++)
        if (patch->snapshots[i]) snapshots->is_unsaved[i] = false;
}

/* Angles go the shorter way round, and what a fader multiplies goes by equal factors. */
static double between(const Param *param, double from, double to, double fraction) {
    Limits limits = param_limits(param);
    if (limits.wraps) to = from + remainder(to - from, limits.range.high - limits.range.low);
    return limits_apply(&limits,
                        param->flags & PARAM_LOG_FADER ? from * pow(to / from, fraction) : lerp(from, to, fraction));
}

static void morph_value(Ref ref, void *context) {
    const Morph *morph = context;
    if (!param_has_fader(ref.param) || param_limits(ref.param).rounds) return;
    int shader_slot = shader_slot_of_value(ref_slot(ref));
    if (ref.param->flags & PARAM_SCENE_OWNED &&
        morph->from->assets.scenes[shader_slot] != morph->to->assets.scenes[shader_slot])
        return;
    for (ref.part = 0; ref.part < (ref.param->parts ? ref.param->parts : 1); ref.part++) {
        int slot = ref_slot(ref);
        if (slot_value(&morph->from->values, slot) == slot_value(&morph->to->values, slot)) continue;
        *slot_at(&morph->between->values, slot) =
            between(ref.param, patch_number(morph->from, ref), patch_number(morph->to, ref), morph->fraction);
        morph->between->is_set[slot] = true;
    }
}

/* What has no in-between changes half way. */
static void put_between(Session *session, const Patch *from, const Patch *to, double fraction) {
    Morph morph = {from, to, fraction, patch_copy(fraction < 0.5 ? from : to)};
    Space space = patch_space(morph.between);
    space.texts = NULL;
    if (fraction > 0 && fraction < 1) space_visit_all(&space, morph_value, &morph);
    transfer_piece(session->patch, morph.between);
    patch_destroy(morph.between);
    session->snapshots.moved_s = session->now_s;
}

void snapshots_glide_to(Session *session, Patch *goal) {
    Snapshots *snapshots = &session->snapshots;
    snapshots_stop_glide(snapshots);
    undo_settle(session);
    snapshots->glide_from = patch_copy(session->patch);
    snapshots->glide_to = goal;
    snapshots->glide_start_s = session->now_s;
    snapshots->glide_s = session->patch->values.setup.snapshot_glide_s;
    snapshots->moved_s = -INFINITY;
    snapshots_tick(session);
}

static bool check_number(double number, Error *error) {
    return (number >= 1 && number <= SNAPSHOT_MAX) ||
           error_set(error, "snapshots are numbered from 1 to %d", SNAPSHOT_MAX);
}

bool snapshots_store(Session *session, double number, Error *error) {
    if (!check_number(number, error)) return false;
    long index = lround(number) - 1;
    patch_destroy(session->patch->snapshots[index]);
    session->patch->snapshots[index] = patch_copy(session->patch);
    session->snapshots.is_unsaved[index] = true;
    return true;
}

bool snapshots_recall(Session *session, double number, Error *error) {
    if (!check_number(number, error)) return false;
    const Patch *stored = session->patch->snapshots[lround(number) - 1];
    if (!stored) return error_set(error, "snapshot %ld is empty", lround(number));
    snapshots_glide_to(session, patch_copy(stored));
    return true;
}

void snapshots_tick(Session *session) {
    Snapshots *snapshots = &session->snapshots;
    if (session->now_s - snapshots->moved_s < MOVE_INTERVAL_S) return;
    if (snapshots->morph_moved) {
        const SetupValues *setup = &session->patch->values.setup;
        const Patch *from = session->patch->snapshots[(int)setup->snapshot_from - 1],
                    *to = session->patch->snapshots[(int)setup->snapshot_to - 1];
        snapshots->morph_moved = false;
        if (from && to) put_between(session, from, to, setup->snapshot_morph);
    }
    if (!snapshots->glide_to) return;
    double x =
        snapshots->glide_s > 0 ? clamp((session->now_s - snapshots->glide_start_s) / snapshots->glide_s, 0, 1) : 1;
    put_between(session, snapshots->glide_from, snapshots->glide_to, x * x * (3 - 2 * x));
    if (x == 1) snapshots_stop_glide(snapshots);
}
