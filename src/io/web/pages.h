/* The answers to HTTP requests, apart from the server that carries them. */
#pragma once

#include "session/session.h"

typedef struct {
    int status;
    const char *type;
    Text body;
} Page;

/* Whether the request is for one of the panel's files, which need no session. `query` may be NULL. */
bool page_is_panel(const char *path, const char *query);
Page page_of_panel(const Library *library, const char *path);
Page page_of_query(const Session *session, int port, const char *path, const char *query);
Page page_of_refusal(int status, const char *cause);
