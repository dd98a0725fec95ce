/* Finds shaders and keeps each version that was loaded, so that a Scene pointer is good for as long as the catalogue.
 * One thread at a time. */
#pragma once

#include "scene/scene.h"

typedef struct CatalogueEntry CatalogueEntry;

typedef struct {
    Library library;
    CatalogueEntry *entries; /* the newest first */
    Terms *bfiles;           /* these two are kept here for the same reason */
    Photo *photos;
} Catalogue;

bool catalogue_open(Catalogue *catalogue, Error *error);
void catalogue_close(Catalogue *catalogue);

/* The file as it is now. `folder` is as for library_find_name_or_path. */
const Scene *catalogue_find(Catalogue *catalogue, const AssetKind *kind, const char *folder, const char *reference,
                            Error *error);
/* The library's scene whose NUMBER is nearest, or NULL if none has one. */
const Scene *catalogue_scene_numbered(Catalogue *catalogue, double number);
/* True once after each change to the shader's files. */
bool catalogue_was_edited(Catalogue *catalogue, const Scene *scene);

const AssetKind *catalogue_kind_of(int shader_slot);
