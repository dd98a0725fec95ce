/* A scene, effect or transition as read from its ISF file: inputs, defaults and shader text. It never changes once
 * loaded, so any thread may read it. docs/shaders.md describes the format. */
#pragma once

#include "param/address.h"
#include "param/settings.h"
#include "param/word.h"
#include "scene/endless.h"
#include "scene/foreign.h"
#include "scene/glsl.h"
#include "scene/input.h"
#include "scene/textures.h"

enum { SHORTCUT_MAX = 3, SHORTCUT_CONDITION_MAX = 8, NO_SHORTCUT = -1, CONSTANT_MAX = 8 };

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
    Asset asset;
    Path path, name;
    Path reference; /* What a patch calls it: its name if the library finds it by that, and otherwise its path. */
    const char *description;
    bool hears_music, may_discard, reads_photo;
    bool has_main_image; /* It is ISF, but has Shadertoy's mainImage in place of a main. */
    bool solid;          /* it supplies a distance function to the tracer; otherwise it is plain ISF */
    double number;       /* Controllers choose the scene by it. It is negative if the scene has none. */
    int input_count;
    SceneInput inputs[SCENE_INPUT_MAX];
    Param *params;        /* the inputs' rows, for one shader slot after another */
    LayerValues defaults; /* Its own values, and those that it suggests. */
    Endless endless;
    WordInputs word; /* for the first shader slot */
    Textures textures;
    int shortcut_count;
    Shortcut shortcuts[SHORTCUT_MAX];
    int flow_count;
    Flow flows[SCENE_FLOW_MAX];
    Glsl body, vertex; /* the second is empty unless the file has a vertex shader beside it */
    Foreign
        *foreign; /* It is NULL unless the file is a plain shader of another host. `body` then has all its passes. */
    json_t *header;
} Scene;

/* The error names the file, and the line where there is one. The pictures that it imports go in `cache`. */
Scene *scene_load(const Library *library, AssetCache *cache, const char *path, Error *error);
void scene_destroy(Scene *scene);

/* Changes when its file, or one that it includes or imports, does. */
uint64_t scene_stamp(const Scene *scene);

/* The table with these scenes' inputs. Any may be NULL. */
Space scene_space(const Scene *const scenes[SHADER_SLOT_COUNT], const Texts *texts);
/* Returns the index of the input of this name, or -1. */
int scene_input_index(const Scene *scene, const char *name);
/* The size of one of its buffers, in a picture of size `whole`. */
Size scene_buffer_size(const Scene *scene, const Sampler *buffer, const double (*inputs)[VECTOR_MAX], Size whole);
/* Such a scene has the inputs that param/word.h reads, and `iterations`. */
static inline bool scene_has_word(const Scene *scene) {
    return scene->word.kind != 0;
}

/* Returns whether it is an ISF filter or transition, which works on another picture. */
bool scene_is_filter(const Scene *scene);
bool scene_is_endless(const Scene *scene, const double (*inputs)[VECTOR_MAX]);
/* How far apart an endless scene's copies stand along each axis. It is 0 along one on which they do not repeat. */
Vector scene_period(const Scene *scene, const double (*inputs)[VECTOR_MAX]);
/* Returns the addresses and values of the preset that this choice of its input `preset` stands for. */
json_t *scene_preset(const Scene *scene, int choice);
/* The value of the input of this name, or NULL. */
const double *scene_input(const Scene *scene, const LayerValues *layer, const char *name);
