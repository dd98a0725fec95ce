#include "patch/patch.h"

#include "base/memory.h"
#include "param/value_text.h"
#include "patch/automatic.h"
#include "patch/scene_memory.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

Space patch_space(const Patch *patch) {
    return scene_space(patch->assets.scenes, &patch->texts);
}

Patch *patch_copy(const Patch *patch) {
    Patch *copy = memory_alloc(sizeof *copy);
    *copy = *patch;
    patch_assets_hold(&copy->assets);
    copy->memories = NULL;
    copy->observer = (PatchObserver){0};
    memset(copy->snapshots, 0, sizeof copy->snapshots);
    return copy;
}

Patch *patch_copy_with_snapshots(const Patch *patch) {
    Patch *copy = patch_copy(patch);
    for (int i = 0; i < SNAPSHOT_MAX; i++)
        if (patch->snapshots[i]) copy->snapshots[i] = patch_copy(patch->snapshots[i]);
    return copy;
}

static void free_patch(Patch *patch) {
    if (!patch) return;
    scene_memories_free(patch->memories);
    patch_assets_release(&patch->assets);
    free(patch);
}

void patch_destroy(Patch *patch) {
    for (int i = 0; patch && i < SNAPSHOT_MAX; i++) free_patch(patch->snapshots[i]);
    free_patch(patch);
}

void patch_announce(const Patch *patch, Ref ref) {
    if (patch->observer.changed) patch->observer.changed(ref, patch->observer.context);
}

/* One part cannot stay automatic once another is a number. */
static void settle_other_parts(Patch *patch, Ref ref, double number) {
    Ref whole = {ref.param, ref.instance, WHOLE_VALUE};
    for (int part = 0; part < ref.param->parts; part++) {
        double *slot = slot_at(&patch->values, ref_slot(whole) + part);
        if (number == VALUE_AUTO)
            *slot = VALUE_AUTO;
        else if (*slot == VALUE_AUTO)
            *slot = param_stand_in(ref.param, part);
    }
}

static void set_numbers(Patch *patch, Ref ref, const double *numbers) {
    double *slots = slot_at(&patch->values, ref_slot(ref));
    if (ref.param->flags & PARAM_EVENT) {
        slots[1] += numbers[0];
        if (numbers[0] != 0) patch_announce(patch, ref);
        return;
    }
    settle_other_parts(patch, ref, numbers[0]);
    patch->jumps += ref_slot(ref) == SLOT_OF(music.position);
    int given = param_is_palette(ref.param) && numbers[0] != PALETTE_CUSTOM ? 1 : ref_width(ref);
    for (int i = 0; i < ref_width(ref); i++) {
        slots[i] = i < given ? numbers[i] : 0;
        patch->is_set[ref_slot(ref) + i] = true;
    }
    patch_announce(patch, ref);
}

static void apply_preset(Patch *patch, int shader_slot, int choice) {
    const char *address;
    json_t *text;
    json_object_foreach(scene_preset(patch->assets.scenes[shader_slot], choice), address, text) {
        Address own;
        snprintf(own.chars, sizeof own.chars, "%s%s", shader_slot == 1 ? "/layer" : "", address);
        Ref ref = patch_ref(patch, own.chars);
        Parsed parsed;
        if (ref.param && param_has_slots(ref.param) && shader_slot_of_value(ref_slot(ref)) == shader_slot &&
            json_is_string(text) && value_parse(ref, json_string_value(text), &parsed, &(Error){""}))
            set_numbers(patch, ref, parsed.slots);
    }
}

void patch_set_numbers(Patch *patch, Ref ref, const double *numbers) {
    set_numbers(patch, ref, numbers);
    if (ref.param->flags & PARAM_PRESET) apply_preset(patch, shader_slot_of_value(ref_slot(ref)), (int)numbers[0]);
}

static Path file_of(const Patch *patch, const Param *param) {
    int index = (int)param->offset;
    if (param->type == TYPE_PICTURE)
        return patch->assets.photos[index] ? patch->assets.photos[index]->path : path_of("");
    const Scene *scene = patch->assets.scenes[index];
    return scene ? scene->reference : path_of(NO_SCENE);
}

const char *patch_sound_name(const Patch *patch, Ref ref) {
    const Sound *sound = patch->assets.sounds.at[ref_sound(ref)];
    return sound ? sound->reference.chars : "";
}

void patch_format(const Patch *patch, Ref ref, Text *text) {
    if (ref.param->type == TYPE_SOURCE)
        source_format(&patch->assets.source, text);
    else if (ref.param->type == TYPE_SCENE || ref.param->type == TYPE_PICTURE)
        text_printf(text, "%s", file_of(patch, ref.param).chars);
    else if (ref.param->type == TYPE_SOUND)
        text_printf(text, "%s", patch_sound_name(patch, ref));
    else if (param_is_scale(ref.param) && patch->values.music.scale == SCALE_CUSTOM && patch->custom_scale.count > 0)
        text_printf(text, "%s", patch->custom_scale_text.chars);
    else if (param_has_slots(ref.param))
        value_format(ref, (const double *)&patch->values + ref_slot(ref), text);
    else if (param_is_knob(ref.param))
        text_printf(text, "%s", (const char *)&patch->texts + ref_text_offset(ref));
}

bool patch_same_text(const Patch *a, Ref a_ref, const Patch *b, Ref b_ref) {
    Text first = {0}, second = {0};
    patch_format(a, a_ref, &first);
    patch_format(b, b_ref, &second);
    bool is_same = strcmp(text_chars(&first), text_chars(&second)) == 0;
    text_free(&first);
    text_free(&second);
    return is_same;
}

double patch_number(const Patch *patch, Ref ref) {
    int slot = ref_slot(ref), in_voices = slot - SLOT_OF(music.voices);
    if (slot_value(&patch->values, slot) == VALUE_AUTO && !slot_is_music(slot) && ref.param->type != TYPE_RANGE)
        return param_stand_in(ref.param, ref.part);
    if (in_voices < 0 || !slot_is_music(slot)) return slot_value(&patch->values, slot);
    VoiceValues voice = patch->values.music.voices[ref.instance];
    automatic_resolve(&voice, ref.instance);
    return slot_value(&voice, in_voices % SLOTS_IN(VoiceValues));
}

bool patch_is_set(const Patch *patch, Ref ref) {
    for (int i = 0; i < ref_width(ref); i++)
        if (patch->is_set[ref_slot(ref) + i]) return true;
    return false;
}

bool patch_is_synced(const Patch *patch) {
    return (Follow)patch->values.setup.follow != FOLLOW_OFF;
}

bool patch_is_followed_tempo(const Patch *patch, Ref ref) {
    return patch_is_synced(patch) && ref_is_slot(ref, SLOT_OF(music.transport.bpm));
}

Ref patch_ref(const Patch *patch, const char *address) {
    Space space = patch_space(patch);
    Ref ref;
    return space_find(&space, address, &ref) ? ref : (Ref){0};
}

void patch_set_at(Patch *patch, const char *address, double number) {
    Ref ref = patch_ref(patch, address);
    if (!ref.param) return;
    Limits limits = param_limits(ref.param);
    patch_set_numbers(patch, ref, &(double){limits_apply(&limits, number)});
}
