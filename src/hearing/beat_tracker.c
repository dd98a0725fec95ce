#include "hearing/beat_tracker.h"

#include "base/maths.h"

enum { TICKS_PER_LOOK = 20, TEMPO_STEPS = 360, RIVAL_LOOKS = 6, ASTRAY_LOOKS = 5, YOUNG_LOOKS = 25 };
static const double SLOWEST_BPM = 68.5, FASTEST_BPM = 194, LEAST_GIVEN_BPM = 34, MOST_GIVEN_BPM = 390;
static const double USUAL_BPM = 128, USUAL_OCTAVES = 1.0;
static const double LEAST_SALIENCE = 0.12, LEAST_STEADINESS = 0.35;
/* Tempos within this share of each other are one, and a rival must fit so much better than the present one. */
static const double SAME_TEMPO = 0.04, RIVAL_MARGIN = 1.15, GIVEN_MARGIN = 2, PHASE_MARGIN = 1.2;
static const double LEAST_DRUMS = 0.25, LEAST_FAST_SHARE = 0.32, NEAR_PHASE = 0.12;
/* An onset reaches the curve so many ticks after it began. */
static const double ONSET_DELAY_TICKS = 3.1;

static double period_of(double bpm) {
    return 60.0 * TICKS_PER_S / bpm;
}

static bool is_same_tempo(double a, double b) {
    return fabs(log(a / b)) < SAME_TEMPO;
}

static double merit_of(const Rhythm *rhythm, double bpm) {
    return rhythm_salience(rhythm, period_of(bpm)) * exp(-0.5 * pow(log2(bpm / USUAL_BPM) / USUAL_OCTAVES, 2));
}

static double best_tempo(const Rhythm *rhythm, double slowest, double fastest, int steps) {
    double best = slowest, best_merit = -INFINITY;
    for (int step = 0; step <= steps; step++) {
        double bpm = slowest * pow(fastest / slowest, (double)step / steps), merit = merit_of(rhythm, bpm);
        if (merit <= best_merit) continue;
        best = bpm;
        best_merit = merit;
    }
    return best;
}

/* Where a tempo and its double are both in range, the faster counts if kicks and snares fall on most of its beats. */
static double choose_level(const Rhythm *rhythm, double bpm) {
    double fast = bpm * 2 <= FASTEST_BPM ? bpm * 2 : bpm, period = period_of(fast);
    double slow_drums = rhythm_drums_repeat(rhythm, 2 * period);
    if (fast / 2 < SLOWEST_BPM || slow_drums < LEAST_DRUMS) return bpm;
    return rhythm_drums_repeat(rhythm, period) > LEAST_FAST_SHARE * slow_drums ? fast : fast / 2;
}

static void start_on(BeatTracker *tracker, double bpm) {
    tracker->bpm = bpm;
    tracker->rival_looks = tracker->astray_looks = tracker->age_looks = 0;
    tracker->has_given_tempo = tracker->has_given_phase = false;
}

static bool is_better(const BeatTracker *tracker, double rival, double own) {
    const Rhythm *rhythm = &tracker->rhythm;
    bool is_other_level = is_same_tempo(rival, 2 * own) || is_same_tempo(rival, own / 2);
    if (is_other_level) return !tracker->has_given_tempo && !is_same_tempo(choose_level(rhythm, own), own);
    double margin = tracker->has_given_tempo ? GIVEN_MARGIN : RIVAL_MARGIN;
    double own_merit = fmax(merit_of(rhythm, own), fmax(merit_of(rhythm, own / 2), merit_of(rhythm, 2 * own)));
    double rival_merit = fmax(merit_of(rhythm, rival), fmax(merit_of(rhythm, rival / 2), merit_of(rhythm, 2 * rival)));
    return !is_same_tempo(rival, own) && rival_merit > margin * own_merit;
}

/* Returns whether it has changed to another tempo. */
static bool weigh_rival(BeatTracker *tracker, double own) {
    const Rhythm *rhythm = &tracker->rhythm;
    double best = best_tempo(rhythm, SLOWEST_BPM, FASTEST_BPM, TEMPO_STEPS), rival = choose_level(rhythm, best);
    bool is_clear = rhythm_salience(rhythm, period_of(best)) > LEAST_SALIENCE &&
                    rhythm_steadiness(rhythm, period_of(rival)) > LEAST_STEADINESS;
    bool leads = is_clear && (own == 0 || is_better(tracker, rival, own));
    tracker->rival_looks = leads && is_same_tempo(rival, tracker->rival_bpm) ? tracker->rival_looks + 1 : 0;
    tracker->rival_bpm = rival;
    if (tracker->rival_looks < (tracker->age_looks < YOUNG_LOOKS ? RIVAL_LOOKS / 2 : RIVAL_LOOKS)) return false;
    start_on(tracker, rival);
    return true;
}

static double phase_of(BeatGrid grid) {
    return fraction_of((grid.age + ONSET_DELAY_TICKS) / grid.period);
}

/* In a break, hats and chords between the beats must not draw the beat to themselves. */
static bool may_jump(const BeatTracker *tracker) {
    return !tracker->has_given_phase && tracker->recent_drums >= 0.5 * tracker->usual_drums;
}

static void follow_grid(BeatTracker *tracker, double bpm, bool is_new) {
    BeatGrid own = {period_of(bpm), tracker->phase * period_of(bpm) - ONSET_DELAY_TICKS};
    BeatGrid near = rhythm_fit(&tracker->rhythm, own, NEAR_PHASE), any = rhythm_fit(&tracker->rhythm, own, 0.5);
    bool is_astray = may_jump(tracker) && any.strength > PHASE_MARGIN * near.strength;
    tracker->astray_looks = is_astray ? tracker->astray_looks + 1 : 0;
    if (is_new || tracker->astray_looks >= (tracker->age_looks < YOUNG_LOOKS ? ASTRAY_LOOKS / 2 : ASTRAY_LOOKS)) {
        tracker->phase = phase_of(any);
        tracker->bpm = period_of(any.period);
        tracker->astray_looks = 0;
    } else if (near.strength > 0.4 * any.strength) {
        tracker->phase = fraction_of(tracker->phase + 0.3 * remainder(phase_of(near) - tracker->phase, 1));
        tracker->bpm = clamp(lerp(tracker->bpm, period_of(near.period), 0.25), LEAST_GIVEN_BPM, MOST_GIVEN_BPM);
    }
}

static void look(BeatTracker *tracker) {
    double own = tracker->bpm > 0 ? best_tempo(&tracker->rhythm, tracker->bpm * (1 - SAME_TEMPO),
                                               tracker->bpm * (1 + SAME_TEMPO), TEMPO_STEPS / 10)
                                  : 0;
    if (weigh_rival(tracker, own)) {
        follow_grid(tracker, tracker->bpm, true);
    } else if (own > 0 && rhythm_steadiness(&tracker->rhythm, period_of(own)) > LEAST_STEADINESS) {
        follow_grid(tracker, lerp(tracker->bpm, own, 0.5), false);
        tracker->age_looks += tracker->age_looks < YOUNG_LOOKS;
    }
}

void beat_tracker_tick(BeatTracker *tracker, double onset, double drums) {
    rhythm_add(&tracker->rhythm, onset, drums);
    tracker->recent_drums = lerp(tracker->recent_drums, drums, 1.0 / (2 * TICKS_PER_S));
    tracker->usual_drums = lerp(tracker->usual_drums, drums, 1.0 / (30 * TICKS_PER_S));
    tracker->phase = fraction_of(tracker->phase + tracker->bpm / (60 * TICKS_PER_S));
    tracker->ticks = (tracker->ticks + 1) % TICKS_PER_LOOK;
    if (tracker->ticks == 0) look(tracker);
}

void beat_tracker_scale(BeatTracker *tracker, double factor) {
    if (tracker->bpm * factor < LEAST_GIVEN_BPM || tracker->bpm * factor > MOST_GIVEN_BPM) return;
    tracker->bpm *= factor;
    tracker->phase = fraction_of(tracker->phase * factor);
    tracker->has_given_tempo = true;
}

void beat_tracker_tap(BeatTracker *tracker, double bpm) {
    if (bpm > 0 && (tracker->bpm == 0 || !is_same_tempo(bpm, tracker->bpm)))
        tracker->bpm = clamp(bpm, LEAST_GIVEN_BPM, MOST_GIVEN_BPM);
    /* A hand is less exact than the tracker, so a tap near the beat only confirms it. */
    if (fabs(remainder(tracker->phase, 1)) > NEAR_PHASE) tracker->phase = 0;
    tracker->has_given_tempo = tracker->has_given_phase = tracker->bpm > 0;
}
