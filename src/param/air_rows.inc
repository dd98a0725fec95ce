/* The /look values of the air, the finish, the voices' lamps and the pulses. look_rows.inc includes this, and describes
 * the columns. */
LOOK_ROW(light_anchor, NULL, DROPS_HISTORY, "light_anchor", TYPE_CHOICE, "camera",
         .help = "The main light goes with the camera, or stands in the world as a sun", .choices = &ANCHOR_CHOICES)
LOOK_ROW(light, NULL, RELIGHTS(30), "light", TYPE_NUMBER, "1", {0, 64}, {0, 2}, NULL,
         "The strength of the main light and its rim light; at 0 only the lamps are left")
LOOK_ROW(ambient, "u_ambient", RELIGHTS(30), "ambient", TYPE_NUMBER, "0", {0, 64}, {0, 2}, NULL,
         "Soft light from the whole sky")
LOOK_ROW(haze, "u_haze", RELIGHTS(30), "haze", TYPE_NUMBER, "0", {0, 1}, {0}, NULL,
         "How much the air glows round lamps")
LOOK_ROW(shafts, "u_shafts", RELIGHTS(30), "shafts", TYPE_NUMBER, "0", {0, 16}, {0, 1}, NULL,
         "Shafts of the main light through the air; 0 costs nothing")
LOOK_ROW(sky, "u_sky", RELIGHTS(30), "sky", TYPE_NUMBER, "0", {0, 1}, {0}, NULL,
         "From the dark backdrop to an open sky with a horizon and a sun")
LOOK_ROW(mist, "u_mist", RELIGHTS(30), "mist", TYPE_NUMBER, "0", {0, 1000}, {0, 1}, NULL,
         "Fog that lies low, and thins with height")
LOOK_ROW(mist_height, "u_mist_height", RELIGHTS(30), "mist_height", TYPE_NUMBER, "0", {-1e6, 1e6}, {-2, 2}, NULL,
         "The z up to which the mist is thick")
LOOK_ROW(mist_depth, "u_mist_depth", RELIGHTS(30), "mist_depth", TYPE_NUMBER, "0.25", {1e-4, 1e6}, {0.05, 2}, NULL,
         "The further height in which it thins to 37%", PARAM_LOG_FADER)
LOOK_ROW(roughness, "u_roughness", RELIGHTS(30), "roughness", TYPE_NUMBER, "0.4", {0, 1}, {0}, NULL,
         "From polished to matt")
LOOK_ROW(roughness_trap, "u_roughness_trap", RELIGHTS(30), "roughness_trap", TYPE_NUMBER, "0", {-1, 1}, {0}, NULL,
         "Added to the roughness where the orbit trap picks the middle of the palette")
LOOK_ROW(metal, "u_metal", RELIGHTS(30), "metal", TYPE_NUMBER, "0", {0, 1}, {0}, NULL, "From paint to metal")
LOOK_ROW(metal_trap, "u_metal_trap", RELIGHTS(30), "metal_trap", TYPE_NUMBER, "0", {-1, 1}, {0}, NULL,
         "Added to the metalness in the same places")
LOOK_ROW(voice_lamps, NULL, KEEPS_HISTORY, "voice_lamps", TYPE_BOOLEAN, "false",
         .help = "Gives every voice a lamp of its own, placed by its pitch and pan")
LOOK_ROW(voice_lamp_brightness, NULL, KEEPS_HISTORY, "voice_lamp_brightness", TYPE_NUMBER, "1", {0, 1000}, {0, 3}, NULL,
         "Of those lamps, at the peak of a note")
LOOK_ROW(pulse, NULL, KEEPS_HISTORY, "pulse", TYPE_NUMBER, "0", {0, 64}, {0, 2}, NULL,
         "The brightness of a band of light that each note sends through the solid")
LOOK_ROW(pulse_voice, NULL, KEEPS_HISTORY, "pulse_voice", TYPE_WHOLE, "1", {1, VOICE_MAX}, {1, 16}, NULL,
         "The voice whose notes send them")
LOOK_ROW(pulse_by, NULL, KEEPS_HISTORY, "pulse_by", TYPE_CHOICE, "distance",
         .help = "It spreads out from the camera's target, or from the first iteration's forms to the last's",
         .choices = &PULSE_BY_CHOICES)
LOOK_ROW(pulse_time_s, NULL, KEEPS_HISTORY, "pulse_time", TYPE_NUMBER, "1.5", {0.01, 600}, {0.2, 6}, "s",
         "How long it takes to go all the way", PARAM_LOG_FADER)
LOOK_ROW(pulse_reach, NULL, KEEPS_HISTORY, "pulse_reach", TYPE_NUMBER, "0.5", {0.001, 1000}, {0.2, 6}, NULL,
         "How far that is, in units of the camera's distance", PARAM_LOG_FADER)
LOOK_ROW(pulse_width, "u_pulse_width", KEEPS_HISTORY, "pulse_width", TYPE_NUMBER, "0.15", {0.001, 1}, {0.03, 0.5}, NULL,
         "The band's share of the way")
