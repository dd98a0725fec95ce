/* The formats that nacci reads. The first byte says which: Patch, Events, Shader, Tuning, Colours, B-file, Wave or
 * Image. */
#include "fuzz.h"

#include "base/decode.h"
#include "base/file_kind.h"
#include "control/dispatch.h"
#include "control/event_dispatch.h"
#include "image/exif.h"
#include "music/scale_text.h"
#include "param/palette_file.h"
#include "param/palette_samples.h"
#include "sampled/sample_set.h"
#include "session/events.h"
#include "session/lifecycle.h"

#include <stdlib.h>
#include <unistd.h>

static void read_patch(const char *path) {
    Patch *patch = patch_read_quietly(fuzz_catalogue(), path, (Overrides){0}, &(Error){""});
    if (patch) fuzz_check_saving(patch);
    patch_destroy(patch);
}

static void read_events(const char *path) {
    Events events = {.count = 0};
    Report report = {0};
    events_read(&events, path, &report);
    Session *session = fuzz_session();
    for (int i = 0; i < events.count; i++) {
        dispatch_tick(session, events.at[i].time_s);
        event_dispatch(&events, i, session, &report);
    }
    session_destroy(session);
    events_free(&events);
    report_free(&report);
}

static void read_palette(const char *path) {
    LookValues look = {.palette = PALETTE_CUSTOM};
    if (palette_read_file(path, &look.custom_palette, &(Error){""})) palette_sample(&look, &(PaletteSamples){0});
}

static void read_orientation(const char *path) {
    FILE *stream = fopen(path, "rb");
    if (!stream) abort();
    exif_orientation(stream);
    fclose(stream);
    file_kind_of(path, &(FileKind){0}, &(Error){""});
}

static void read_file(int kind, const char *path) {
    static Scale scale;
    Error error;
    AssetCache cache;
    asset_cache_init(&cache);
    char source[64];
    snprintf(source, sizeof source, "bfile:5:%s", path);
    if (kind == 'P') read_patch(path);
    if (kind == 'E') read_events(path);
    if (kind == 'S') scene_destroy(scene_load(&fuzz_catalogue()->library, &cache, path, &error));
    if (kind == 'T') scale_read_scala(path, &scale, &error);
    if (kind == 'C') read_palette(path);
    if (kind == 'W') sample_set_destroy(sample_set_read(path, &(size_t){0}, &error));
    if (kind == 'I') read_orientation(path);
    if (kind == 'B') source_parse(source, (SourceFiles){".", &cache}, &(Source){0}, &error);
    asset_cache_free(&cache);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char path[] = "/tmp/nacci-fuzz-XXXXXX";
    if (size == 0) return 0;
    int file = mkstemp(path);
    if (file < 0 || write(file, data + 1, size - 1) != (ssize_t)size - 1) abort();
    close(file);
    read_file(data[0], path);
    unlink(path);
    return 0;
}
