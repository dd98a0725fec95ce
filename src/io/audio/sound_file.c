#include "io/audio/sound_file.h"

#include <math.h>

enum { BYTES_PER_FRAME = 6, PACKED_FRAMES = 16384 };

/* A plain WAV counts its bytes in 32 bits; RF64 is the same with larger counts. */
static int container_for(const char *path, int64_t frames) {
    enum { HEADER_ROOM = 4096 };
    if (text_ends_with(path, ".flac")) return SF_FORMAT_FLAC;
    return frames * BYTES_PER_FRAME + HEADER_ROOM < UINT32_MAX ? SF_FORMAT_WAV : SF_FORMAT_RF64;
}

bool sound_file_open(SoundFile *file, const char *path, int rate_hz, int64_t frames, Error *error) {
    if (!draft_open(&file->draft, path, error)) return false;
    SF_INFO info = {.samplerate = rate_hz, .channels = 2, .format = container_for(path, frames) | SF_FORMAT_PCM_24};
    file->is_flac = (info.format & SF_FORMAT_TYPEMASK) == SF_FORMAT_FLAC;
    file->sound = sf_open_fd(fileno(file->draft.stream), SFM_WRITE, &info, SF_FALSE);
    if (file->sound) return true;
    draft_discard(&file->draft);
    return error_set(error, "cannot write %s: %s", path, sf_strerror(NULL));
}

/* libsndfile would pack the samples one call at a time, and write them in small pieces. */
static bool write_packed(SNDFILE *sound, const float *samples, int frames) {
    uint8_t bytes[PACKED_FRAMES * BYTES_PER_FRAME + 2], *end = bytes;
    for (int i = 0; i < frames; i++, end += BYTES_PER_FRAME) {
        uint64_t left = (uint64_t)lrintf(samples[2 * i] * 0x7fffff),
                 right = (uint64_t)lrintf(samples[2 * i + 1] * 0x7fffff);
        uint64_t frame = (left & 0xffffff) | right << 24;
        /* Eight bytes are one store. The next frame overwrites the last two. */
        for (int byte = 0; byte < 8; byte++) end[byte] = (uint8_t)(frame >> 8 * byte);
    }
    return sf_write_raw(sound, bytes, end - bytes) == end - bytes;
}

static bool write_frames(SoundFile *file, const float *samples, int frames) {
    if (file->is_flac) return sf_writef_float(file->sound, samples, frames) == frames;
    for (int done = 0; done < frames; done += PACKED_FRAMES) {
        int count = frames - done < PACKED_FRAMES ? frames - done : PACKED_FRAMES;
        if (!write_packed(file->sound, samples + 2 * done, count)) return false;
    }
    return true;
}

bool sound_file_write(SoundFile *file, const float *samples, int frames, Error *error) {
    return write_frames(file, samples, frames) ||
           error_set(error, "cannot write %s: %s", file->draft.path.chars, sf_strerror(file->sound));
}

bool sound_file_commit(SoundFile *file, Error *error) {
    int status = sf_close(file->sound);
    if (status == SF_ERR_NO_ERROR) return draft_commit(&file->draft, error);
    draft_discard(&file->draft);
    return error_set(error, "cannot write %s: %s", file->draft.path.chars, sf_error_number(status));
}

void sound_file_discard(SoundFile *file) {
    sf_close(file->sound);
    draft_discard(&file->draft);
}
