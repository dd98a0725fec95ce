#include "scene/variant.h"

#include <math.h>

static bool condition_holds(const Scene *scene, const Condition *condition, const double *values) {
    for (int part = 0; part < ref_width((Ref){&scene->params[condition->input], 0, WHOLE_VALUE}); part++) {
        float value = (float)values[part]; /* as the shader will see it */
        if (value < condition->range.low || value > condition->range.high) return false;
        if (condition->whole && value != floorf(value)) return false;
    }
    return true;
}

static bool shortcut_applies(const Scene *scene, const Shortcut *shortcut, const double (*inputs)[VECTOR_MAX]) {
    for (int i = 0; i < shortcut->condition_count; i++)
        if (!condition_holds(scene, &shortcut->conditions[i], inputs[shortcut->conditions[i].input])) return false;
    return true;
}

Variant variant_for(const Scene *scene, const double (*inputs)[VECTOR_MAX]) {
    Variant variant = {NO_SHORTCUT};
    for (int i = scene->shortcut_count - 1; i >= 0; i--)
        if (shortcut_applies(scene, &scene->shortcuts[i], inputs)) variant.shortcut = i;
    for (int i = 0, count = 0; i < scene->input_count; i++)
        if (scene->inputs[i].constant) variant.constants[count++] = input_whole(&scene->inputs[i], inputs[i][0]);
    return variant;
}
