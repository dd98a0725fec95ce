#include "session/setup.h"

#include "base/hash.h"
#include "base/log.h"
#include "patch/maps.h"
#include "patch/transfer.h"

#include <string.h>

static uint64_t hash_of_map(const Patch *patch, int map) {
    return hash_text(hash_text(HASH_START, patch->texts.maps[map].name), patch->texts.maps[map].from);
}

static bool holds_map(const Setup *setup, const Patch *patch, int map) {
    if (!maps_is_control(patch, map)) return false;
    uint64_t hash = hash_of_map(patch, map);
    for (unsigned i = 0; i < setup->map_count && i < HELD_MAP_MAX; i++)
        if (setup->map_hashes[i] == hash) return true;
    return false;
}

static bool hold_map(Setup *setup, const Patch *patch, int map) {
    if (!maps_is_control(patch, map)) return false;
    if (!holds_map(setup, patch, map)) setup->map_hashes[setup->map_count++ % HELD_MAP_MAX] = hash_of_map(patch, map);
    return true;
}

bool setup_hold(Setup *setup, const Patch *patch, Ref ref) {
    if (text_starts_with(ref.param->address, "/map/")) return hold_map(setup, patch, ref.instance);
    if (ref.param->flags & PARAM_SETUP) setup->holds_slot[ref_slot(ref)] = true;
    if (shader_slot_of_address(ref.param->address) == SETUP_SHADER_SLOT) setup->holds_effect = true;
    return param_is_setup(ref.param);
}

void setup_hold_values(Setup *setup, const Patch *patch) {
    for (const Param *row = PARAM_TABLE; row < PARAM_TABLE + PARAM_TABLE_COUNT; row++) {
        Ref ref = {row, 0, WHOLE_VALUE};
        if (row->flags & PARAM_SETUP && patch_is_set(patch, ref)) setup->holds_slot[ref_slot(ref)] = true;
    }
    if (patch->assets.scenes[SETUP_SHADER_SLOT]) setup->holds_effect = true;
}

void setup_hold_maps(Setup *setup, const Patch *patch) {
    for (int map = 0; map < patch->texts.map_count; map++) hold_map(setup, patch, map);
}

static void carry_values(const Setup *setup, Patch *next, const Patch *old) {
    for (const Param *row = PARAM_TABLE; row < PARAM_TABLE + PARAM_TABLE_COUNT; row++) {
        Ref ref = {row, 0, WHOLE_VALUE};
        if (row->flags & PARAM_SETUP && (setup->holds_slot[ref_slot(ref)] || !patch_is_set(next, ref)))
            transfer_value(next, old, ref);
    }
    if (patch_is_synced(old)) next->values.music.transport.bpm = old->values.music.transport.bpm;
}

static bool have_same_effect(const Patch *a, const Patch *b) {
    const Scene *first = a->assets.scenes[SETUP_SHADER_SLOT], *second = b->assets.scenes[SETUP_SHADER_SLOT];
    return first == second || (first && second && strcmp(first->path.chars, second->path.chars) == 0);
}

static void carry_effect(const Setup *setup, Patch *next, const Patch *old) {
    const Scene *offered = next->assets.scenes[SETUP_SHADER_SLOT];
    if (offered && !setup->holds_effect) return;
    if (offered && !have_same_effect(next, old))
        log_line("effect %d belongs to the set-up, so '%s' plays without its '%s'", EFFECT_MAX, next->name.chars,
                 offered->name.chars);
    transfer_shader_slot(next, old, SETUP_SHADER_SLOT);
}

static bool listens_to(const Patch *patch, const char *source) {
    for (int map = 0; map < patch->texts.map_count; map++)
        if (strcmp(patch->texts.maps[map].from, source) == 0) return true;
    return false;
}

static bool holds_source(const Setup *setup, const Patch *patch, const char *source) {
    for (int map = 0; map < patch->texts.map_count; map++)
        if (strcmp(patch->texts.maps[map].from, source) == 0 && holds_map(setup, patch, map)) return true;
    return false;
}

static void carry_maps(const Setup *setup, Patch *next, const Patch *old) {
    for (int map = next->texts.map_count - 1; map >= 0; map--)
        if (holds_map(setup, next, map) ||
            (maps_is_control(next, map) && holds_source(setup, old, next->texts.maps[map].from)))
            maps_remove(next, map);
    bool stays[MAP_MAX] = {false};
    for (int map = 0; map < old->texts.map_count; map++) {
        const MapTexts *texts = &old->texts.maps[map];
        bool is_replaced = listens_to(next, texts->from) || maps_find(next, texts->name) >= 0;
        stays[map] = holds_map(setup, old, map) || (maps_is_control(old, map) && !is_replaced);
    }
    for (int map = 0; map < old->texts.map_count; map++)
        if (stays[map]) transfer_map(next, old, map);
}

void setup_carry_over(const Setup *setup, Patch *next, const Patch *old) {
    carry_values(setup, next, old);
    carry_effect(setup, next, old);
    carry_maps(setup, next, old);
}

typedef struct {
    Patch *patch;
    const Patch *before, *after;
} Edit;

static bool was_edited(const Edit *edit, Ref ref) {
    Space space = patch_space(edit->after);
    Ref earlier = patch_ref(edit->before, space_address(&space, ref).chars);
    return !earlier.param || patch_is_set(edit->before, earlier) != patch_is_set(edit->after, ref) ||
           !patch_same_text(edit->before, earlier, edit->after, ref);
}

static void apply_edited_value(Ref ref, void *context) {
    const Edit *edit = context;
    if (!param_is_setup(ref.param) || ref.param->type == TYPE_SCENE || !was_edited(edit, ref)) return;
    if (ref.param->flags & PARAM_SETUP || have_same_effect(edit->patch, edit->after))
        transfer_by_name(edit->patch, edit->after, ref);
}

static bool was_map_edited(const Edit *edit, int map) {
    for (const Param *row = PARAM_TABLE; row < PARAM_TABLE + PARAM_TABLE_COUNT; row++)
        if (text_starts_with(row->address, "/map/") && was_edited(edit, (Ref){row, map, WHOLE_VALUE})) return true;
    return false;
}

static void apply_edited_maps(const Edit *edit) {
    for (int map = 0; map < edit->before->texts.map_count; map++) {
        const char *name = edit->before->texts.maps[map].name;
        int live = maps_find(edit->patch, name);
        if (live >= 0 && maps_is_control_named(edit->before, name) && !maps_is_control_named(edit->after, name))
            maps_remove(edit->patch, live);
    }
    for (int map = 0; map < edit->after->texts.map_count; map++)
        if (maps_is_control(edit->after, map) && was_map_edited(edit, map)) transfer_map(edit->patch, edit->after, map);
}

void setup_apply_edits(Patch *patch, const Patch *before, const Patch *after) {
    Edit edit = {patch, before, after};
    if (!have_same_effect(before, after)) transfer_shader_slot(patch, after, SETUP_SHADER_SLOT);
    Space space = patch_space(after);
    space_visit_all(&space, apply_edited_value, &edit);
    apply_edited_maps(&edit);
}
