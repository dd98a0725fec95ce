/* The /look values of the palette. look_rows.inc includes this, and describes the columns. */
LOOK_ROW(palette, NULL, DROPS_HISTORY, "palette", TYPE_CHOICE, "ember", .help = "Colours of surface, lights and sky",
         .flags = PARAM_SCENE_OWNED, .choices = &PALETTE_CHOICES)
LOOK_ROW(palette_shift, "u_palette_shift", RELIGHTS(30), "palette_shift", TYPE_CYCLIC, "0", {0, 1}, {0}, "turns",
         "Slides the colours over the surface", PARAM_SCENE_OWNED)
LOOK_ROW(palette_spread, "u_palette_spread", RELIGHTS(30), "palette_spread", TYPE_NUMBER, "1", {-64, 64}, {0.2, 3},
         NULL, "How quickly the colours follow one another", PARAM_SCENE_OWNED)
