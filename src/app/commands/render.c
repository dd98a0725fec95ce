#include "app/commands/commands.h"

#include "app/interrupt.h"
#include "app/offline.h"
#include "io/sound_file.h"
#include "patch/links.h"

#include <math.h>
#include <string.h>
#include <unistd.h>

enum { CHUNK_FRAMES = 4096, NUMBER_WIDTH_MAX = 20 };

/* Where a file name has its %d or %05d. The name is never used as a format. */
typedef struct {
    const char *start, *end; /* NULL if it has none */
    int width;
} NumberField;

static NumberField number_field_of(const char *name) {
    for (const char *at = strchr(name, '%'); at; at = strchr(at + 1, '%')) {
        const char *letter = at + 1 + strspn(at + 1, "0123456789");
        long width = letter > at + 1 ? strtol(at + 1, NULL, 10) : 0;
        if (*letter == 'd' && width <= NUMBER_WIDTH_MAX) return (NumberField){at, letter + 1, (int)width};
    }
    return (NumberField){0};
}

static void show_progress(int64_t done, int64_t total) {
    if (!isatty(STDERR_FILENO) || total < 2) return;
    if (done < total)
        fprintf(stderr, "\rnacci: %3d%%\r", (int)(100 * done / total));
    else
        fprintf(stderr, "%12s\r", "");
}

/* Frames are numbered from the start of the piece, so that the parts of one film can share a folder. */
static bool render_frame(Offline *offline, const Options *options, int64_t count, Error *error) {
    NumberField field = number_field_of(options->output);
    Frame frame = {.size = options->size,
                   .time_s = options->start_s + (double)count / options->fps,
                   .interval_s = 1 / options->fps,
                   .index = llround(options->start_s * options->fps) + count,
                   .still = true};
    Text path = {0};
    if (field.start)
        text_printf(&path, "%.*s%0*lld", (int)(field.start - options->output), options->output, field.width,
                    (long long)frame.index);
    text_printf(&path, "%s", field.start ? field.end : options->output);
    bool ok = offline_seek(offline, &frame, error) && renderer_draw(offline_renderer(offline), &frame, error) &&
              offline_save_png(offline, path.chars, error);
    text_free(&path);
    return ok;
}

static bool render_pictures(const Patch *patch, const Options *options, Error *error) {
    int64_t total =
        number_field_of(options->output).start ? (int64_t)ceil(options->duration_s * options->fps - 1e-6) : 1;
    Offline *offline = offline_create(patch, error);
    bool ok = offline != NULL;
    for (int64_t count = 0; ok && count < total; count++) {
        ok = render_frame(offline, options, count, error);
        show_progress(count + 1, total);
    }
    offline_destroy(offline);
    return ok;
}

/* What comes before the start is played too, so that its notes and tails are there. */
static bool write_sound(Engine *engine, SoundFile *file, int64_t first, int64_t end, Error *error) {
    float samples[2 * CHUNK_FRAMES];
    for (int64_t at; (at = engine_frames(engine)) < end;) {
        if (interrupt_requested()) return error_set(error, "interrupted");
        int64_t left = (at < first ? first : end) - at;
        int count = left < CHUNK_FRAMES ? (int)left : CHUNK_FRAMES;
        engine_render(engine, samples, count);
        if (at >= first && !sound_file_write(file, samples, count, error)) return false;
        if (at / OFFLINE_RATE_HZ != (at + count) / OFFLINE_RATE_HZ || at + count == end) show_progress(at + count, end);
    }
    return true;
}

static bool render_sound(const Patch *patch, const Options *options, Error *error) {
    int64_t first = llround(options->start_s * OFFLINE_RATE_HZ),
            frames = llround(options->duration_s * OFFLINE_RATE_HZ);
    SoundFile file;
    if (!sound_file_open(&file, options->output, OFFLINE_RATE_HZ, frames, error)) return false;
    Settings settings = {0};
    links_resolve(patch, &settings);
    Engine *engine = engine_create(&(EngineDesc){.rate_hz = OFFLINE_RATE_HZ}, &settings);
    bool ok = write_sound(engine, &file, first, first + frames, error);
    engine_destroy(engine);
    if (!ok) sound_file_discard(&file);
    return ok && sound_file_commit(&file, error);
}

int command_render(const Options *options, Catalogue *catalogue) {
    const char *output = options->output ? options->output : "";
    bool is_sound = text_ends_with(output, ".wav") || text_ends_with(output, ".flac");
    Error error;
    if (!options->output || (!is_sound && !text_ends_with(output, ".png"))) {
        error_set(&error, "render needs -o with a name that ends in .png, .wav or .flac");
        if (output[0]) error_prefix(&error, "cannot tell the format of '%s': ", output);
        return command_misused(&error);
    }
    Patch *patch = command_read_patch(options, catalogue, options->operands.at[0]);
    if (!patch) return EXIT_FAILURE;
    interrupt_install();
    bool ok = (is_sound ? render_sound : render_pictures)(patch, options, &error);
    patch_destroy(patch);
    return ok ? EXIT_SUCCESS : command_fail(&error);
}
