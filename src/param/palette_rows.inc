/* The /look values of the palette. look_rows.inc includes this, and describes the columns. The history follows the
 * colours that are shown, as palette_change measures them, and not the choice. */
LOOK_ROW(palette, NULL, KEEPS_HISTORY, "palette", TYPE_CHOICE, "ember", .fader = {0, PALETTE_CLASSIC_COUNT - 1},
         .help = "Colours of surface, lights and sky; also a list of hex colours, or a .gpl or .map file",
         .flags = PARAM_SCENE_OWNED, .choices = &PALETTE_CHOICES)
#ifdef LOOK_FIELDS
CustomPalette custom_palette; /* It must come straight after the choice. */
PaletteFade palette_fade;     /* It has no address, and only effective values have it. */
#endif
LOOK_ROW(palette_shift, "u_palette_shift", RELIGHTS(30), "palette_shift", TYPE_CYCLIC, "0", {0, 1}, {0}, "turns",
         "Slides the colours over the surface", PARAM_SCENE_OWNED)
LOOK_ROW(palette_spread, "u_palette_spread", RELIGHTS(30), "palette_spread", TYPE_NUMBER, "1", {-64, 64}, {0.2, 3},
         NULL, "How quickly the colours follow one another", PARAM_SCENE_OWNED)
LOOK_ROW(palette_glide_s, NULL, KEEPS_HISTORY, "palette_glide", TYPE_NUMBER, "0", {0, 3600}, {0, 10}, "s",
         "How long one palette takes to turn into the next")
