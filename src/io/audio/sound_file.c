#include "io/audio/sound_file.h"

/* A plain WAV counts its bytes in 32 bits; RF64 is the same with larger counts. */
static int container_for(const char *path, int64_t frames) {
    enum { BYTES_PER_FRAME = 6, HEADER_ROOM = 4096 };
    if (text_ends_with(path, ".flac")) return SF_FORMAT_FLAC;
    return frames * BYTES_PER_FRAME + HEADER_ROOM < UINT32_MAX ? SF_FORMAT_WAV : SF_FORMAT_RF64;
}

bool sound_file_open(SoundFile *file, const char *path, int rate_hz, int64_t frames, Error *error) {
    if (!draft_open(&file->draft, path, error)) return false;
    SF_INFO info = {.samplerate = rate_hz, .channels = 2, .format = container_for(path, frames) | SF_FORMAT_PCM_24};
    file->sound = sf_open_fd(fileno(file->draft.stream), SFM_WRITE, &info, SF_FALSE);
    if (file->sound) return true;
    draft_discard(&file->draft);
    return error_set(error, "cannot write %s: %s", path, sf_strerror(NULL));
}

bool sound_file_write(SoundFile *file, const float *samples, int frames, Error *error) {
    return sf_writef_float(file->sound, samples, frames) == frames ||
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
