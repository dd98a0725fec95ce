#include "app/offline/replay_input.h"

#include <math.h>

bool replay_input_open(ReplayInput *input, const char *path, double rate_hz, Error *error) {
    *input = (ReplayInput){.reader = sound_reader_open(path, error), .rate_hz = rate_hz};
    if (!input->reader) return false;
    input->analysis = audio_input_create();
    sound_reader_next(input->reader, rate_hz, &input->block);
    return true;
}

void replay_input_close(ReplayInput *input) {
    sound_reader_close(input->reader);
    audio_input_destroy(input->analysis);
}

void replay_input_play_until(ReplayInput *input, Session *session, double time_s) {
    while (input->reader && input->frame + BLOCK_FRAMES <= llround(time_s * input->rate_hz)) {
        input->frame += BLOCK_FRAMES;
        SoundChunk chunk = sound_chunk_of(&input->block, (double)input->frame / input->rate_hz, input->rate_hz);
        audio_input_feed(input->analysis, session, &chunk);
        sound_reader_next(input->reader, input->rate_hz, &input->block);
    }
}
