#include "synth/edges.h"

#include "synth/sinc.h"

enum { HALF = EDGE_FRAMES / 2, FINE = 8 * EDGE_PHASES };
_Static_assert((int)EDGE_FRAMES == (int)SINC_FRAMES, "a correction is as long as the low-pass");

void edges_build(Edges *edges) {
    /* The low-pass's first and second integrals, up to its middle. The rest follows by symmetry. */
    double steps[HALF * EDGE_PHASES + 1] = {0}, corners[HALF * EDGE_PHASES + 1] = {0}, step = 0, corner = 0;
    for (int i = 1; i <= HALF * FINE; i++) {
        double rise = sinc_at((i - 0.5) / FINE - HALF);
        corner += (step + rise / 2) / FINE;
        step += rise;
        if (i % (FINE / EDGE_PHASES)) continue;
        steps[i * EDGE_PHASES / FINE] = step;
        corners[i * EDGE_PHASES / FINE] = corner;
    }
    for (int phase = 0; phase <= EDGE_PHASES; phase++) {
        for (int frame = 0; frame < EDGE_FRAMES; frame++) {
            int place = frame * EDGE_PHASES + phase,
                mirrored = frame < HALF ? place : EDGE_FRAMES * EDGE_PHASES - place;
            int entry = EDGE_MARGIN + phase * EDGE_STRIDE + frame;
            edges->step[entry] = (float)((frame < HALF ? 0.5 : -0.5) * steps[mirrored] / step);
            edges->corner[entry] = (float)(0.5 * corners[mirrored] / step);
        }
    }
}
