#include "app/cli/render_music.h"

#include "app/cli/output.h"
#include "app/interrupt.h"
#include "app/offline/gain_tape.h"
#include "io/audio/sound_file.h"
#include "io/midi/file.h"

#include <math.h>

enum { CHUNK_FRAMES = 16384 };

typedef struct {
    const ReplaySource *source;
    int64_t first, end; /* These count frames. */
    Progress progress;
    int64_t frames_done;
    GainTape mix_gains;
    bool has_mix_gains;
} Job;

static Job job_for(const ReplaySource *source, const Options *options, int passes) {
    int64_t first = llround(options->start_s * OFFLINE_RATE_HZ),
            end = first + llround(options->duration_s * OFFLINE_RATE_HZ);
    return (Job){.source = source, .first = first, .end = end, .progress = {end * passes}};
}

/* What comes before the start is played too, so that its notes and tails are there. `file` may be NULL. */
static bool play_through(Job *job, const EngineDesc *desc, SoundFile *file, Error *error) {
    Replay *replay = replay_create(job->source, desc, false, error);
    if (!replay) return false;
    Engine *engine = replay_engine(replay);
    float samples[2 * CHUNK_FRAMES];
    bool ok = true;
    while (ok && engine_frames(engine) < job->end) {
        int64_t at = engine_frames(engine);
        int64_t left = (at < job->first ? job->first : job->end) - at;
        int count = left < CHUNK_FRAMES ? (int)left : CHUNK_FRAMES;
        engine_render(engine, file ? samples : NULL, count);
        ok = (!interrupt_requested() || error_set(error, "interrupted")) &&
             (!file || at < job->first || sound_file_write(file, samples, count, error));
        progress_show(&job->progress, job->frames_done += count);
    }
    replay_destroy(replay);
    return ok;
}

/* A stem must be turned down as the mix is. The mix is played to find out how, but only once a stem shows that it has a
 * compressor. If that is interrupted, so is the stem. */
static float use_gain_of_mix(float gain, void *context) {
    Job *job = context;
    if (!job->has_mix_gains) {
        job->has_mix_gains = true;
        job->progress.total += job->end;
        Error error;
        play_through(job, &(EngineDesc){.compressor_link = {gain_tape_record, &job->mix_gains}}, NULL, &error);
    }
    return gain_tape_play(gain, &job->mix_gains);
}

static bool write_sound(Job *job, const char *path, int only_voice, Error *error) {
    SoundFile file;
    if (!sound_file_open(&file, path, OFFLINE_RATE_HZ, job->end - job->first, error)) return false;
    EngineDesc desc = {.only_voice = only_voice, .compressor_link = {only_voice ? use_gain_of_mix : NULL, job}};
    job->mix_gains.played = 0;
    if (play_through(job, &desc, &file, error)) return sound_file_commit(&file, error);
    sound_file_discard(&file);
    return false;
}

bool render_sound_to(const ReplaySource *source, const Options *options, const char *path, Error *error) {
    Job job = job_for(source, options, 1);
    return write_sound(&job, path, 0, error);
}

bool render_sound(const ReplaySource *source, const Options *options, Error *error) {
    bool as_stems = output_is_numbered(options->output);
    int files = as_stems ? source->most_voices : 1;
    Job job = job_for(source, options, files);
    bool ok = true;
    for (int number = 1; ok && number <= files; number++)
        ok = write_sound(&job, output_path(options->output, number).chars, as_stems ? number : 0, error);
    gain_tape_free(&job.mix_gains);
    return ok;
}

bool render_midi(const ReplaySource *source, const Options *options, Error *error) {
    Job job = job_for(source, options, 1);
    const Patch *patch = source->patch;
    const MusicValues *music = &patch->values.music;
    MidiFile *file =
        midi_file_create(&(MidiFileDesc){.title = patch->texts.title[0] ? patch->texts.title : patch->name.chars,
                                         .voices = source->most_voices,
                                         .beats_per_bar = (int)music->transport.beats_per_bar,
                                         .start_s = (double)job.first / OFFLINE_RATE_HZ,
                                         .end_s = (double)job.end / OFFLINE_RATE_HZ});
    EngineDesc desc = {.silent = true, .context = file, .event_sink = midi_file_add};
    bool ok = play_through(&job, &desc, NULL, error) && midi_file_save(file, options->output, error);
    midi_file_destroy(file);
    return ok;
}
