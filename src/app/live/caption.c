#include "app/live/caption.h"

#include "base/log.h"
#include "base/maths.h"
#include "base/memory.h"

#include <stdlib.h>

static const char *const FONT_PATHS[] = {
    "/usr/share/fonts/truetype/dejavu/DejaVuSansMono.ttf",        /* Debian, Ubuntu */
    "/usr/share/fonts/dejavu-sans-mono-fonts/DejaVuSansMono.ttf", /* Fedora */
    "/usr/share/fonts/TTF/DejaVuSansMono.ttf",                    /* Arch */
    "/System/Library/Fonts/Menlo.ttc",                            /* macOS */
};

static TTF_Font *open_font(int pixels) {
    const char *chosen = getenv("NACCI_FONT");
    TTF_Font *font = chosen ? TTF_OpenFont(chosen, pixels) : NULL;
    for (int i = 0; !font && i < COUNT_OF(FONT_PATHS); i++) font = TTF_OpenFont(FONT_PATHS[i], pixels);
    return font;
}

bool typeface_fit(Typeface *typeface, Size window) {
    int pixels = (int)clamp(fmin(window.height / 36.0, window.width / 64.0), 8, 14) + window.height / 1200 * 12;
    if (typeface->missing || pixels == typeface->pixels) return !typeface->missing;
    typeface_free(typeface);
    *typeface = (Typeface){TTF_Init() == 0 ? open_font(pixels) : NULL, pixels};
    typeface->missing = !typeface->font;
    if (typeface->missing)
        log_line("no font for the overlays: install DejaVu Sans Mono, or set NACCI_FONT to a .ttf file");
    return !typeface->missing;
}

void typeface_free(Typeface *typeface) {
    if (typeface->font) TTF_CloseFont(typeface->font);
    if (typeface->pixels) TTF_Quit();
    *typeface = (Typeface){0};
}

static int coverage_at(const SDL_Surface *letters, int x, int y) {
    if (x < 0 || y < 0 || x >= letters->w || y >= letters->h) return 0;
    return (int)(((const uint32_t *)letters->pixels)[y * (letters->pitch / 4) + x] >> 24);
}

void caption_fill(Panel *panel, const Typeface *typeface, const char *chars) {
    enum { BACKING_ALPHA = 170, INK = 235 };
    SDL_Surface *letters = TTF_RenderUTF8_Blended_Wrapped(typeface->font, chars, (SDL_Color){255, 255, 255, 255}, 0);
    if (!letters) return;
    int margin = typeface->pixels / 2;
    Size size = {letters->w + 2 * margin, letters->h + 2 * margin};
    uint8_t *pixels = memory_alloc((size_t)size.width * (size_t)size.height * 4), *out = pixels;
    for (int y = size.height - 1; y >= 0; y--) {
        for (int x = 0; x < size.width; x++, out += 4) {
            int coverage = coverage_at(letters, x - margin, y - margin);
            out[0] = out[1] = out[2] = (uint8_t)(coverage * INK / 255);
            out[3] = (uint8_t)(BACKING_ALPHA + coverage * (255 - BACKING_ALPHA) / 255);
        }
    }
    panel_fill(panel, size, pixels);
    free(pixels);
    SDL_FreeSurface(letters);
}
