/* A thousand changes of patch and cue, each drawn, must leave as many OpenGL objects and as much memory in use as the
 * two hundred before them did. */
#include "app/offline/offline.h"
#include "base/log.h"
#include "patch/read.h"
#include "usage.h"

enum { CHANGES = 1200, SETTLED = 200 };
static const double CHANGE_S = 0.25;

static Text write_changes(void) {
    static const char *const ROUND[] = {"/patch/load tribonacci\n/fx/1/name trails\n/snapshot/store 1\n",
                                        "/patch/load mobius\n/layer/scene/name score\n/edit/randomise\n",
                                        "/cue/go 2\n/transport/bpm 1000\n", "/cue/go 1\n/scene/name numberplane\n"};
    Text text = {0};
    for (int i = 0; i < CHANGES; i++) events_write(i * CHANGE_S, ROUND[i % 4], &text);
    return text;
}

static bool soak(Offline *offline, Error *error) {
    Usage settled = {0};
    for (int i = 0; i < CHANGES; i++) {
        Frame frame = {.size = {48, 27}, .time_s = (i + 0.5) * CHANGE_S, .interval_s = CHANGE_S, .index = i};
        if (!offline_draw_live(offline, &frame, error)) return false;
        glFinish();
        if (i + 1 == SETTLED) settled = usage_now();
    }
    Usage last = usage_now();
    usage_print(settled, last);
    if (last.gl_objects > 0 && last.gl_objects == settled.gl_objects &&
        last.heap_bytes < settled.heap_bytes + (256 << 10))
        return true;
    return error_set(error, "something has grown");
}

int main(void) {
    Catalogue catalogue;
    Error error = {"the set or its events cannot be read"};
    Report report = {0};
    ReplaySource source = {catalogue_open(&catalogue, &error)
                               ? patch_parse(&catalogue,
                                             "[cue/1]\npatch = tribonacci\n[cue/2]\npatch = mobius\ntransition = iris\n"
                                             "[transport]\nbeats_per_bar = 1\nbpm = 600\n",
                                             &report)
                               : NULL};
    bool ok =
        source.patch && events_parse(&source.events, write_changes(), &report) && replay_survey(&source, 5, &error);
    Offline *offline = ok ? offline_create(&source, &error) : NULL;
    ok = offline && soak(offline, &error);
    if (!ok) log_line("%s", error.message);
    offline_destroy(offline);
    return !ok;
}
