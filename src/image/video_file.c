#include "image/video_file.h"

#include "base/number.h"
#include "image/pam.h"

#include <math.h>
#include <stdlib.h>

const Size CAMERA_SIZE = {1280, 720};
static const double USUAL_FPS = 30, PATIENCE_S = 20;

bool video_is_camera(const char *path) {
    return text_starts_with(path, "/dev/video") || text_starts_with(path, "/dev/v4l/");
}

/* ffprobe writes the rate as a fraction, and 0/0 if it cannot tell. */
static double frame_rate_of(const char *path, const FileKind *kind) {
    CommandLine line = {.count = 0};
    command_line_add(&line, "ffprobe -select_streams v:0 -show_entries stream=r_frame_rate -of csv=p=0");
    command_line_add_media(&line, kind, path);
    Process probe;
    char said[64] = "", *slash;
    if (!process_start(&probe, &line, &(ProcessDesc){.has_output = true}, &(Error){""})) return USUAL_FPS;
    process_read(&probe, said, sizeof said - 1, PATIENCE_S);
    process_abandon(&probe, &(Error){""});
    double frames = strtod(said, &slash), seconds = *slash == '/' ? strtod(slash + 1, NULL) : 0;
    return frames > 0 && seconds > 0 ? fmin(frames / seconds, VIDEO_FPS_MAX) : USUAL_FPS;
}

bool video_file_open(const char *path, const FileKind *kind, Bitmap *first, double *fps, Error *error) {
    CommandLine line = {.count = 0};
    command_line_add(&line, "ffmpeg -max_pixels %d", PHOTO_SIDE_MAX * PHOTO_SIDE_MAX);
    command_line_add_media(&line, kind, path);
    command_line_add(&line,
                     "-vf scale=iw*sar:ih,scale='min(iw,%d)':'min(ih,%d)':force_original_aspect_ratio=decrease,vflip",
                     VIDEO_SIDE_MAX, VIDEO_SIDE_MAX);
    if (!pam_read_first(&line, first, NULL, error)) return error_prefix(error, "it is %s, and ", kind->name);
    *fps = frame_rate_of(path, kind);
    return true;
}

bool video_file_start(Process *decoder, const Photo *video, bool loops, Error *error) {
    CommandLine line = {.count = 0};
    int width = video->size.width, height = video->size.height;
    if (video->kind == PHOTO_CAMERA) {
        command_line_add(&line, "ffmpeg -v error -fflags nobuffer -f v4l2 -video_size %dx%d -i", width, height);
        command_line_add_path(&line, "", video->path.chars);
        command_line_add(&line,
                         "-vf scale=%d:%d:force_original_aspect_ratio=increase,crop=%d:%d,vflip -vsync passthrough",
                         width, height, width, height);
    } else {
        command_line_add(&line, "ffmpeg -stream_loop %d", loops ? -1 : 0);
        command_line_add_media(&line, &video->file, video->path.chars);
        command_line_add(&line, "-vf fps=%s,scale=%d:%d,vflip", number_format(video->fps).chars, width, height);
    }
    command_line_add(&line, "-map 0:v:0 -pix_fmt rgba -f rawvideo pipe:1");
    return process_start(decoder, &line, &(ProcessDesc){.has_output = true}, error);
}
