/* The NUMBER of each scene in the library, by which controllers choose them. [one thread at a time] */
#pragma once

#include "scene/catalogue.h"

typedef struct NumberedScene NumberedScene;

/* Starts zeroed. */
typedef struct {
    NumberedScene *at;
    int count;
    uint64_t folder_stamp;
    double listed_s;
} SceneNumbers;

void scene_numbers_free(SceneNumbers *numbers);

/* The name of the scene whose NUMBER is nearest; empty if none has one. It lists the library again when a scene has
 * been added or removed, and otherwise at most once a second. */
Path scene_numbers_nearest(SceneNumbers *numbers, Catalogue *catalogue, double number);
