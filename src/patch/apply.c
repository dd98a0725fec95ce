#include "patch/apply.h"

#include "base/hash.h"
#include "base/number.h"
#include "param/palette_file.h"
#include "param/pattern.h"
#include "patch/assign.h"
#include "patch/maps.h"
#include "patch/marked_colours.h"
#include "patch/section_lines.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    Patch *patch;
    Report *report;
    bool is_snapshot, is_left_out;
    bool scene_failed[SHADER_SLOT_COUNT];
    /* These are the file's own scenes, where an override names others. */
    const Scene *replaced_scenes[SHADER_SLOT_COUNT];
    Place map_places[MAP_MAX];
    bool has_from[MAP_MAX], has_to[MAP_MAX];
} Reader;

/* One line on its way to every address that it matches. */
typedef struct {
    Reader *reader;
    const Line *line;
    bool failed, adjusted;
    Ref ref;
    Error error;
} Assignment;

static bool is_override(const Line *line) {
    return line->place.line == 0;
}

static bool is_format(const Line *line) {
    return text_equals(line->address, "/format") && !is_override(line);
}

static bool is_scene_name(const Line *line) {
    return shader_slot_is_named_by(line->address);
}

/* A file's own values lie over its preset, wherever they stand. */
static bool is_preset_in_file(const Patch *patch, const Line *line) {
    const Param *param = text_ends_with(line->address, "/preset") ? patch_ref(patch, line->address).param : NULL;
    return param && param->flags & PARAM_PRESET && !is_override(line);
}

static bool is_of_failed_scene(const Reader *reader, const char *address) {
    return shader_slot_of_address(address) != NO_SHADER_SLOT && reader->scene_failed[shader_slot_of_address(address)];
}

static bool check_format(const Line *line, Report *report) {
    double format = 0;
    if (!number_parse(line->value, &format) || format < 1 || (format <= PATCH_FORMAT && format != (int)format))
        return report_error(report, line->place, "format is a whole number from 1, not '%s'", line->value);
    return format <= PATCH_FORMAT ||
           report_error(report, line->place, "format %s is newer than this nacci, which reads format %d; update nacci",
                        line->value, PATCH_FORMAT);
}

static void assign(Ref ref, void *context) {
    Assignment *assignment = context;
    const Line *line = assignment->line;
    Reader *reader = assignment->reader;
    if (ref.param->type == TYPE_MAP_FROM) reader->has_from[ref.instance] = true;
    if (ref.param->type == TYPE_MAP_TO) reader->has_to[ref.instance] = true;
    if (assignment->failed) return;
    assignment->ref = ref;
    Text colours = {0};
    const char *value = marked_colours_or(line->value, line->uncut, ref, &colours);
    assignment->failed = !patch_set(reader->patch, ref, value, line->folder, &assignment->adjusted, &assignment->error);
    text_free(&colours);
    for (int i = 0; is_override(line) && param_has_slots(ref.param) && i < ref_width(ref); i++)
        reader->patch->is_overridden[ref_slot(ref) + i] = true;
}

static void warn_of_adjustment(const Assignment *assignment) {
    Text kept = {0};
    patch_format(assignment->reader->patch, assignment->ref, &kept);
    Limits limits = param_limits(assignment->ref.param);
    report_warning(assignment->reader->report, assignment->line->place, "%s takes %s from %g to %g, so %s becomes %s",
                   assignment->line->address, limits.rounds ? "whole numbers" : "numbers", limits.range.low,
                   limits.range.high, assignment->line->value, text_chars(&kept));
    text_free(&kept);
}

/* A map may wait for another scene's input, but a name one letter off this scene's is probably a typing error. */
static void warn_if_dormant_by_a_typo(const Reader *reader, const Line *line) {
    Space space = patch_space(reader->patch);
    Suggestion nearest = space_suggest(&space, line->value);
    Ref ref;
    if (space_find(&space, line->value, &ref) && ref_width(ref) > 1 && !ref_is_scalar(ref))
        report_warning(reader->report, line->place, "%s has several parts, so the map lies dormant; name one, as in %s",
                       line->value, space_address(&space, (Ref){ref.param, ref.instance, 0}).chars);
    if (!is_of_failed_scene(reader, line->value) && nearest.distance == 1 && !address_is_pattern(line->value))
        report_warning(reader->report, line->place, "this scene has no %s, so the map lies dormant; the nearest is %s",
                       line->value, nearest.best);
}

static bool belongs_to_another_scene(const Reader *reader, const Line *line) {
    if (is_of_failed_scene(reader, line->address)) return true;
    if (shader_slot_of_address(line->address) == NO_SHADER_SLOT || is_override(line)) return false;
    Space space = scene_space(reader->replaced_scenes, NULL);
    Ref ref;
    return space_find(&space, line->address, &ref);
}

/* Reports an address such as /cue/300/patch, whose nearest valid address is the last of its kind. */
static bool report_if_past_the_limit(const Reader *reader, const Line *line, const char *nearest) {
    Ref ref = patch_ref(reader->patch, nearest);
    Segments segments = segments_of(line->address);
    if (!ref.param || !strchr(ref.param->address, '#')) return false;
    int index = address_instance_segment(ref.param);
    if (segments.count <= index || strtol(segments.at[index].chars, NULL, 10) <= ref.param->instances) return false;
    report_error(reader->report, line->place, "%s is past the limit of %d; the nearest is %s", line->address,
                 ref.param->instances, nearest);
    return true;
}

/* A file that only a snapshot needs may go, and a shader may lose an input, without costing the user the patch. */
static bool excuse_in_snapshot(Reader *reader, const Line *line, const Assignment *assignment) {
    const Param *param = assignment->ref.param;
    if (!reader->is_snapshot) return false;
    if (!param && shader_slot_of_address(line->address) != NO_SHADER_SLOT) {
        report_warning(reader->report, line->place, "the snapshot's shader has no %s", line->address);
        return true;
    }
    if (!param || (param->type != TYPE_SCENE && param->type != TYPE_PICTURE && param->type != TYPE_SOURCE &&
                   !param_is_scale(param) && !(param_is_palette(param) && palette_file_kind(line->value))))
        return false;
    report_warning(reader->report, line->place, "the snapshot is left out: %s", assignment->error.message);
    reader->is_left_out = true;
    return true;
}

static bool apply_section_line(Reader *reader, const Line *line) {
    const Scene *scene =
        reader->replaced_scenes[0] && !is_override(line) ? reader->replaced_scenes[0] : reader->patch->assets.scenes[0];
    if (scene && reader->patch->form_scene_hash == 0)
        reader->patch->form_scene_hash = hash_text(HASH_START, scene->path.chars);
    return section_take_line(reader->patch, line, reader->report);
}

static bool apply_line(Reader *reader, const Line *line) {
    if (section_has_line(line->address)) return apply_section_line(reader, line);
    Space space = patch_space(reader->patch);
    Assignment assignment = {.reader = reader, .line = line};
    if (space_visit(&space, line->address, assign, &assignment) == 0) {
        if (belongs_to_another_scene(reader, line) || excuse_in_snapshot(reader, line, &assignment)) return true;
        Suggestion nearest = space_suggest(&space, line->address);
        if (report_if_past_the_limit(reader, line, nearest.best)) return false;
        if (!is_override(line)) suggestion_offer(&nearest, "format");
        return report_error(reader->report, line->place, "unknown address %s; the nearest is %s", line->address,
                            nearest.best);
    }
    if (assignment.failed && excuse_in_snapshot(reader, line, &assignment)) return false;
    if (assignment.failed)
        return report_error(reader->report, line->place, "%s: %s", line->address, assignment.error.message);
    if (assignment.adjusted) warn_of_adjustment(&assignment);
    if (assignment.ref.param->type == TYPE_MAP_TO) warn_if_dormant_by_a_typo(reader, line);
    return true;
}

/* The scene and the maps' names come first, so that the order of the other lines does not matter. */
static void declare(Reader *reader, const Line *line) {
    Patch *patch = reader->patch;
    int map_count = patch->texts.map_count;
    Error error;
    if (!maps_make_for(patch, line->address, &error))
        report_error(reader->report, line->place, "%s: %s", line->address, error.message);
    if (patch->texts.map_count > map_count) reader->map_places[map_count] = line->place;
    if (!is_scene_name(line)) return;
    int shader_slot = shader_slot_of_address(line->address);
    if (is_override(line) && !reader->replaced_scenes[shader_slot])
        reader->replaced_scenes[shader_slot] = patch->assets.scenes[shader_slot];
    reader->scene_failed[shader_slot] = !apply_line(reader, line);
}

static void check_cues(const Reader *reader, const char *file) {
    const Patch *patch = reader->patch;
    for (int i = 0, missing = -1; i < CUE_MAX; i++) {
        const bool *is_set = patch->is_set + SLOT_OF(cues) + i * SLOTS_IN(CueValues);
        bool has_patch = patch->texts.cues[i].patch[0], is_last_set = patch->is_set[SLOT_OF(cues[CUE_MAX - 1].bars)];
        if (!has_patch && missing < 0) missing = i;
        if (missing < 0 || !(has_patch || (is_set[0] && !is_last_set))) continue;
        if (has_patch)
            report_error(reader->report, (Place){file, 0}, "cue %d has no 'patch'; cues count from 1, with no gaps",
                         missing + 1);
        else
            report_warning(reader->report, (Place){file, 0}, "cue %d has no 'patch', so it is left out", i + 1);
        return;
    }
}

static void check_maps(const Reader *reader) {
    for (int i = 0; i < reader->patch->texts.map_count; i++)
        if (!reader->has_from[i] || !reader->has_to[i])
            report_error(reader->report, reader->map_places[i], "the map '%s' has no '%s'",
                         reader->patch->texts.maps[i].name, reader->has_from[i] ? "to" : "from");
}

/* Returns whether the line was one that takes a map away, as only a snapshot's may. */
static bool remove_map(Patch *patch, const Line *line) {
    Ref ref = patch_ref(patch, line->address);
    if (!ref.param || ref.param != maps_ref(0, "remove").param) return false;
    maps_remove(patch, ref.instance);
    return true;
}

Patch *apply_as_snapshot(const Patch *patch, const Lines *lines, Report *report) {
    Reader reader = {.patch = patch_copy(patch), .report = report, .is_snapshot = true};
    const Line *end = lines->at + lines->count;
    for (const Line *line = lines->at; line < end; line++)
        if (is_scene_name(line)) declare(&reader, line);
    for (const Line *line = lines->at; line < end; line++) {
        if (is_scene_name(line) || remove_map(reader.patch, line)) continue;
        declare(&reader, line);
        apply_line(&reader, line);
    }
    if (!reader.is_left_out) return reader.patch;
    patch_destroy(reader.patch);
    return NULL;
}

void apply_lines(Patch *patch, const Lines *lines, Report *report) {
    Reader reader = {.patch = patch, .report = report};
    int earlier_errors = report->errors;
    const Line *end = lines->at + lines->count;
    for (const Line *line = lines->at; line < end; line++)
        if (is_format(line) && !check_format(line, report)) return;
    for (const Line *line = lines->at; line < end; line++) declare(&reader, line);
    for (const Line *line = lines->at; line < end; line++)
        if (is_preset_in_file(patch, line)) apply_line(&reader, line);
    for (const Line *line = lines->at; line < end; line++)
        if (!is_format(line) && !is_scene_name(line) && !is_preset_in_file(patch, line)) apply_line(&reader, line);
    check_maps(&reader);
    if (report->errors > earlier_errors) return;
    check_cues(&reader, lines->at[0].place.file);
    sections_check(patch, lines->at[0].place.file, report);
}
