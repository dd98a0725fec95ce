#include "param/picture_choices.h"

static const char *const VIEWS[] = {"lit", "mask", "normal", "slice"};
static const char *const COLOURINGS[] = {"trap", "domain", "steps"};
static const char *const DRIFT_PATHS[] = {"wander", "dive", "circle"};
static const char *const BLENDS[] = {"normal",     "add",     "screen", "multiply",
                                     "difference", "lighten", "darken", "overlay"};

const Choices VIEW_CHOICES = CHOICES_OF(VIEWS);
const Choices COLOURING_CHOICES = CHOICES_OF(COLOURINGS);
const Choices DRIFT_PATH_CHOICES = CHOICES_OF(DRIFT_PATHS);
const Choices BLEND_CHOICES = CHOICES_OF(BLENDS);
