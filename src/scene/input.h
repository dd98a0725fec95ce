/* One entry of an ISF header's INPUTS, as a row of the address table. */
#pragma once

#include "param/param.h"
#include "param/shader_slot.h"

#include <jansson.h>

enum { INPUT_NAME_MAX = 63 };

/* What the row points into. Its strings belong to the header's JSON, which must outlive it. */
typedef struct {
    const char *name, *glsl_name;
    const char *glsl_type;
    bool constant;       /* compiled in, so that the alternatives not chosen cost nothing */
    const char *rate_of; /* the input that this one keeps moving, or NULL */
    char addresses[SHADER_SLOT_COUNT][INPUT_NAME_MAX + sizeof "/layer/scene/"];
    char *initial;
    char **labels;      /* of a choice */
    int *choice_values; /* what the shader gets for each */
    Choices choices;
} SceneInput;

/* `index` is its place among the scene's inputs. The row is the first shader slot's. Call input_free whether or not
 * this succeeds. */
bool input_read(const json_t *entry, int index, SceneInput *input, Param *param, Error *error);
void input_free(SceneInput *input);
/* What the shader gets for a whole number, boolean or choice. */
int input_whole(const SceneInput *input, double value);

/* A letter or underscore, then letters, digits and underscores. */
bool input_is_identifier(const char *name);
const char *header_string(const json_t *object, const char *key, const char *fallback);
