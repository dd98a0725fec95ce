/* Finds scenes and keeps each one that was loaded, so that a Scene pointer is good for as long as the catalogue. One
 * thread at a time. */
#pragma once

#include "image/photo.h"
#include "scene/scene.h"

typedef struct {
    Library library;
    Scene **scenes;
    int count;
    Terms *bfiles; /* these two are kept here for the same reason */
    Photo *photos;
} Catalogue;

bool catalogue_open(Catalogue *catalogue, Error *error);
void catalogue_close(Catalogue *catalogue);

/* Paths are seen from `folder`. With `folder` NULL only library names are taken: that is the rule for the network. */
const Scene *catalogue_scene(Catalogue *catalogue, const char *folder, const char *reference, Error *error);

/* The library's scene whose NUMBER is nearest, or NULL if none has one. */
const Scene *catalogue_scene_numbered(Catalogue *catalogue, double number);
/* The scene's name if that finds it, and otherwise its path. */
const char *catalogue_reference(const Catalogue *catalogue, const Scene *scene);
