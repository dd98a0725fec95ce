#include "synth/poly_voice.h"

#include "base/maths.h"
#include "synth/kernels/kernels.h"

#include <string.h>

_Static_assert(POLY_VOICE_TONES *PHASORS_MAX <= SAWS_MAX, "a voice's saws are rendered in one call");

static const double SHORTEST_ATTACK_S = 0.001;

/* Ranks a tone for being reused, the lowest first: idle ones, then those being cut, then the rest, each from the
 * quietest up. A sampled note that is still rising counts as loud, and of two alike the older goes first. */
double poly_voice_need(const PolyVoice *poly, int index) {
    const Envelope *envelope = &poly->tones[index].envelope;
    const Sampler *sampler = &poly->samplers[index];
    double level = envelope->level;
    if (poly->sampled >> index & 1)
        level =
            (envelope->stage == ENVELOPE_HELD ? envelope->falling : level) * sampler->contour / (1 + sampler->age_s);
    return level + (envelope->stage == ENVELOPE_IDLE ? 0 : envelope->stage == ENVELOPE_CUT ? 2 : 4);
}

/* Chooses among the first `count` tones. `spared` has a bit for each that may not be chosen. */
static int least_needed(const PolyVoice *poly, int count, unsigned spared) {
    int least = 0;
    double least_need = INFINITY;
    for (unsigned left = ~spared & ((1U << count) - 1); left; left &= left - 1) {
        double need = poly_voice_need(poly, __builtin_ctz(left));
        least = need < least_need ? __builtin_ctz(left) : least;
        least_need = need < least_need ? need : least_need;
    }
    return least;
}

void poly_voice_cut_tone(PolyVoice *poly, int index) {
    envelope_cut(&poly->tones[index].envelope);
    poly->plain &= ~(1U << index);
}

void poly_voice_stop_tone(PolyVoice *poly, int index) {
    unsigned others = ~(1U << index);
    if (poly->sampled >> index & 1) sampler_stop(&poly->samplers[index]);
    poly->tones[index].envelope = (Envelope){0};
    poly->sounding &= others;
    poly->in_unison &= others;
    poly->plain &= others;
    poly->stereo &= others;
    poly->sampled &= others;
    poly->of_font &= others;
}

/* Only the last hit of the same drum of a font rings on, so that a busy hat does not use up a cymbal's tone. */
static void cut_earlier_hits(PolyVoice *poly, const Sampler *hit) {
    int latest = -1;
    for (unsigned left = poly->of_font; left; left &= left - 1) {
        int i = __builtin_ctz(left);
        const Sampler *other = &poly->samplers[i];
        if (other->age_s > 0 && sampler_chokes(hit, other)) poly_voice_cut_tone(poly, i);
        if (!other->desc.is_hit || other->desc.key != hit->desc.key) continue;
        bool is_later = latest < 0 || other->age_s < poly->samplers[latest].age_s;
        if (latest >= 0) poly_voice_cut_tone(poly, is_later ? latest : i);
        if (is_later) latest = i;
    }
}

static void start_sampler(PolyVoice *poly, int index, const VoiceValues *voice, const NoteOn *note_on) {
    Sampler *sampler = &poly->samplers[index];
    sampler_start(sampler, &note_on->sampled, note_on->velocity, voice->timbre);
    if (sampler->desc.preset && sampler->desc.is_hit) cut_earlier_hits(poly, sampler);
    /* A recording has its own attack, which even the shortest rise would blunt. */
    if (voice->attack_s <= SHORTEST_ATTACK_S) poly->tones[index].envelope.risen = 1;
    poly->sampled |= 1U << index;
    poly->of_font |= (unsigned)(sampler->desc.preset != NULL) << index;
    poly->stereo |= (unsigned)sampler_is_stereo(sampler) << index;
}

static void start_tone(PolyVoice *poly, int index, const VoiceValues *voice, const NoteOn *note_on, double from_hz,
                       double rate_hz) {
    poly_voice_stop_tone(poly, index);
    Tone *tone = &poly->tones[index];
    tone->velocity = (float)note_on->velocity;
    tone->goal_hz = note_on->frequency_hz;
    envelope_start(&tone->envelope);
    OscillatorDesc desc = {.instrument = note_on->instrument,
                           .timbre = voice->timbre,
                           .frequency_hz = note_on->sampled.is_hit ? note_on->frequency_hz : from_hz,
                           .rate_hz = rate_hz,
                           .drum_semitones = note_on->drum_semitones,
                           .seed = poly->notes_played++};
    oscillator_start(&tone->oscillator, &desc);
    poly->sounding |= 1U << index;
    if (instrument_is_sampled(note_on->instrument)) {
        start_sampler(poly, index, voice, note_on);
    } else if (voice->unison > 1 && !instrument_is_drum(note_on->instrument)) {
        unison_start(&poly->unisons[index], voice, &desc);
        poly->in_unison |= 1U << index;
        poly->stereo |= 1U << index;
    }
}

/* Each note glides from the one at its place in the last chord, or from that chord's last. */
void poly_voice_start(PolyVoice *poly, const VoiceValues *voice, const NoteOn *chord, int count, double rate_hz) {
    poly_voice_release(poly);
    int last_count = voice->glide_s > 0 ? poly->newest_count : 0, started = 0;
    double last_hz[CHORD_MAX];
    for (int i = 0; i < last_count; i++) last_hz[i] = poly->tones[poly->newest[i]].oscillator.frequency_hz;
    poly->uses_all_tones |= count > 1 || instrument_is_sampled(chord[0].instrument);
    int tones = poly->uses_all_tones ? POLY_VOICE_TONES : SINGLE_NOTE_TONES;
    unsigned taken = 0;
    for (int i = 0; i < count; i++) {
        if (chord[i].frequency_hz >= 0.45 * rate_hz && !instrument_is_sampled(chord[i].instrument)) continue;
        int index = least_needed(poly, tones, taken);
        double from_hz = last_count > 0 ? last_hz[i < last_count ? i : last_count - 1] : chord[i].frequency_hz;
        start_tone(poly, index, voice, &chord[i], from_hz, rate_hz);
        poly->newest[started++] = index;
        taken |= 1U << index;
    }
    if (started == 0) return;
    poly->newest_count = started;
    /* This frees tones for whatever comes next. */
    for (int i = 0; i < (poly->uses_all_tones ? CHORD_MAX : 1); i++) {
        int index = least_needed(poly, tones, taken);
        poly_voice_cut_tone(poly, index);
        taken |= 1U << index;
    }
}

void poly_voice_release(PolyVoice *poly) {
    for (unsigned left = poly->sounding; left; left &= left - 1) {
        int i = __builtin_ctz(left);
        Tone *tone = &poly->tones[i];
        bool is_sampled = poly->sampled >> i & 1;
        if (is_sampled ? poly->samplers[i].desc.is_hit : instrument_is_drum(tone->oscillator.instrument)) continue;
        if (is_sampled && tone->envelope.stage == ENVELOPE_HELD) sampler_release(&poly->samplers[i]);
        envelope_release(&tone->envelope);
    }
}

void poly_voice_cut(PolyVoice *poly) {
    for (unsigned left = poly->sounding; left; left &= left - 1) poly_voice_cut_tone(poly, __builtin_ctz(left));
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

VECTORISED static void add_tone(PolyVoice *poly, int index, EnvelopeSpan span, const PolyVoiceJob *job) {
    Tone *tone = &poly->tones[index];
    Ramp level = ramp_times(span.fallen, tone->velocity);
    _Alignas(64) float mid[BLOCK_FRAMES];
    int frames = job->frames;
    if (job->side && poly->in_unison >> index & 1) {
        _Alignas(64) float side[BLOCK_FRAMES];
        unison_tune(&poly->unisons[index], tone->oscillator.frequency_hz, job->voice->detune_cents);
        unison_render(&poly->unisons[index], job->edges, level, mid, side, frames);
        add_risen(side, span.risen, job->side, frames);
    } else {
        oscillator_render(&tone->oscillator, job->edges, level, mid, frames);
    }
    add_risen(mid, span.risen, job->mid, frames);
    if (tone->oscillator.frequency_hz != tone->goal_hz) glide(tone, job->voice->glide_s, frames / job->rate_hz);
}

VECTORISED static void add_faded(float *restrict samples, Ramp level, Ramp risen, float *restrict sum, int frames) {
    for (int i = 0; i < frames; i++) samples[i] *= ramp_at(level, i);
    add_risen(samples, risen, sum, frames);
}

/* Its pitch decides when a sample ends, so it glides even when it is not heard. */
static void add_sampled_tone(PolyVoice *poly, int index, const EnvelopeRates *rates, const PolyVoiceJob *job) {
    Tone *tone = &poly->tones[index];
    Sampler *sampler = &poly->samplers[index];
    EnvelopeSpan span = envelope_advance(&tone->envelope, rates, job->voice->sustain);
    double frequency_hz = tone->oscillator.frequency_hz;
    if (job->mid) {
        _Alignas(64) float mid[BLOCK_FRAMES], side[BLOCK_FRAMES];
        Ramp level = ramp_times(span.fallen, sampler->gain);
        sampler_render(sampler, job->resampler, frequency_hz, job->rate_hz, mid, side, job->frames);
        add_faded(mid, level, span.risen, job->mid, job->frames);
        if (job->side && sampler_is_stereo(sampler)) add_faded(side, level, span.risen, job->side, job->frames);
    }
    sampler_advance(sampler, frequency_hz, job->rate_hz, job->frames);
    if (frequency_hz != tone->goal_hz) glide(tone, job->voice->glide_s, job->frames / job->rate_hz);
    poly->level = fmax(poly->level, tone->envelope.level * tone->velocity * sampler->contour);
    if (sampler_is_over(sampler)) envelope_cut(&tone->envelope);
    if (tone->envelope.stage == ENVELOPE_IDLE) poly_voice_stop_tone(poly, index);
}

static bool is_plain(const Tone *tone) {
    return instrument_is_saws(tone->oscillator.instrument) && tone->envelope.risen >= 1 &&
           tone->envelope.stage != ENVELOPE_CUT && tone->oscillator.frequency_hz == tone->goal_hz;
}

/* `tones` has a bit for each tone to be added. */
static void add_tones(PolyVoice *poly, unsigned tones, const EnvelopeRates *rates, const PolyVoiceJob *job) {
    if (job->side) memset(job->side, 0, (size_t)job->frames * sizeof *job->side);
    for (; tones; tones &= tones - 1) {
        int i = __builtin_ctz(tones);
        unsigned bit = 1U << i;
        if (poly->sampled & bit) {
            add_sampled_tone(poly, i, rates, job);
            continue;
        }
        Tone *tone = &poly->tones[i];
        Instrument instrument = tone->oscillator.instrument;
        double sustain = instrument == INSTRUMENT_PLUCK || instrument_is_drum(instrument) ? 0 : job->voice->sustain;
        EnvelopeSpan span = envelope_advance(&tone->envelope, rates, sustain);
        if (job->mid) add_tone(poly, i, span, job);
        if (tone->envelope.level * tone->velocity > poly->level) poly->level = tone->envelope.level * tone->velocity;
        if (tone->envelope.stage == ENVELOPE_IDLE) poly->sounding &= ~bit;
        poly->plain = is_plain(tone) && !(poly->in_unison & bit) ? poly->plain | bit : poly->plain & ~bit;
    }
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

/* Plain tones are rendered together, and the others are added to them one by one. The mid has room for a block. */
INLINED void render(PolyVoice *poly, const EnvelopeRates *rates, const PolyVoiceJob *job, int frames) {
    EdgedWave saws[POLY_VOICE_TONES * PHASORS_MAX], *end = saws;
    unsigned others = poly->sounding;
    double loudest = 0, sustain = job->voice->sustain;
    for (unsigned left = poly->plain; left; left &= left - 1) {
        Tone *tone = poly->tones + __builtin_ctz(left);
        Ramp fallen;
        if (!envelope_fall(&tone->envelope, rates, sustain, &fallen)) continue;
        others &= ~(left & -left);
        double level = tone->envelope.level * tone->velocity;
        loudest = level > loudest ? level : loudest;
        end = oscillator_take_saws(&tone->oscillator, ramp_times(fallen, tone->velocity), end, frames);
    }
    poly->level = loudest;
    if (job->mid) kernels()->write_saws(job->edges, saws, (int)(end - saws), job->mid);
    if (others) add_tones(poly, others, rates, job);
}

__attribute__((noinline)) static void render_part_of_a_block(PolyVoice *poly, const PolyVoiceJob *job) {
    const VoiceValues *voice = job->voice;
    EnvelopeRates rates = envelope_rates(voice->attack_s, voice->decay_s, voice->release_s, job->frames, job->rate_hz);
    _Alignas(64) float whole[BLOCK_FRAMES];
    PolyVoiceJob roomy = *job;
    if (job->mid) roomy.mid = whole;
    render(poly, &rates, &roomy, job->frames);
    if (job->mid) memcpy(job->mid, whole, (size_t)job->frames * sizeof *whole);
}

void poly_voice_render(PolyVoice *poly, const PolyVoiceJob *job) {
    if (job->frames == BLOCK_FRAMES)
        render(poly, block_rates(poly, job->voice, job->rate_hz), job, BLOCK_FRAMES);
    else
        render_part_of_a_block(poly, job);
}
