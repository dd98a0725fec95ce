/* Holds a change of picture back until its shaders and photos are ready, and has shaders that may be needed compiled
 * ahead. [main thread] */
#pragma once

#include "app/live/runtime.h"
#include "app/picture_decks.h"
#include "base/log.h"
#include "render/renderer.h"

/* Set `renderer`, and leave the rest zero. */
typedef struct {
    Renderer *renderer;
    PictureDecks *decks;
    double revision;
    unsigned loads;
    PatchAssets assets; /* These are the last assets that were admitted. They are held. */
    Error said;
} ShaderGate;

/* Waits for the first picture's shaders. With a `spare` context, all others are compiled in the background. */
bool shader_gate_open(ShaderGate *gate, const Session *session, const Settings *settings, const SpareContext *spare,
                      Error *error);
void shader_gate_prepare_library(ShaderGate *gate, Catalogue *catalogue);
void shader_gate_prepare_cue(ShaderGate *gate, const Patch *cue);
void shader_gate_free(ShaderGate *gate);

/* A shader that does not compile is taken off the session again, so that the knobs go on moving the picture that is
 * seen. [session lock] */
void shader_gate_follow(ShaderGate *gate, Session *session, const Settings *settings);
