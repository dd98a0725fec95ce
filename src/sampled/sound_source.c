#include "sampled/sound_source.h"

#include "base/file_kind.h"

#include <string.h>
#include <unistd.h>

static const double PATIENCE_S = 20;

/* AU is the one format that libsndfile reads with no length in its header. */
static bool start_decoder(SoundSource *source, const FileKind *kind, const char *path, size_t most_bytes,
                          Error *error) {
    CommandLine line = {.count = 0};
    command_line_add(&line, "ffmpeg");
    command_line_add_media(&line, kind, path);
    if (most_bytes > 0) command_line_add(&line, "-fs %zu", most_bytes + 4096);
    command_line_add(&line, "-map 0:a:0 -map_metadata -1 -c:a pcm_f32be -f au pipe:1");
    source->decoded = most_bytes > 0 ? tmpfile() : NULL;
    return process_start(&source->decoder, &line,
                         &(ProcessDesc){.has_output = !source->decoded, .output = source->decoded}, error);
}

static bool open_through_ffmpeg(SoundSource *source, const FileKind *kind, const char *path, size_t most_bytes,
                                Error *error) {
    if (!start_decoder(source, kind, path, most_bytes, error)) return false;
    error_set(error, "it holds no sound");
    if (source->decoded) {
        if (process_finish(&source->decoder, error) && lseek(fileno(source->decoded), 0, SEEK_SET) == 0)
            source->file = sf_open_fd(dup(fileno(source->decoded)), SFM_READ, &source->info, SF_TRUE);
    } else if (process_has_output(&source->decoder, PATIENCE_S)) {
        source->file = sf_open_fd(dup(source->decoder.output), SFM_READ, &source->info, SF_TRUE);
    }
    if (source->file) return true;
    process_abandon(&source->decoder, error);
    if (strstr(error->message, "matches no streams")) error_set(error, "it holds no sound");
    return false;
}

bool sound_source_open(SoundSource *source, const char *path, size_t most_bytes, Error *error) {
    *source = (SoundSource){0};
    source->file = sf_open(path, SFM_READ, &source->info);
    if (source->file) return true;
    FileKind kind;
    if (!file_kind_of(path, &kind, error)) return false;
    if (kind.medium != MEDIUM_SOUND && kind.medium != MEDIUM_VIDEO) return error_set(error, "it is %s", kind.name);
    source->info = (SF_INFO){0};
    if (open_through_ffmpeg(source, &kind, path, most_bytes, error)) return true;
    sound_source_close(source);
    return error_prefix(error, "it is %s, and ", kind.name);
}

void sound_source_close(SoundSource *source) {
    process_abandon(&source->decoder, &(Error){""});
    if (source->file) sf_close(source->file);
    if (source->decoded) fclose(source->decoded);
    *source = (SoundSource){0};
}
