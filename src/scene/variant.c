#include "scene/variant.h"

#include "param/word.h"

#include <math.h>

static bool condition_holds(const Scene *scene, const Condition *condition, const double *values) {
    for (int part = 0; part < ref_width((Ref){&scene->params[condition->input], 0, WHOLE_VALUE}); part++) {
        float value = (float)values[part]; /* as the shader will see it */
        if (value < condition->range.low || value > condition->range.high) return false;
        if (condition->whole && value != floorf(value)) return false;
    }
    return true;
}

/* The input `word` is WHOLE only while no letter is turning into another. */
static bool shortcut_applies(const Scene *scene, const Shortcut *shortcut, const double (*inputs)[VECTOR_MAX],
                             bool is_mixed) {
    for (const Condition *each = shortcut->conditions; each < shortcut->conditions + shortcut->condition_count;
         each++) {
        if (!condition_holds(scene, each, inputs[each->input])) return false;
        bool is_of_word = scene_has_word(scene) && each->input == scene_input_index(scene, "word");
        if (is_mixed && is_of_word && each->whole) return false;
    }
    return true;
}

static Variant variant_with(const Scene *scene, const double (*inputs)[VECTOR_MAX], bool is_mixed) {
    Variant variant = {.shortcut = NO_SHORTCUT, .is_endless = scene_is_endless(scene, inputs)};
    for (int i = scene->shortcut_count - 1; i >= 0; i--)
        if (shortcut_applies(scene, &scene->shortcuts[i], inputs, is_mixed)) variant.shortcut = i;
    for (int i = 0, count = 0; i < scene->input_count; i++)
        if (scene->inputs[i].constant) variant.constants[count++] = input_whole(&scene->inputs[i], inputs[i][0]);
    return variant;
}

Variant variant_for(const Scene *scene, const double (*inputs)[VECTOR_MAX]) {
    return variant_with(scene, inputs, false);
}

Variant variant_for_layer(const Scene *scene, const LayerValues *layer) {
    Variant variant = variant_with(scene, layer->inputs, !word_is_whole(&layer->word));
    variant.has_tunnel = scene->solid && (FlightChoice)layer->camera.path == FLIGHT_TUNNEL;
    return variant;
}
