/* A sound file, or a folder of them, in memory. Any format that libsndfile reads will do. */
#pragma once

#include "sampled/sound.h"

enum { KIT_MAX = 128, SAMPLE_SET_MAX_BYTES = 256 << 20, SAMPLE_MARGIN = 512, CONTOUR_FRAMES = 512 };

/* SAMPLE_MARGIN frames of silence lie before and after each channel, so that an interpolator needs no checks. */
typedef struct {
    float *mid, *side; /* The side is NULL for a mono file. */
    int64_t frames;
    double rate_hz;
    /* For every CONTOUR_FRAMES, it has the highest peak from there on, as a share of the highest of all. */
    float *contour;
} Sample;

struct SampleSet {
    bool is_kit; /* It is a folder, whose files are in the order of their names. */
    int count;
    Sample at[KIT_MAX];
};

/* `position` counts frames. From the end on, it returns 0. */
double sample_contour_at(const Sample *sample, double position);

/* Returns whether a file of this name counts as a sound when it is met in a folder. */
bool sample_set_takes(const char *name);
/* Changes when the file does, or any in the folder. It is 0 if there is neither. */
uint64_t sample_set_stamp(const char *path);

/* Adds the memory that it takes to `bytes`. The error names the file. */
SampleSet *sample_set_read(const char *path, size_t *bytes, Error *error);
void sample_set_destroy(SampleSet *set);
