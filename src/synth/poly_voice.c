#include "synth/poly_voice.h"

#include "base/maths.h"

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
    tone->goal_hz = note_on.frequency_hz;
    envelope_start(&tone->envelope);
    oscillator_start(&tone->oscillator, note_on.instrument, voice->timbre, glides ? last_hz : note_on.frequency_hz,
                     rate_hz, poly->notes_played++);
    /* This frees a tone for the next note. */
    envelope_cut(&poly->tones[least_needed(poly, poly->newest)].envelope);
    poly->sounding = true;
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

/* A loop of stores, which is quicker than the string instruction that a memset of this size becomes. */
INLINED void clear(Wave *wave) {
    const float SILENCE[8] = {0};
#pragma GCC unroll 32
    for (size_t i = 0; i < sizeof *wave; i += sizeof SILENCE) memcpy((char *)wave + i, SILENCE, sizeof SILENCE);
}

INLINED void add_tone(Tone *tone, const Edges *edges, EnvelopeSpan span, Wave *sum, int frames) {
    Ramp level = ramp_times(span.fallen, tone->velocity);
    if (span.risen.start >= 1) {
        oscillator_render(&tone->oscillator, edges, level, sum, frames);
        return;
    }
    Wave alone;
    clear(&alone);
    oscillator_render(&tone->oscillator, edges, level, &alone, frames);
    for (int i = 0; i < frames; i++) {
        float risen = ramp_at(span.risen, i), held = 0.5F * (risen + 1 - fabsf(risen - 1));
        wave_samples(sum)[i] += wave_samples(&alone)[i] * envelope_eased(held);
    }
}

static EnvelopeRates rates_for(PolyVoice *poly, const VoiceValues *voice, double rate_hz, int frames) {
    bool is_known =
        voice->attack_s == poly->attack_s && voice->decay_s == poly->decay_s && voice->release_s == poly->release_s;
    if (is_known && frames == BLOCK_FRAMES) return poly->block_rates;
    EnvelopeRates rates = envelope_rates(voice->attack_s, voice->decay_s, voice->release_s, frames / rate_hz);
    if (frames != BLOCK_FRAMES) return rates;
    poly->attack_s = voice->attack_s;
    poly->decay_s = voice->decay_s;
    poly->release_s = voice->release_s;
    poly->block_rates = rates;
    return rates;
}

VECTORISED void poly_voice_render(PolyVoice *poly, const VoiceValues *voice, const Edges *edges, double rate_hz,
                                  float *out, int frames) {
    if (!poly->sounding || frames == 0) return;
    EnvelopeRates rates = rates_for(poly, voice, rate_hz, frames);
    Wave sum;
    clear(&sum);
    poly->level = 0;
    poly->sounding = false;
    for (Tone *tone = poly->tones; tone < poly->tones + POLY_VOICE_TONES; tone++) {
        if (tone->envelope.stage == ENVELOPE_IDLE) continue;
        Instrument instrument = tone->oscillator.instrument;
        double sustain = instrument == INSTRUMENT_PLUCK || instrument_is_drum(instrument) ? 0 : voice->sustain;
        EnvelopeSpan span = envelope_advance(&tone->envelope, &rates, sustain, frames);
        if (out) add_tone(tone, edges, span, &sum, frames);
        if (out && tone->oscillator.frequency_hz != tone->goal_hz) glide(tone, voice->glide_s, frames / rate_hz);
        double level = tone->envelope.level * tone->velocity;
        if (level > poly->level) poly->level = level;
        poly->sounding |= tone->envelope.stage != ENVELOPE_IDLE;
    }
    if (out) memcpy(out, wave_samples(&sum), (size_t)frames * sizeof *out);
}
