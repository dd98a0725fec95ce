#include "app/cli/commands.h"
#include "app/cli/output.h"
#include "app/cli/render_music.h"
#include "app/cli/render_pictures.h"
#include "app/interrupt.h"
#include "base/memory.h"
#include "io/audio/sound_reader.h"
#include "session/cues.h"

static const struct {
    const char *extension;
    bool (*render)(const ReplaySource *source, const Options *options, Error *error);
} FORMATS[] = {{".png", render_pictures}, {".wav", render_sound}, {".flac", render_sound}, {".mid", render_midi},
               {".midi", render_midi},    {".mp4", render_video}, {".mov", render_video},  {".webm", render_video}};

static bool read_events(Events *events, const char *path) {
    Report report = {0};
    if (path) events_read(events, path, &report);
    return report_flush(&report);
}

static bool patch_ends(const Patch *patch) {
    bool has_sections = false;
    for (int i = 0; i < FORM_SECTION_MAX; i++) has_sections |= patch->values.form.sections[i].bars > 0;
    return has_sections && patch->values.form.loop == 0 && cues_count(patch) == 0;
}

/* With no --duration, a piece that ends, or a song that is passed through, is written whole. */
static bool find_duration(const ReplaySource *source, Options *options, Error *error) {
    bool is_still = text_ends_with(options->output, ".png") && !output_is_numbered(options->output);
    bool has_song = source->audio_in && source->patch->values.setup.thru > 0;
    if (options->has_duration || is_still || !(has_song || patch_ends(source->patch))) return true;
    double end_s = 0;
    if (!(has_song ? sound_reader_measure(source->audio_in, &end_s, error) : replay_find_end(source, &end_s, error)))
        return false;
    options->duration_s = end_s - options->start_s;
    return options->duration_s > 0 ||
           error_set(error, "the piece is over after %.1f s, which is before --start", end_s);
}

int command_render(const Options *options, Catalogue *catalogue) {
    int format = options->output ? COUNT_OF(FORMATS) - 1 : -1;
    while (format >= 0 && !text_ends_with(options->output, FORMATS[format].extension)) format--;
    Error error;
    if (format < 0) {
        error_set(&error, "render needs -o with a name that ends in .png, .wav, .flac, .mid, .mp4, .mov or .webm");
        if (options->output) error_prefix(&error, "cannot tell the format of '%s': ", options->output);
        return command_misused(&error);
    }
    Patch *patch = command_read_patch(options, catalogue, options->operands.at[0]);
    ReplaySource source = {.patch = patch, .audio_in = options->audio_in};
    int status = EXIT_FAILURE;
    if (patch && read_events(&source.events, options->events)) {
        interrupt_install();
        Options timed = *options;
        bool ok = find_duration(&source, &timed, &error) &&
                  replay_survey(&source, timed.start_s + timed.duration_s, &error) &&
                  FORMATS[format].render(&source, &timed, &error);
        status = ok ? EXIT_SUCCESS : command_fail(&error);
    }
    events_free(&source.events);
    patch_destroy(patch);
    return status;
}
