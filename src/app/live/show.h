/* Everything of a live show but the window: the desk, the sound, and the threads that serve the controls. They and the
 * window's thread share the desk under a lock, which the audio thread never takes. */
#pragma once

#include "app/live/quality.h"
#include "app/options.h"
#include "base/wave.h"
#include "io/osc/server.h"
#include "io/playback.h"

typedef struct Show Show;

typedef struct {
    int64_t steps, inputs_refused;
    OscCounts osc;
    SoundCardStatus card;
} ShowCounts;

typedef struct {
    double frame_ms;
    Size size;             /* before it is stretched to the window */
    double rays_per_pixel; /* 0 unless it is of a lit solid */
    QualityText given_up;
    int shaders_to_come;
} PictureHealth;

typedef struct {
    bool is_whole;  /* the recording */
    bool is_closed; /* every device. If not, a library is stuck, and the program must end without its help. */
} ShowEnd;

/* Takes the desk, even when it fails. Binds the port, but nothing runs until show_start. */
Show *show_create(Desk *desk, const Options *options, Error *error);
bool show_start(Show *show, const Options *options, bool has_gpu, Error *error);
ShowEnd show_destroy(Show *show);

/* On unlocking, the sound and the picture get whatever has changed. */
Desk *show_lock(Show *show);
void show_unlock(Show *show);

/* Call these four, and use what they give, under the lock. */
const Settings *show_settings(const Show *show);
const Wave *show_wave(const Show *show);
ShowCounts show_counts(Show *show);
void show_set_picture_health(Show *show, PictureHealth health);

/* NULL before show_start. */
Playback *show_playback(Show *show);
/* Whether --duration has been played. */
bool show_is_over(const Show *show);
