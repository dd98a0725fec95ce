/* The voices' values for the steps round the one that is sounding, future ones too, as a ring of columns. */
#pragma once

#include "render/gl/target.h"
#include "sequence/accumulator.h"

enum { HISTORY_STEPS = 8192, HISTORY_ROWS = 2048 };

typedef struct {
    Scheme scheme;
    int rows; /* at least its voices */
    int64_t step;
    int reach; /* steps on each side */
} HistoryView;

/* Starts zeroed. */
typedef struct {
    GLuint texture;
    HistoryView view;
    int64_t first_kept, steps_done;
    Cursor *cursors;
    int values[HISTORY_ROWS];
} History;

void history_free(History *history);
/* The texture has a row for each step, of the voices' values plus one. Unless it `waits`, a call does a bounded amount
 * of work, so a step far into a piece fills in over several frames. */
GLuint history_texture(History *history, const HistoryView *view, bool waits);
