/* Where fonts and samples are found by name: in the user's library, and fonts also where the system keeps them. */
#pragma once

#include "base/library.h"
#include "sampled/sound.h"

typedef struct {
    const Library *library;
    SoundKind kind;
    const char *folder; /* Paths are seen from here. With NULL none is taken, which is the rule for the network. */
    const char *text;   /* A name or a path. For a font, empty text means the default one. */
} SoundQuery;

typedef struct {
    Path path, reference; /* as in Sound */
} SoundPlace;

/* If there is no such file, `place` says where it was expected. */
bool sound_library_find(const SoundQuery *query, SoundPlace *place, Error *error);
/* The names are sorted, and each is listed once. */
NameList sound_library_list(const Library *library, SoundKind kind);
