#include "session/snapshots.h"

#include "base/maths.h"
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

static bool is_automatic(const Patch *patch, Ref ref) {
    return slot_value(&patch->values, ref_slot(ref)) == VALUE_AUTO;
}

static void morph_value(Ref ref, void *context) {
    const Morph *morph = context;
    if (!param_has_fader(ref.param) || param_limits(ref.param).rounds) return;
    int shader_slot = shader_slot_of_value(ref_slot(ref));
    if (ref.param->flags & PARAM_SCENE_OWNED &&
        morph->from->assets.scenes[shader_slot] != morph->to->assets.scenes[shader_slot])
        return;
    /* The program works out a vector or a colour that is `auto`, so there is nothing here to move from or to. */
    if (ref.param->parts && (is_automatic(morph->from, ref) || is_automatic(morph->to, ref))) return;
    for (ref.part = 0; ref.part < (ref.param->parts ? ref.param->parts : 1); ref.part++) {
        int slot = ref_slot(ref);
        if (slot_value(&morph->from->values, slot) == slot_value(&morph->to->values, slot)) continue;
        *slot_at(&morph->between->values, slot) =
            between(ref.param, patch_number(morph->from, ref), patch_number(morph->to, ref), morph->fraction);
        morph->between->is_set[slot] = true;
    }
}

/* A value that cannot be interpolated changes half way. */
static void put_between(Patch *patch, const Patch *from, const Patch *to, double fraction) {
    Morph morph = {.from = from, .to = to, .fraction = fraction, .between = patch_copy(fraction < 0.5 ? from : to)};
    Space space = patch_space(morph.between);
    space.texts = NULL;
    if (fraction > 0 && fraction < 1) space_visit_all(&space, morph_value, &morph);
    transfer_piece(patch, morph.between);
    patch_destroy(morph.between);
}

void snapshots_glide_to(Snapshots *snapshots, Patch *patch, Patch *goal, double now_s) {
    snapshots_stop_glide(snapshots);
    snapshots->glide_from = patch_copy(patch);
    snapshots->glide_to = goal;
    snapshots->glide_start_s = now_s;
    snapshots->glide_s = patch->values.setup.snapshot_glide_s;
    snapshots->moved_s = -INFINITY;
    snapshots_tick(snapshots, patch, now_s);
}

static bool check_number(double number, Error *error) {
    if (number >= 1 && number <= SNAPSHOT_MAX) return true;
    return error_set(error, "snapshots are numbered from 1 to %d", SNAPSHOT_MAX);
}

bool snapshots_store(Snapshots *snapshots, Patch *patch, double number, Error *error) {
    if (!check_number(number, error)) return false;
    long index = lround(number) - 1;
    patch_destroy(patch->snapshots[index]);
    patch->snapshots[index] = patch_copy(patch);
    snapshots->is_unsaved[index] = true;
    snapshots->stores++;
    return true;
}

const Patch *snapshots_find(const Patch *patch, double number, Error *error) {
    if (!check_number(number, error)) return NULL;
    const Patch *stored = patch->snapshots[lround(number) - 1];
    if (!stored) error_set(error, "snapshot %ld is empty", lround(number));
    return stored;
}

static void follow_morph_fader(Snapshots *snapshots, Patch *patch, double now_s) {
    const SetupValues *setup = &patch->values.setup;
    const Patch *from = patch->snapshots[(int)setup->snapshot_from - 1];
    const Patch *to = patch->snapshots[(int)setup->snapshot_to - 1];
    snapshots->morph_moved = false;
    if (!from || !to) return;
    put_between(patch, from, to, setup->snapshot_morph);
    snapshots->moved_s = now_s;
}

static void advance_glide(Snapshots *snapshots, Patch *patch, double now_s) {
    double x = snapshots->glide_s > 0 ? clamp((now_s - snapshots->glide_start_s) / snapshots->glide_s, 0, 1) : 1;
    put_between(patch, snapshots->glide_from, snapshots->glide_to, x * x * (3 - 2 * x));
    snapshots->moved_s = now_s;
    if (x == 1) snapshots_stop_glide(snapshots);
}

void snapshots_tick(Snapshots *snapshots, Patch *patch, double now_s) {
    if (now_s - snapshots->moved_s < MOVE_INTERVAL_S) return;
    if (snapshots->morph_moved) follow_morph_fader(snapshots, patch, now_s);
    if (snapshots->glide_to) advance_glide(snapshots, patch, now_s);
}
