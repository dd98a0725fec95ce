#include "patch/transfer.h"

#include "patch/maps.h"
#include "patch/mounting.h"

#include <string.h>

enum { RIG_MOUNT = MOUNT_COUNT - 1 };

typedef struct {
    Patch *patch;
    const Patch *other;
    int mount;
} Transfer;

static void copy_as_text(Patch *patch, Ref ref, const Patch *other, Ref other_ref) {
    Text own = {0}, wanted = {0};
    patch_format(patch, ref, &own);
    patch_format(other, other_ref, &wanted);
    if (strcmp(text_chars(&own), text_chars(&wanted)) != 0 ||
        (patch_is_set(other, other_ref) && !patch_is_set(patch, ref)))
        patch_set(patch, ref, text_chars(&wanted), ".", &(bool){false}, &(Error){""});
    text_free(&own);
    text_free(&wanted);
}

/* The two addresses have the same row. */
static void copy_value(Patch *patch, Ref ref, const Patch *other, Ref other_ref) {
    if (!param_is_knob(ref.param) || ref.param->type == TYPE_SCENE) return;
    if (!param_has_slots(ref.param) || ref.param->choices == &SCALE_CHOICES) copy_as_text(patch, ref, other, other_ref);
    if (!param_has_slots(ref.param)) return;
    const double *wanted = (const double *)&other->values + ref_slot(other_ref);
    size_t width = (size_t)ref_width(ref);
    if (memcmp(slot_at(&patch->values, ref_slot(ref)), wanted, width * sizeof *wanted) != 0)
        patch_set_numbers(patch, ref, wanted);
    memcpy(patch->is_set + ref_slot(ref), other->is_set + ref_slot(other_ref), width);
}

static bool is_in(Ref ref, const char *section) {
    return text_starts_with(ref.param->address, section);
}

static bool is_rig(Ref ref) {
    return ref.param->flags & PARAM_RIG;
}

static void copy_map(Patch *patch, const Patch *other, int other_map) {
    const char *name = other->texts.maps[other_map].name;
    int map = maps_find(patch, name);
    if (map < 0) map = maps_add(patch, name, &(Error){""});
    for (const Param *row = PARAM_TABLE; map >= 0 && row < PARAM_TABLE + PARAM_TABLE_COUNT; row++)
        if (text_starts_with(row->address, "/map/"))
            copy_value(patch, (Ref){row, map, WHOLE_VALUE}, other, (Ref){row, other_map, WHOLE_VALUE});
}

static void visit_other(Transfer transfer, RefVisitor visit) {
    Space space = patch_space(transfer.other);
    space.texts = NULL;
    space_visit_all(&space, visit, &transfer);
}

static void copy_piece_value(Ref ref, void *context) {
    const Transfer *transfer = context;
    bool is_place = param_has_slots(ref.param) &&
                    (ref_slot(ref) == SLOT_OF(music.transport.play) || ref_slot(ref) == SLOT_OF(music.position));
    if (!is_rig(ref) && !is_in(ref, "/cue/") && !is_place) copy_value(transfer->patch, ref, transfer->other, ref);
}

void transfer_all(Patch *patch, const Patch *other) {
    for (int mount = 0; mount < MOUNT_COUNT; mount++)
        if (patch->cast.scenes[mount] != other->cast.scenes[mount])
            mounting_switch(patch, mount, other->cast.scenes[mount]);
    visit_other((Transfer){patch, other}, copy_piece_value);
    for (int map = patch->texts.map_count - 1; map >= 0; map--)
        if (maps_find(other, patch->texts.maps[map].name) < 0) maps_remove(patch, map);
    for (int map = 0; map < other->texts.map_count; map++) copy_map(patch, other, map);
}

static void copy_by_name(Ref other_ref, void *context) {
    const Transfer *transfer = context;
    bool is_here =
        param_has_slots(other_ref.param)
            ? mount_at_slot(ref_slot(other_ref)) == transfer->mount && patch_is_set(transfer->other, other_ref)
            : other_ref.param->type == TYPE_PICTURE && mount_of(other_ref.param->address) == transfer->mount;
    Ref ref = is_here ? patch_ref(transfer->patch, other_ref.param->address) : (Ref){0};
    if (ref.param) copy_as_text(transfer->patch, ref, transfer->other, other_ref);
}

void transfer_mount_values(Patch *patch, const Patch *other, int mount) {
    visit_other((Transfer){patch, other, mount}, copy_by_name);
}

static void copy_mount(Patch *patch, const Patch *other, int mount) {
    if (!other->cast.scenes[mount]) return;
    mounting_switch(patch, mount, other->cast.scenes[mount]);
    transfer_mount_values(patch, other, mount);
}

static void copy_rig_value(Ref ref, void *context) {
    const Transfer *transfer = context;
    if (!is_rig(ref) || patch_is_set(transfer->patch, ref)) return;
    *slot_at(&transfer->patch->values, ref_slot(ref)) = slot_value(&transfer->other->values, ref_slot(ref));
    transfer->patch->is_set[ref_slot(ref)] = transfer->other->is_set[ref_slot(ref)];
}

static bool listens_to(const Patch *patch, const char *source) {
    for (int map = 0; map < patch->texts.map_count; map++)
        if (strcmp(patch->texts.maps[map].from, source) == 0) return true;
    return false;
}

void transfer_rig(Patch *patch, const Patch *old) {
    visit_other((Transfer){patch, old}, copy_rig_value);
    if (patch_is_synced(old)) patch->values.music.transport.bpm = old->values.music.transport.bpm;
    if (!patch->cast.scenes[RIG_MOUNT]) copy_mount(patch, old, RIG_MOUNT);
    bool stays[MAP_MAX] = {false};
    for (int map = 0; map < old->texts.map_count; map++)
        stays[map] = maps_is_control(old, map) && !listens_to(patch, old->texts.maps[map].from) &&
                     maps_find(patch, old->texts.maps[map].name) < 0;
    for (int map = 0; map < old->texts.map_count; map++)
        if (stays[map]) copy_map(patch, old, map);
}

static void copy_rig_value_if_set(Ref ref, void *context) {
    const Transfer *transfer = context;
    if (is_rig(ref) && patch_is_set(transfer->other, ref)) copy_value(transfer->patch, ref, transfer->other, ref);
}

void transfer_rig_as_set(Patch *patch, const Patch *other) {
    visit_other((Transfer){patch, other}, copy_rig_value_if_set);
}

static void copy_if_set(Ref ref, void *context) {
    const Transfer *transfer = context;
    if (!patch_is_set(transfer->other, ref) || is_rig(ref) || is_in(ref, "/cue/")) return;
    int mount = mount_at_slot(ref_slot(ref));
    if (!(ref.param->flags & PARAM_SCENE_OWNED) || mount_of(ref.param->address) == NO_MOUNT ||
        transfer->patch->cast.scenes[mount] == transfer->other->cast.scenes[mount])
        copy_value(transfer->patch, ref, transfer->other, ref);
}

void transfer_what_is_set(Patch *patch, const Patch *other) {
    for (int mount = 1; mount < MOUNT_COUNT; mount++) copy_mount(patch, other, mount);
    visit_other((Transfer){patch, other}, copy_if_set);
    for (int map = 0; map < other->texts.map_count; map++)
        if (!maps_is_control(other, map)) copy_map(patch, other, map);
}
