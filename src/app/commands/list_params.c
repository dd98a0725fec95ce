#include "app/commands/list_params.h"

#include "app/commands/commands.h"
#include "param/value_text.h"
#include "patch/links.h"

typedef struct {
    const Patch *patch;
    unsigned lfos_used;
    json_t *list; /* NULL prints lines */
} Listing;

static bool is_knob(const Param *param) {
    return param->type != TYPE_ACTION && !(param->flags & PARAM_SIGNAL);
}

static bool has_range(const Param *param) {
    return param_has_slots(param) && param->type != TYPE_BOOLEAN && param->type != TYPE_CHOICE;
}

/* Numbers and booleans as themselves, vectors as lists, and the rest as a patch writes them. */
static json_t *json_of_value(Ref ref, const char *text) {
    ParamType type = ref.param->type;
    Parsed parsed;
    Error unused;
    if (!param_has_slots(ref.param) || type == TYPE_CHOICE || type == TYPE_NOTES || type == TYPE_PITCH ||
        !value_parse(ref, text, &parsed, &unused) || parsed.slots[0] == VALUE_AUTO)
        return command_json_string(text);
    if (type == TYPE_BOOLEAN) return json_boolean(parsed.slots[0] != 0);
    if (type == TYPE_WHOLE) return json_integer((json_int_t)parsed.slots[0]);
    if (ref_is_scalar(ref)) return json_real(parsed.slots[0]);
    json_t *parts = json_array();
    for (int i = 0; i < ref_width(ref); i++) json_array_append_new(parts, json_real(parsed.slots[i]));
    return parts;
}

static json_t *json_of_choices(const Choices *choices) {
    json_t *names = json_array();
    for (int i = 0; i < choices->count; i++) json_array_append_new(names, json_string(choice_name(choices, i)));
    return names;
}

static json_t *json_of_row(const char *address, Ref ref, const char *value, const char *initial) {
    const Param *param = ref.param;
    json_t *row = json_pack("{ssssssss*sb}", "address", address, "type", param_type_name(param), "help", param->help,
                            "unit", param->unit, "signal", param->flags & PARAM_SIGNAL);
    if (is_knob(param)) {
        json_object_set_new(row, "value", json_of_value(ref, value));
        json_object_set_new(row, "default", json_of_value(ref, initial));
    }
    if (has_range(param)) {
        json_object_set_new(row, "range", json_pack("[ff]", param->legal.low, param->legal.high));
        json_object_set_new(row, "fader", json_pack("[ff]", param_fader(param).low, param_fader(param).high));
    }
    if (param->choices) json_object_set_new(row, "choices", json_of_choices(param->choices));
    return row;
}

static void print_row(const char *address, const Param *param, const char *value) {
    Text line = {0};
    const char *kind = param->type == TYPE_ACTION ? "(action)" : "(signal)";
    text_printf(&line, "%-26s %-12s %s", address, is_knob(param) ? value : kind, param->help);
    if (has_range(param))
        text_printf(&line, " [%g to %g%s%s]", param->legal.low, param->legal.high, param->unit ? " " : "",
                    param->unit ? param->unit : "");
    for (int i = 0; param->choices && i < param->choices->count; i++)
        text_printf(&line, "%s%s%s", i ? " " : " [", choice_name(param->choices, i),
                    i + 1 < param->choices->count ? "" : "]");
    text_replace_controls(line.chars);
    printf("%s\n", line.chars);
    text_free(&line);
}

static void add_row(const Listing *listing, const char *address, Ref ref, const char *value) {
    Text initial = {0};
    int layer = within_layer(address) != address;
    const Scene *scene = patch_cast(listing->patch).scenes[layer];
    if (scene && ref.param->flags & PARAM_SCENE_OWNED)
        value_format(ref,
                     (const double *)&scene->defaults + (ref_slot(ref) - SLOT_OF(picture.layer) - layer_shift(layer)),
                     &initial);
    else if (is_knob(ref.param))
        text_printf(&initial, "%s", ref.param->initial);
    if (listing->list)
        json_array_append_new(listing->list, json_of_row(address, ref, value, text_chars(&initial)));
    else
        print_row(address, ref.param, value);
    text_free(&initial);
}

static bool is_in_use(const Listing *listing, Ref ref) {
    if (text_starts_with(ref.param->address, "/layer/look/") || text_starts_with(ref.param->address, "/layer/camera/"))
        return listing->patch->upper_scene != NULL;
    if (text_starts_with(ref.param->address, "/voice/")) return ref.instance < listing->patch->values.music.voice_count;
    return !text_starts_with(ref.param->address, "/lfo/") || (listing->lfos_used | 1) >> ref.instance & 1;
}

static void add_ref(Ref ref, void *context) {
    const Listing *listing = context;
    if (!is_in_use(listing, ref)) return;
    Space space = patch_space(listing->patch);
    Text value = {0};
    if (is_knob(ref.param)) patch_format(listing->patch, ref, &value);
    add_row(listing, space_address(&space, ref).chars, ref, text_chars(&value));
    text_free(&value);
}

void list_params(const Patch *patch, bool as_json) {
    Settings settings;
    links_resolve(patch, &settings);
    Listing listing = {patch, settings.lfos_used, as_json ? json_array() : NULL};
    Space space = patch_space(patch);
    space_visit_all(&space, add_ref, &listing);
    for (int i = 0; patch->texts.map_count == 0 && i < space_row_count(&space); i++) {
        const Param *param = space_row(&space, i);
        if (text_starts_with(param->address, "/map/"))
            add_row(&listing, address_of_row(param).chars, (Ref){param, 0, WHOLE_VALUE}, param->initial);
    }
    if (as_json) command_print_json(listing.list);
}
