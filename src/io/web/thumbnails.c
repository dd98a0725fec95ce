#include "io/web/thumbnails.h"

#include "base/clock.h"
#include "base/hash.h"
#include "base/log.h"
#include "base/memory.h"
#include "base/process.h"
#include "platform/folders.h"

#include <inttypes.h>
#include <pthread.h>
#include <string.h>
#include <sys/resource.h>

enum { LOWEST_PRIORITY = 19, FAILURES_KEPT = 256 };
static const double PATIENCE_S = 120;

struct Thumbnails {
    Library library;
    Path program;
    pthread_mutex_t lock; /* It guards the rest. */
    Process drawer;
    uint64_t drawn_key;
    double began_s;
    uint64_t failed_keys[FAILURES_KEPT];
    unsigned failures;
    bool is_closed;
    LogOnce said;
};

Thumbnails *thumbnails_create(const Library *library) {
    Thumbnails *thumbnails = memory_alloc(sizeof *thumbnails);
    thumbnails->library = *library;
    path_of_program(thumbnails->program.chars, PATH_BYTES);
    pthread_mutex_init(&thumbnails->lock, NULL);
    return thumbnails;
}

void thumbnails_close(Thumbnails *thumbnails) {
    pthread_mutex_lock(&thumbnails->lock);
    thumbnails->is_closed = true;
    process_abandon(&thumbnails->drawer, &(Error){""});
    pthread_mutex_unlock(&thumbnails->lock);
}

static void fail(Thumbnails *thumbnails, Error *error) {
    thumbnails->failed_keys[thumbnails->failures++ % FAILURES_KEPT] = thumbnails->drawn_key;
    error_prefix(error, "a thumbnail cannot be drawn: ");
    log_once(&thumbnails->said, error->message);
}

static bool has_failed(const Thumbnails *thumbnails, uint64_t key) {
    for (int i = 0; i < FAILURES_KEPT; i++)
        if (thumbnails->failed_keys[i] == key) return true;
    return false;
}

/* It writes nothing to its output, which therefore only ends. */
static void collect_drawer(Thumbnails *thumbnails) {
    if (!thumbnails->drawer.id) return;
    if (!process_has_output(&thumbnails->drawer, 0)) {
        if (clock_now_s() < thumbnails->began_s + PATIENCE_S) return;
        process_kill(&thumbnails->drawer);
    }
    Error error;
    if (!process_finish(&thumbnails->drawer, &error)) fail(thumbnails, &error);
}

static void start_drawer(Thumbnails *thumbnails, const char *source, const char *file, uint64_t key) {
    thumbnails->drawn_key = key;
    thumbnails->began_s = clock_now_s();
    Error error;
    if (!folder_create(path_folder(file).chars, &error)) {
        fail(thumbnails, &error);
        return;
    }
    CommandLine line = {.count = 0};
    command_line_add_path(&line, "", thumbnails->program.chars);
    command_line_add(&line, "render --size 240x135 --start 20 --set /quality/samples=4 -o");
    command_line_add_path(&line, "", file);
    command_line_add_path(&line, "", path_absolute(source).chars);
    if (process_start(&thumbnails->drawer, &line, &(ProcessDesc){.has_output = true}, &error))
        setpriority(PRIO_PROCESS, (id_t)thumbnails->drawer.id, LOWEST_PRIORITY);
    else
        fail(thumbnails, &error);
}

static bool find_source(const Library *library, const char *path, Path *source) {
    const AssetKind *kind = text_starts_with(path, "/thumbnail/patch/")   ? &PATCH_KIND
                            : text_starts_with(path, "/thumbnail/scene/") ? &SCENE_KIND
                                                                          : NULL;
    return kind &&
           library_find_name_or_path(library, kind, NULL, path + strlen("/thumbnail/patch/"), source, &(Error){""});
}

static bool read_png(const char *path, Page *page) {
    FILE *file = fopen(path, "rb");
    if (!file) return false;
    *page = (Page){200, "image/png"};
    char bytes[4096];
    for (size_t count; (count = fread(bytes, 1, sizeof bytes, file)) > 0;) text_append(&page->body, bytes, count);
    fclose(file);
    return true;
}

Page thumbnails_answer(Thumbnails *thumbnails, const char *path) {
    Path source;
    if (!thumbnails->library.cache.chars[0] || !find_source(&thumbnails->library, path, &source))
        return page_of_refusal(404, "The library has no such patch or scene.");
    uint64_t key = hash_whole(hash_whole(hash_text(HASH_START, source.chars), file_stamp(source.chars)),
                              file_stamp(thumbnails->program.chars));
    char name[64];
    snprintf(name, sizeof name, "thumbnails/%016" PRIx64 ".png", key);
    Path file = path_join(thumbnails->library.cache.chars, name);
    Page page;
    pthread_mutex_lock(&thumbnails->lock);
    collect_drawer(thumbnails);
    bool is_there = read_png(file.chars, &page), is_hopeless = thumbnails->is_closed || has_failed(thumbnails, key);
    if (!is_there && !is_hopeless && !thumbnails->drawer.id) start_drawer(thumbnails, source.chars, file.chars, key);
    pthread_mutex_unlock(&thumbnails->lock);
    if (is_there) return page;
    return is_hopeless ? (Page){.status = 204, .type = "image/png"} : page_of_refusal(202, "It is being drawn.");
}
