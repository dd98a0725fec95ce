#include "engine/voice_bank.h"

#include "base/memory.h"
#include "music/pitch.h"
#include "synth/mixer.h"
#include "synth/poly_voice.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    int frames_done; /* of this block */
    bool has_note;
    int64_t end_frame;
    PolyVoice poly;
} VoiceSlot;

struct VoiceBank {
    VoiceBankDesc desc;
    int64_t block_frame;
    Mixer *mixer;
    MixerInputs *inputs;
    Edges edges;
    Sounds sounds;
    VoiceSlot *slots; /* Most of their memory is for unison, and is not touched unless that is used. */
};

VoiceBank *voice_bank_create(const VoiceBankDesc *desc) {
    VoiceBank *bank = memory_alloc_aligned(sizeof *bank);
    bank->desc = *desc;
    bank->slots = memory_alloc(VOICE_MAX * sizeof *bank->slots);
    if (!desc->audible) return bank;
    edges_build(&bank->edges);
    bank->mixer = mixer_create(desc->rate_hz, desc->compressor_link);
    bank->inputs = mixer_inputs(bank->mixer);
    return bank;
}

void voice_bank_destroy(VoiceBank *bank) {
    if (!bank) return;
    sounds_release(&bank->sounds);
    mixer_destroy(bank->mixer);
    free(bank->slots);
    free(bank);
}

void voice_bank_reset(VoiceBank *bank, int64_t block_frame) {
    memset(bank->slots, 0, VOICE_MAX * sizeof *bank->slots);
    if (bank->mixer) mixer_reset(bank->mixer);
    bank->block_frame = block_frame;
}

void voice_bank_set_sounds(VoiceBank *bank, const Sounds *sounds) {
    sounds_replace(&bank->sounds, sounds);
}

void voice_bank_knobs_moved(VoiceBank *bank) {
    if (bank->mixer) mixer_knobs_moved(bank->mixer);
}

INLINED void render_until(VoiceBank *bank, int voice, int64_t frame) {
    VoiceSlot *slot = &bank->slots[voice];
    int from = slot->frames_done, until = (int)(frame - bank->block_frame);
    slot->frames_done = until;
    if (!slot->poly.sounding || from == until) return;
    PolyVoiceJob job = {&bank->desc.music->voices[voice], &bank->edges, bank->desc.rate_hz, .frames = until - from};
    if (bank->desc.audible >> voice & 1) {
        job.mid = inputs_claim(&bank->inputs->mids, voice, from, until);
        if (poly_voice_is_stereo(&slot->poly)) job.side = inputs_claim(&bank->inputs->sides, voice, from, until);
    }
    poly_voice_render(&slot->poly, &job);
}

void voice_bank_release(VoiceBank *bank, int voice, int64_t frame) {
    VoiceSlot *slot = &bank->slots[voice];
    if (!slot->has_note) return;
    if (slot->end_frame < frame) frame = slot->end_frame;
    render_until(bank, voice, frame);
    poly_voice_release(&slot->poly);
    slot->has_note = false;
    bank->desc.note_ended(voice, frame, bank->desc.context);
}

static NoteOn note_on_of(const Note *note, int index) {
    static const int TOM_KEY = 45;
    double pitch = note->pitches[index];
    Instrument instrument = note->instrument;
    if (instrument > INSTRUMENT_TOM) instrument = note->is_drum ? INSTRUMENT_TOM : INSTRUMENT_PLUCK;
    return (NoteOn){instrument, pitch_hz(pitch), note->velocity,
                    note->drum_tune + (instrument == INSTRUMENT_TOM ? pitch - TOM_KEY : 0)};
}

void voice_bank_start(VoiceBank *bank, int voice, Note note, int64_t frame, int64_t end_frame) {
    VoiceSlot *slot = &bank->slots[voice];
    voice_bank_release(bank, voice, frame);
    render_until(bank, voice, frame);
    NoteOn chord[CHORD_MAX];
    for (int i = 0; i < note.pitch_count; i++) chord[i] = note_on_of(&note, i);
    poly_voice_start(&slot->poly, &bank->desc.music->voices[voice], chord, note.pitch_count, bank->desc.rate_hz);
    if (bank->mixer)
        mixer_note_on(bank->mixer, bank->desc.music, voice, (int)(frame - bank->block_frame), note.velocity);
    slot->has_note = true;
    slot->end_frame = end_frame;
}

void voice_bank_cut(VoiceBank *bank, int voice, int64_t frame) {
    voice_bank_release(bank, voice, frame);
    poly_voice_cut(&bank->slots[voice].poly);
}

void voice_bank_cut_tails(VoiceBank *bank) {
    if (bank->mixer) mixer_cut_tails(bank->mixer);
}

double voice_bank_envelope(const VoiceBank *bank, int voice) {
    return bank->slots[voice].poly.level;
}

void voice_bank_finish_block(VoiceBank *bank, int voices, StereoBlock *out) {
    int64_t end = bank->block_frame + BLOCK_FRAMES;
    double envelopes[VOICE_MAX];
    for (int voice = 0; voice < voices; voice++) {
        VoiceSlot *slot = &bank->slots[voice];
        if (slot->end_frame < end) voice_bank_release(bank, voice, end);
        render_until(bank, voice, end);
        slot->frames_done = 0;
        envelopes[voice] = slot->poly.level;
    }
    if (bank->mixer) mixer_finish(bank->mixer, bank->desc.music, envelopes, out);
    bank->block_frame = end;
}
