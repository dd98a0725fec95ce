#include "patch/section_lines.h"

#include "base/memory.h"
#include "param/pattern.h"
#include "patch/form_resolve.h"
#include "patch/marked_colours.h"
#include "patch/routes.h"
#include "patch/section_knobs.h"

#include <stdlib.h>
#include <string.h>

static const char PREFIX[] = "/section/";

/* The part of the address that follows the section's number. */
static const char *within_section(const char *address) {
    const char *number = address + strlen(PREFIX);
    return number + strcspn(number, "/");
}

bool section_has_line(const char *address) {
    return text_starts_with(address, PREFIX) && segments_of(within_section(address)).count > 1;
}

static void keep_ref(Ref ref, void *kept) {
    *(Ref *)kept = ref;
}

static void note_adjustment(const SectionKnob *knob, void *is_adjusted) {
    *(bool *)is_adjusted |= knob->parsed.adjusted;
}

static bool put_item(char list[SECTION_KNOBS_BYTES], SectionItem wanted) {
    char *copy = memory_copy_text(list), *rest = copy;
    Text joined = {0};
    for (SectionItem item; section_next_item(&rest, &item);)
        if (!text_equals(item.address, wanted.address)) text_printf(&joined, "%s = %s; ", item.address, item.value);
    text_printf(&joined, "%s = %s", wanted.address, wanted.value);
    bool fits = joined.length < SECTION_KNOBS_BYTES;
    if (fits) text_copy(list, SECTION_KNOBS_BYTES, joined.chars);
    text_free(&joined);
    free(copy);
    return fits;
}

static bool take_item(Patch *patch, int section, SectionItem item, Place place, Report *report) {
    Space space = patch_space(patch);
    Error error;
    bool is_adjusted = false;
    if (strchr(item.value, ';') || strpbrk(item.address, ";="))
        return report_error(report, place, "%s: a value in a section cannot hold a semicolon", item.address);
    if (!section_visit_item(&space, item, note_adjustment, &is_adjusted, &error)) {
        if (!section_item_may_lie_dormant(item)) return report_error(report, place, "%s", error.message);
        report_warning(report, place, "this line lies dormant: %s", error.message);
    }
    if (is_adjusted)
        report_warning(report, place, "%s cannot be %s, and takes the nearest value that it can", item.address,
                       item.value);
    return put_item(patch->texts.sections[section].knobs, item) ||
           report_error(report, place, "section %d's lines are longer than %d characters, the limit", section + 1,
                        SECTION_KNOBS_BYTES - 1);
}

bool section_take_line(Patch *patch, const Line *line, Report *report) {
    const char *address = within_section(line->address);
    char *end;
    long number = strtol(line->address + strlen(PREFIX), &end, 10);
    if (end != address || number < 1 || number > FORM_SECTION_MAX)
        return report_error(report, line->place, "sections are numbered from 1 to %d", FORM_SECTION_MAX);
    Space space = patch_space(patch);
    Ref ref = {0};
    Text colours = {0};
    space_visit(&space, address, keep_ref, &ref);
    SectionItem item = {
        memory_copy_text(address),
        memory_copy_text(ref.param ? marked_colours_or(line->value, line->uncut, ref, &colours) : line->value)};
    bool ok = take_item(patch, (int)number - 1, item, line->place, report);
    free(item.address);
    free(item.value);
    text_free(&colours);
    return ok;
}

static bool has_room(const Patch *patch) {
    Settings *settings = memory_alloc(sizeof *settings);
    SectionValues values = {0};
    routes_resolve(patch, settings);
    section_values_read(&values, patch);
    bool fits = form_resolve(patch, &values, NULL, settings);
    section_values_free(&values);
    free(settings);
    return fits;
}

void sections_check(const Patch *patch, const char *file, Report *report) {
    const SectionTimes *times = patch->values.form.sections;
    bool has_knobs = false;
    for (int i = 0; i < FORM_SECTION_MAX; i++) {
        has_knobs |= patch->texts.sections[i].knobs[0] != '\0';
        /* A section that was turned off on purpose keeps its lines. */
        if (patch->texts.sections[i].knobs[0] && !patch->is_set[SLOT_OF(form.sections) + i * SLOTS_IN(SectionTimes)])
            report_warning(report, (Place){file, 0}, "section %d has no 'bars', so it is never played", i + 1);
    }
    uint8_t order[TEXT_BYTES];
    int count = 0;
    section_parse_order(patch->texts.order, order, &count, &(Error){""});
    for (int i = 0; i < count; i++)
        if (times[order[i]].bars == 0 && !memchr(order, order[i], (size_t)i))
            report_warning(report, (Place){file, 0}, "the order has section %d, which has no bars and is left out",
                           order[i] + 1);
    if (has_knobs && !has_room(patch))
        report_error(report, (Place){file, 0}, "the sections change more than %d numbers, the limit", FORM_CHANGE_MAX);
}
