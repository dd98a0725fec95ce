/* Small pictures of the library's patches and scenes. Each is drawn when it is first asked for, by another nacci at the
 * lowest priority, and then kept in the user's cache. [any thread] */
#pragma once

#include "io/web/pages.h"

typedef struct Thumbnails Thumbnails;

/* It lasts until the program ends, as the web threads do. */
Thumbnails *thumbnails_create(const Library *library);
/* Stops the drawing for good. */
void thumbnails_close(Thumbnails *thumbnails);
/* Answers /thumbnail/patch/NAME and /thumbnail/scene/NAME, with status 202 until the picture is there. */
Page thumbnails_answer(Thumbnails *thumbnails, const char *path);
