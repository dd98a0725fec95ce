/* Everything of a live show but the window: the session, the sound, and the threads that serve the controls. They and
 * the window's thread share the session under a lock, which the audio thread never takes. */
#pragma once

#include "app/options.h"
#include "app/window/quality.h"
#include "base/recent_sound.h"
#include "io/audio/playback.h"
#include "io/osc/server.h"
#include "io/web/preview.h"

typedef struct Runtime Runtime;

typedef struct {
    int64_t steps, inputs_refused;
    OscCounts osc;
    SoundCardStatus card;
} RuntimeCounts;

typedef struct {
    double frame_ms;
    Size size;             /* before it is stretched to the window */
    double rays_per_pixel; /* It is 0 unless the picture is of a lit solid. */
    QualityText given_up;
    int shaders_to_come;
} PictureHealth;

typedef struct {
    bool is_whole; /* The recording was written in full. */
    /* Every device was closed. If not, a library is stuck, and the program must end without calling it. */
    bool is_closed;
} RuntimeEnd;

/* Takes the session, even when it fails. Binds the port, but nothing runs until runtime_start. */
Runtime *runtime_create(Session *session, const Options *options, Error *error);
bool runtime_start(Runtime *runtime, const Options *options, bool has_gpu, Error *error);
RuntimeEnd runtime_destroy(Runtime *runtime);

/* On unlocking, the sound and the picture get whatever has changed. [any thread but the audio thread] */
Session *runtime_lock(Runtime *runtime);
void runtime_unlock(Runtime *runtime);

/* What these five give is valid only under the lock. [session lock] */
const Settings *runtime_settings(const Runtime *runtime);
const RecentSound *runtime_recent_sound(const Runtime *runtime);
RuntimeCounts runtime_counts(Runtime *runtime);
/* As cue_reader_take. */
Patch *runtime_take_coming_cue(Runtime *runtime);
void runtime_set_picture_health(Runtime *runtime, PictureHealth health);

/* These two return NULL before runtime_start. [any thread] */
Playback *runtime_playback(Runtime *runtime);
Preview *runtime_preview(Runtime *runtime);
/* Returns whether --duration has been played. [any thread] */
bool runtime_is_over(const Runtime *runtime);
