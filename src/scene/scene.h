/* A scene as read from its ISF file: inputs, defaults and shader text. It never changes once loaded, so any thread may
 * read it. docs/scenes.md describes the format. */
#pragma once

#include "param/address.h"
#include "param/settings.h"
#include "scene/glsl.h"
#include "scene/input.h"

enum { SHORTCUT_MAX = 3, SHORTCUT_CONDITION_MAX = 4, NO_SHORTCUT = -1, CONSTANT_MAX = 8 };

typedef struct {
    int input;
    Range range;
    bool whole;
} Condition;

/* A macro that is defined while some inputs allow a faster form of the same formula. */
typedef struct {
    const char *macro;
    Condition conditions[SHORTCUT_CONDITION_MAX];
    int condition_count;
} Shortcut;

typedef struct {
    Path path, name;
    const char *description;
    bool hears_music;
    bool solid;    /* it supplies a distance function to the tracer; otherwise it is plain ISF */
    double number; /* by which controllers choose it; negative if it has none */
    int input_count;
    SceneInput inputs[SCENE_INPUT_MAX];
    Param params[SCENE_INPUT_MAX], upper_params[SCENE_INPUT_MAX]; /* under /scene, and under /layer/scene */
    LayerValues defaults;                                         /* only the scene-owned values count */
    int shortcut_count;
    Shortcut shortcuts[SHORTCUT_MAX];
    int flow_count;
    Flow flows[SCENE_FLOW_MAX];
    Glsl body;
    json_t *header;
} Scene;

/* The error names the file, and the line where there is one. */
Scene *scene_load(const Library *library, const char *path, Error *error);
void scene_destroy(Scene *scene);

/* The table with these scenes' inputs. Any may be NULL. */
Space scene_space(const Scene *scene, const Scene *upper, const Texts *texts);
/* The value of the input of this name, or NULL. */
const double *scene_input(const Scene *scene, const LayerValues *layer, const char *name);

/* One compiled version of a scene. */
typedef struct {
    int shortcut;                /* an index, or NO_SHORTCUT */
    int counts;                  /* 1 makes its passes count their evaluations, for the meter */
    int constants[CONSTANT_MAX]; /* of the CONSTANT inputs, in order */
} Form;

/* With the first shortcut that these values allow. */
Form scene_form_for(const Scene *scene, const LayerValues *layer);
