/* The address table as OSCQuery describes it (Vidvox, OSCQuery Proposal, third revision). */
#pragma once

#include "session/session.h"

#include <jansson.h>

/* What the menus of patches, scenes and effects offer. */
typedef struct {
    NameList patches, scenes, effects, samples, fonts;
} LibraryNames;

/* It reads folders, so call it without the session's lock. */
LibraryNames library_names_list(const Library *library);
void library_names_free(LibraryNames *names);

/* The node at `path` with all that lies under it, or NULL. [session lock] */
json_t *query_node(const Session *session, const LibraryNames *names, const char *path);
json_t *query_host_info(int port);
bool query_is_attribute(const char *name);

enum { SECTION_MAX = 32 };

/* Starts zeroed. */
typedef struct {
    char names[SECTION_MAX][16];
    uint64_t hashes[SECTION_MAX];
    int count;
} Outline;

/* A hash of the shape of each top-level section, to tell which have changed. */
void query_outline(const Session *session, Outline *outline);
