/* The address table as OSCQuery describes it (Vidvox, OSCQuery Proposal, third revision). */
#pragma once

#include "session/session.h"

#include <jansson.h>

/* The node at `path` with all that lies under it, or NULL. */
json_t *query_node(const Session *session, const char *path);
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
