#include "io/web/frames.h"

#include <string.h>

/* Each frame's bytes follow one of these. */
typedef struct {
    size_t is_text, size;
} FrameHead;

void frames_append(Text *frames, WebFrame frame) {
    FrameHead head = {.is_text = frame.is_text, .size = frame.size};
    text_append(frames, (const char *)&head, sizeof head);
    text_append(frames, frame.bytes, frame.size);
}

bool frames_next(const Text *frames, size_t *offset, WebFrame *frame) {
    if (*offset >= frames->length) return false;
    FrameHead head;
    memcpy(&head, frames->chars + *offset, sizeof head);
    *frame = (WebFrame){.is_text = head.is_text, .bytes = frames->chars + *offset + sizeof head, .size = head.size};
    *offset += sizeof head + head.size;
    return true;
}
