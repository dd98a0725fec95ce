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
    tone->can_sustain = note_on.instrument != INSTRUMENT_PLUCK && !instrument_is_drum(note_on.instrument);
    tone->goal_hz = note_on.frequency_hz;
    envelope_start(&tone->envelope);
    OscillatorDesc desc = {.instrument = note_on.instrument,
                           .timbre = voice->timbre,
                           .frequency_hz = glides ? last_hz : note_on.frequency_hz,
                           .rate_hz = rate_hz,
                           .drum_semitones = note_on.drum_semitones,
                           .seed = poly->notes_played++};
    oscillator_start(&tone->oscillator, &desc);
    /* This frees a tone for the next note. */
    envelope_cut(&poly->tones[least_needed(poly, poly->newest)].envelope);
    poly->sounding |= 1U << poly->newest;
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

VECTORISED static void add_tone(Tone *tone, const Edges *edges, EnvelopeSpan span, float *restrict sum, int frames) {
    _Alignas(64) float alone[BLOCK_FRAMES];
    oscillator_render(&tone->oscillator, edges, ramp_times(span.fallen, tone->velocity), alone, frames);
    for (int i = 0; i < frames; i++) {
        float risen = ramp_at(span.risen, i), held = 0.5F * (risen + 1 - fabsf(risen - 1));
        sum[i] += alone[i] * envelope_eased(held);
    }
}

static const EnvelopeRates *block_rates(PolyVoice *poly, const VoiceValues *voice, double rate_hz) {
    if (voice->attack_s != poly->attack_s || voice->decay_s != poly->decay_s || voice->release_s != poly->release_s) {
        poly->attack_s = voice->attack_s;
        poly->decay_s = voice->decay_s;
        poly->release_s = voice->release_s;
        poly->block_rates = envelope_rates(voice->attack_s, voice->decay_s, voice->release_s, BLOCK_FRAMES, rate_hz);
    }
    return &poly->block_rates;
}

/* Saws that have finished rising are rendered together, and the other tones are added to them one by one. */
INLINED void render(PolyVoice *poly, const VoiceValues *voice, const Edges *edges, double rate_hz,
                    const EnvelopeRates *rates, float out[BLOCK_FRAMES], int frames) {
    EdgedWave saws[POLY_VOICE_TONES * PHASORS_MAX];
    EnvelopeSpan spans[POLY_VOICE_TONES];
    int saw_count = 0;
    unsigned others = 0;
    double loudest = 0;
    for (unsigned left = poly->sounding; left; left &= left - 1) {
        int i = __builtin_ctz(left);
        Tone *tone = &poly->tones[i];
        EnvelopeSpan span = envelope_advance(&tone->envelope, rates, tone->can_sustain ? voice->sustain : 0);
        double level = tone->envelope.level * tone->velocity;
        loudest = level > loudest ? level : loudest;
        if (tone->envelope.stage == ENVELOPE_IDLE) poly->sounding &= ~(1U << i);
        if (!out) continue;
        bool is_plain = span.risen.start >= 1 && tone->oscillator.frequency_hz == tone->goal_hz;
        Ramp levels = ramp_times(span.fallen, tone->velocity);
        int listed = is_plain ? oscillator_list_saws(&tone->oscillator, levels, saws + saw_count) : 0;
        saw_count += listed;
        if (listed > 0) {
            oscillator_advance(&tone->oscillator, frames);
        } else {
            others |= 1U << i;
            spans[i] = span;
        }
    }
    poly->level = loudest;
    if (out) kernels()->write_saws(edges, saws, saw_count, out);
    for (; others; others &= others - 1) {
        int i = __builtin_ctz(others);
        Tone *tone = &poly->tones[i];
        add_tone(tone, edges, spans[i], out, frames);
        if (tone->oscillator.frequency_hz != tone->goal_hz) glide(tone, voice->glide_s, frames / rate_hz);
    }
}

void poly_voice_render(PolyVoice *poly, const VoiceValues *voice, const Edges *edges, double rate_hz, float *out,
                       int frames) {
    if (frames == BLOCK_FRAMES) {
        render(poly, voice, edges, rate_hz, block_rates(poly, voice, rate_hz), out, BLOCK_FRAMES);
        return;
    }
    EnvelopeRates rates = envelope_rates(voice->attack_s, voice->decay_s, voice->release_s, frames, rate_hz);
    _Alignas(64) float whole[BLOCK_FRAMES];
    render(poly, voice, edges, rate_hz, &rates, out ? whole : NULL, frames);
    if (out) memcpy(out, whole, (size_t)frames * sizeof *out);
}
