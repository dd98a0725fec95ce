#include "io/video/ffmpeg.h"

#include "base/memory.h"
#include "base/number.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

enum { WORDS_MAX = 96 };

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

typedef struct {
    char *at[WORDS_MAX];
    int count;
} Arguments;

static const Format *format_of(const char *name) {
    for (int i = 0; i < COUNT_OF(FORMATS); i++)
        if (text_ends_with(name, FORMATS[i].ending)) return &FORMATS[i];
    return text_starts_with(name, "/dev/") ? &DEVICE : NULL;
}

bool ffmpeg_knows(const char *name) {
    return format_of(name) != NULL;
}

/* This splits at spaces, so it is only for nacci's own words. */
static void add_words(Arguments *arguments, Text *words) {
    char *rest = NULL;
    for (const char *word = strtok_r(words->chars, " ", &rest); word; word = strtok_r(NULL, " ", &rest))
        arguments->at[arguments->count++] = memory_copy_text(word);
    words->length = 0;
}

/* The prefix keeps a name from being read as an option or a protocol. */
static void add_path(Arguments *arguments, const char *prefix, const char *path) {
    Text word = {0};
    text_printf(&word, "%s%s", prefix, path);
    arguments->at[arguments->count++] = word.chars;
}

static Arguments arguments_for(const FfmpegDesc *desc) {
    const Format *format = format_of(desc->name);
    NumberText fps = number_format(desc->fps);
    Arguments arguments = {.count = 0};
    Text words = {0};
    text_printf(&words,
                "ffmpeg -v error -y -f rawvideo -pixel_format rgb24 -video_size %dx%d -framerate %s %s -i pipe:0 %s",
                desc->size.width, desc->size.height, fps.chars,
                desc->is_live ? "-probesize 32 -use_wallclock_as_timestamps 1" : "", desc->sound_path ? "-i" : "");
    add_words(&arguments, &words);
    if (desc->sound_path) add_path(&arguments, "file:", desc->sound_path);
    /* The chroma has half the resolution both ways, so an odd side gets one more line. */
    text_printf(&words, "-vf vflip,pad=ceil(iw/2)*2:ceil(ih/2)*2,scale=out_color_matrix=%s,format=%s%s -r %s %s %s",
                format == &DEVICE ? "bt601" : "bt709", format->pixels, format == &DEVICE ? "" : TAGS, fps.chars,
                desc->is_live ? format->quick : format->careful, desc->sound_path ? format->sound : "");
    add_words(&arguments, &words);
    add_path(&arguments, format == &DEVICE ? "" : "file:", desc->path);
    text_free(&words);
    return arguments;
}

/* ffmpeg gets a process group of its own, so that Ctrl-C reaches nacci alone, which then lets it finish the file. */
static int spawn(Ffmpeg *ffmpeg, const FfmpegDesc *desc, int input) {
    Arguments arguments = arguments_for(desc);
    posix_spawn_file_actions_t files;
    posix_spawnattr_t attributes;
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_adddup2(&files, input, STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&files, fileno(ffmpeg->complaints), STDERR_FILENO);
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
    int status = posix_spawnp(&ffmpeg->process, "ffmpeg", &files, &attributes, arguments.at, environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&files);
    for (int i = 0; i < arguments.count; i++) free(arguments.at[i]);
    return status;
}

bool ffmpeg_start(Ffmpeg *ffmpeg, const FfmpegDesc *desc, Error *error) {
    int ends[2];
    *ffmpeg = (Ffmpeg){.complaints = tmpfile(),
                       .frame_bytes = (size_t)3 * (size_t)desc->size.width * (size_t)desc->size.height};
    if (!ffmpeg->complaints || pipe(ends) != 0) {
        if (ffmpeg->complaints) fclose(ffmpeg->complaints);
        return error_set(error, "cannot start ffmpeg: %s", strerror(errno));
    }
    fcntl(ends[0], F_SETFD, FD_CLOEXEC);
    fcntl(ends[1], F_SETFD, FD_CLOEXEC);
    int status = spawn(ffmpeg, desc, ends[0]);
    close(ends[0]);
    ffmpeg->frames = ends[1];
    if (status == 0) return true;
    close(ends[1]);
    fclose(ffmpeg->complaints);
    return error_set(error, "video needs the ffmpeg program, which cannot be started: %s", strerror(status));
}

bool ffmpeg_write(const Ffmpeg *ffmpeg, const uint8_t *pixels) {
    return file_write_all(ffmpeg->frames, pixels, ffmpeg->frame_bytes) == ffmpeg->frame_bytes;
}

/* ffmpeg 5 ends with status 0 after some failed writes, so anything that it calls an error counts too. */
bool ffmpeg_finish(Ffmpeg *ffmpeg, Error *error) {
    int status = 0;
    close(ffmpeg->frames);
    while (waitpid(ffmpeg->process, &status, 0) < 0 && errno == EINTR) {}
    char said[400] = "";
    bool has_complained = fseek(ffmpeg->complaints, 0, SEEK_SET) == 0 && fgets(said, sizeof said, ffmpeg->complaints);
    fclose(ffmpeg->complaints);
    if (WIFSIGNALED(status)) return error_set(error, "ffmpeg was ended by signal %d", WTERMSIG(status));
    return (status == 0 && !has_complained) ||
           error_set(error, "ffmpeg failed: %s", has_complained ? text_trim(said) : "it gave no reason");
}

void ffmpeg_kill(const Ffmpeg *ffmpeg) {
    kill(ffmpeg->process, SIGKILL);
}
