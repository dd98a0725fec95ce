#include "patch/read.h"

#include "base/memory.h"
#include "patch/apply.h"
#include "patch/assign.h"
#include "patch/sounds.h"

#include <stdlib.h>
#include <string.h>

/* Moves each line under /snapshot/N to that snapshot's list, without that part of its address. */
static void sort_lines(const Lines *lines, Lines *own, Lines snapshots[SNAPSHOT_MAX], Report *report) {
    static const char PREFIX[] = "/snapshot/";
    for (int i = 0; i < lines->count; i++) {
        const Line *line = &lines->at[i];
        const char *digits = text_starts_with(line->address, PREFIX) ? line->address + strlen(PREFIX) : "";
        const char *rest = digits + strspn(digits, "0123456789");
        long number = strtol(digits, NULL, 10);
        if (rest == digits || *rest != '/')
            lines_add_as(own, line->address, line);
        else if (number >= 1 && number <= SNAPSHOT_MAX)
            lines_add_as(&snapshots[number - 1], rest, line);
        else
            report_error(report, line->place, "snapshots are numbered from 1 to %d", SNAPSHOT_MAX);
    }
}

static void add_file(Lines *lines, const char *path, const char *folder, Report *report) {
    Text text = {0};
    Error error;
    if (file_read_text(path, &text, &error))
        lines_parse(lines, text.chars, path, folder, report);
    else
        report_error(report, (Place){0}, "%s", error.message);
    text_free(&text);
}

static void add_override(Lines *lines, const char *override) {
    char *address = memory_copy_text(override), *value = address + strcspn(address, "=");
    if (*value) *value++ = '\0';
    lines_add(lines, text_trim(address), text_trim(value), (Place){"--set", 0}, ".");
    free(address);
}

static void apply_with_snapshots(Patch *patch, const Lines *lines, Report *report) {
    int earlier_errors = report->errors;
    Lines own = {0}, snapshots[SNAPSHOT_MAX] = {{0}};
    sort_lines(lines, &own, snapshots, report);
    if (own.count > 0) apply_lines(patch, &own, report);
    bool is_sound = report->errors == earlier_errors;
    for (int i = 0; i < SNAPSHOT_MAX; i++) {
        if (is_sound && snapshots[i].count > 0) patch->snapshots[i] = apply_as_snapshot(patch, &snapshots[i], report);
        lines_free(&snapshots[i]);
    }
    lines_free(&own);
}

/* A snapshot's font is read now too, so that recalling it need not wait. */
static void load_font_if_played(Patch *patch) {
    bool is_played = patch_lacks_font(patch);
    for (int i = 0; i < SNAPSHOT_MAX; i++) is_played |= patch->snapshots[i] && patch_lacks_font(patch->snapshots[i]);
    if (is_played) patch_load_font(patch);
}

/* Frees the lines. */
static Patch *patch_of_lines(Catalogue *catalogue, Lines *lines, int earlier_errors, Report *report) {
    Error error;
    Patch *patch = patch_create(catalogue, &error);
    if (!patch) report_error(report, (Place){0}, "%s", error.message);
    if (patch) apply_with_snapshots(patch, lines, report);
    lines_free(lines);
    if (patch && report->errors == earlier_errors) {
        load_font_if_played(patch);
        return patch;
    }
    patch_destroy(patch);
    return NULL;
}

Patch *patch_read(Catalogue *catalogue, const char *path, Overrides overrides, Report *report) {
    int earlier_errors = report->errors;
    Lines lines = {0};
    Path folder = path_folder(path ? path : ".");
    if (path) add_file(&lines, path, folder.chars, report);
    for (int i = 0; i < overrides.count; i++) add_override(&lines, overrides.at[i]);
    Patch *patch = patch_of_lines(catalogue, &lines, earlier_errors, report);
    if (patch && path) {
        patch->name = path_stem(path);
        patch->path = path_absolute(path);
    }
    return patch;
}

Patch *patch_parse(Catalogue *catalogue, const char *chars, Report *report) {
    int earlier_errors = report->errors;
    Lines lines = {0};
    char *copy = memory_copy_text(chars);
    lines_parse(&lines, copy, "(saved state)", ".", report);
    free(copy);
    return patch_of_lines(catalogue, &lines, earlier_errors, report);
}

Patch *patch_read_quietly(Catalogue *catalogue, const char *path, Overrides overrides, Error *error) {
    Report report = {0};
    Patch *patch = patch_read(catalogue, path, overrides, &report);
    if (!patch)
        error_set(error, "'%s' has %d error(s), which `nacci check` lists: %s", path_stem(path).chars, report.errors,
                  report.first_error.message);
    report_free(&report);
    return patch;
}
