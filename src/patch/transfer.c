#include "patch/transfer.h"

#include "patch/assign.h"
#include "patch/maps.h"
#include "patch/shader_switch.h"
#include "patch/sounds.h"

#include <string.h>

typedef struct {
    Patch *patch;
    const Patch *other;
    int shader_slot;
} Transfer;

static void copy_as_text(Patch *patch, Ref ref, const Patch *other, Ref other_ref) {
    bool becomes_set = patch_is_set(other, other_ref) && !patch_is_set(patch, ref);
    if (!becomes_set && patch_same_text(patch, ref, other, other_ref)) return;
    Text wanted = {0};
    patch_format(other, other_ref, &wanted);
    patch_set(patch, ref, text_chars(&wanted), NULL, &(bool){false}, &(Error){""});
    text_free(&wanted);
}

/* Pictures, b-files and tunings are compared by what was read, since a file's name stays the same when it is edited. */
static void copy_photo(Patch *patch, Ref ref, const Patch *other, Ref other_ref) {
    const Photo *old = patch->assets.photos[ref.param->offset];
    const Photo *wanted = photo_newest(&patch->catalogue->assets, other->assets.photos[other_ref.param->offset]);
    patch->assets.photos[ref.param->offset] = wanted;
    asset_release(old);
    if (wanted != old) patch_announce(patch, ref);
}

static void copy_source(Patch *patch, Ref ref, const Patch *other) {
    if (source_equals(&patch->assets.source, &other->assets.source)) return;
    asset_hold(other->assets.source.terms);
    asset_release(patch->assets.source.terms);
    patch->assets.source = other->assets.source;
    patch_announce(patch, ref);
}

/* Whether the default font has been read is not a value, so it stays once it is there, and its coming is no change. */
static void copy_sound(Patch *patch, Ref ref, const Patch *other) {
    int index = ref_sound(ref);
    const Sound *wanted = other->assets.sounds.at[index];
    bool is_named = patch_sound_name(patch, ref)[0] || patch_sound_name(other, ref)[0];
    if (wanted == patch->assets.sounds.at[index] || (!wanted && !is_named)) return;
    patch_put_sound(patch, index, wanted);
    if (is_named) patch_announce(patch, ref);
}

/* Returns whether it changed. */
static bool copy_custom_scale(Patch *patch, const Patch *other) {
    if (other->values.music.scale != SCALE_CUSTOM) return false;
    bool is_same = scale_equals(&patch->custom_scale, &other->custom_scale) &&
                   strcmp(patch->custom_scale_text.chars, other->custom_scale_text.chars) == 0;
    patch->custom_scale = other->custom_scale;
    patch->custom_scale_text = other->custom_scale_text;
    return !is_same;
}

static void copy_slots(Patch *patch, Ref ref, const Patch *other, Ref other_ref) {
    const double *wanted = (const double *)&other->values + ref_slot(other_ref);
    size_t width = (size_t)ref_width(ref);
    bool is_retuned = param_is_scale(ref.param) && copy_custom_scale(patch, other);
    if (is_retuned || memcmp(slot_at(&patch->values, ref_slot(ref)), wanted, width * sizeof *wanted) != 0)
        patch_set_numbers(patch, ref, wanted);
    memcpy(patch->is_set + ref_slot(ref), other->is_set + ref_slot(other_ref), width);
}

/* The two addresses have the same row. */
static void copy_value(Patch *patch, Ref ref, const Patch *other, Ref other_ref) {
    if (!param_is_knob(ref.param) || ref.param->type == TYPE_SCENE) return;
    if (param_has_slots(ref.param))
        copy_slots(patch, ref, other, other_ref);
    else if (ref.param->type == TYPE_PICTURE)
        copy_photo(patch, ref, other, other_ref);
    else if (ref.param->type == TYPE_SOUND)
        copy_sound(patch, ref, other);
    else if (ref.param->type == TYPE_SOURCE)
        copy_source(patch, ref, other);
    else
        copy_as_text(patch, ref, other, other_ref);
}

void transfer_value(Patch *patch, const Patch *other, Ref ref) {
    copy_value(patch, ref, other, ref);
}

void transfer_by_name(Patch *patch, const Patch *other, Ref other_ref) {
    Ref ref = patch_ref(patch, other_ref.param->address);
    if (!ref.param || (ref.param->type == TYPE_PICTURE) != (other_ref.param->type == TYPE_PICTURE)) return;
    if (ref.param->type == TYPE_PICTURE)
        copy_photo(patch, ref, other, other_ref);
    else
        copy_as_text(patch, ref, other, other_ref);
}

void transfer_map(Patch *patch, const Patch *other, int other_map) {
    const char *name = other->texts.maps[other_map].name;
    int map = maps_find(patch, name);
    if (map < 0) map = maps_add(patch, name, &(Error){""});
    for (const Param *row = PARAM_TABLE; map >= 0 && row < PARAM_TABLE + PARAM_TABLE_COUNT; row++)
        if (text_starts_with(row->address, "/map/"))
            copy_value(patch, (Ref){row, map, WHOLE_VALUE}, other, (Ref){row, other_map, WHOLE_VALUE});
}

/* Visits all but the maps. */
static void visit_other(Transfer transfer, RefVisitor visit) {
    Space space = patch_space(transfer.other);
    space.texts = NULL;
    space_visit_all(&space, visit, &transfer);
}

static bool is_of_the_piece(Ref ref) {
    return !param_is_setup(ref.param) && !param_is_of_a_cue(ref.param);
}

static void match_shader(Patch *patch, const Patch *other, int shader_slot) {
    if (patch->assets.scenes[shader_slot] != other->assets.scenes[shader_slot])
        switch_shader(patch, shader_slot, other->assets.scenes[shader_slot]);
}

static void copy_modulation_maps(Patch *patch, const Patch *other) {
    for (int map = 0; map < other->texts.map_count; map++)
        if (!maps_is_control(other, map) && !maps_is_control_named(patch, other->texts.maps[map].name))
            transfer_map(patch, other, map);
}

static void copy_piece_value(Ref ref, void *context) {
    const Transfer *transfer = context;
    bool is_place = ref_is_slot(ref, SLOT_OF(music.transport.play)) || ref_is_slot(ref, SLOT_OF(music.position)) ||
                    ref_is_slot(ref, SLOT_OF(form.hold));
    if (is_of_the_piece(ref) && !is_place && !patch_is_followed_tempo(transfer->patch, ref))
        transfer_value(transfer->patch, transfer->other, ref);
}

void transfer_piece(Patch *patch, const Patch *other) {
    for (int shader_slot = 0; shader_slot < SETUP_SHADER_SLOT; shader_slot++) match_shader(patch, other, shader_slot);
    visit_other((Transfer){patch, other}, copy_piece_value);
    for (int map = patch->texts.map_count - 1; map >= 0; map--) {
        const char *name = patch->texts.maps[map].name;
        if (!maps_is_control(patch, map) && (maps_find(other, name) < 0 || maps_is_control_named(other, name)))
            maps_remove(patch, map);
    }
    copy_modulation_maps(patch, other);
}

static void copy_if_of_shader_slot(Ref ref, void *context) {
    const Transfer *transfer = context;
    if (shader_slot_of_address(ref.param->address) == transfer->shader_slot)
        transfer_value(transfer->patch, transfer->other, ref);
}

void transfer_shader_slot(Patch *patch, const Patch *other, int shader_slot) {
    match_shader(patch, other, shader_slot);
    visit_other((Transfer){patch, other, shader_slot}, copy_if_of_shader_slot);
}

static void copy_by_name_if_set(Ref other_ref, void *context) {
    const Transfer *transfer = context;
    bool is_here = param_has_slots(other_ref.param)
                       ? shader_slot_of_value(ref_slot(other_ref)) == transfer->shader_slot &&
                             patch_is_set(transfer->other, other_ref)
                       : other_ref.param->type == TYPE_PICTURE &&
                             shader_slot_of_address(other_ref.param->address) == transfer->shader_slot;
    if (is_here) transfer_by_name(transfer->patch, transfer->other, other_ref);
}

/* Copies what `other` sets in this slot, wherever `patch` has an address of that name that takes it. */
static void transfer_shader_slot_values(Patch *patch, const Patch *other, int shader_slot) {
    visit_other((Transfer){patch, other, shader_slot}, copy_by_name_if_set);
}

void transfer_to_new_version(Patch *patch, int shader_slot, const Scene *scene) {
    Patch *before = patch_copy(patch);
    switch_shader(patch, shader_slot, scene);
    transfer_shader_slot_values(patch, before, shader_slot);
    patch_destroy(before);
}

static void copy_if_photo(Ref ref, void *context) {
    const Transfer *transfer = context;
    if (ref.param->type == TYPE_PICTURE) copy_photo(transfer->patch, ref, transfer->other, ref);
}

void transfer_newest_photos(Patch *patch) {
    visit_other((Transfer){patch, patch}, copy_if_photo);
}

static void copy_if_set(Ref ref, void *context) {
    const Transfer *transfer = context;
    bool is_named = ref.param->type == TYPE_SOUND && patch_sound_name(transfer->other, ref)[0];
    if (is_named) copy_sound(transfer->patch, ref, transfer->other);
    if (!patch_is_set(transfer->other, ref) || !is_of_the_piece(ref)) return;
    int shader_slot = shader_slot_of_value(ref_slot(ref));
    if (!(ref.param->flags & PARAM_SCENE_OWNED) || shader_slot_of_address(ref.param->address) == NO_SHADER_SLOT ||
        transfer->patch->assets.scenes[shader_slot] == transfer->other->assets.scenes[shader_slot])
        transfer_value(transfer->patch, transfer->other, ref);
}

void transfer_what_is_set(Patch *patch, const Patch *other) {
    for (int shader_slot = 1; shader_slot < SETUP_SHADER_SLOT; shader_slot++) {
        if (!other->assets.scenes[shader_slot]) continue;
        switch_shader(patch, shader_slot, other->assets.scenes[shader_slot]);
        transfer_shader_slot_values(patch, other, shader_slot);
    }
    visit_other((Transfer){patch, other}, copy_if_set);
    copy_modulation_maps(patch, other);
}
