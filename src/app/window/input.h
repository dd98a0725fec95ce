/* What the keys and the mouse do. [main thread] */
#pragma once

#include "app/live/runtime.h"
#include "app/window/flight.h"
#include "app/window/window.h"

/* Set `runtime` and `window`, and leave the rest zero. */
typedef struct {
    Runtime *runtime;
    Window *window;
    bool shows_help, quits;
    bool is_in_flight;       /* The last frame was drawn from the path of /camera/speed. */
    unsigned layout_changes; /* of the keyboard */
    /* The status line is on in a window and off in fullscreen, unless this is set. */
    bool status_flipped;
} Input;

/* Handles every event that is waiting. */
void input_poll(Input *input);

void input_fly(Input *input, const CameraValues *seen, const Surroundings *surroundings, double elapsed_s);
