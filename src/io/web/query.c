#include "io/web/query.h"

#include "base/hash.h"
#include "base/memory.h"
#include "io/osc/values.h"
#include "io/web/json_text.h"
#include "param/palette_text.h"
#include "patch/listing.h"
#include "sampled/sound_library.h"

static const char *const REQUIRED[] = {"FULL_PATH", "CONTENTS", "TYPE"};
static const char *const OPTIONAL[] = {"ACCESS", "VALUE",         "RANGE", "DESCRIPTION",
                                       "TAGS",   "EXTENDED_TYPE", "UNIT",  "CLIPMODE"};
enum { READ = 1, WRITE = 2 };

typedef struct {
    const Session *session;
    const LibraryNames *names;
    const char *path;
    json_t *root;
} Tree;

bool query_is_attribute(const char *name) {
    for (int i = 0; i < COUNT_OF(REQUIRED) + COUNT_OF(OPTIONAL); i++)
        if (strcmp(name, i < COUNT_OF(REQUIRED) ? REQUIRED[i] : OPTIONAL[i - COUNT_OF(REQUIRED)]) == 0) return true;
    return false;
}

json_t *query_host_info(int port) {
    json_t *extensions = json_pack("{sbsbsb}", "LISTEN", true, "PATH_CHANGED", true, "HTML", true);
    for (int i = 0; i < COUNT_OF(OPTIONAL); i++) json_object_set_new(extensions, OPTIONAL[i], json_true());
    return json_pack("{ss si ss so}", "NAME", "nacci", "OSC_PORT", port, "OSC_TRANSPORT", "UDP", "EXTENSIONS",
                     extensions);
}

/* Returns OSCQuery's name for the unit, where it has one. */
static const char *unit_of(const Param *param) {
    static const char *const UNITS[][2] = {
        {"s", "time.second"}, {"Hz", "time.hz"}, {"bpm", "time.bpm"}, {"degrees", "angle.degree"}};
    if (param->type == TYPE_PITCH) return "time.midinote";
    if (text_ends_with(param->address, "/gain") && !(param->flags & PARAM_SCENE_OWNED)) return "gain.linear";
    for (int i = 0; param->unit && i < COUNT_OF(UNITS); i++)
        if (strcmp(param->unit, UNITS[i][0]) == 0) return UNITS[i][1];
    return param->unit;
}

LibraryNames library_names_list(const Library *library) {
    return (LibraryNames){.patches = library_list(library, &PATCH_KIND),
                          .scenes = library_list(library, &SCENE_KIND),
                          .effects = library_list(library, &EFFECT_KIND),
                          .samples = sound_library_list(library, SOUND_SAMPLES),
                          .fonts = sound_library_list(library, SOUND_FONT)};
}

void library_names_free(LibraryNames *names) {
    name_list_free(&names->patches);
    name_list_free(&names->scenes);
    name_list_free(&names->effects);
    name_list_free(&names->samples);
    name_list_free(&names->fonts);
}

static void add_names(json_t *names, const NameList *list) {
    for (int i = 0; i < list->count; i++) json_array_append_new(names, json_of_text(list->names[i]));
}

/* Returns NULL unless the value is one of a list. */
static json_t *choices_of(const LibraryNames *library, const Param *param) {
    bool is_load = param->type == TYPE_ACTION && param->offset == ACTION_LOAD;
    if (!param->choices && param->type != TYPE_SCENE && param->type != TYPE_SOUND && !is_load) return NULL;
    json_t *names = json_array();
    for (int i = 0; param->choices && i < param->choices->count; i++)
        json_array_append_new(names, json_of_text(choice_name(param->choices, i)));
    if (param->type == TYPE_SCENE && param->offset > 0) json_array_append_new(names, json_string(NO_SCENE));
    if (param->type == TYPE_SCENE) add_names(names, param->offset < LAYER_COUNT ? &library->scenes : &library->effects);
    if (param->type == TYPE_SOUND) {
        json_array_append_new(names, json_string(""));
        add_names(names, param->offset == SOUND_OF_FONT ? &library->fonts : &library->samples);
    }
    if (is_load) add_names(names, &library->patches);
    return names;
}

static json_t *json_of_number(char type, double number) {
    return type == 'T' ? json_boolean(number != 0) : type == 'i' ? json_integer((json_int_t)number) : json_real(number);
}

static void append_to(json_t *node, const char *key, json_t *item) {
    if (!json_object_get(node, key)) json_object_set_new(node, key, json_array());
    json_array_append_new(json_object_get(node, key), item);
}

/* RANGE is the fader's. It clips only where that is the legal range too. */
static void describe_number(json_t *node, const Param *param, char type, int part) {
    static const char *const CLIPS[] = {"none", "low", "high", "both"};
    static const char *const COLOUR_PARTS[] = {"color.rgba.r", "color.rgba.g", "color.rgba.b", "color.rgba.a"};
    Range fader = param_fader(param);
    Limits limits = param_limits(param);
    if (param->flags & PARAM_SIGNAL) fader = limits.range;
    append_to(node, "RANGE",
              json_pack("{soso}", "MIN", json_of_number(type, fader.low), "MAX", json_of_number(type, fader.high)));
    append_to(
        node, "CLIPMODE",
        json_string(CLIPS[limits.wraps ? 0 : (fader.low == limits.range.low) + 2 * (fader.high == limits.range.high)]));
    if (unit_of(param)) append_to(node, "UNIT", json_of_text(unit_of(param)));
    if (param->type == TYPE_COLOUR) append_to(node, "EXTENDED_TYPE", json_string(COLOUR_PARTS[part]));
}

/* The colours of each built-in palette, by its name, so that a client can draw them. */
static json_t *palette_swatches(void) {
    json_t *swatches = json_object();
    for (int i = 0; i < PALETTE_CHOICES.count; i++) {
        Palette palette = palette_of(i, NULL);
        Text colours = {0};
        palette_format(&palette, &colours);
        json_object_set_new(swatches, choice_name(&PALETTE_CHOICES, i), json_string(colours.chars));
        text_free(&colours);
    }
    return swatches;
}

static void describe(json_t *node, const Tree *tree, Ref ref) {
    const Param *param = ref.param;
    bool is_action = param->type == TYPE_ACTION;
    ReportedValue reported = {.types = ""};
    if (!is_action) reported = reported_value_of(tree->session, ref, STYLE_TYPED);
    json_object_set_new(node, "TYPE", json_string(!is_action ? reported.types : param->takes ? param->takes : "N"));
    json_object_set_new(node, "ACCESS", json_integer(is_action ? WRITE : param_is_knob(param) ? READ | WRITE : READ));
    json_object_set_new(node, "DESCRIPTION", json_of_text(param->help));
    append_to(node, "TAGS", json_string(param->flags & PARAM_EVENT ? "event" : param_type_name(param)));
    if (param->flags & PARAM_LOG_FADER) append_to(node, "TAGS", json_string("log"));
    if (param->flags & PARAM_AUTO) append_to(node, "TAGS", json_string("auto"));
    for (int i = 0; reported.types[i]; i++) {
        append_to(node, "VALUE",
                  reported.types[i] == 's' ? json_of_text(reported.text)
                                           : json_of_number(reported.types[i], reported.numbers[i]));
        if (strchr("if", reported.types[i]))
            describe_number(node, param, reported.types[i], ref.part == WHOLE_VALUE ? i : ref.part);
    }
    json_t *choices = choices_of(tree->names, param);
    if (choices) append_to(node, "RANGE", json_pack("{so}", "VALS", choices));
    if (param_is_palette(param)) json_object_set_new(node, "SWATCHES", palette_swatches());
}

/* Finds or makes the node at `address`, and the containers above it. */
static json_t *node_at(json_t *node, const char *address) {
    for (const char *at = address; *at == '/' && at[1];) {
        size_t length = strcspn(++at, "/");
        if (!json_object_get(node, "CONTENTS")) json_object_set_new(node, "CONTENTS", json_object());
        json_t *contents = json_object_get(node, "CONTENTS");
        if (!json_object_getn(contents, at, length))
            json_object_setn_new(
                contents, at, length,
                json_pack("{ss%si}", "FULL_PATH", address, (size_t)(at - address) + length, "ACCESS", 0));
        node = json_object_getn(contents, at, length);
        at += length;
    }
    return node;
}

static bool lies_under(const char *address, const char *path) {
    size_t length = strlen(path);
    return strncmp(address, path, length) == 0 && (address[length] == '/' || !address[length]);
}

static void add_ref(Ref ref, void *context) {
    Tree *tree = context;
    Space space = patch_space(tree->session->patch);
    Address address = space_address(&space, ref);
    if (!param_is_of_a_cue(ref.param) && lies_under(address.chars, tree->path))
        describe(node_at(tree->root, address.chars), tree, ref);
}

static void add_midi(const Tree *tree) {
    const Inputs *inputs = &tree->session->inputs;
    for (const Received *heard = inputs->heard; heard < inputs->heard + inputs->count; heard++) {
        const char *address = heard->address.chars;
        if (!lies_under(address, "/midi") || !lies_under(address, tree->path) ||
            address[strspn(address, "/0123456789abcdefghijklmnopqrstuvwxyz")])
            continue;
        json_object_update_new(node_at(tree->root, address),
                               json_pack("{sssis[f]}", "TYPE", "f", "ACCESS", READ, "VALUE", heard->value));
    }
}

json_t *query_node(const Session *session, const LibraryNames *names, const char *path) {
    Address wanted;
    if (!text_copy(wanted.chars, sizeof wanted.chars, path) || path[0] != '/' || strstr(path, "//")) return NULL;
    if (text_ends_with(path, "/")) wanted.chars[strlen(path) - 1] = '\0';
    Tree tree = {.session = session,
                 .names = names,
                 .path = wanted.chars,
                 .root = json_pack("{sssssi}", "FULL_PATH", "/", "DESCRIPTION", "nacci", "ACCESS", 0)};
    listing_visit(session->patch, add_ref, &tree);
    add_midi(&tree);
    /* A part of a vector, or a voice that is not playing, is there when it is asked for. */
    Ref ref = patch_ref(session->patch, wanted.chars);
    if (ref.param && !json_object_get(tree.root, "CONTENTS")) add_ref(ref, &tree);
    json_t *node = json_object_get(tree.root, "CONTENTS") ? json_incref(node_at(tree.root, wanted.chars)) : NULL;
    json_decref(tree.root);
    return node;
}

typedef struct {
    const Session *session;
    Outline *outline;
} OutlineVisit;

static void mix_into(Outline *outline, const char *address, const void *bytes, size_t count) {
    char name[sizeof outline->names[0]];
    snprintf(name, sizeof name, "%.*s", (int)strcspn(address + 1, "/") + 1, address);
    int index = 0;
    while (index < outline->count && strcmp(outline->names[index], name) != 0) index++;
    if (index == SECTION_MAX) return;
    if (index == outline->count) text_copy(outline->names[outline->count++], sizeof name, name);
    outline->hashes[index] = hash_bytes(hash_text(outline->hashes[index], address), bytes, count);
}

static void survey_ref(Ref ref, void *context) {
    const OutlineVisit *survey = context;
    Space space = patch_space(survey->session->patch);
    int shader_slot = shader_slot_of_address(ref.param->address);
    uint64_t shader =
        shader_slot == NO_SHADER_SLOT ? 0 : asset_version(survey->session->patch->assets.scenes[shader_slot]);
    if (!param_is_of_a_cue(ref.param))
        mix_into(survey->outline, space_address(&space, ref).chars, &shader, sizeof shader);
}

void query_outline(const Session *session, Outline *outline) {
    memset(outline->hashes, 0, sizeof outline->hashes);
    listing_visit(session->patch, survey_ref, &(OutlineVisit){session, outline});
    mix_into(outline, "/patch", &session->saves, sizeof session->saves);
}
