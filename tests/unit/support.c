#include "support.h"

#include "base/memory.h"
#include "control/event_dispatch.h"
#include "patch/read.h"
#include "patch/routes.h"
#include "session/events.h"
#include "session/lifecycle.h"

#include <ftw.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

void check_near(double actual, double expected, double tolerance, int line) {
    if (!(fabs(actual - expected) <= tolerance))
        fail_msg("line %d: %.12g is not within %g of %.12g", line, actual, tolerance, expected);
}

void check_below(double actual, double limit, int line) {
    if (!(actual < limit)) fail_msg("line %d: %.12g is not below %g", line, actual, limit);
}

void assert_contains(const char *text, const char *part) {
    if (!strstr(text, part)) fail_msg("'%s' is not in '%s'", part, text);
}

Catalogue *test_catalogue(void) {
    static Catalogue catalogue;
    Error error;
    if (!catalogue.library.bundled.chars[0] && !catalogue_open(&catalogue, &error)) fail_msg("%s", error.message);
    return &catalogue;
}

Patch *try_patch(const char *text, Report *report) {
    char path[] = "/tmp/nacci-test-XXXXXX";
    int file = mkstemp(path);
    assert_int_equal(write(file, text, strlen(text)), strlen(text));
    close(file);
    Patch *patch = patch_read(test_catalogue(), path, (Overrides){0}, report);
    unlink(path);
    return patch;
}

Patch *patch_of(const char *text) {
    Report report = {0};
    Patch *patch = try_patch(text, &report);
    if (!patch) fail_msg("%s\nin\n%s", text_chars(&report.lines), text);
    report_free(&report);
    return patch;
}

Settings *settings_of(const char *text) {
    return settings_for(patch_of(text));
}

Settings *settings_for(Patch *patch) {
    Settings *settings = memory_alloc(sizeof *settings);
    routes_resolve(patch, settings);
    patch_destroy(patch);
    return settings;
}

const char *value_at(const Patch *patch, const char *address) {
    static char value[1024];
    Space space = patch_space(patch);
    Ref ref;
    if (!space_find(&space, address, &ref)) fail_msg("no address %s", address);
    Text text = {0};
    patch_format(patch, ref, &text);
    text_copy(value, sizeof value, text_chars(&text));
    text_free(&text);
    return value;
}

static char folder[] = "/tmp/nacci-test-XXXXXX";

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place) {
    (void)status, (void)kind, (void)place;
    return remove(path);
}

static void remove_folder(void) {
    nftw(folder, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
}

Path write_file(const char *name, const char *format, ...) {
    if (text_ends_with(folder, "XXXXXX")) {
        assert_non_null(mkdtemp(folder));
        atexit(remove_folder);
    }
    Path path = path_join(folder, name);
    Draft draft;
    Error error;
    if (!draft_open(&draft, path.chars, &error)) fail_msg("%s", error.message);
    va_list arguments;
    va_start(arguments, format);
    vfprintf(draft.stream, format, arguments);
    va_end(arguments);
    assert_true(draft_commit(&draft, &error));
    return path;
}

Session *session_of_file(const char *path) {
    Error error;
    Patch *patch = patch_read_quietly(test_catalogue(), path, (Overrides){0}, &error);
    if (!patch) fail_msg("%s", error.message);
    return session_create(patch, (Overrides){0});
}

Session *session_of(const char *text) {
    return session_create(patch_of(text), (Overrides){0});
}

void send_to(Session *session, const char *lines) {
    Text journal = {0}, log = {0};
    text_printf(&journal, "%s\n", lines);
    events_write(0, journal.chars, &log);
    Events events = {.count = 0};
    Report report = {0};
    events_parse(&events, log, &report);
    for (int i = 0; i < events.count; i++) event_dispatch(&events, i, session, &report);
    if (report.errors > 0) fail_msg("%s", report.first_error.message);
    report_free(&report);
    events_free(&events);
    text_free(&journal);
}

double number_at(const Session *session, const char *address) {
    return patch_number(session->patch, patch_ref(session->patch, address));
}

uint32_t random_below(uint64_t *state, uint32_t limit) {
    *state = *state * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)(*state >> 33) % limit;
}

Session *take_unshared(void *session) {
    return session;
}

void release_unshared(void *session) {
    (void)session;
}
