#include "engine/palette_glide.h"

#include "param/palette_samples.h"

void palette_glide_start(PaletteGlide *glide, const LookValues *look) {
    glide->shown = *look;
    glide->shown.palette_fade.share = 0;
}

/* The pace is even, since a glide that eased in would stall while a colour is being dragged. */
void palette_glide_advance(PaletteGlide *glide, const LookValues *look, double elapsed_s) {
    PaletteFade *fade = &glide->shown.palette_fade;
    bool glides = look->palette_glide_s > 0;
    fade->share = glides ? fmax(fade->share - elapsed_s / look->palette_glide_s, 0) : 0;
    if (palette_is_same(&glide->shown, look)) return;
    if (glides) {
        PaletteFade next = {.share = 1};
        palette_sample(&glide->shown, &next.samples);
        *fade = next;
    }
    glide->shown.palette = look->palette;
    glide->shown.custom_palette = look->custom_palette;
}
