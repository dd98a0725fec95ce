#include "param/picture_choices.h"

static const char *const VIEWS[] = {"lit", "mask", "normal", "slice"};
static const char *const COLOURINGS[] = {"trap", "domain", "steps"};
static const char *const DRIFT_PATHS[] = {"wander", "dive", "circle"};
static const char *const FLIGHT_PATHS[] = {"open", "tunnel", "off"};
static const char *const ANCHORS[] = {"camera", "world"};
static const char *const PULSE_WAYS[] = {"distance", "iteration"};
static const char *const REFLECTED[] = {"scene", "picture"};
static const char *const BLENDS[] = {"normal",     "add",     "screen", "multiply",
                                     "difference", "lighten", "darken", "overlay"};

const Choices VIEW_CHOICES = CHOICES_OF(VIEWS);
const Choices COLOURING_CHOICES = CHOICES_OF(COLOURINGS);
const Choices DRIFT_PATH_CHOICES = CHOICES_OF(DRIFT_PATHS);
const Choices FLIGHT_PATH_CHOICES = CHOICES_OF(FLIGHT_PATHS);
const Choices ANCHOR_CHOICES = CHOICES_OF(ANCHORS);
const Choices PULSE_BY_CHOICES = CHOICES_OF(PULSE_WAYS);
const Choices BLEND_CHOICES = CHOICES_OF(BLENDS);
const Choices REFLECTS_CHOICES = CHOICES_OF(REFLECTED);
