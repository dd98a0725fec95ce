/* One row of the address table: everything that the patch reader and writer, OSC and the listings know of a value. */
#pragma once

#include "param/choices.h"
#include "param/values.h"

typedef enum {
    TYPE_NUMBER,
    TYPE_WHOLE,
    TYPE_CYCLIC, /* wraps round its range, as an angle does */
    TYPE_BOOLEAN,
    TYPE_CHOICE,
    TYPE_PITCH, /* a MIDI note number, written as a name such as C#3 */
    TYPE_VECTOR,
    TYPE_COLOUR,
    TYPE_RANGE,
    TYPE_NOTES,
    TYPE_TEXT, /* this one and those below have no slot of their own */
    TYPE_SOURCE,
    TYPE_SCENE,   /* its offset is the shader slot */
    TYPE_PICTURE, /* Its offset is the photo's index. */
    TYPE_SOUND,   /* Its offset is its first instance's index in Sounds. */
    TYPE_CUE_PATCH,
    TYPE_TRANSITION,
    TYPE_MAP_FROM,
    TYPE_MAP_TO,
    TYPE_ACTION,
    TYPE_INPUT, /* a signal that comes from outside the engine */
} ParamType;

typedef enum {
    ACTION_PANIC,
    ACTION_TAP,
    ACTION_SAVE,
    ACTION_LOCATE,
    ACTION_ALIGN,
    ACTION_STEER,
    ACTION_HALF,
    ACTION_DOUBLE,
    ACTION_LEARN,
    ACTION_CANCEL,
    ACTION_STORE,
    ACTION_RECALL,
    ACTION_RANDOMISE,
    ACTION_UNDO,
    ACTION_REDO,
    ACTION_REMOVE_MAP,
    ACTION_NEXT,
    ACTION_PREVIOUS,
    ACTION_GO,
    ACTION_LOAD,
    ACTION_SECTION,
    ACTION_NEXT_SECTION,
    ACTION_SECTION_BEFORE,
    ACTION_TAKE,
    ACTION_RELEASE,
    ACTION_COUNT,
} Action;

enum {
    PARAM_SIGNAL = 1 << 0,      /* read-only */
    PARAM_SCENE_OWNED = 1 << 1, /* each scene has its own default, and remembers its own value */
    PARAM_LOG_FADER = 1 << 2,   /* equal fader moves multiply by equal factors */
    PARAM_AUTO = 1 << 3,        /* also takes `auto` */
    PARAM_WRAPS = 1 << 4,       /* a vector whose parts are cyclic */
    PARAM_SETUP = 1 << 5,       /* It is part of the set-up, which outlasts a patch; see session/setup.h. */
    PARAM_EVENT = 1 << 6,       /* a boolean that is true for one frame; its second slot counts the times */
    PARAM_CHORDS = 1 << 7,      /* a list whose entries may be chords */
    PARAM_PRESET = 1 << 8,      /* A scene's choice that sets its other values. */
};

typedef struct {
    double low, high;
} Range;

typedef struct {
    const char *address; /* a segment `#` stands for 1 to `instances`, and `@` for a map's name */
    ParamType type;
    /* It places the first instance in Values, or for text in Texts. For an action it is the Action. */
    size_t offset;
    const char *initial; /* as a patch would write it */
    Range legal;
    Range fader; /* zero means the legal range */
    const char *unit;
    const char *help;
    unsigned flags;
    const Choices *choices;
    int parts;                   /* of a vector, colour or range */
    int instances;               /* zero means one */
    size_t stride;               /* bytes from one instance to the next */
    size_t text_bytes;           /* the room for a text; zero means TEXT_BYTES */
    const char *const *initials; /* one for each instance, in place of `initial`; may be NULL */
    const char *takes;           /* an action's arguments, as OSC types; NULL for none */
} Param;

enum { WHOLE_VALUE = -1 };

/* One concrete address. */
typedef struct {
    const Param *param;
    int instance; /* from 0 */
    int part;     /* or WHOLE_VALUE */
} Ref;

/* What a number must be made into before it is used. Plain data, so it can outlive its row. */
typedef struct {
    Range range;
    bool rounds, wraps;
} Limits;

const char *param_type_name(const Param *param);
bool param_has_slots(const Param *param);
int param_instances(const Param *param);
Limits param_limits(const Param *param);
Range param_fader(const Param *param);

/* The value at `position`, 0 to 1, on the fader. */
double param_from_fader(const Param *param, double position);

/* This is the inverse, held at the fader's ends. */
double param_to_fader(const Param *param, double number);
bool param_is_knob(const Param *param);
bool param_is_section_knobs(const Param *param);
bool param_is_scale(const Param *param);
bool param_is_palette(const Param *param);
bool param_has_fader(const Param *param);
/* Returns whether it is a key of one of a set's cues. Cues name files, so they can be set only from a file. */
bool param_is_of_a_cue(const Param *param);
/* Returns whether it belongs to the set-up. Some maps do too, but their rows do not tell. */
bool param_is_setup(const Param *param);
/* What one part of a value that is `auto` shows as, and becomes when another part is set. */
double param_stand_in(const Param *param, int part);
double limits_apply(const Limits *limits, double number);

/* Its default, as a patch would write it. */
static inline const char *ref_initial(Ref ref) {
    return ref.param->initials ? ref.param->initials[ref.instance] : ref.param->initial;
}

/* Where in Sounds the value of a row of TYPE_SOUND lies. */
static inline int ref_sound(Ref ref) {
    return (int)ref.param->offset + ref.instance;
}

int ref_slot(Ref ref);
/* Where in Texts the value of a row that holds text lies. */
size_t ref_text_offset(Ref ref);
bool ref_is_slot(Ref ref, int slot);

/* How many slots it covers. A palette is one number to a map or a control, but covers its list of colours too. */
int ref_width(Ref ref);

/* Returns whether it is one number, so that a map can read or move it. */
bool ref_is_scalar(Ref ref);
/* Returns whether it is one number with a fader, so that a control can turn it. */
bool ref_is_one_fader(Ref ref);
/* Returns whether it is a value of a layer that belongs to the patch. A scene may suggest such a value, which then
 * holds for as long as the patch has not set its own. */
bool ref_is_suggested(Ref ref);
