/* Gives a shader from another host the uniforms and channels that it expects. */
#pragma once

#include "render/shaders/common.h"
#include "scene/scene.h"

/* What one of the scene's samplers holds now. */
typedef struct {
    Picture picture;
    bool has_mipmap; /* It is a photo, which a channel may filter and repeat as it likes. */
    bool is_buffer;
} SamplerPicture;

/* What a host tells a plain shader as it begins a pass. */
typedef struct {
    const Common *common;
    const Scene *scene;
    const double (*inputs)[VECTOR_MAX];
    const SamplerPicture *pictures; /* one for each of the scene's samplers */
    Size size;
    double time_s, interval_s, date[4];
    int frame;
} HostMoment;

void foreign_host_set(const HostMoment *moment, int pass, Draw *draw);
/* Returns whether some channel reads this buffer through a mipmap. */
bool foreign_host_wants_mipmap(const Foreign *foreign, const char *buffer);
