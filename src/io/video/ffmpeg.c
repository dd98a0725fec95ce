#include "io/video/ffmpeg.h"

#include "base/log.h"
#include "base/memory.h"
#include "base/number.h"

typedef struct {
    const char *ending, *pixels, *careful, *quick, *sound;
} Format;

static const Format FORMATS[] = {
    {".mp4", "yuv420p", "-f mp4 -c:v libx264 -crf 16 -preset medium -movflags +faststart",
     "-f mp4 -c:v libx264 -crf 20 -preset ultrafast -tune zerolatency -g 30 -movflags +frag_keyframe+empty_moov",
     "-c:a aac -b:a 256k"},
    {".mov", "yuv422p10le", "-f mov -c:v prores_ks -profile:v hq -vendor apl0",
     "-f mov -c:v prores -profile:v 1 -movflags +empty_moov -frag_duration 1000000", "-c:a pcm_s24le"},
    {".webm", "yuv420p", "-f webm -c:v libvpx-vp9 -crf 24 -b:v 0 -row-mt 1 -cpu-used 3",
     "-f webm -c:v libvpx-vp9 -crf 30 -b:v 0 -deadline realtime -cpu-used 8", "-c:a libopus -b:a 192k"},
};
static const Format DEVICE = {.ending = "", .pixels = "yuv420p", .careful = "-f v4l2", .quick = "-f v4l2", .sound = ""};

/* ProRes takes the colour tags from each frame, and the other codecs from the options. */
static const char TAGS[] = ",setparams=colorspace=bt709:color_primaries=bt709:color_trc=bt709 -colorspace bt709 "
                           "-color_primaries bt709 -color_trc bt709";

static const Format *format_of(const char *name) {
    for (int i = 0; i < COUNT_OF(FORMATS); i++)
        if (text_ends_with(name, FORMATS[i].ending)) return &FORMATS[i];
    return text_starts_with(name, "/dev/") ? &DEVICE : NULL;
}

bool ffmpeg_knows(const char *name) {
    return format_of(name) != NULL;
}

bool ffmpeg_writes_file(const char *name) {
    return ffmpeg_knows(name) && format_of(name) != &DEVICE;
}

Size ffmpeg_even_size(Size size) {
    Size even = {size.width + size.width % 2, size.height + size.height % 2};
    if (!size_equals(size, even))
        log_line("a video's sides must be even, so it is drawn at %dx%d", even.width, even.height);
    return even;
}

static void add_inputs(CommandLine *line, const FfmpegDesc *desc, bool is_device) {
    command_line_add(line, "-f rawvideo -pixel_format %s -video_size %dx%d -framerate %s %s %s -i pipe:0",
                     desc->is_live ? "bgr0" : "rgb24", desc->size.width, desc->size.height,
                     number_format(desc->fps).chars, desc->is_live ? "-probesize 32" : "",
                     is_device ? "-use_wallclock_as_timestamps 1" : "");
    if (desc->sound_rate_hz > 0)
        command_line_add(line, "-f f32le -ar %.0f -ac 2 -probesize 32 -thread_queue_size 1024 -i pipe:3",
                         desc->sound_rate_hz);
    if (!desc->sound_path) return;
    command_line_add(line, "-i");
    command_line_add_path(line, "file:", desc->sound_path);
}

bool ffmpeg_start(Process *ffmpeg, const FfmpegDesc *desc, Error *error) {
    const Format *format = format_of(desc->name);
    bool is_device = format == &DEVICE;
    CommandLine line = {.count = 0};
    command_line_add(&line, "ffmpeg -v error -y");
    add_inputs(&line, desc, is_device);
    command_line_add(&line, "-vf vflip,scale=out_color_matrix=%s,format=%s%s -r %s %s %s",
                     is_device ? "bt601" : "bt709", format->pixels, is_device ? "" : TAGS,
                     number_format(desc->fps).chars, desc->is_live ? format->quick : format->careful,
                     desc->sound_path || desc->sound_rate_hz > 0 ? format->sound : "");
    command_line_add_path(&line, is_device ? "" : "file:", desc->path);
    return process_start(ffmpeg, &line, &(ProcessDesc){.input_count = desc->sound_rate_hz > 0 ? 2 : 1}, error) ||
           error_prefix(error, "cannot write video: ");
}

bool ffmpeg_write(const Process *ffmpeg, const uint8_t *pixels, Size size) {
    return file_write_all(ffmpeg->inputs[0], pixels, image_bytes(size)) == image_bytes(size);
}
