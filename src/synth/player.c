#include "synth/player.h"

#include "synth/block.h"

#include <math.h>

/* Idle tones first, then those being cut, then the rest, each from the quietest up. */
static double claim_of(const Tone *tone) {
    EnvelopeStage stage = tone->envelope.stage;
    return tone->envelope.level + (stage == ENVELOPE_IDLE ? 0 : stage == ENVELOPE_CUT ? 2 : 4);
}

static Tone *least_needed(Player *player, const Tone *spared) {
    int least = spared == &player->tones[0];
    for (int i = least + 1; i < PLAYER_TONES; i++)
        if (&player->tones[i] != spared && claim_of(&player->tones[i]) < claim_of(&player->tones[least])) least = i;
    return &player->tones[least];
}

void player_start(Player *player, const Wavetables *tables, Instrument instrument, double frequency_hz,
                  double rate_hz) {
    player_release(player);
    double cycles_per_frame = frequency_hz / rate_hz;
    if (cycles_per_frame >= 0.49) return;
    Tone *tone = least_needed(player, NULL);
    tone->instrument = instrument;
    envelope_start(&tone->envelope);
    if (instrument == INSTRUMENT_PLUCK)
        pluck_start(&tone->pluck, frequency_hz, rate_hz);
    else
        tone->wave = (instrument == INSTRUMENT_SAW ? wave_saw : wave_sine)(tables, cycles_per_frame);
    envelope_cut(&least_needed(player, tone)->envelope); /* so that one is free for the next note */
    player->sounding = true;
}

void player_release(Player *player) {
    for (int i = 0; i < PLAYER_TONES; i++) envelope_release(&player->tones[i].envelope);
}

void player_cut(Player *player) {
    for (int i = 0; i < PLAYER_TONES; i++) envelope_cut(&player->tones[i].envelope);
}

static void add_tone(Tone *tone, double from_level, float *out, int frames) {
    float wave[BLOCK_FRAMES];
    if (tone->instrument == INSTRUMENT_PLUCK)
        pluck_render(&tone->pluck, wave, frames);
    else
        wave_render(&tone->wave, wave, frames);
    float start = (float)from_level, slope = (float)((tone->envelope.level - from_level) / frames);
    for (int i = 0; i < frames; i++) out[i] += wave[i] * (start + slope * (float)i);
}

void player_render(Player *player, const VoiceValues *voice, double rate_hz, float *out, int frames) {
    if (!player->sounding || frames == 0) return;
    player->level = 0;
    player->sounding = false;
    for (Tone *tone = player->tones; tone < player->tones + PLAYER_TONES; tone++) {
        if (tone->envelope.stage == ENVELOPE_IDLE) continue;
        double sustain = tone->instrument == INSTRUMENT_PLUCK ? 0 : voice->sustain, from_level = tone->envelope.level;
        EnvelopeShape shape = {voice->attack_s, voice->decay_s, sustain, voice->release_s};
        envelope_advance(&tone->envelope, &shape, frames / rate_hz);
        if (out) add_tone(tone, from_level, out, frames);
        player->level = fmax(player->level, tone->envelope.level);
        player->sounding |= tone->envelope.stage != ENVELOPE_IDLE;
    }
}
