#include "app/cli/commands.h"

#include "app/interrupt.h"
#include "app/window/render_loop.h"
#include "base/clock.h"
#include "base/log.h"
#include "io/video/ffmpeg.h"
#include "io/video/pipewire_source.h"
#include "session/lifecycle.h"
#include "session/resume.h"

#include <unistd.h>

static const char DEFAULT_PATCH[] = "tribonacci";
static const double IDLE_PERIOD_S = 0.005;

static void run(Runtime *runtime, RenderLoop *loop) {
    bool wanted = true;
    while (wanted && !interrupt_requested() && !runtime_is_over(runtime)) {
        if (loop)
            wanted = render_loop_run_frame(loop, 1);
        else
            clock_sleep_s(IDLE_PERIOD_S);
    }
    double fade_s = playback_fade_out(runtime_playback(runtime)), end_s = clock_now_s() + fade_s;
    for (double left_s; (left_s = end_s - clock_now_s()) > 0;) {
        if (loop)
            render_loop_run_frame(loop, left_s / fade_s);
        else
            clock_sleep_s(left_s);
    }
}

static bool write_stats(Runtime *runtime, const RenderLoop *loop, Draft *draft, Error *error) {
    runtime_lock(runtime);
    RuntimeCounts counts = runtime_counts(runtime);
    runtime_unlock(runtime);
    static const FrameTimes NO_FRAMES;
    const FrameTimes *times = loop ? render_loop_frame_times(loop) : &NO_FRAMES;
    PictureHealth picture = loop ? render_loop_health(loop) : (PictureHealth){0};
    json_t *stats =
        json_pack("{sI sf sf sf si si sI sI sI sI sI sI sI}", "frames", (json_int_t)times->frames, "frame_ms_median",
                  frame_times_percentile_ms(times, 50), "frame_ms_p99", frame_times_percentile_ms(times, 99),
                  "frame_ms_max", times->longest_ms, "picture_width", picture.size.width, "picture_height",
                  picture.size.height, "audio_underruns", (json_int_t)counts.card.underruns, "steps",
                  (json_int_t)counts.steps, "osc_packets", (json_int_t)counts.osc.packets, "osc_malformed",
                  (json_int_t)counts.osc.malformed, "osc_refused", (json_int_t)counts.osc.refused, "osc_unheard",
                  (json_int_t)counts.osc.unheard, "inputs_refused", (json_int_t)counts.inputs_refused);
    json_object_update_new(stats,
                           json_pack("{sf sf ss}", "audio_latency_ms", 1000 * counts.card.latency_s, "rays_per_pixel",
                                     picture.rays_per_pixel, "given_up", picture.given_up.chars));
    json_dumpf(stats, draft->stream, JSON_INDENT(2) | JSON_REAL_PRECISION(6));
    fputc('\n', draft->stream);
    json_decref(stats);
    return draft_commit(draft, error);
}

/* A stats file that cannot be written is found out before the show, not after it. */
static bool can_write(const char *path, Error *error) {
    Draft draft;
    if (!draft_open(&draft, path, error)) return false;
    draft_discard(&draft);
    return true;
}

static bool play(Runtime *runtime, const Options *options, Catalogue *catalogue, Error *error) {
    RenderLoop *loop = NULL;
    if (!options->no_video) {
        loop = render_loop_create(runtime, options, catalogue, error);
        if (!loop) return false;
    }
    bool ok = runtime_start(runtime, options, loop && render_loop_has_gpu(loop), error) &&
              (!loop || render_loop_start_outputs(loop, options, error));
    if (ok && !options->resume) resume_begin_anew(&catalogue->library, (int)options->port);
    if (ok) run(runtime, loop);
    Draft draft;
    if (ok && options->stats)
        ok = draft_open(&draft, options->stats, error) && write_stats(runtime, loop, &draft, error);
    bool is_video_whole = render_loop_destroy(loop);
    if (ok && !is_video_whole) return error_set(error, "%s is not whole", options->video_out);
    return ok;
}

static bool is_mistyped_command(const Options *options, const Catalogue *catalogue, Error *error) {
    if (options->named_command || options->operands.count == 0) return false;
    const char *word = options->operands.at[0], *meant = options_command_like(word);
    Path path;
    if (!meant || library_find_name_or_path(&catalogue->library, &PATCH_KIND, ".", word, &path, error)) return false;
    error_set(error, "unknown command '%s'; the nearest is '%s'", word, meant);
    return true;
}

static bool check_options(const Options *options, Error *error) {
    if (options->record && options->follow)
        return error_set(error, "--record belongs on the nacci that leads, not with --follow");
    if (options->video_out && options->no_video)
        return error_set(error, "--video-out needs the picture that --no-video turns off");
    return !options->video_out || ffmpeg_knows(options->video_out) ||
           text_equals(options->video_out, PIPEWIRE_OUTPUT) ||
           error_set(
               error,
               "--video-out needs a name that ends in .mp4, .mov or .webm, a device such as /dev/video10, or pipewire");
}

/* With nothing to resume, the show begins as it would have, so that one command line can serve both times. */
static Session *open_session(const Options *options, Catalogue *catalogue) {
    Error error;
    Session *session =
        options->resume ? resume_read(catalogue, (int)options->port, options_overrides(options), &error) : NULL;
    if (session) return session;
    if (options->resume) log_line("starting afresh: %s", error.message);
    Patch *patch =
        command_read_patch(options, catalogue, options->operands.count ? options->operands.at[0] : DEFAULT_PATCH);
    return patch ? session_create(patch, options_overrides(options)) : NULL;
}

int command_play(const Options *options, Catalogue *catalogue) {
    Error error;
    if (is_mistyped_command(options, catalogue, &error) || !check_options(options, &error))
        return command_misused(&error);
    interrupt_install();
    if (options->stats && !can_write(options->stats, &error)) return command_fail(&error);
    Session *session = open_session(options, catalogue);
    if (!session) return EXIT_FAILURE;
    Runtime *runtime = runtime_create(session, options, &error);
    bool ok = runtime && play(runtime, options, catalogue, &error);
    RuntimeEnd end = runtime_destroy(runtime);
    if (ok && !end.is_whole) ok = error_set(&error, "%s is not whole", options->record);
    int status = ok ? EXIT_SUCCESS : command_fail(&error);
    if (!end.is_closed) _exit(status);
    return status;
}
