#include "param/param.h"

#include "base/maths.h"
#include "music/scale.h"
#include "param/shader_slot.h"

const char *param_type_name(const Param *param) {
    static const char *const NAMES[] = {
        [TYPE_NUMBER] = "number", [TYPE_WHOLE] = "integer",   [TYPE_CYCLIC] = "cyclic",     [TYPE_BOOLEAN] = "boolean",
        [TYPE_CHOICE] = "choice", [TYPE_PITCH] = "pitch",     [TYPE_VECTOR] = "vector",     [TYPE_COLOUR] = "colour",
        [TYPE_RANGE] = "range",   [TYPE_NOTES] = "notes",     [TYPE_TEXT] = "text",         [TYPE_SOURCE] = "source",
        [TYPE_SCENE] = "scene",   [TYPE_PICTURE] = "file",    [TYPE_MAP_FROM] = "address",  [TYPE_MAP_TO] = "address",
        [TYPE_ACTION] = "action", [TYPE_CUE_PATCH] = "patch", [TYPE_TRANSITION] = "effect", [TYPE_INPUT] = "number",
        [TYPE_SOUND] = "sound",
    };
    return NAMES[param->type];
}

bool param_has_slots(const Param *param) {
    return param->type < TYPE_TEXT;
}

int param_instances(const Param *param) {
    return param->instances ? param->instances : 1;
}

Limits param_limits(const Param *param) {
    switch (param->type) {
    case TYPE_BOOLEAN: return (Limits){.range = {0, 1}, .rounds = true};
    case TYPE_CHOICE: return (Limits){.range = {0, param->choices->count - 1}, .rounds = true};
    case TYPE_WHOLE:
    case TYPE_PITCH:
    case TYPE_NOTES: return (Limits){.range = param->legal, .rounds = true};
    default: return (Limits){.range = param->legal, .wraps = param->type == TYPE_CYCLIC || param->flags & PARAM_WRAPS};
    }
}

Range param_fader(const Param *param) {
    return param->fader.low == param->fader.high ? param_limits(param).range : param->fader;
}

double param_from_fader(const Param *param, double position) {
    Range fader = param_fader(param);
    Limits limits = param_limits(param);
    position = clamp(position, 0, 1);
    bool is_log = (param->flags & PARAM_LOG_FADER) && position < 1;
    return limits_apply(&limits, is_log ? fader.low * pow(fader.high / fader.low, position)
                                        : fader.low * (1 - position) + fader.high * position);
}

double param_to_fader(const Param *param, double number) {
    Range fader = param_fader(param);
    if (fader.low == fader.high) return 0;
    number = clamp(number, fader.low, fader.high);
    return param->flags & PARAM_LOG_FADER ? log(number / fader.low) / log(fader.high / fader.low)
                                          : (number - fader.low) / (fader.high - fader.low);
}

bool param_is_setup(const Param *param) {
    return param->flags & PARAM_SETUP || text_starts_with(param->address, shader_slot_prefix(SETUP_SHADER_SLOT));
}

bool param_is_knob(const Param *param) {
    return param->type != TYPE_ACTION && !(param->flags & PARAM_SIGNAL);
}

bool param_is_scale(const Param *param) {
    return param->choices == &SCALE_CHOICES;
}

bool param_is_palette(const Param *param) {
    return param->choices == &PALETTE_CHOICES;
}

bool param_has_fader(const Param *param) {
    return param_is_knob(param) && param_has_slots(param) && param->type != TYPE_NOTES;
}

bool param_is_section_knobs(const Param *param) {
    return param->type == TYPE_TEXT && param->offset == offsetof(Texts, sections[0].knobs);
}

bool param_is_of_a_cue(const Param *param) {
    return text_starts_with(param->address, "/cue/#");
}

double param_stand_in(const Param *param, int part) {
    if (param->type == TYPE_RANGE) return part;
    return clamp(param->type == TYPE_COLOUR ? 1 : 0, param->legal.low, param->legal.high);
}

double limits_apply(const Limits *limits, double number) {
    Range range = limits->range;
    if (limits->rounds) number = round(number) + 0.0; /* adding zero turns -0 into 0 */
    if (!limits->wraps || (number >= range.low && number <= range.high)) return clamp(number, range.low, range.high);
    double span = range.high - range.low, turned = fmod(number - range.low, span);
    return range.low + (turned < 0 ? turned + span : turned);
}

int ref_slot(Ref ref) {
    size_t offset = ref.param->offset + (size_t)ref.instance * ref.param->stride;
    return (int)(offset / sizeof(double)) + (ref.part == WHOLE_VALUE ? 0 : ref.part);
}

size_t ref_text_offset(Ref ref) {
    return ref.param->offset + (size_t)ref.instance * ref.param->stride;
}

bool ref_is_slot(Ref ref, int slot) {
    return param_has_slots(ref.param) && ref_slot(ref) == slot;
}

int ref_width(Ref ref) {
    if (!param_has_slots(ref.param)) return 0;
    if (ref.param->type == TYPE_NOTES) return SLOTS_IN(NoteList);
    if (param_is_palette(ref.param)) return 1 + SLOTS_IN(CustomPalette);
    return ref.param->parts && ref.part == WHOLE_VALUE ? ref.param->parts : 1;
}

bool ref_is_scalar(Ref ref) {
    return ref_width(ref) == 1 || param_is_palette(ref.param);
}

bool ref_is_one_fader(Ref ref) {
    return param_has_fader(ref.param) && ref_is_scalar(ref);
}

bool ref_is_suggested(Ref ref) {
    if (!param_has_slots(ref.param) || ref.param->flags & PARAM_SCENE_OWNED) return false;
    int shader_slot = shader_slot_of_value(ref_slot(ref));
    return shader_slot != NO_SHADER_SLOT && shader_slot < LAYER_COUNT;
}
