/* A run of WebSocket frames in one buffer. */
#pragma once

#include "base/text.h"

typedef struct {
    bool is_text;
    const char *bytes;
    size_t size;
} WebFrame;

void frames_append(Text *frames, WebFrame frame);
/* Reads the frame at `*offset`, and moves that on. Returns false at the end. */
bool frames_next(const Text *frames, size_t *offset, WebFrame *frame);
