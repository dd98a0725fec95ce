/* From addresses and patterns to rows of the table, and back. */
#pragma once

#include "base/suggest.h"
#include "param/shader_slot.h"
#include "param/table.h"

/* All the addresses that exist just now: the table's, the inputs of the shaders in use, and those of the named maps. */
typedef struct {
    const Param *inputs[SHADER_SLOT_COUNT];
    int input_counts[SHADER_SLOT_COUNT];
    const Texts *texts; /* NULL means no maps */
} Space;

typedef struct {
    char chars[192];
} Address;

typedef void (*RefVisitor)(Ref ref, void *context);

/* Calls `visit` for each address that `pattern` matches, and returns how many there were. */
int space_visit(const Space *space, const char *pattern, RefVisitor visit, void *context);

/* Visits every address as a whole value, a section at a time, so that all of voice 1 comes before voice 2. */
void space_visit_all(const Space *space, RefVisitor visit, void *context);

/* Returns false unless exactly one address matches. */
bool space_find(const Space *space, const char *address, Ref *ref);

/* Keeps the voice number, pattern or map name that was typed, as far as it can be valid. */
Suggestion space_suggest(const Space *space, const char *address);
/* Always false, with an error that names the nearest address. */
bool space_refuse_unknown(const Space *space, const char *address, Error *error);

Address space_address(const Space *space, Ref ref);

/* Which segment of the row's address, from 0, names the instance: 1 in /voice/#/gain, and 2 under /layer. */
int address_instance_segment(const Param *param);

/* The row's address with `N` or `NAME` in place of the instance. */
Address address_of_row(const Param *param);
