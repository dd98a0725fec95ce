/* What reaches the desk other than by OSC: MIDI, Link, and the sound in the room. And MIDI out. */
#pragma once

#include "app/options.h"
#include "base/wave.h"
#include "io/playback.h"
#include "patch/desk.h"

typedef struct Controllers Controllers;

Controllers *controllers_create(const Options *options, Error *error);
void controllers_start(Controllers *controllers, Playback *playback, const Desk *desk, double end_s);
/* Ends every MIDI note. False if a port could not be closed. */
bool controllers_destroy(Controllers *controllers);

/* The rest need the desk's lock. */
void controllers_run(Controllers *controllers, Desk *desk);
/* The sound that shaders draw: the room's if nacci listens to one, and otherwise its own. */
const Wave *controllers_wave(const Controllers *controllers);
void controllers_describe(Controllers *controllers, const Desk *desk, json_t *status);

/* The device that --audio-in names, or NULL if it names a file or was not given. */
const char *controllers_input_device(const Options *options);
