#include "app/cli/commands.h"

#include "app/cli/list_params.h"
#include "base/log.h"
#include "base/memory.h"
#include "io/audio/audio_devices.h"
#include "io/midi/system.h"
#include "io/web/json_text.h"

#include <string.h>

static void add_entry(json_t *list, const char *name, const char *description, json_t *details) {
    json_t *entry = json_pack("{soso}", "name", json_of_text(name), "description", json_of_text(description));
    json_object_update_new(entry, details);
    json_array_append_new(list, entry);
}

static void add_scene(json_t *list, Catalogue *catalogue, const AssetKind *kind, const char *name) {
    Error error;
    const Scene *scene = catalogue_find(catalogue, kind, NULL, name, &error);
    if (scene)
        add_entry(list, name, scene->description,
                  json_pack("{sosb}", "path", json_of_text(scene->path.chars), "solid", scene->solid));
    else
        log_line("%s", error.message);
    asset_release(scene);
}

static void add_patch(json_t *list, Catalogue *catalogue, const char *name) {
    Path path;
    Error error;
    Report report = {0};
    if (!library_find(&catalogue->library, &PATCH_KIND, name, &path, &error)) return;
    Patch *patch = patch_read(catalogue, path.chars, (Overrides){0}, &report);
    report_free(&report);
    add_entry(
        list, name, patch ? patch->texts.description : "(has errors; see nacci check)",
        json_pack("{soso}", "title", json_of_text(patch ? patch->texts.title : ""), "path", json_of_text(path.chars)));
    patch_destroy(patch);
}

static void add_names(json_t *list, Catalogue *catalogue, const AssetKind *kind) {
    NameList names = library_list(&catalogue->library, kind);
    for (int i = 0; i < names.count; i++)
        if (kind == &PATCH_KIND)
            add_patch(list, catalogue, names.names[i]);
        else
            add_scene(list, catalogue, kind, names.names[i]);
    name_list_free(&names);
}

static void add_device(const AudioDevice *device, void *list) {
    Text description = {0};
    text_printf(&description, "%s %s, %d channels, %.0f Hz%s", device->system, device->is_input ? "input" : "output",
                device->channels, device->rate_hz, device->is_default ? ", default" : "");
    if (device->description[0]) text_printf(&description, ": %s", device->description);
    add_entry(list, device->name, description.chars,
              json_pack("{sssssisfsb}", "kind", device->is_input ? "audio-in" : "audio-out", "system", device->system,
                        "channels", device->channels, "rate", device->rate_hz, "default", device->is_default));
    text_free(&description);
}

static void add_midi_device(const MidiPort *port, const char *system, bool is_input, void *list) {
    char description[2 * MIDI_NAME_BYTES];
    snprintf(description, sizeof description, "%s MIDI %s%s%s", system, is_input ? "input" : "output",
             port->alias[0] ? ", " : "", port->alias);
    add_entry(list, port->name, description,
              json_pack("{ssss}", "kind", is_input ? "midi-in" : "midi-out", "system", system));
}

static void print_lines(const json_t *list) {
    int width = 0;
    for (size_t i = 0; i < json_array_size(list); i++) {
        int length = (int)json_string_length(json_object_get(json_array_get(list, i), "name"));
        width = length > width ? length : width;
    }
    for (size_t i = 0; i < json_array_size(list); i++) {
        const json_t *entry = json_array_get(list, i);
        Text line = {0};
        text_printf(&line, "%-*s  %s", width, json_string_value(json_object_get(entry, "name")),
                    json_string_value(json_object_get(entry, "description")));
        text_replace_controls(line.chars);
        printf("%s\n", text_trim(line.chars));
        text_free(&line);
    }
}

static int list_named(const char *what, const Options *options, Catalogue *catalogue) {
    json_t *list = json_array();
    Error error;
    bool ok = true;
    if (strcmp(what, "devices") == 0) {
        ok = audio_visit_devices(add_device, list, &error);
        midi_visit_devices(add_midi_device, list);
    } else {
        add_names(list, catalogue,
                  strcmp(what, "scenes") == 0    ? &SCENE_KIND
                  : strcmp(what, "effects") == 0 ? &EFFECT_KIND
                                                 : &PATCH_KIND);
    }
    if (ok && json_array_size(list) == 0) log_line("no %s were found", what);
    if (ok && options->json)
        command_print_json(json_incref(list));
    else
        print_lines(list);
    json_decref(list);
    return ok ? EXIT_SUCCESS : command_fail(&error);
}

int command_list(const Options *options, Catalogue *catalogue) {
    static const char *const LISTS[] = {"scenes", "effects", "patches", "params", "devices"};
    Suggestion what = suggestion_for(options->operands.at[0]);
    for (int i = 0; i < COUNT_OF(LISTS); i++) suggestion_offer(&what, LISTS[i]);
    if (what.distance > 0) {
        Error error;
        error_set(&error, "cannot list '%s'; the nearest is '%s'", what.typed, what.best);
        return command_misused(&error);
    }
    if (strcmp(what.best, "params") != 0) return list_named(what.best, options, catalogue);
    Patch *patch = command_read_patch(options, catalogue, options->operands.count > 1 ? options->operands.at[1] : NULL);
    if (!patch) return EXIT_FAILURE;
    list_params(patch, options->json);
    patch_destroy(patch);
    return EXIT_SUCCESS;
}
