#include "engine/voice_bank.h"

#include "base/memory.h"
#include "engine/note_sound.h"
#include "synth/mixer.h"
#include "synth/poly_voice.h"

#include <stdlib.h>
#include <string.h>

/* A live engine's two banks share their players. Past the lower limit a note fades out, and past the higher it stops.
 */
enum { FONT_NOTES_MAX = FONT_PLAYERS_MAX / 2, FONT_NOTES_UNCUT_MAX = FONT_NOTES_MAX - 16 };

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
    Resampler resampler;
    Sounds sounds;
    FontPlayers *players;
    uint64_t sampled_voices; /* It has a bit for each that has played a font or a sample. */
    VoiceSlot *slots;        /* Most of their memory is for unison, and is not touched unless that is used. */
};

VoiceBank *voice_bank_create(const VoiceBankDesc *desc) {
    VoiceBank *bank = memory_alloc_aligned(sizeof *bank);
    bank->desc = *desc;
    bank->slots = memory_alloc(VOICE_MAX * sizeof *bank->slots);
    if (!desc->audible) return bank;
    edges_build(&bank->edges);
    resampler_build(&bank->resampler);
    bank->players = desc->is_offline ? font_players_create(desc->rate_hz) : desc->font_players;
    bank->mixer = mixer_create(desc->rate_hz, desc->compressor_link);
    bank->inputs = mixer_inputs(bank->mixer);
    return bank;
}

static void stop_sampled_tones(VoiceBank *bank) {
    for (; bank->sampled_voices; bank->sampled_voices &= bank->sampled_voices - 1) {
        PolyVoice *poly = &bank->slots[__builtin_ctzll(bank->sampled_voices)].poly;
        while (poly->sampled) poly_voice_stop_tone(poly, __builtin_ctz(poly->sampled));
    }
}

void voice_bank_destroy(VoiceBank *bank) {
    if (!bank) return;
    stop_sampled_tones(bank);
    if (bank->desc.is_offline) font_players_destroy(bank->players);
    sounds_release(&bank->sounds);
    mixer_destroy(bank->mixer);
    free(bank->slots);
    free(bank);
}

void voice_bank_reset(VoiceBank *bank, int64_t block_frame) {
    stop_sampled_tones(bank);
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
    PolyVoiceJob job = {&bank->desc.music->voices[voice], &bank->edges, &bank->resampler, bank->desc.rate_hz,
                        .frames = until - from};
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

/* The notes of fonts that are sounding, and the two of them that would be missed least. */
typedef struct {
    int voice, tone;
    double need;
} Candidate;

typedef struct {
    int count, uncut_count;
    Candidate least, least_uncut;
} FontNotes;

static FontNotes survey_font_notes(const VoiceBank *bank) {
    FontNotes notes = {.least.need = INFINITY, .least_uncut.need = INFINITY};
    for (uint64_t voices = bank->sampled_voices; voices; voices &= voices - 1) {
        int voice = __builtin_ctzll(voices);
        const PolyVoice *poly = &bank->slots[voice].poly;
        for (unsigned left = poly->of_font; left; left &= left - 1) {
            Candidate each = {voice, __builtin_ctz(left), poly_voice_need(poly, __builtin_ctz(left))};
            bool is_cut = poly->tones[each.tone].envelope.stage == ENVELOPE_CUT;
            notes.count++;
            notes.uncut_count += !is_cut;
            if (each.need < notes.least.need) notes.least = each;
            if (!is_cut && each.need < notes.least_uncut.need) notes.least_uncut = each;
        }
    }
    return notes;
}

/* It counts notes and not players, so that a stem or a silent engine loses the same notes as the mix. */
static void make_room_for_font_notes(VoiceBank *bank, int count) {
    for (;;) {
        FontNotes notes = survey_font_notes(bank);
        if (notes.count + count > FONT_NOTES_MAX)
            poly_voice_stop_tone(&bank->slots[notes.least.voice].poly, notes.least.tone);
        else if (notes.uncut_count + count > FONT_NOTES_UNCUT_MAX)
            poly_voice_cut_tone(&bank->slots[notes.least_uncut.voice].poly, notes.least_uncut.tone);
        else
            return;
    }
}

static FontPlayer *take_player(VoiceBank *bank) {
    if (!bank->players) return NULL;
    FontPlayer *player = font_players_take(bank->players);
    if (player || !bank->desc.is_offline) return player;
    return font_players_add(bank->players) ? font_players_take(bank->players) : NULL;
}

static void start_tones(VoiceBank *bank, int voice, const Note *note) {
    NoteOn chord[CHORD_MAX];
    note_sound(note, 0, &bank->sounds, voice, chord);
    for (int i = 1; i < note->pitch_count; i++) note_sound(note, i, &bank->sounds, voice, &chord[i]);
    bank->sampled_voices |= (uint64_t)instrument_is_sampled(chord[0].instrument) << voice;
    if (chord[0].sampled.preset) {
        make_room_for_font_notes(bank, note->pitch_count);
        for (int i = 0; i < note->pitch_count && bank->desc.audible >> voice & 1; i++)
            chord[i].sampled.player = take_player(bank);
    }
    poly_voice_start(&bank->slots[voice].poly, &bank->desc.music->voices[voice], chord, note->pitch_count,
                     bank->desc.rate_hz);
}

void voice_bank_start(VoiceBank *bank, int voice, Note note, int64_t frame, int64_t end_frame) {
    VoiceSlot *slot = &bank->slots[voice];
    voice_bank_release(bank, voice, frame);
    render_until(bank, voice, frame);
    start_tones(bank, voice, &note);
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
