#include "engine/motion.h"

#include "base/maths.h"
#include "base/memory.h"
#include "engine/note_times.h"
#include "engine/palette_glide.h"
#include "engine/word_glide.h"
#include "param/lfo.h"
#include "param/modulation.h"
#include "param/value_text.h"

#include <stdlib.h>
#include <string.h>

/* Everything that builds up over time. */
typedef struct {
    double time_s;
    /* It is indexed by slot, so that a flow keeps its place as others come and go. */
    double flowed[SLOTS_IN(PictureValues)];
    Modulation modulation;
    PaletteGlide palettes[LAYER_COUNT];
    WordGlide words[LAYER_COUNT];
} Progress;

struct Motion {
    Settings settings;
    Signals heard, at_rest;
    Progress at_tick;
    Values effective;
    NoteTimes notes;
    FormPlace laid;  /* The values have this place's, */
    bool is_settled; /* and no glide is moving them. */
    double last_step, last_step_s;
};

Motion *motion_create(const Settings *settings) {
    Motion *motion = memory_alloc(sizeof *motion);
    values_reset(&motion->effective);
    motion->at_rest = motion->effective.signals;
    motion_restart(motion, settings, 0);
    return motion;
}

static int section_numbered(const Form *form, double number) {
    return number >= 1 && form->sections[(int)number - 1].beats > 0 ? (int)number - 1 : NO_SECTION;
}

/* The engine's signals say where the form is, so the picture needs no clock of its own. */
static void lay_section(Motion *motion, double since_tick_s) {
    const Form *form = &motion->settings.form;
    if (form->visit_count == 0) return;
    const Signals *signals = &motion->effective.signals;
    const TransportValues *transport = &motion->effective.music.transport;
    FormPlace place = {section_numbered(form, signals->section), section_numbered(form, signals->previous_section)};
    if (place.section == NO_SECTION) place.section = form->visits[0];
    place.beats = signals->section_progress * form->sections[place.section].beats +
                  transport->play * since_tick_s * transport->bpm / 60;
    bool is_new = place.section != motion->laid.section || place.previous != motion->laid.previous;
    if (!is_new && motion->is_settled && !form_is_gliding(form, place)) return;
    Values *both[] = {&motion->settings.values, &motion->effective};
    for (int i = 0; i < COUNT_OF(both); i++) {
        if (is_new) form_restore(form, both[i]);
        form_apply(form, place, both[i]);
    }
    motion->laid = place;
    motion->is_settled = !form_is_gliding(form, place);
}

void motion_restart(Motion *motion, const Settings *settings, double time_s) {
    motion->heard = motion->at_rest;
    motion->at_tick = (Progress){.time_s = time_s};
    motion->notes = (NoteTimes){0};
    motion->last_step = 0;
    motion->last_step_s = time_s;
    motion_set(motion, settings);
    motion->effective.signals = motion->at_rest;
    lay_section(motion, 0);
    for (int i = 0; i < LAYER_COUNT; i++)
        palette_glide_start(&motion->at_tick.palettes[i], &layer_at(&motion->effective.picture, i)->look);
}

void motion_destroy(Motion *motion) {
    free(motion);
}

/* From a classic palette a map reaches only those, since a patch may count on its stopping at the last of them. A list
 * of the user's own comes before the first. */
static void limit_palette_maps(Settings *settings) {
    for (Route *route = settings->routes; route < settings->routes + settings->route_count; route++) {
        if (route->to != SLOT_OF(picture.layer.look.palette) && route->to != SLOT_OF(picture.upper.look.palette))
            continue;
        double knob = slot_value(&settings->values, route->to);
        if (knob == PALETTE_CUSTOM)
            route->limits.range.low = PALETTE_CUSTOM;
        else if (knob < PALETTE_CLASSIC_COUNT)
            route->limits.range.high = PALETTE_CLASSIC_COUNT - 1;
    }
}

void motion_set(Motion *motion, const Settings *settings) {
    if (settings->loads != motion->settings.loads) {
        memset(motion->at_tick.flowed, 0, sizeof motion->at_tick.flowed);
        memset(motion->at_tick.words, 0, sizeof motion->at_tick.words);
    }
    motion->settings = *settings;
    limit_palette_maps(&motion->settings);
    motion->effective = settings->values;
    motion->is_settled = false;
    modulation_apply(&motion->at_tick.modulation, &motion->settings, &motion->effective);
}

static void hear_if_note(Motion *motion, int slot, double time_s) {
    int from_first = slot - SLOT_OF(signals.voices[0].note), voice = from_first / SLOTS_IN(VoiceSignals);
    if (from_first >= 0 && from_first % SLOTS_IN(VoiceSignals) == 0 && voice < VOICE_MAX)
        note_times_add(&motion->notes, voice, time_s);
}

void motion_set_slot(Motion *motion, int slot, double value) {
    *slot_at(&motion->settings.values, slot) = *slot_at(&motion->effective, slot) = value;
}

static void take_received(const Settings *settings, Signals *signals) {
    for (int slot = 0; settings->following && slot < SLOTS_IN(Signals); slot++)
        if (!isnan(slot_value(&settings->values, slot))) *slot_at(signals, slot) = slot_value(&settings->values, slot);
}

static void update_signals(Motion *motion, double since_tick_s) {
    const Settings *settings = &motion->settings;
    const MusicValues *music = &motion->effective.music;
    Signals *signals = &motion->effective.signals;
    *signals = motion->heard;
    signals->beat += music->transport.play * since_tick_s * music->transport.bpm / 60;
    take_received(settings, signals);
    for (int i = 0; i < LFO_MAX; i++)
        if (settings->lfos_used >> i & 1 && isnan(settings->values.signals.lfos[i]))
            signals->lfos[i] = lfo_value(&music->lfos[i], i, signals->beat);
}

static void advance(Motion *motion, Progress *progress, double time_s) {
    double elapsed_s = fmax(time_s - progress->time_s, 0);
    modulation_follow(&progress->modulation, &motion->settings, &motion->effective.signals, elapsed_s);
    modulation_apply(&progress->modulation, &motion->settings, &motion->effective);
    for (int i = 0; i < motion->settings.flow_count; i++) {
        const Flow *flow = &motion->settings.flows[i];
        double moved = slot_value(&motion->effective, flow->rate) * elapsed_s;
        double *flowed = &progress->flowed[flow->phase - SLOT_OF(picture)];
        *flowed = fmod(*flowed + moved, flow->period);
    }
    for (int i = 0; i < LAYER_COUNT; i++) {
        palette_glide_advance(&progress->palettes[i], &layer_at(&motion->effective.picture, i)->look, elapsed_s);
        word_glide_advance(&progress->words[i], &motion->settings, i, &motion->effective, elapsed_s);
    }
    progress->time_s += elapsed_s;
}

static void note_step(Motion *motion, double step, double time_s) {
    motion->last_step = step;
    motion->last_step_s = time_s;
}

static void tell_shaders(Motion *motion, double time_s) {
    const Signals *signals = &motion->effective.signals;
    const MusicValues *music = &motion->effective.music;
    /* The step may come from another nacci. */
    if (signals->step != motion->last_step) note_step(motion, signals->step, time_s);
    double steps = (time_s - motion->last_step_s) * music->transport.bpm / 60 * music->transport.steps_per_beat;
    double swing = fmod(signals->step, 2) == 0 ? music->transport.swing : -music->transport.swing;
    HeardValues *heard = &motion->effective.picture.heard;
    *heard = (HeardValues){.step = fmax(signals->step, 0),
                           .step_phase = signals->step < 0 ? 0 : clamp(steps / (1 + swing), 0, 1),
                           .beat = signals->beat,
                           .beats_per_bar = music->transport.beats_per_bar,
                           .voice_count = music->voice_count,
                           .delay_steps = music->delay_steps,
                           .wrap = music->wrap};
    for (int i = 0; i < VOICE_MAX; i++) {
        heard->values[i] = signals->voices[i].value;
        heard->envelopes[i] = signals->voices[i].env;
        heard->notes[i] = signals->voices[i].note;
        heard->pans[i] = music->voices[i].pan;
    }
}

void motion_hear(Motion *motion, const Signal *signal) {
    *slot_at(&motion->heard, signal->slot) = signal->value;
    hear_if_note(motion, signal->slot, signal->time_s);
    if (signal->slot == SLOT_OF(signals.step)) note_step(motion, signal->value, signal->time_s);
    if (signal->slot != SLOT_OF(signals.beat)) return;
    update_signals(motion, 0);
    lay_section(motion, 0);
    for (int i = 0; motion->settings.following && i < VOICE_MAX; i++)
        note_times_follow(&motion->notes, i, motion->effective.signals.voices[i].env, signal->time_s);
    advance(motion, &motion->at_tick, signal->time_s);
}

const Values *motion_at(Motion *motion, double time_s) {
    Progress now = motion->at_tick;
    update_signals(motion, fmax(time_s - now.time_s, 0));
    lay_section(motion, fmax(time_s - now.time_s, 0));
    const Flow *flows = motion->settings.flows;
    for (int i = 0; i < motion->settings.flow_count; i++)
        *slot_at(&motion->effective, flows[i].phase) = slot_value(&motion->settings.values, flows[i].phase);
    advance(motion, &now, time_s);
    for (int i = 0; i < motion->settings.flow_count; i++)
        *slot_at(&motion->effective, flows[i].phase) += now.flowed[flows[i].phase - SLOT_OF(picture)];
    for (int i = 0; i < LAYER_COUNT; i++) {
        LayerValues *layer = i ? &motion->effective.picture.upper : &motion->effective.picture.layer;
        layer->look.palette_fade = now.palettes[i].shown.palette_fade;
        layer->word = now.words[i].shown;
        note_times_tell(&motion->notes, time_s, layer);
    }
    tell_shaders(motion, time_s);
    return &motion->effective;
}
