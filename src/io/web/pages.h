/* The answers to HTTP requests, apart from the server that carries them. */
#pragma once

#include "base/library.h"

#include <jansson.h>

typedef struct {
    int status;
    const char *type;
    Text body;
} Page;

/* Returns whether the request is for one of the panel's files, which need no session. `query` may be NULL. */
bool page_is_panel(const char *path, const char *query);
Page page_of_panel(const Library *library, const char *path);
/* It releases `json`. */
Page page_of_json(json_t *json);
/* The OSCQuery node, or its one attribute unless that is NULL. It releases `node`, which is NULL if there is none. */
Page page_of_node(json_t *node, const char *attribute);
Page page_of_refusal(int status, const char *cause);
