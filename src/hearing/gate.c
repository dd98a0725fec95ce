#include "hearing/gate.h"

#include "base/maths.h"

static const double HOP_S = 1.0 / BAND_HOPS_PER_S, RECENT_S = 0.1, USUAL_S = 0.7, SETTLING_S = 0.25;
static const double STEADY_S = 1.2, LEAST_CHANGE = 0.35;
/* From -30 dB up anything passes. Below -50 dB it must have changed before, and below -75 dB nothing passes. */
static const double LOUD = 0.03, QUIET = 3e-3, SILENT = 1.8e-4;

void gate_update(Gate *gate, const Bands *bands, bool is_hit) {
    gate->age_s += HOP_S;
    bool is_settled = gate->age_s > SETTLING_S;
    double change = 0, usual = 0;
    for (int band = 0; band < BAND_COUNT; band++) {
        gate->recent[band] = lerp(gate->recent[band], bands->past[0][band], HOP_S / fmin(RECENT_S, gate->age_s));
        gate->usual[band] = lerp(gate->usual[band], gate->recent[band], is_settled ? HOP_S / USUAL_S : 1);
        change += pow(gate->recent[band] - gate->usual[band], 2);
        usual += pow(gate->usual[band], 2);
    }
    bool changes = is_settled && (is_hit || sqrt(change) > LEAST_CHANGE * sqrt(usual));
    gate->has_changed |= changes;
    gate->steady_s = changes ? 0 : gate->steady_s + HOP_S;
    double level = fmax(sqrt(usual), bands->level);
    gate->is_open = level > LOUD || (gate->steady_s < STEADY_S && level > (gate->has_changed ? SILENT : QUIET));
}
