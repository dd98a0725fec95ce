#include "app/window/caption.h"

#include "base/decode.h"
#include "base/log.h"
#include "base/maths.h"
#include "base/memory.h"
#include "platform/folders.h"

#include <stdlib.h>

static TTF_Font *open_font(int pixels) {
    const char *chosen = getenv("NACCI_FONT");
    TTF_Font *font = chosen ? TTF_OpenFont(chosen, pixels) : NULL;
    for (int i = 0; !font && MONOSPACE_FONT_PATHS[i]; i++) font = TTF_OpenFont(MONOSPACE_FONT_PATHS[i], pixels);
    return font;
}

static const SDL_Surface *shape_of(Typeface *typeface, uint32_t code) {
    for (int i = 0; i < typeface->glyph_count; i++)
        if (typeface->glyphs[i].code == code) return typeface->glyphs[i].shape;
    if (typeface->glyph_count == GLYPHS_MAX) SDL_FreeSurface(typeface->glyphs[--typeface->glyph_count].shape);
    SDL_Surface *shape = TTF_RenderGlyph32_Blended(typeface->font, code, (SDL_Color){255, 255, 255, 255});
    typeface->glyphs[typeface->glyph_count++] = (Glyph){code, shape};
    return shape;
}

bool typeface_fit(Typeface *typeface, Size window) {
    int pixels = (int)clamp(fmin(window.height / 36.0, window.width / 64.0), 8, 14) + window.height / 1200 * 12;
    if (typeface->missing || pixels == typeface->pixels) return !typeface->missing;
    typeface_free(typeface);
    *typeface = (Typeface){TTF_Init() == 0 ? open_font(pixels) : NULL, pixels};
    typeface->missing = !typeface->font;
    if (typeface->font) TTF_SizeUTF8(typeface->font, "M", &typeface->cell.width, &typeface->cell.height);
    for (uint32_t digit = '0'; typeface->font && digit <= '9'; digit++) shape_of(typeface, digit);
    if (typeface->missing)
        log_line("no font for the overlays: install DejaVu Sans Mono, or set NACCI_FONT to a .ttf file");
    return !typeface->missing;
}

void typeface_free(Typeface *typeface) {
    for (int i = 0; i < typeface->glyph_count; i++) SDL_FreeSurface(typeface->glyphs[i].shape);
    free(typeface->canvas);
    if (typeface->font) TTF_CloseFont(typeface->font);
    if (typeface->pixels) TTF_Quit();
    *typeface = (Typeface){0};
}

static void paint(uint8_t *pixel, int coverage) {
    enum { BACKING_ALPHA = 170, INK = 235 };
    pixel[0] = pixel[1] = pixel[2] = (uint8_t)(coverage * INK / 255);
    pixel[3] = (uint8_t)(BACKING_ALPHA + coverage * (255 - BACKING_ALPHA) / 255);
}

/* `left` and `top` count from the top left; the canvas's rows go from the bottom up. */
static void stamp(Typeface *typeface, uint32_t code, Size canvas, int left, int top) {
    const SDL_Surface *shape = shape_of(typeface, code);
    for (int y = 0; shape && y < shape->h && top + y < canvas.height; y++) {
        const uint32_t *row = (const uint32_t *)shape->pixels + y * (shape->pitch / 4);
        for (int x = 0; x < shape->w && left + x < canvas.width; x++)
            if (row[x] >> 24)
                paint(typeface->canvas + 4 * ((canvas.height - 1 - top - y) * canvas.width + left + x),
                      (int)(row[x] >> 24));
    }
}

/* Returns the text's width and height in letters. */
static Size extent_of(const char *chars) {
    Size extent = {0, 1};
    for (int column = 0; *chars;) {
        bool ends_line = decode_next_character(&chars) == '\n';
        column = ends_line ? 0 : column + 1;
        extent = (Size){SDL_max(extent.width, column), extent.height + ends_line};
    }
    return extent;
}

void caption_fill(OverlayImage *image, Typeface *typeface, const char *chars) {
    int margin = typeface->pixels / 2;
    Size extent = extent_of(chars), cell = typeface->cell;
    Size size = {extent.width * cell.width + 2 * margin, extent.height * cell.height + 2 * margin};
    size_t bytes = (size_t)size.width * (size_t)size.height * 4;
    if (bytes > typeface->canvas_bytes) {
        typeface->canvas_bytes = 2 * bytes;
        typeface->canvas = memory_resize(typeface->canvas, typeface->canvas_bytes);
    }
    for (size_t i = 0; i < bytes; i += 4) paint(typeface->canvas + i, 0);
    for (int column = 0, line = 0; *chars;) {
        uint32_t code = decode_next_character(&chars);
        if (code != '\n') stamp(typeface, code, size, margin + column * cell.width, margin + line * cell.height);
        column = code == '\n' ? 0 : column + 1;
        line += code == '\n';
    }
    overlay_image_fill(image, size, typeface->canvas);
}
