/* The library, and the assets that have been read from it or from elsewhere. [any thread but the audio thread] */
#pragma once

#include "scene/scene.h"

typedef struct {
    Library library;
    AssetCache assets;
} Catalogue;

bool catalogue_open(Catalogue *catalogue, Error *error);
void catalogue_close(Catalogue *catalogue);

/* Returns the shader as its file is now, held for the caller. `folder` is as for library_find_name_or_path. */
const Scene *catalogue_find(Catalogue *catalogue, const AssetKind *kind, const char *folder, const char *reference,
                            Error *error);

const AssetKind *catalogue_kind_of(int shader_slot);
