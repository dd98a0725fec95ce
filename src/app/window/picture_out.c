#include "app/window/picture_out.h"

#include "io/video/ffmpeg.h"

#include <math.h>

bool picture_out_open(PictureOut *out, const Options *options, Runtime *runtime, Error *error) {
    out->preview = runtime_preview(runtime);
    if (!options->video_out) return true;
    out->video_size = ffmpeg_even_size(options->video_size.width > 0 ? options->video_size : options->size);
    if (text_equals(options->video_out, PIPEWIRE_OUTPUT))
        out->source = pipewire_source_open(out->video_size, error);
    else
        out->stream = video_stream_open(options->video_out, out->video_size, runtime_playback(runtime), error);
    return out->source || out->stream;
}

bool picture_out_close(PictureOut *out) {
    read_back_free(&out->video);
    read_back_free(&out->small);
    pipewire_source_close(out->source);
    return video_stream_close(out->stream);
}

static bool is_new_tick(double *last, double time_s, double rate_hz) {
    double tick = 1 + floor(time_s * rate_hz), before = *last;
    *last = tick;
    return tick != before;
}

static Size preview_size(Size picture) {
    double scale = fmin(PREVIEW_SIDE / fmax(picture.width, picture.height), 1);
    return (Size){(int)fmax(round(scale * picture.width), 1), (int)fmax(round(scale * picture.height), 1)};
}

void picture_out_ask(PictureOut *out, const Common *common, Picture picture, double time_s) {
    if (pipewire_source_is_watched(out->source) ||
        (video_stream_is_open(out->stream) && is_new_tick(&out->video_tick, time_s, STREAM_FPS)))
        read_back_ask(&out->video, common, picture, out->video_size);
    if (preview_is_wanted(out->preview) && is_new_tick(&out->preview_tick, time_s, PREVIEW_FPS))
        read_back_ask(&out->small, common, picture, preview_size(picture.size));
}

static void take_video(ScreenPixels pixels, void *context) {
    const PictureOut *out = context;
    if (out->source)
        pipewire_source_offer(out->source, pixels);
    else
        video_stream_offer(out->stream, pixels);
}

static void take_preview(ScreenPixels pixels, void *preview) {
    preview_offer(preview, pixels);
}

void picture_out_collect(PictureOut *out) {
    read_back_collect(&out->video, take_video, out);
    read_back_collect(&out->small, take_preview, out->preview);
}
