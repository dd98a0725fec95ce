#include "param/choices.h"

static const char *const INSTRUMENTS[] = {"sine",   "saw",      "pluck", "pulse",     "triangle", "bell",
                                          "epiano", "pad",      "sub",   "kick",      "snare",    "hat",
                                          "clap",   "open_hat", "tom",   "soundfont", "sample"};
static const char *const SAMPLE_MODES[] = {"pitched", "hit"};
static const char *const FILTERS[] = {"lowpass", "highpass", "bandpass"};
static const char *const QUANTISES[] = {"off", "beat", "bar"};
static const char *const TRIGGERS[] = {"every", "change"};
static const char *const LFO_SHAPES[] = {"sine", "triangle", "saw", "square", "random", "drift"};
static const char *const MAP_MODES[] = {"add",    "set",     "knob",      "pickup",
                                        "toggle", "encoder", "encoder64", "encoder_signed"};
static const char *const PROGRAMS[] = {"off", "cue", "scene", "snapshot"};
static const char *const FOLLOWS[] = {"off", "midi", "link", "audio"};
static const char *const CURVES[] = {"linear", "exp", "log", "smooth", "step"};

const Choices INSTRUMENT_CHOICES = CHOICES_OF(INSTRUMENTS);
const Choices SAMPLE_MODE_CHOICES = CHOICES_OF(SAMPLE_MODES);
const Choices FILTER_CHOICES = CHOICES_OF(FILTERS);
const Choices QUANTISE_CHOICES = CHOICES_OF(QUANTISES);
const Choices TRIGGER_CHOICES = CHOICES_OF(TRIGGERS);
const Choices LFO_SHAPE_CHOICES = CHOICES_OF(LFO_SHAPES);
const Choices MAP_MODE_CHOICES = CHOICES_OF(MAP_MODES);
const Choices CURVE_CHOICES = CHOICES_OF(CURVES);
const Choices PROGRAM_CHOICES = CHOICES_OF(PROGRAMS);
const Choices FOLLOW_CHOICES = CHOICES_OF(FOLLOWS);
