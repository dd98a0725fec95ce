/* The compiled versions of a scene. */
#pragma once

#include "scene/scene.h"

typedef struct {
    int shortcut; /* an index, or NO_SHORTCUT */
    int counts;   /* 1 makes its passes count their evaluations, for the meter */
    int is_endless;
    int has_tunnel;              /* 1 cuts a passage through the solid for a flight */
    int constants[CONSTANT_MAX]; /* of the CONSTANT inputs, in order */
} Variant;

/* Returns the variant for these values, with the first shortcut that they allow. */
Variant variant_for(const Scene *scene, const double (*inputs)[VECTOR_MAX]);
/* The same for a scene in a layer, where its word and its flight count too. */
Variant variant_for_layer(const Scene *scene, const LayerValues *layer);
