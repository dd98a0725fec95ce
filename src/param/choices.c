#include "param/choices.h"

static const char *const INSTRUMENTS[] = {"sine",   "saw", "pluck", "pulse", "triangle", "bell",
                                          "epiano", "pad", "sub",   "kick",  "snare",    "hat"};
static const char *const QUANTISES[] = {"off", "beat", "bar"};
static const char *const TRIGGERS[] = {"every", "change"};
static const char *const VIEWS[] = {"lit", "mask", "normal", "slice"};
static const char *const COLOURINGS[] = {"trap", "domain", "steps"};
static const char *const DRIFT_PATHS[] = {"wander", "dive", "circle"};
static const char *const BLENDS[] = {"normal",     "add",     "screen", "multiply",
                                     "difference", "lighten", "darken", "overlay"};
static const char *const LFO_SHAPES[] = {"sine", "triangle", "saw", "square", "random", "drift"};
static const char *const MAP_MODES[] = {"add", "set", "knob", "pickup", "toggle", "encoder", "encoder64"};
static const char *const PROGRAMS[] = {"off", "cue", "scene", "snapshot"};
static const char *const FOLLOWS[] = {"off", "midi", "link"};
static const char *const CURVES[] = {"linear", "exp", "log", "smooth", "step"};

const Choices INSTRUMENT_CHOICES = CHOICES_OF(INSTRUMENTS);
const Choices QUANTISE_CHOICES = CHOICES_OF(QUANTISES);
const Choices TRIGGER_CHOICES = CHOICES_OF(TRIGGERS);
const Choices VIEW_CHOICES = CHOICES_OF(VIEWS);
const Choices COLOURING_CHOICES = CHOICES_OF(COLOURINGS);
const Choices DRIFT_PATH_CHOICES = CHOICES_OF(DRIFT_PATHS);
const Choices BLEND_CHOICES = CHOICES_OF(BLENDS);
const Choices LFO_SHAPE_CHOICES = CHOICES_OF(LFO_SHAPES);
const Choices MAP_MODE_CHOICES = CHOICES_OF(MAP_MODES);
const Choices CURVE_CHOICES = CHOICES_OF(CURVES);
const Choices PROGRAM_CHOICES = CHOICES_OF(PROGRAMS);
const Choices FOLLOW_CHOICES = CHOICES_OF(FOLLOWS);
