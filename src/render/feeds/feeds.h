/* What the CPU works out for a scene: the music, the palette, tables of numbers, a reference orbit and a picture. Each
 * is made only for a scene whose shader reads it. docs/shaders.md describes them. */
#pragma once

#include "render/feeds/history.h"
#include "render/feeds/numbers.h"
#include "render/feeds/palette_table.h"
#include "render/feeds/reference.h"
#include "render/frame.h"
#include "render/gl/photo_textures.h"
#include "render/gl/program.h"

/* Set `numbers` and `photo_textures`, and leave the rest zero. */
typedef struct {
    const Frame *frame; /* the one being drawn */
    const Photo *photo; /* It is the layer's /look/picture, and may be NULL. */
    Picture below;
    History history;
    PaletteTable palette;
    Numbers *numbers; /* shared, since its tables are slow to make */
    Reference reference;
    PhotoTextures *photo_textures; /* They are shared too. */
} Feeds;

void feeds_free(Feeds *feeds);
/* `inputs` and `heard` are those of one of the frame's moments. */
void feeds_set(Feeds *feeds, Draw *draw, const Scene *scene, const double (*inputs)[VECTOR_MAX],
               const HeardValues *heard);
void feeds_set_palette(Feeds *feeds, Draw *draw, const LookValues *look);
/* Of a video, it gives what the frame is to show. This may bind a texture. */
Picture feeds_photo(Feeds *feeds, const Photo *photo);
/* The photo if there is one, and otherwise what lies below. This may bind a texture. */
Picture feeds_picture(Feeds *feeds);
