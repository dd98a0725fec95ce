#include "patch/form_resolve.h"

#include "base/hash.h"
#include "base/memory.h"
#include "patch/automatic.h"
#include "patch/section_knobs.h"

#include <stdlib.h>
#include <string.h>

/* How many sections the source chooses for a piece that ends, unless /form/length says. */
enum { USUAL_LENGTH = 8 };

typedef struct {
    SectionValues *values;
    int section;
    FormChange *by_slot; /* A slot that the section does not set has 0 as its `slot`, which is a signal's. */
} Reading;

/* As between snapshots, whole numbers and choices do not glide. */
static GlideKind glide_of(const Param *param) {
    if (!param_has_fader(param) || param_limits(param).rounds) return GLIDE_NONE;
    return param_limits(param).wraps ? GLIDE_ROUND : param->flags & PARAM_LOG_FADER ? GLIDE_BY_FACTORS : GLIDE_EVENLY;
}

static void read_knob(const SectionKnob *knob, void *context) {
    const Reading *reading = context;
    if (knob->ref.param->type == TYPE_SOURCE) {
        reading->values->has_source[reading->section] = true;
        reading->values->sources[reading->section] = knob->source;
        return;
    }
    Range range = param_limits(knob->ref.param).range;
    for (int i = 0, slot = ref_slot(knob->ref); i < ref_width(knob->ref); i++, slot++)
        reading->by_slot[slot] =
            (FormChange){slot, glide_of(knob->ref.param), (float)(range.high - range.low), knob->parsed.slots[i]};
}

void section_values_read(SectionValues *values, const Patch *patch) {
    section_values_free(values);
    Space space = patch_space(patch);
    size_t total = 0;
    for (int section = 0; section < FORM_SECTION_MAX; section++) {
        if (!patch->texts.sections[section].knobs[0]) continue;
        Reading reading = {values, section, memory_alloc(SLOTS_IN(Values) * sizeof(FormChange))};
        char *copy = memory_copy_text(patch->texts.sections[section].knobs), *rest = copy;
        for (SectionItem item; section_next_item(&rest, &item);)
            section_visit_item(&space, item, read_knob, &reading, &(Error){""});
        for (int slot = 0; slot < SLOTS_IN(Values); slot++)
            if (reading.by_slot[slot].slot) reading.by_slot[values->counts[section]++] = reading.by_slot[slot];
        size_t count = (size_t)values->counts[section];
        values->changes = memory_resize(values->changes, (total + count + 1) * sizeof(FormChange));
        memcpy(values->changes + total, reading.by_slot, count * sizeof(FormChange));
        total += count;
        free(copy);
        free(reading.by_slot);
    }
}

void section_values_free(SectionValues *values) {
    free(values->changes);
    *values = (SectionValues){0};
}

bool section_values_have(const SectionValues *values, Ref ref) {
    for (int section = 0, index = 0; section < FORM_SECTION_MAX; section++) {
        if (ref.param->type == TYPE_SOURCE && values->has_source[section]) return true;
        for (int i = 0; param_has_slots(ref.param) && i < values->counts[section]; i++, index++)
            if (values->changes[index].slot >= ref_slot(ref) &&
                values->changes[index].slot < ref_slot(ref) + ref_width(ref))
                return true;
    }
    return false;
}

typedef struct {
    const Patch *patch;
    const TakenKnobs *taken;
    Settings *settings;
    bool fits;
} Resolver;

static bool is_performers(const Resolver *resolver, int slot) {
    return (resolver->patch->values.form.yields != 0 && resolver->patch->is_overridden[slot]) ||
           (resolver->taken && resolver->taken->slots[slot]);
}

/* Camera moves that suit one scene would lose another, or end inside it. */
static bool is_for_another_scene(const Patch *patch, int slot) {
    int into_camera = slot - SLOT_OF(picture.layer.camera);
    return patch->values.form.yields != 0 && into_camera >= 0 && into_camera < SLOTS_IN(CameraValues) &&
           patch->form_scene_hash != 0 &&
           patch->form_scene_hash != hash_text(HASH_START, patch->assets.scenes[0]->path.chars);
}

static bool is_left_alone(const Resolver *resolver, int slot) {
    /* Whoever sets the speed means to fly, which a section's path could prevent. */
    if (resolver->patch->values.form.yields != 0 && slot == SLOT_OF(picture.layer.camera.path) &&
        is_performers(resolver, SLOT_OF(picture.layer.camera.speed)))
        return true;
    bool is_followed_tempo = slot == SLOT_OF(music.transport.bpm) && patch_is_synced(resolver->patch);
    return is_followed_tempo || is_performers(resolver, slot) || is_for_another_scene(resolver->patch, slot);
}

static void add_change(Resolver *resolver, FormChange change) {
    Form *form = &resolver->settings->form;
    change.own = slot_value(&resolver->settings->values, change.slot);
    if (change.value == change.own) return;
    resolver->fits &= form->change_count < FORM_CHANGE_MAX;
    if (resolver->fits) form->changes[form->change_count++] = change;
}

static int voice_of(int slot) {
    int from_first = slot - SLOT_OF(music.voices);
    return from_first >= 0 && from_first < VOICE_MAX * SLOTS_IN(VoiceValues) ? from_first / SLOTS_IN(VoiceValues) : -1;
}

/* A voice's `auto` values follow its instrument, so the whole voice is worked out again. Returns the first change that
 * is not this voice's. */
static const FormChange *add_voice(Resolver *resolver, const FormChange *first, const FormChange *end) {
    int index = voice_of(first->slot), start = SLOT_OF(music.voices) + index * SLOTS_IN(VoiceValues);
    VoiceValues voice = resolver->patch->values.music.voices[index];
    const FormChange *last = first;
    for (; last < end && voice_of(last->slot) == index; last++)
        if (!is_left_alone(resolver, last->slot)) *slot_at(&voice, last->slot - start) = last->value;
    automatic_resolve(&voice, index);
    for (int slot = start; slot < start + SLOTS_IN(VoiceValues); slot++) {
        FormChange change = first < last && first->slot == slot ? *first++ : (FormChange){.slot = slot};
        change.value = slot_value(&voice, slot - start);
        add_change(resolver, change);
    }
    return last;
}

static void add_changes(Resolver *resolver, const FormChange *change, const FormChange *end) {
    while (change < end) {
        if (voice_of(change->slot) >= 0) {
            change = add_voice(resolver, change, end);
            continue;
        }
        if (!is_left_alone(resolver, change->slot)) add_change(resolver, *change);
        change++;
    }
}

static double value_in(const Settings *settings, int section, int slot) {
    const FormChange *change = form_find(&settings->form, section, slot);
    return change ? change->value : slot_value(&settings->values, slot);
}

static void resolve_section(Resolver *resolver, const SectionValues *values, int index, int first_read) {
    Settings *settings = resolver->settings;
    FormSection *section = &settings->form.sections[index];
    const SectionTimes *times = &resolver->patch->values.form.sections[index];
    *section = (FormSection){.first_change = settings->form.change_count};
    if (times->bars == 0) return;
    text_copy(section->name, sizeof section->name, resolver->patch->texts.sections[index].name);
    if (values->counts[index] > 0)
        add_changes(resolver, values->changes + first_read, values->changes + first_read + values->counts[index]);
    if (!resolver->fits) settings->form.change_count = section->first_change;
    section->change_count = settings->form.change_count - section->first_change;
    section->beats_per_bar = value_in(settings, index, SLOT_OF(music.transport.beats_per_bar));
    section->steps_per_beat = value_in(settings, index, SLOT_OF(music.transport.steps_per_beat));
    section->beats = times->bars * section->beats_per_bar;
    section->glide_beats = (times->glide_bars < times->bars ? times->glide_bars : times->bars) * section->beats_per_bar;
    section->has_source = values->has_source[index] && !(resolver->taken && resolver->taken->source);
    section->source = values->sources[index];
}

/* Value v of the source chooses the vth of the sections, round and round. */
static void order_by_source(const Patch *patch, Form *form) {
    uint8_t sections[FORM_SECTION_MAX];
    int count = form->visit_count, length = (int)patch->values.form.length;
    memcpy(sections, form->visits, (size_t)count);
    form->visit_count = length > 0 ? length : patch->values.form.loop != 0 ? FORM_ORDER_MAX : USUAL_LENGTH;
    Cursor cursor;
    cursor_rewind(&cursor, &patch->assets.source);
    for (int i = 0; i < form->visit_count; i++)
        form->visits[i] = sections[cursor_advance(&cursor, &patch->assets.source, i > 0) % count];
}

static void resolve_order(const Patch *patch, Form *form) {
    uint8_t order[TEXT_BYTES];
    int count = 0;
    section_parse_order(patch->texts.order, order, &count, &(Error){""});
    form->visit_count = 0;
    for (int i = 0; i < (count > 0 ? count : FORM_SECTION_MAX); i++) {
        uint8_t section = count > 0 ? order[i] : (uint8_t)i;
        if (form->sections[section].beats > 0) form->visits[form->visit_count++] = section;
    }
    if (form->visit_count > 0 && section_order_is_source(patch->texts.order)) order_by_source(patch, form);
}

bool form_resolve(const Patch *patch, const SectionValues *values, const TakenKnobs *taken, Settings *settings) {
    Resolver resolver = {patch, taken, settings, true};
    settings->form.change_count = 0;
    for (int section = 0, first = 0; section < FORM_SECTION_MAX; first += values->counts[section++])
        resolve_section(&resolver, values, section, first);
    resolve_order(patch, &settings->form);
    return resolver.fits;
}
