#include "sampled/sample_set.h"

#include "base/hash.h"
#include "base/library.h"
#include "base/maths.h"
#include "base/memory.h"
#include "sampled/sound_source.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { CHUNK_FRAMES = 2048, RATE_MIN_HZ = 1000, RATE_MAX_HZ = 384000 };
/* A file of floats may hold anything, and one wild number would stay in the filters and the reverb. */
static const float LEVEL_MAX = 16;

bool sample_set_takes(const char *name) {
    static const char *const EXTENSIONS[] = {".wav", ".wave", ".aif", ".aiff", ".aifc", ".flac", ".ogg",
                                             ".oga", ".opus", ".mp3", ".caf",  ".au",   ".w64"};
    const char *extension = strrchr(name, '.');
    for (int i = 0; extension && i < COUNT_OF(EXTENSIONS); i++)
        if (text_equals(extension, EXTENSIONS[i])) return true;
    return false;
}

uint64_t sample_set_stamp(const char *path) {
    if (!folder_exists(path)) return file_stamp(path);
    uint64_t stamp = HASH_START;
    NameList entries = folder_list(path);
    for (int i = 0, count = 0; i < entries.count && count <= KIT_MAX; i++) {
        if (!sample_set_takes(entries.names[i])) continue;
        stamp = hash_whole(hash_text(stamp, entries.names[i]), file_stamp(path_join(path, entries.names[i]).chars));
        count++;
    }
    name_list_free(&entries);
    return stamp;
}

static float *create_channel(int64_t frames) {
    return (float *)memory_alloc(((size_t)frames + 2 * (size_t)SAMPLE_MARGIN) * sizeof(float)) + SAMPLE_MARGIN;
}

static float tamed(float level) {
    return isnan(level) ? 0 : fminf(fmaxf(level, -LEVEL_MAX), LEVEL_MAX);
}

/* A file that was cut short plays as far as it goes. */
static void read_frames(SNDFILE *file, const SF_INFO *info, Sample *sample) {
    float chunk[2 * CHUNK_FRAMES];
    while (sample->frames < info->frames) {
        sf_count_t left = info->frames - sample->frames;
        sf_count_t count = sf_readf_float(file, chunk, left < CHUNK_FRAMES ? left : CHUNK_FRAMES);
        if (count <= 0) return;
        for (const float *frame = chunk; count-- > 0; frame += info->channels, sample->frames++) {
            float first = tamed(frame[0]), last = tamed(frame[info->channels - 1]);
            sample->mid[sample->frames] = (first + last) / 2;
            if (sample->side) sample->side[sample->frames] = (first - last) / 2;
        }
    }
}

static void trace_contour(Sample *sample) {
    int64_t points = sample->frames / CONTOUR_FRAMES + 2;
    sample->contour = memory_alloc((size_t)points * sizeof *sample->contour);
    float peak = FLT_MIN;
    for (int64_t i = sample->frames - 1; i >= 0; i--) {
        float level = fabsf(sample->mid[i]) + (sample->side ? fabsf(sample->side[i]) : 0);
        peak = level > peak ? level : peak;
        sample->contour[i / CONTOUR_FRAMES] = peak;
    }
    for (int64_t i = 0; i < points; i++) sample->contour[i] /= peak;
}

double sample_contour_at(const Sample *sample, double position) {
    if (position >= (double)sample->frames) return 0;
    const float *point = sample->contour + (int64_t)position / CONTOUR_FRAMES;
    return lerp(point[0], point[1], fraction_of(position / CONTOUR_FRAMES));
}

static bool decode(SNDFILE *file, const SF_INFO *info, Sample *sample, size_t *bytes, Error *error) {
    if (info->channels > 2) return error_set(error, "it has %d channels; a sample is mono or stereo", info->channels);
    if (info->samplerate < RATE_MIN_HZ || info->samplerate > RATE_MAX_HZ)
        return error_set(error, "its rate of %d Hz is not from %d to %d", info->samplerate, RATE_MIN_HZ, RATE_MAX_HZ);
    if (info->frames == SF_COUNT_MAX) return error_set(error, "it is cut short, or does not give its length");
    size_t frame_bytes = (size_t)info->channels * sizeof(float);
    if ((uint64_t)info->frames > (SAMPLE_SET_MAX_BYTES - *bytes) / frame_bytes)
        return error_set(error, "a voice's samples may take %d MiB, at 4 bytes a frame for each channel",
                         SAMPLE_SET_MAX_BYTES >> 20);
    *bytes += (size_t)info->frames * frame_bytes;
    *sample = (Sample){.mid = create_channel(info->frames), .rate_hz = info->samplerate};
    if (info->channels == 2) sample->side = create_channel(info->frames);
    read_frames(file, info, sample);
    trace_contour(sample);
    return sample->frames > 0 || error_set(error, "it holds no sound");
}

static bool add_file(SampleSet *set, const char *path, size_t *bytes, Error *error) {
    if (set->count == KIT_MAX)
        return error_set(error, "%s has more than %d sounds, the limit for a kit", path_folder(path).chars, KIT_MAX);
    if (!file_is_regular(path)) return error_set(error, "cannot read %s: it is not a regular file", path);
    SoundSource source;
    if (!sound_source_open(&source, path, SAMPLE_SET_MAX_BYTES, error))
        return error_prefix(error, "cannot read %s as a sound: ", path);
    bool ok = decode(source.file, &source.info, &set->at[set->count++], bytes, error);
    sound_source_close(&source);
    if (!ok) error_prefix(error, "cannot read %s: ", path);
    return ok;
}

static bool add_folder(SampleSet *set, const char *path, size_t *bytes, Error *error) {
    NameList entries = folder_list(path);
    bool ok = true;
    for (int i = 0; ok && i < entries.count; i++)
        if (sample_set_takes(entries.names[i]))
            ok = add_file(set, path_join(path, entries.names[i]).chars, bytes, error);
    name_list_free(&entries);
    return ok && (set->count > 0 || error_set(error, "%s has no sound files, such as .wav or .flac", path));
}

SampleSet *sample_set_read(const char *path, size_t *bytes, Error *error) {
    SampleSet *set = memory_alloc(sizeof *set);
    size_t own_bytes = 0;
    set->is_kit = folder_exists(path);
    if (!(set->is_kit ? add_folder : add_file)(set, path, &own_bytes, error)) {
        sample_set_destroy(set);
        return NULL;
    }
    *bytes += own_bytes;
    return set;
}

void sample_set_destroy(SampleSet *set) {
    for (int i = 0; set && i < set->count; i++) {
        if (set->at[i].mid) free(set->at[i].mid - SAMPLE_MARGIN);
        if (set->at[i].side) free(set->at[i].side - SAMPLE_MARGIN);
        free(set->at[i].contour);
    }
    free(set);
}
