#include "synth/ducking.h"

#include "base/maths.h"
#include "synth/denormal.h"

/* Two poles of this make a dip that is all but complete in 5 ms, and does not click. */
static const double TIME_CONSTANT_S = 0.001;

static void find_sources(Ducking *ducking, const MusicValues *music) {
    ducking->sources = 0;
    for (int i = 0; i < (int)music->voice_count; i++)
        if (music->voices[i].duck_from > 0) ducking->sources |= UINT64_C(1) << ((int)music->voices[i].duck_from - 1);
    ducking->knows_sources = true;
}

void ducking_trigger(Ducking *ducking, const MusicValues *music, int source, int frame, double velocity) {
    if (!ducking->knows_sources) find_sources(ducking, music);
    if (!(ducking->sources >> source & 1)) return;
    for (int i = 0; i < (int)music->voice_count; i++) {
        if ((int)music->voices[i].duck_from != source + 1) continue;
        ducking->duckers[i].due_frame = frame;
        ducking->duckers[i].due_velocity = (float)velocity;
        ducking->due |= UINT64_C(1) << i;
    }
    ducking->busy |= ducking->due;
}

static double eased(double x) {
    return x * x * (3 - 2 * x);
}

/* A soft note never lifts the dip of a louder one before it. */
static void restart(Ducker *ducker) {
    ducker->velocity = fmaxf(ducker->due_velocity, ducker->velocity * (float)eased(ducker->unrecovered));
    ducker->unrecovered = 1;
}

void ducking_process(Ducking *ducking, int voice, const VoiceValues *values, double rate_hz, float *mid, float *side) {
    uint64_t bit = UINT64_C(1) << voice;
    Ducker ducker = ducking->duckers[voice];
    bool is_due = (ducking->due & bit) != 0;
    double recovery = 1 / (values->duck_release_s * rate_hz);
    float follow = (float)follow_fraction(1 / rate_hz, TIME_CONSTANT_S), gains[BLOCK_FRAMES];
    for (int i = 0; i < BLOCK_FRAMES; i++) {
        if (is_due && i == ducker.due_frame) restart(&ducker);
        float wanted = (float)(values->duck * ducker.velocity * eased(ducker.unrecovered));
        ducker.middle += (wanted - ducker.middle) * follow + DENORMAL_GUARD;
        ducker.dip += (ducker.middle - ducker.dip) * follow;
        ducker.unrecovered = ducker.unrecovered > recovery ? ducker.unrecovered - recovery : 0;
        gains[i] = 1 - ducker.dip;
    }
    for (int i = 0; mid && i < BLOCK_FRAMES; i++) mid[i] *= gains[i];
    for (int i = 0; side && i < BLOCK_FRAMES; i++) side[i] *= gains[i];
    bool has_recovered = ducker.unrecovered == 0 && ducker.middle + ducker.dip < 1e-6F;
    if (has_recovered) ducker = (Ducker){0};
    ducking->duckers[voice] = ducker;
    ducking->due &= ~bit;
    if (has_recovered) ducking->busy &= ~bit;
}
