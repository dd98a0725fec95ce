/* A patch as plain data, with every name resolved: what the engine and the picture work from. A copy can go to another
 * thread. It points only to a b-file's terms and to sounds, which whoever reads them must hold. */
#pragma once

#include "music/scale.h"
#include "param/form.h"
#include "param/param.h"
#include "param/shader_slot.h"
#include "param/word.h"
#include "sampled/sound.h"

enum { ROUTE_MAX = 512, SCENE_FLOW_MAX = 8, FLOW_MAX = SHADER_SLOT_COUNT * (SCENE_FLOW_MAX + 3) };

/* A rate that keeps moving a cyclic value, as spin does the yaw. */
typedef struct {
    int rate, phase; /* slots */
    double period;
} Flow;

/* From a map's source to one of its targets. The routes of one map stand together. */
typedef struct {
    int map;      /* index into Values.maps */
    int from, to; /* slots */
    Range in;
    Limits limits; /* of the target */
} Route;

/* The engine acts on each of the next four when its count changes. */
typedef struct {
    unsigned count;
    double beat, step;  /* a negative step is the one that lies on that beat */
    bool has_form_beat; /* A show that is resumed knows where its form was, which holds and jumps have moved. */
    double form_beat;
} Locate;

/* A performer's call for a section, counted from 0. */
typedef struct {
    unsigned count;
    int section;
} FormJump;

/* The song's beat at a moment of the engine's time, as another clock has it. */
typedef struct {
    unsigned count;
    double beat, time_s;
} Alignment;

/* Announces a cue: these settings are another patch's, which comes in on the next bar line. */
typedef struct {
    unsigned generation;
    double fade_bars;
} CueTransition;

typedef struct {
    Values values; /* base values; a signal is NaN unless it was received from another nacci */
    Source source;
    Sounds sounds;
    Scale custom_scale;
    unsigned jumps; /* changes whenever /seq/position is set */
    unsigned loads; /* changes when another patch was loaded, which starts from its beginning */
    Locate locate;
    Alignment alignment;
    CueTransition cue_transition;
    double revision;
    bool following;     /* Another nacci is being followed, so no voices play here. */
    unsigned lfos_used; /* a bit for each LFO that the patch sets or maps */
    int route_count;
    Route routes[ROUTE_MAX];
    int flow_count;
    Flow flows[FLOW_MAX];
    FormJump form_jump;
    Form form;
    WordInputs words[LAYER_COUNT];
    uint8_t first_terms[WORD_SOURCE_LENGTH]; /* of the source, if a layer has a word */
} Settings;
