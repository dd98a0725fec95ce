/* A thousand changes of patch and cue, each drawn, must leave as many OpenGL objects and as much memory in use as the
 * two hundred before them did. */
#include "app/offline/offline.h"
#include "base/log.h"
#include "patch/read.h"

#include <malloc.h>

enum { CHANGES = 1200, SETTLED = 200, NAMES_MAX = 20000 };
static const double CHANGE_S = 0.25;

static int objects_in_use(void) {
    int count = 0;
    for (GLuint name = 1; name < NAMES_MAX; name++)
        count += glIsTexture(name) + glIsFramebuffer(name) + glIsRenderbuffer(name) + glIsBuffer(name) +
                 glIsProgram(name) + glIsShader(name);
    return count;
}

static size_t bytes_in_use(void) {
    struct mallinfo2 heap = mallinfo2();
    return heap.uordblks + heap.hblkhd;
}

static Text write_changes(void) {
    static const char *const ROUND[] = {"/patch/load tribonacci\n/fx/1/name trails\n/snapshot/store 1\n",
                                        "/patch/load mobius\n/layer/scene/name score\n/edit/randomise\n",
                                        "/cue/go 2\n/transport/bpm 1000\n", "/cue/go 1\n/scene/name numberplane\n"};
    Text text = {0};
    for (int i = 0; i < CHANGES; i++) events_write(i * CHANGE_S, ROUND[i % 4], &text);
    return text;
}

static bool soak(Offline *offline, Error *error) {
    int objects = 0;
    size_t bytes = 0;
    for (int i = 0; i < CHANGES; i++) {
        Frame frame = {.size = {48, 27}, .time_s = (i + 0.5) * CHANGE_S, .interval_s = CHANGE_S, .index = i};
        if (!offline_draw_live(offline, &frame, error)) return false;
        glFinish();
        if (i + 1 == SETTLED) objects = objects_in_use(), bytes = bytes_in_use();
    }
    printf("OpenGL objects: %d, then %d. KiB of heap: %zu, then %zu.\n", objects, objects_in_use(), bytes >> 10,
           bytes_in_use() >> 10);
    return (objects > 0 && objects_in_use() == objects && bytes_in_use() < bytes + (256 << 10)) ||
           error_set(error, "something has grown");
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
