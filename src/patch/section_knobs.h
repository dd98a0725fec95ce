/* What a section sets, as the text of /section/N/knobs: `ADDRESS = VALUE` items, with semicolons between. A patch file
 * has a line for each instead. */
#pragma once

#include "param/address.h"
#include "param/value_text.h"

typedef struct {
    char *address, *value;
} SectionItem;

/* Cuts the next item off `*list`, in place. It returns false at the end. An item with no `=` gets an empty value. */
bool section_next_item(char **list, SectionItem *item);

/* One concrete address of an item, and its value. */
typedef struct {
    Ref ref;
    Parsed parsed;
    Source source; /* for /seq/source, which has no slots */
} SectionKnob;

typedef void (*SectionKnobVisitor)(const SectionKnob *knob, void *context);

/* Visits each address that the item matches, and stops at the first that cannot take it. `visit` may be NULL. */
bool section_visit_item(const Space *space, SectionItem item, SectionKnobVisitor visit, void *context, Error *error);
/* A shader's input or a map's value may be missing only for now, since a performer can change both. */
bool section_item_may_lie_dormant(SectionItem item);
/* Checks a whole list, but for such items. */
bool section_check_knobs(const Space *space, const char *list, Error *error);

/* Reads /form/order into sections counted from 0. `count` is 0 for an empty text, and for `source`. */
bool section_parse_order(const char *text, uint8_t order[TEXT_BYTES], int *count, Error *error);
bool section_order_is_source(const char *text);
