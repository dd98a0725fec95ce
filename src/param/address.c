#include "param/address.h"

#include "param/pattern.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

typedef struct {
    int count;
    const Param *at[PARAM_TABLE_MAX + SHADER_SLOT_COUNT * SCENE_INPUT_MAX];
} Rows;

typedef struct {
    char chars[SEGMENT_NAME_MAX + 1];
} Label;

/* In the table's order, with each shader's inputs after its name. */
static void space_rows(const Space *space, Rows *rows) {
    rows->count = 0;
    for (const Param *param = PARAM_TABLE; param < PARAM_TABLE + PARAM_TABLE_COUNT; param++) {
        rows->at[rows->count++] = param;
        for (int i = 0; param->type == TYPE_SCENE && i < space->input_counts[param->offset]; i++)
            rows->at[rows->count++] = &space->inputs[param->offset][i];
    }
}

static bool is_map_row(const Param *param) {
    return strchr(param->address, '@') != NULL;
}

int address_instance_segment(const Param *param) {
    int segment = -1;
    for (const char *at = param->address; *at && !strchr("#@", *at); at++) segment += *at == '/';
    return segment;
}

static int instance_count(const Space *space, const Param *param) {
    if (is_map_row(param)) return space->texts ? space->texts->map_count : 0;
    return param_instances(param);
}

static Label instance_label(const Space *space, const Param *param, int instance) {
    Label label = {""};
    if (is_map_row(param))
        text_copy(label.chars, sizeof label.chars, space->texts->maps[instance].name);
    else
        snprintf(label.chars, sizeof label.chars, "%d", instance + 1);
    return label;
}

static const char *part_letters(const Param *param) {
    return param->type == TYPE_COLOUR ? "rgba" : "xyzw";
}

static Address compose(const Param *param, const char *instance, int part) {
    Address address;
    int head = (int)strcspn(param->address, "#@");
    const char *mark = param->address + head;
    char suffix[3] = "";
    if (part != WHOLE_VALUE) snprintf(suffix, sizeof suffix, "/%c", part_letters(param)[part]);
    snprintf(address.chars, sizeof address.chars, "%.*s%s%s%s", head, param->address, *mark ? instance : "",
             *mark ? mark + 1 : "", suffix);
    return address;
}

Address space_address(const Space *space, Ref ref) {
    return compose(ref.param, instance_label(space, ref.param, ref.instance).chars, ref.part);
}

Address address_of_row(const Param *param) {
    return compose(param, is_map_row(param) ? "NAME" : "N", WHOLE_VALUE);
}

static bool fixed_segments_match(const Param *param, const Segments *row, const Segments *wanted) {
    if (wanted->count != row->count && !(param->parts && wanted->count == row->count + 1)) return false;
    int varies = param->instances ? address_instance_segment(param) : -1;
    for (int i = 0; i < row->count; i++)
        if (i != varies && !segment_matches(wanted->at[i], row->at[i])) return false;
    return true;
}

static bool instance_matches(const Space *space, Ref ref, const Segments *wanted) {
    if (!ref.param->instances) return true;
    Label label = instance_label(space, ref.param, ref.instance);
    return segment_matches(wanted->at[address_instance_segment(ref.param)],
                           (Segment){label.chars, strlen(label.chars)});
}

static int visit_parts(Ref ref, Segment wanted, RefVisitor visit, void *context) {
    int count = 0;
    for (ref.part = 0; ref.part < ref.param->parts; ref.part++) {
        if (!segment_matches(wanted, (Segment){part_letters(ref.param) + ref.part, 1})) continue;
        visit(ref, context);
        count++;
    }
    return count;
}

static int visit_row(const Space *space, const Param *param, const Segments *wanted, RefVisitor visit, void *context) {
    Segments row = segments_of(param->address);
    if (!fixed_segments_match(param, &row, wanted)) return 0;
    int count = 0;
    for (Ref ref = {param, 0, WHOLE_VALUE}; ref.instance < instance_count(space, param); ref.instance++) {
        if (!instance_matches(space, ref, wanted)) continue;
        if (wanted->count > row.count) {
            count += visit_parts(ref, wanted->at[row.count], visit, context);
        } else {
            visit(ref, context);
            count++;
        }
    }
    return count;
}

int space_visit(const Space *space, const char *pattern, RefVisitor visit, void *context) {
    Segments wanted = segments_of(pattern);
    if (wanted.count == 0) return 0;
    /* Most rows differ in their first letters, and a flood of messages should not pay to split them. */
    size_t plain = strcspn(pattern + 1, "/" PATTERN_CHARS) + 1;
    Rows rows;
    space_rows(space, &rows);
    int count = 0;
    for (int i = 0; i < rows.count; i++)
        if (strncasecmp(rows.at[i]->address, pattern, plain) == 0)
            count += visit_row(space, rows.at[i], &wanted, visit, context);
    return count;
}

static bool same_section(const Param *a, const Param *b) {
    return a->instances == b->instances && strncmp(a->address, b->address, strcspn(a->address + 1, "/") + 2) == 0;
}

void space_visit_all(const Space *space, RefVisitor visit, void *context) {
    Rows rows;
    space_rows(space, &rows);
    for (int first = 0, end = 0; first < rows.count; first = end) {
        const Param *head = rows.at[first];
        while (end < rows.count && same_section(head, rows.at[end])) end++;
        for (int instance = 0; instance < instance_count(space, head); instance++)
            for (int i = first; i < end; i++) visit((Ref){rows.at[i], instance, WHOLE_VALUE}, context);
    }
}

static void keep_ref(Ref ref, void *kept) {
    *(Ref *)kept = ref;
}

bool space_find(const Space *space, const char *address, Ref *ref) {
    return space_visit(space, address, keep_ref, ref) == 1;
}

static Label nearest_instance(const Param *param, const Segments *typed) {
    Label label = {"1"};
    int index = address_instance_segment(param);
    if (typed->count <= index) return label;
    Segment segment = typed->at[index];
    long number = isdigit((unsigned char)segment.chars[0]) ? strtol(segment.chars, NULL, 10) : 0;
    if (is_map_row(param) || segment_is_pattern(segment))
        snprintf(label.chars, sizeof label.chars, "%.*s", (int)segment.length, segment.chars);
    else if (number > 0)
        snprintf(label.chars, sizeof label.chars, "%ld", number < param->instances ? number : param->instances);
    return label;
}

Suggestion space_suggest(const Space *space, const char *address) {
    Suggestion nearest = suggestion_for(address);
    Segments typed = segments_of(address);
    Rows rows;
    space_rows(space, &rows);
    for (int i = 0; i < rows.count; i++) {
        const Param *param = rows.at[i];
        Label instance = nearest_instance(param, &typed);
        for (int part = WHOLE_VALUE; part < param->parts; part++)
            suggestion_offer(&nearest, compose(param, instance.chars, part).chars);
    }
    return nearest;
}

bool space_refuse_unknown(const Space *space, const char *address, Error *error) {
    return error_set(error, "unknown address %s; the nearest is %s", address, space_suggest(space, address).best);
}
