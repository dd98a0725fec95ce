#include "synth/poly_voice.h"

#include "base/maths.h"
#include "synth/kernels/kernels.h"

#include <string.h>

/* Ranks a tone for being reused, the lowest first: idle ones, then those being cut, then the rest, each from the
 * quietest up. */
static double claim_of(const Tone *tone) {
    EnvelopeStage stage = tone->envelope.stage;
    return tone->envelope.level + (stage == ENVELOPE_IDLE ? 0 : stage == ENVELOPE_CUT ? 2 : 4);
}

static int least_needed(const PolyVoice *poly, int spared) {
    int least = spared == 0;
    for (int i = least + 1; i < POLY_VOICE_TONES; i++)
        if (i != spared && claim_of(&poly->tones[i]) < claim_of(&poly->tones[least])) least = i;
    return least;
}

void poly_voice_start(PolyVoice *poly, const VoiceValues *voice, NoteOn note_on, double rate_hz) {
    poly_voice_release(poly);
    if (note_on.frequency_hz >= 0.45 * rate_hz) return;
    double last_hz = poly->tones[poly->newest].oscillator.frequency_hz;
    bool glides = voice->glide_s > 0 && poly->notes_played > 0;
    poly->newest = least_needed(poly, -1);
    Tone *tone = &poly->tones[poly->newest];
    tone->velocity = (float)note_on.velocity;
    tone->sustain_share = note_on.instrument != INSTRUMENT_PLUCK && !instrument_is_drum(note_on.instrument);
    tone->goal_hz = note_on.frequency_hz;
    envelope_start(&tone->envelope);
    OscillatorDesc desc = {.instrument = note_on.instrument,
                           .timbre = voice->timbre,
                           .frequency_hz = glides ? last_hz : note_on.frequency_hz,
                           .rate_hz = rate_hz,
                           .drum_semitones = note_on.drum_semitones,
                           .seed = poly->notes_played++};
    oscillator_start(&tone->oscillator, &desc);
    unsigned bit = 1U << poly->newest;
    bool has_copies = voice->unison > 1 && !instrument_is_drum(note_on.instrument);
    if (has_copies) unison_start(&poly->unisons[poly->newest], voice, &desc);
    poly->in_unison = has_copies ? poly->in_unison | bit : poly->in_unison & ~bit;
    /* This frees a tone for the next note. */
    envelope_cut(&poly->tones[least_needed(poly, poly->newest)].envelope);
    poly->plain &= ~bit;
    poly->sounding |= bit;
}

void poly_voice_release(PolyVoice *poly) {
    for (Tone *tone = poly->tones; tone < poly->tones + POLY_VOICE_TONES; tone++)
        if (!instrument_is_drum(tone->oscillator.instrument)) envelope_release(&tone->envelope);
}

void poly_voice_cut(PolyVoice *poly) {
    for (int i = 0; i < POLY_VOICE_TONES; i++) envelope_cut(&poly->tones[i].envelope);
}

/* It covers 95% of the interval in the glide time. */
static void glide(Tone *tone, double glide_s, double elapsed_s) {
    double octaves =
        log2(tone->oscillator.frequency_hz / tone->goal_hz) * (1 - follow_fraction(elapsed_s, glide_s / 3));
    oscillator_tune(&tone->oscillator, fabs(octaves) < 1e-5 ? tone->goal_hz : tone->goal_hz * exp2(octaves));
}

INLINED void add_risen(const float *restrict samples, Ramp risen, float *restrict sum, int frames) {
    for (int i = 0; i < frames; i++) {
        float unheld = ramp_at(risen, i), held = 0.5F * (unheld + 1 - fabsf(unheld - 1));
        sum[i] += samples[i] * envelope_eased(held);
    }
}

/* The frames to be rendered, and where they go. */
typedef struct {
    const VoiceValues *voice;
    const Edges *edges;
    double rate_hz;
    float *mid, *side;
    int frames;
} Stretch;

VECTORISED static void add_tone(PolyVoice *poly, int index, EnvelopeSpan span, const Stretch *stretch) {
    Tone *tone = &poly->tones[index];
    Ramp level = ramp_times(span.fallen, tone->velocity);
    _Alignas(64) float mid[BLOCK_FRAMES], side[BLOCK_FRAMES];
    int frames = stretch->frames;
    if (poly->in_unison >> index & 1) {
        unison_tune(&poly->unisons[index], tone->oscillator.frequency_hz, stretch->voice->detune_cents);
        unison_render(&poly->unisons[index], stretch->edges, level, mid, side, frames);
        add_risen(side, span.risen, stretch->side, frames);
    } else {
        oscillator_render(&tone->oscillator, stretch->edges, level, mid, frames);
    }
    add_risen(mid, span.risen, stretch->mid, frames);
    if (tone->oscillator.frequency_hz != tone->goal_hz) glide(tone, stretch->voice->glide_s, frames / stretch->rate_hz);
    bool is_gliding = tone->oscillator.frequency_hz != tone->goal_hz;
    if (tone->envelope.risen >= 1 && !is_gliding && !(poly->in_unison >> index & 1)) poly->plain |= 1U << index;
}

INLINED const EnvelopeRates *block_rates(PolyVoice *poly, const VoiceValues *voice, double rate_hz) {
    if (voice->attack_s != poly->attack_s || voice->decay_s != poly->decay_s || voice->release_s != poly->release_s) {
        poly->attack_s = voice->attack_s;
        poly->decay_s = voice->decay_s;
        poly->release_s = voice->release_s;
        poly->block_rates = envelope_rates(voice->attack_s, voice->decay_s, voice->release_s, BLOCK_FRAMES, rate_hz);
    }
    return &poly->block_rates;
}

/* Plain saws are rendered together, and the other tones are added to them one by one. The mid has room for a block. */
INLINED void render(PolyVoice *poly, const EnvelopeRates *rates, const Stretch *stretch, int frames) {
    EdgedWave saws[POLY_VOICE_TONES * PHASORS_MAX], *next_saw = saws;
    EnvelopeSpan spans[POLY_VOICE_TONES];
    unsigned others = stretch->mid ? poly->sounding : 0, plain = others & poly->plain;
    double loudest = 0, sustain = stretch->voice->sustain;
    for (unsigned left = poly->sounding; left; left &= left - 1) {
        int i = __builtin_ctz(left);
        Tone *tone = poly->tones + i;
        spans[i] = envelope_advance(&tone->envelope, rates, sustain * tone->sustain_share);
        double level = tone->envelope.level * tone->velocity;
        loudest = level > loudest ? level : loudest;
        if (tone->envelope.stage == ENVELOPE_IDLE) poly->sounding &= ~(1U << i);
        if (!(plain >> i & 1)) continue;
        int listed = oscillator_list_saws(&tone->oscillator, ramp_times(spans[i].fallen, tone->velocity), next_saw);
        if (listed == 0) continue;
        next_saw += listed;
        oscillator_advance(&tone->oscillator, frames);
        others &= ~(1U << i);
    }
    poly->level = loudest;
    if (stretch->mid) kernels()->write_saws(stretch->edges, saws, (int)(next_saw - saws), stretch->mid);
    if (stretch->side) memset(stretch->side, 0, (size_t)frames * sizeof *stretch->side);
    for (; others; others &= others - 1) add_tone(poly, __builtin_ctz(others), spans[__builtin_ctz(others)], stretch);
}

static void render_part_of_a_block(PolyVoice *poly, Stretch stretch) {
    const VoiceValues *voice = stretch.voice;
    EnvelopeRates rates =
        envelope_rates(voice->attack_s, voice->decay_s, voice->release_s, stretch.frames, stretch.rate_hz);
    _Alignas(64) float whole[BLOCK_FRAMES];
    float *mid = stretch.mid;
    if (mid) stretch.mid = whole;
    render(poly, &rates, &stretch, stretch.frames);
    if (mid) memcpy(mid, whole, (size_t)stretch.frames * sizeof *mid);
}

VECTORISED void poly_voice_render(PolyVoice *poly, const VoiceValues *voice, const Edges *edges, double rate_hz,
                                  float *mid, float *side, int frames) {
    Stretch stretch = {voice, edges, rate_hz, mid, side, frames};
    if (frames == BLOCK_FRAMES)
        render(poly, block_rates(poly, voice, rate_hz), &stretch, BLOCK_FRAMES);
    else
        render_part_of_a_block(poly, stretch);
}
