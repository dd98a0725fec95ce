/* What the CPU works out for a scene: the music, tables of numbers, a reference orbit and a picture. Each is made only
 * for a scene whose shader reads it. docs/scenes.md describes them. */
#pragma once

#include "render/feeds/history.h"
#include "render/feeds/numbers.h"
#include "render/feeds/reference.h"
#include "render/frame.h"
#include "render/program.h"

/* Starts zeroed. */
typedef struct {
    const Frame *frame; /* the one being drawn */
    int layer;
    Picture below;
    History history;
    Numbers numbers;
    Reference reference;
    const Photo *photo; /* that is in the texture */
    GLuint photo_texture;
} Feeds;

void feeds_free(Feeds *feeds);
void feeds_prepare(Feeds *feeds, const Frame *frame, int layer);
/* `picture` is one of the frame's moments. */
void feeds_set(Feeds *feeds, Draw *draw, const PictureValues *picture);
