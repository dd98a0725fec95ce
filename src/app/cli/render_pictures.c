#include "app/cli/render_pictures.h"

#include "app/cli/output.h"
#include "app/cli/render_music.h"
#include "app/offline/offline.h"
#include "io/video/ffmpeg.h"

#include <math.h>
#include <unistd.h>

/* A start or a length within this share of a frame of a whole number of frames, as 0.33333 s is, means that number. */
static const double FRAME_ROUNDING = 1e-3;

typedef bool (*FrameSink)(const Image *image, int64_t index, const void *context, Error *error);

static int64_t frames_in(double seconds, const Options *options) {
    return (int64_t)ceil(seconds * options->fps - FRAME_ROUNDING);
}

/* Frames are numbered and timed from the start of the piece, so that the parts of a film are those of the whole. */
static Frame frame_at(const Options *options, int64_t count) {
    double first = options->start_s * options->fps;
    int64_t index = llround(first) + count;
    bool is_on_grid = fabs(first - round(first)) < FRAME_ROUNDING;
    return (Frame){.size = options->size,
                   .time_s =
                       is_on_grid ? (double)index / options->fps : options->start_s + (double)count / options->fps,
                   .interval_s = 1 / options->fps,
                   .index = index};
}

static bool draw_frames(const ReplaySource *source, const Options *options, int64_t total, FrameSink sink,
                        const void *context, Error *error) {
    int64_t early = (int64_t)fmin((double)frames_in(options->preroll_s, options),
                                  floor(options->start_s * options->fps + FRAME_ROUNDING));
    Progress progress = {early + total};
    Offline *offline = offline_create(source, error);
    bool ok = offline != NULL;
    for (int64_t count = -early; ok && count < total; count++) {
        Frame frame = frame_at(options, count);
        ok = offline_expose(offline, &frame, error) &&
             (count < 0 || sink(offline_image(offline), frame.index, context, error));
        progress_show(&progress, early + count + 1);
    }
    offline_destroy(offline);
    return ok;
}

static bool save_png(const Image *image, int64_t index, const void *name, Error *error) {
    return image_write_png(image, output_path(name, index).chars, error);
}

bool render_pictures(const ReplaySource *source, const Options *options, Error *error) {
    int64_t total = output_is_numbered(options->output) ? frames_in(options->duration_s, options) : 1;
    return draw_frames(source, options, total, save_png, options->output, error);
}

/* If ffmpeg has stopped, it says why when it is finished. */
static bool encode_frame(const Image *image, int64_t index, const void *ffmpeg, Error *error) {
    (void)index;
    return ffmpeg_write(ffmpeg, image->pixels, image->size) || error_set(error, "ffmpeg ended early");
}

static bool encode(const ReplaySource *source, const Options *options, const char *path, const char *sound_path,
                   Error *error) {
    Process ffmpeg;
    if (!ffmpeg_start(&ffmpeg,
                      &(FfmpegDesc){.path = path,
                                    .name = options->output,
                                    .size = options->size,
                                    .fps = options->fps,
                                    .sound_path = sound_path},
                      error))
        return false;
    bool is_drawn = draw_frames(source, options, frames_in(options->duration_s, options), encode_frame, &ffmpeg, error);
    bool is_own_fault = !is_drawn && !text_starts_with(error->message, "ffmpeg");
    if (is_own_fault) process_kill(&ffmpeg);
    Error unused;
    return process_finish(&ffmpeg, is_own_fault ? &unused : error) && is_drawn;
}

bool render_video(const ReplaySource *source, const Options *options, Error *error) {
    if (frames_in(options->duration_s, options) < 1)
        return error_set(error, "a video needs a --duration of a frame or more");
    Draft draft;
    if (!draft_open(&draft, options->output, error)) return false;
    const char *path = draft.draft_path.chars[0] ? draft.draft_path.chars : draft.path.chars;
    Path sound;
    snprintf(sound.chars, PATH_BYTES, "%s.%ld.wav", options->output, (long)getpid());
    Options even = *options;
    even.size = ffmpeg_even_size(options->size);
    bool ok = render_sound_to(source, options, sound.chars, error) && encode(source, &even, path, sound.chars, error);
    unlink(sound.chars);
    if (ok) return draft_commit(&draft, error);
    draft_discard(&draft);
    return false;
}
