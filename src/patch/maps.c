#include "patch/maps.h"

#include "base/decode.h"
#include "param/pattern.h"
#include "param/value_text.h"

#include <string.h>

Ref maps_ref(int map, const char *key) {
    const Param *row = PARAM_TABLE;
    while (!text_starts_with(row->address, "/map/@/") || strcmp(row->address + strlen("/map/@/"), key) != 0) row++;
    return (Ref){row, map, WHOLE_VALUE};
}

int maps_find(const Patch *patch, const char *name) {
    int map = patch->texts.map_count - 1;
    while (map >= 0 && !text_equals(patch->texts.maps[map].name, name)) map--;
    return map;
}

static bool is_map_name(const char *name) {
    for (const char *at = name; *at; at++)
        if ((unsigned char)*at <= ' ' || strchr("#;,=\"]}", *at)) return false;
    return name[0] && strlen(name) <= SEGMENT_NAME_MAX && decode_is_utf8(name);
}

int maps_add(Patch *patch, const char *name, Error *error) {
    Texts *texts = &patch->texts;
    if (texts->map_count == MAP_MAX) {
        error_set(error, "there are already %d maps, the limit", MAP_MAX);
        return -1;
    }
    if (!is_map_name(name)) {
        error_set(error, "a map's name has up to %d letters, digits, - and _", SEGMENT_NAME_MAX);
        return -1;
    }
    texts->maps[texts->map_count] = (MapTexts){0};
    text_copy(texts->maps[texts->map_count].name, TEXT_BYTES, name);
    return texts->map_count++;
}

static void ignore_ref(Ref ref, void *context) {
    (void)ref, (void)context;
}

bool maps_make_for(Patch *patch, const char *address, Error *error) {
    if (!text_starts_with(address, "/map/")) return true;
    Segments segments = segments_of(address);
    if (segments.count < 3 || segment_is_pattern(segments.at[1])) return true;
    char name[TEXT_BYTES];
    snprintf(name, sizeof name, "%.*s", (int)segments.at[1].length, segments.at[1].chars);
    if (maps_find(patch, name) >= 0) return true;
    if (maps_add(patch, name, error) < 0) return false;
    Space space = patch_space(patch);
    if (space_visit(&space, address, ignore_ref, NULL) == 0) patch->texts.map_count--;
    return true;
}

void maps_remove(Patch *patch, int map) {
    enum { SLOTS = SLOTS_IN(MapValues) };
    patch_announce(patch, maps_ref(map, "remove"));
    size_t later = (size_t)(--patch->texts.map_count - map);
    bool *is_set = patch->is_set + SLOT_OF(maps) + map * SLOTS;
    memmove(&patch->texts.maps[map], &patch->texts.maps[map + 1], later * sizeof(MapTexts));
    memmove(&patch->values.maps[map], &patch->values.maps[map + 1], later * sizeof(MapValues));
    memmove(is_set, is_set + SLOTS, later * SLOTS);
    memset(is_set + later * SLOTS, 0, SLOTS);
    Values defaults;
    values_reset(&defaults);
    patch->values.maps[patch->texts.map_count] = defaults.maps[0];
}

bool maps_is_control(const Patch *patch, int map) {
    if ((MapMode)patch->values.maps[map].mode >= MAP_KNOB) return true;
    Ref target = patch_ref(patch, patch->texts.maps[map].to);
    return target.param && target.param->type == TYPE_ACTION;
}

bool maps_is_control_named(const Patch *patch, const char *name) {
    int map = maps_find(patch, name);
    return map >= 0 && maps_is_control(patch, map);
}
