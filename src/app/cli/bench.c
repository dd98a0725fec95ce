#include "app/cli/commands.h"

#include "app/offline/offline.h"
#include "base/clock.h"
#include "base/memory.h"
#include "io/web/json_text.h"
#include "render/gl/driver.h"

#include <math.h>

static const double FRAME_RATE_HZ = 60;
enum { METERED_FRAMES = 4 };

static int ascending(const void *a, const void *b) {
    double first = *(const double *)a, second = *(const double *)b;
    return (first > second) - (first < second);
}

static bool time_frames(Offline *offline, const Options *options, double *times_ms, Error *error) {
    Frame frame = {.size = options->size, .interval_s = 1 / FRAME_RATE_HZ};
    if (!offline_warm(offline, &frame, error)) return false;
    for (; frame.index < options->frames; frame.index++) {
        double start_s = clock_now_s();
        frame.time_s = (double)frame.index / FRAME_RATE_HZ;
        if (!offline_draw_live(offline, &frame, error)) return false;
        glFinish();
        times_ms[frame.index] = 1000 * (clock_now_s() - start_s);
    }
    return true;
}

static double to_thousandths(double number) {
    return round(1000 * number) / 1000;
}

/* Draws a few more frames with each pass timed, and one in which the passes count their evaluations. */
static bool measure_passes(Offline *offline, const Options *options, Meter *meter, Error *error) {
    for (int i = 0; i <= METERED_FRAMES; i++) {
        meter->counting = i == METERED_FRAMES;
        Frame frame = {
            .size = options->size, .interval_s = 1 / FRAME_RATE_HZ, .index = options->frames + i, .meter = meter};
        frame.time_s = (double)frame.index / FRAME_RATE_HZ;
        if (!offline_draw_live(offline, &frame, error)) return false;
    }
    return true;
}

static void print_result(const Options *options, double *times_ms, const Meter *meter) {
    int64_t count = options->frames;
    double pixels = (double)options->size.width * options->size.height, evaluations = 0;
    json_t *passes = json_object();
    for (const Reading *reading = meter->readings; reading < meter->readings + meter->count; reading++) {
        evaluations += reading->evaluations;
        json_object_set_new(passes, reading->name,
                            json_pack("{sfsf}", "ms", to_thousandths(1000 * reading->seconds / METERED_FRAMES),
                                      "evaluations_per_pixel", to_thousandths(reading->evaluations / pixels)));
    }
    qsort(times_ms, (size_t)count, sizeof *times_ms, ascending);
    command_print_json(json_pack("{sfsfsosisisIsfso}", "median_ms", to_thousandths(times_ms[count / 2]), "p99_ms",
                                 to_thousandths(times_ms[(99 * count + 99) / 100 - 1]), "renderer",
                                 json_of_text(driver_name()), "width", options->size.width, "height",
                                 options->size.height, "frames", (json_int_t)count, "evaluations_per_pixel",
                                 to_thousandths(evaluations / pixels), "passes", passes));
}

int command_bench(const Options *options, Catalogue *catalogue) {
    Error error;
    if (options->output && !text_ends_with(options->output, ".png")) {
        error_set(&error, "bench saves its last frame as a .png, not as '%s'", options->output);
        return command_misused(&error);
    }
    Patch *patch = command_read_patch(options, catalogue, options->operands.at[0]);
    if (!patch) return EXIT_FAILURE;
    double *times_ms = memory_alloc((size_t)options->frames * sizeof *times_ms);
    ReplaySource source = {patch};
    Offline *offline = replay_survey(&source, (double)options->frames / FRAME_RATE_HZ, &error)
                           ? offline_create(&source, &error)
                           : NULL;
    bool ok = offline && time_frames(offline, options, times_ms, &error);
    ok = ok && (!options->output || image_write_png(offline_image(offline), options->output, &error));
    Meter meter = {0};
    ok = ok && measure_passes(offline, options, &meter, &error);
    if (ok) print_result(options, times_ms, &meter);
    offline_destroy(offline);
    free(times_ms);
    patch_destroy(patch);
    return ok ? EXIT_SUCCESS : command_fail(&error);
}
