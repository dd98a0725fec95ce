/* Runs a plain ISF shader: its passes and buffers, with what ISF promises it and what lib/plane.glsl adds. */
#pragma once

#include "render/feeds/feeds.h"
#include "render/feeds/sound_texture.h"
#include "render/shaders/program_cache.h"

typedef struct {
    Target sides[2]; /* a pass reads one and writes the other */
    int front;

    SoundTexture sound;
} SamplerState;

/* What the shader in one slot keeps from frame to frame. Starts zeroed. */
typedef struct {
    const Scene *scene; /* It is held. */
    SamplerState samplers[SAMPLER_MAX];
    double events[SCENE_INPUT_MAX][2]; /* each event input's slots at the last frame */
    bool fired[SCENE_INPUT_MAX];
    int frames;
    Size held_size; /* of a shader from another host that has buffers */
} Isf;

typedef struct {
    const Common *common;
    const VariantPrograms *programs;
    const double (*inputs)[VECTOR_MAX];
    const Photo *const *photos; /* for its image inputs; may be NULL */
    Feeds *feeds;               /* Its frame is the one being drawn, and its picture is what an image input gets. */
    Picture end;                /* for an input named endImage */
    const PictureValues *picture;
    const LayerValues *layer; /* The shader gets this layer's look. */
    Size size;
    int sample; /* after the first, it is averaged with those before */
} IsfJob;

/* Frees its buffers, so that it starts afresh. */
void isf_forget(Isf *isf);
/* Returns whether more samples would improve the picture, which they do if the shader reads their place in the
 * pixel. */
bool isf_draw(Isf *isf, const IsfJob *job, Target *out);
/* Returns the size at which to draw the scene, if this is the one wanted. */
Size isf_size_for(const Isf *isf, const Scene *scene, Size wanted);
bool isf_takes_end_image(const Scene *scene);
