#include "app/commands/commands.h"
#include "app/commands/render_music.h"
#include "app/interrupt.h"
#include "app/offline.h"
#include "app/output.h"
#include "base/memory.h"

#include <math.h>
#include <stdlib.h>

/* Frames are numbered from the start of the piece, so that the parts of one film can share a folder. */
static bool render_frame(Offline *offline, const Options *options, int64_t count, Error *error) {
    Frame frame = {.size = options->size,
                   .time_s = options->start_s + (double)count / options->fps,
                   .interval_s = 1 / options->fps,
                   .index = llround(options->start_s * options->fps) + count};
    return offline_expose(offline, &frame, error) && renderer_draw(offline_renderer(offline), &frame, error) &&
           offline_save_png(offline, output_path(options->output, frame.index).chars, error);
}

static bool render_pictures(const Patch *patch, const Options *options, Error *error) {
    Progress progress = {output_is_numbered(options->output) ? (int64_t)ceil(options->duration_s * options->fps - 1e-6)
                                                             : 1};
    Offline *offline = offline_create(patch, error);
    bool ok = offline != NULL;
    for (int64_t count = 0; ok && count < progress.total; count++) {
        ok = render_frame(offline, options, count, error);
        progress_show(&progress, count + 1);
    }
    offline_destroy(offline);
    return ok;
}

static const struct {
    const char *extension;
    bool (*render)(const Patch *patch, const Options *options, Error *error);
} FORMATS[] = {{".png", render_pictures},
               {".wav", render_sound},
               {".flac", render_sound},
               {".mid", render_midi},
               {".midi", render_midi}};

int command_render(const Options *options, Catalogue *catalogue) {
    int format = options->output ? COUNT_OF(FORMATS) - 1 : -1;
    while (format >= 0 && !text_ends_with(options->output, FORMATS[format].extension)) format--;
    Error error;
    if (format < 0) {
        error_set(&error, "render needs -o with a name that ends in .png, .wav, .flac or .mid");
        if (options->output) error_prefix(&error, "cannot tell the format of '%s': ", options->output);
        return command_misused(&error);
    }
    Patch *patch = command_read_patch(options, catalogue, options->operands.at[0]);
    if (!patch) return EXIT_FAILURE;
    interrupt_install();
    bool ok = FORMATS[format].render(patch, options, &error);
    patch_destroy(patch);
    return ok ? EXIT_SUCCESS : command_fail(&error);
}
