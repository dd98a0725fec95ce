#include "app/cli/list_params.h"

#include "app/cli/commands.h"
#include "io/web/json_text.h"
#include "param/value_text.h"
#include "patch/listing.h"

typedef struct {
    const Patch *patch;
    json_t *list; /* With NULL here, lines are printed instead. */
} Listing;

static bool has_range(const Param *param) {
    return param_has_slots(param) && param->type != TYPE_BOOLEAN && param->type != TYPE_CHOICE;
}

/* Numbers and booleans become JSON's own, vectors become lists, and the rest become text as a patch writes it. */
static json_t *json_of_value(Ref ref, const char *text) {
    ParamType type = ref.param->type;
    Parsed parsed;
    Error unused;
    if (!param_has_slots(ref.param) || type == TYPE_CHOICE || type == TYPE_NOTES || type == TYPE_PITCH ||
        !value_parse(ref, text, &parsed, &unused) || parsed.slots[0] == VALUE_AUTO)
        return json_of_text(text);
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
    if (param_is_knob(param)) {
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
    text_printf(&line, "%-26s %-12s %s", address, param_is_knob(param) ? value : kind, param->help);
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
    int shader_slot = ref_is_suggested(ref) || ref.param->flags & PARAM_SCENE_OWNED
                          ? shader_slot_of_value(ref_slot(ref))
                          : NO_SHADER_SLOT;
    if (shader_slot != NO_SHADER_SLOT)
        value_format(ref,
                     (const double *)&listing->patch->assets.scenes[shader_slot]->defaults +
                         (ref_slot(ref) - shader_slot_first_value(shader_slot)),
                     &initial);
    else if (param_is_knob(ref.param))
        text_printf(&initial, "%s", ref_initial(ref));
    if (listing->list)
        json_array_append_new(listing->list, json_of_row(address, ref, value, text_chars(&initial)));
    else
        print_row(address, ref.param, value);
    text_free(&initial);
}

static void add_ref(Ref ref, void *context) {
    const Listing *listing = context;
    Space space = patch_space(listing->patch);
    Text value = {0};
    if (param_is_knob(ref.param)) patch_format(listing->patch, ref, &value);
    add_row(listing, space_address(&space, ref).chars, ref, text_chars(&value));
    text_free(&value);
}

void list_params(const Patch *patch, bool as_json) {
    Listing listing = {patch, as_json ? json_array() : NULL};
    listing_visit(patch, add_ref, &listing);
    for (const Param *param = PARAM_TABLE; patch->texts.map_count == 0 && param < PARAM_TABLE + PARAM_TABLE_COUNT;
         param++) {
        if (text_starts_with(param->address, "/map/"))
            add_row(&listing, address_of_row(param).chars, (Ref){param, 0, WHOLE_VALUE},
                    param->initial ? param->initial : "");
    }
    if (as_json) command_print_json(listing.list);
}
