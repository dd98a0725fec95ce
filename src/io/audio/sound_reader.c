#include "io/audio/sound_reader.h"

#include "base/log.h"
#include "base/memory.h"
#include "sampled/sound_source.h"
#include "synth/rate_converter.h"

#include <stdlib.h>

enum { CHUNK_FRAMES = 512 };
static const double PATIENCE_S = 20;

struct SoundReader {
    Path name;
    SoundSource source;
    float *chunk;
    int frames, next;
    bool has_ended;
    RateConverter converter;
};

SoundReader *sound_reader_open(const char *path, Error *error) {
    SoundReader *reader = memory_alloc(sizeof *reader);
    if (!sound_source_open(&reader->source, path_absolute(path).chars, 0, error)) {
        error_prefix(error, "cannot read %s as sound: ", path);
        free(reader);
        return NULL;
    }
    reader->name = path_of(path);
    reader->chunk = memory_alloc((size_t)reader->source.info.channels * CHUNK_FRAMES * sizeof(float));
    rate_converter_init(&reader->converter);
    return reader;
}

void sound_reader_close(SoundReader *reader) {
    if (!reader) return;
    sound_source_close(&reader->source);
    free(reader->chunk);
    free(reader);
}

static void read_chunk(SoundReader *reader) {
    Process *decoder = &reader->source.decoder;
    bool is_stuck = decoder->id && !process_has_output(decoder, PATIENCE_S);
    reader->next = 0;
    reader->frames = is_stuck ? 0 : (int)sf_readf_float(reader->source.file, reader->chunk, CHUNK_FRAMES);
    reader->has_ended = reader->frames <= 0;
    if (is_stuck) process_kill(decoder);
    Error error;
    if (reader->has_ended && decoder->id && !process_finish(decoder, &error))
        log_line("the sound of %s has stopped: %s", reader->name.chars, error.message);
}

/* Channels beyond the first two go to both sides. */
static void add_frame(SoundReader *reader) {
    if (!reader->has_ended && reader->next == reader->frames) read_chunk(reader);
    if (reader->has_ended) {
        rate_converter_add(&reader->converter, 0, 0);
        return;
    }
    int channels = reader->source.info.channels;
    const float *frame = reader->chunk + (ptrdiff_t)channels * reader->next++;
    float shared = 0;
    for (int i = 2; i < channels; i++) shared += frame[i] / 2;
    rate_converter_add(&reader->converter, frame[0] + shared, frame[channels > 1] + shared);
}

bool sound_reader_next(SoundReader *reader, double rate_hz, StereoBlock *block) {
    bool had_ended = reader->has_ended;
    double step = fmin(reader->source.info.samplerate / rate_hz, CONVERTER_STEP_MAX);
    while (!rate_converter_has_block(&reader->converter, step)) add_frame(reader);
    rate_converter_take(&reader->converter, step, block);
    return !had_ended;
}

bool sound_reader_measure(const char *path, double *length_s, Error *error) {
    SoundReader *reader = sound_reader_open(path, error);
    if (!reader) return false;
    int64_t frames = 0;
    for (read_chunk(reader); !reader->has_ended; read_chunk(reader)) frames += reader->frames;
    *length_s = (double)frames / reader->source.info.samplerate;
    sound_reader_close(reader);
    return true;
}
