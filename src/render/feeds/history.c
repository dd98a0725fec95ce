#include "render/feeds/history.h"

#include "base/memory.h"

#include <stdlib.h>

enum { VOICE_STEPS_PER_FRAME = 400000 };

void history_free(History *history) {
    glDeleteTextures(1, &history->texture);
    free(history->cursors);
}

static void start_over(History *history, const HistoryView *view) {
    if (!history->texture) history->texture = texture_create();
    glBindTexture(GL_TEXTURE_2D, history->texture);
    if (view->rows != history->view.rows) {
        uint16_t *empty = memory_alloc((size_t)view->rows * HISTORY_STEPS * sizeof *empty);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_R16, view->rows, HISTORY_STEPS, 0, GL_RED, GL_UNSIGNED_SHORT, empty);
        free(empty);
        history->cursors = memory_resize(history->cursors, (size_t)view->rows * sizeof *history->cursors);
    }
    cursor_rewind(history->cursors, &view->scheme.source);
    for (int i = 0; i < view->rows; i++) {
        history->cursors[i] = history->cursors[0];
        history->values[i] = NOT_ENTERED;
    }
    history->view = *view;
    history->first_kept = history->steps_done = 0;
}

static void keep_step(History *history, int64_t step) {
    uint16_t column[HISTORY_ROWS];
    for (int i = 0; i < history->view.rows; i++) column[i] = (uint16_t)(history->values[i] + 1);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, (GLint)(step % HISTORY_STEPS), history->view.rows, 1, GL_RED,
                    GL_UNSIGNED_SHORT, column);
    if (step - history->first_kept >= HISTORY_STEPS) history->first_kept++;
}

GLuint history_texture(History *history, const HistoryView *view, bool waits) {
    int64_t first = view->step > view->reach ? view->step - view->reach : 0, last = view->step + view->reach;
    if (view->rows != history->view.rows || !scheme_equals(&view->scheme, &history->view.scheme) ||
        first < history->first_kept)
        start_over(history, view);
    glBindTexture(GL_TEXTURE_2D, history->texture);
    for (int64_t work = 0; history->steps_done <= last && (waits || work < VOICE_STEPS_PER_FRAME); work += view->rows) {
        int64_t step = history->steps_done++;
        accumulate_rows(&view->scheme, step, view->rows, history->cursors, history->values);
        if (step >= first)
            keep_step(history, step);
        else
            history->first_kept = step + 1;
    }
    return history->texture;
}
