#include "patch/write.h"

#include "base/memory.h"
#include "patch/lines.h"
#include "patch/maps.h"
#include "patch/section_knobs.h"
#include "patch/transfer.h"

#include <stdlib.h>
#include <string.h>

typedef enum { LEAVE_OUT_NOTHING, LEAVE_OUT_BLACKOUT, LEAVE_OUT_SETUP } Omission;

typedef struct {
    const Patch *patch;
    Omission omission;
    Text *text;
    Address section;
} Writer;

static bool same_slots(const Patch *patch, Ref a, Ref b) {
    for (int i = 0; i < ref_width(a); i++)
        if (slot_value(&patch->values, ref_slot(a) + i) != slot_value(&patch->values, ref_slot(b) + i)) return false;
    return true;
}

static bool is_numbered(const Param *param) {
    return strchr(param->address, '#') != NULL;
}

/* A value that was set for every voice is written once under a pattern. The last voice is the least likely to have
 * been changed since, so it gives the shared value. */
static bool shared_value(const Patch *patch, const Param *param, Ref *shared) {
    if (!is_numbered(param) || (param->flags & PARAM_SIGNAL)) return false;
    for (int i = 0; i < param->instances; i++) {
        *shared = (Ref){param, i, WHOLE_VALUE};
        if (!patch_is_set(patch, *shared)) return false;
    }
    return true;
}

static void write_line(Text *text, const char *key, const char *value) {
    text_printf(text, "%s = ", key);
    lines_quote(value, false, text);
    text_printf(text, "\n");
}

/* A section's list is written as a line for each of its knobs. */
static void write_section_knobs(Text *text, const char *list) {
    char *copy = memory_copy_text(list), *rest = copy;
    for (SectionItem item; section_next_item(&rest, &item);) write_line(text, item.address, item.value);
    free(copy);
}

static void write_pair(Writer *writer, Address address, const Param *param, const char *value) {
    char *key = strrchr(address.chars, '/');
    *key++ = '\0';
    if (strcmp(address.chars, writer->section.chars) != 0) text_printf(writer->text, "\n[%s]\n", address.chars + 1);
    writer->section = address;
    if (param_is_section_knobs(param))
        write_section_knobs(writer->text, value);
    else
        write_line(writer->text, key, value);
}

static void write_value(Writer *writer, Address address, Ref ref) {
    Text value = {0};
    patch_format(writer->patch, ref, &value);
    bool is_absent = ref.param->type == TYPE_SCENE ? text_equals(text_chars(&value), NO_SCENE)
                                                   : value.length == 0 && ref.param->type < TYPE_MAP_FROM;
    if (!is_absent) write_pair(writer, address, ref.param, text_chars(&value));
    text_free(&value);
}

/* Writes the shared values of the section that `first` opens. */
static void write_shared(Writer *writer, const Param *first) {
    size_t prefix = strcspn(first->address, "#");
    for (const Param *param = first; param < PARAM_TABLE + PARAM_TABLE_COUNT; param++) {
        Ref shared = {param, 0, WHOLE_VALUE};
        if (strncmp(param->address, first->address, prefix) != 0 || !shared_value(writer->patch, param, &shared))
            continue;
        Address address = address_of_row(param);
        address.chars[prefix] = '*';
        write_value(writer, address, shared);
    }
}

static bool opens_section(Ref ref) {
    size_t prefix = strcspn(ref.param->address, "#");
    return ref.instance == 0 && is_numbered(ref.param) &&
           strncmp(ref.param[-1].address, ref.param->address, prefix) != 0;
}

static bool is_left_out(const Writer *writer, Ref ref) {
    if (writer->omission == LEAVE_OUT_BLACKOUT)
        return ref_is_slot(ref, SLOT_OF(picture.blackout)) || ref_is_slot(ref, SLOT_OF(form.hold));
    if (writer->omission == LEAVE_OUT_NOTHING) return false;
    if (text_starts_with(ref.param->address, "/map/")) return maps_is_control(writer->patch, ref.instance);
    return param_is_setup(ref.param);
}

static void write_ref(Ref ref, void *context) {
    Writer *writer = context;
    const Patch *patch = writer->patch;
    Space space = patch_space(patch);
    if (!param_is_knob(ref.param) || is_left_out(writer, ref)) return;
    if (opens_section(ref)) write_shared(writer, ref.param);
    Ref shared = ref;
    if (shared_value(patch, ref.param, &shared) && same_slots(patch, ref, shared)) return;
    if (!param_has_slots(ref.param) || patch_is_set(patch, ref)) write_value(writer, space_address(&space, ref), ref);
}

static void write_change(Ref ref, void *context) {
    const Writer *writer = context;
    Space space = patch_space(writer->patch);
    Text value = {0};
    if (ref.param->type == TYPE_ACTION)
        text_printf(&value, "true");
    else
        patch_format(writer->patch, ref, &value);
    write_line(writer->text, space_address(&space, ref).chars, text_chars(&value));
    text_free(&value);
}

/* A snapshot is written as the changes that recalling it would make. */
static void write_snapshot(const Patch *patch, int index, Text *text) {
    text_printf(text, "\n[snapshot/%d]\n", index + 1);
    size_t start = text->length;
    Patch *recalled = patch_copy(patch);
    Writer writer = {.patch = recalled, .text = text};
    recalled->values.setup.follow = FOLLOW_OFF;
    recalled->observer = (PatchObserver){write_change, &writer};
    transfer_piece(recalled, patch->snapshots[index]);
    /* A section needs a line to count, even when nothing differs. */
    if (text->length == start) write_change(patch_ref(recalled, "/scene/name"), &writer);
    patch_destroy(recalled);
}

static void write_patch(const Patch *patch, Omission omission, Text *text) {
    text_printf(text, "format = %d\n", PATCH_FORMAT);
    Space space = patch_space(patch);
    space_visit_all(&space, write_ref, &(Writer){.patch = patch, .omission = omission, .text = text});
    for (int i = 0; i < SNAPSHOT_MAX && omission != LEAVE_OUT_SETUP; i++)
        if (patch->snapshots[i]) write_snapshot(patch, i, text);
}

void patch_write(const Patch *patch, Text *text) {
    write_patch(patch, LEAVE_OUT_NOTHING, text);
}

void patch_write_piece(const Patch *patch, Text *text) {
    write_patch(patch, LEAVE_OUT_SETUP, text);
}

void patch_write_to_keep(const Patch *patch, Text *text) {
    write_patch(patch, LEAVE_OUT_BLACKOUT, text);
}
