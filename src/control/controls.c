#include "control/controls.h"

#include "base/log.h"
#include "base/maths.h"
#include "control/actions.h"
#include "param/modulation.h"
#include "patch/maps.h"
#include "patch/routes.h"

/* A control that is within this share of the fader from its knob has caught it. */
static const double PICKUP_REACH = 0.02;
enum { MIDI_TOP = 127, MIDI_MIDDLE = 64 };
/* No encoder turns by more in one message. */
enum { CLICKS_MAX = 31 };

typedef struct {
    Patch *patch;
    MapValues *map;
    /* These are the control's places along the fader. The second may be NaN. */
    double position, last_position;
    int clicks;
    bool is_pressed, is_first;
    bool is_caught;
} Turn;

static double position_of(const Patch *patch, Ref ref) {
    return param_to_fader(ref.param, patch_number(patch, ref));
}

/* A control has caught its knob if it put the knob where it is, has come near it, or has just passed it. */
static bool catches(const Turn *turn, Ref ref) {
    double knob = position_of(turn->patch, ref);
    return patch_number(turn->patch, ref) == turn->map->knob_left || fabs(turn->position - knob) <= PICKUP_REACH ||
           (turn->position - knob) * (turn->last_position - knob) <= 0;
}

static double after_clicks(const Turn *turn, Ref ref) {
    Limits limits = param_limits(ref.param);
    double span = turn->map->out[1] - turn->map->out[0];
    if (limits.rounds) return limits_apply(&limits, patch_number(turn->patch, ref) + copysign(1, span) * turn->clicks);
    double position = position_of(turn->patch, ref) + span * turn->clicks / MIDI_TOP;
    return param_from_fader(ref.param, limits.wraps ? fraction_of(position) : position);
}

static double toggled(const Turn *turn, Ref ref) {
    const double *out = turn->map->out, knob = position_of(turn->patch, ref);
    return param_from_fader(ref.param, fabs(knob - out[0]) < fabs(knob - out[1]) ? out[1] : out[0]);
}

/* Of several targets, the first decides whether a pickup has caught them. */
static void turn_knob(Ref ref, void *context) {
    Turn *turn = context;
    MapMode mode = (MapMode)turn->map->mode;
    if (!ref_is_one_fader(ref) || (mode == MAP_TOGGLE && !turn->is_pressed)) return;
    if (turn->is_first) turn->is_caught = mode != MAP_PICKUP || catches(turn, ref);
    double number = mode >= MAP_ENCODER  ? after_clicks(turn, ref)
                    : mode == MAP_TOGGLE ? toggled(turn, ref)
                                         : param_from_fader(ref.param, turn->position);
    if (turn->is_caught) patch_set_numbers(turn->patch, ref, &number);
    if (turn->is_first) turn->map->knob_left = turn->is_caught ? number : NAN;
    turn->is_first = false;
}

static double along_fader(const MapValues *map, Range span, double number) {
    return isnan(number) ? NAN : lerp(map->out[0], map->out[1], modulation_level(span, (Curve)map->curve, number));
}

/* An encoder that gives its direction in a bit of its own looks like one of the other two kinds, until it is turned the
 * other way. It then sends a number that they never would. */
static int clicks_of(Patch *patch, int map, int raw) {
    MapMode mode = (MapMode)patch->values.maps[map].mode;
    bool is_little_up = raw > 0 && raw <= CLICKS_MAX,
         is_signed_down = raw > MIDI_MIDDLE && raw <= MIDI_MIDDLE + CLICKS_MAX;
    if ((mode == MAP_ENCODER && is_signed_down) || (mode == MAP_ENCODER64 && is_little_up)) {
        mode = MAP_ENCODER_SIGNED;
        patch_set_numbers(patch, maps_ref(map, "mode"), &(double){mode});
    }
    if (mode == MAP_ENCODER64) return raw - MIDI_MIDDLE;
    return raw < MIDI_MIDDLE ? raw : mode == MAP_ENCODER_SIGNED ? MIDI_MIDDLE - raw : raw - (MIDI_TOP + 1);
}

void controls_move(Session *session, int map, double number) {
    Patch *patch = session->patch;
    MapValues *values = &patch->values.maps[map];
    Range span = routes_span(patch, map);
    double last = values->received;
    values->received = number;
    /* Some buttons send no release, so the same number again is another press. */
    bool is_pressed = number > span.low && !(last > span.low && last != number);
    Ref target = patch_ref(patch, patch->texts.maps[map].to);
    Error error;
    if (target.param && target.param->type == TYPE_ACTION) {
        Message press = {target.param->address, 1, &(Argument){NULL, values->out[1]}};
        if (is_pressed && !actions_run(session, (Action)target.param->offset, &press, NULL, &error))
            log_line("%s: %s", press.address, error.message);
        return;
    }
    int raw = (int)lround(MIDI_TOP * modulation_level(span, CURVE_LINEAR, number));
    Turn turn = {.patch = patch,
                 .map = values,
                 .position = along_fader(values, span, number),
                 .last_position = along_fader(values, span, last),
                 .clicks = clicks_of(patch, map, raw),
                 .is_pressed = is_pressed,
                 .is_first = true};
    Space space = patch_space(patch);
    space_visit(&space, patch->texts.maps[map].to, turn_knob, &turn);
}

/* Returns how far along the map's `out` its knob stands, or NaN if the map turns no one knob. */
static double share_of_out(const Patch *patch, int map) {
    const MapValues *values = &patch->values.maps[map];
    if ((MapMode)values->mode < MAP_KNOB) return NAN;
    Ref target = patch_ref(patch, patch->texts.maps[map].to);
    if (!target.param || !ref_is_one_fader(target)) return NAN;
    return modulation_level((Range){values->out[0], values->out[1]}, CURVE_LINEAR, position_of(patch, target));
}

double controls_feedback(const Patch *patch, int map) {
    const MapValues *values = &patch->values.maps[map];
    MapMode mode = (MapMode)values->mode;
    if ((mode != MAP_KNOB && mode != MAP_PICKUP) || (Curve)values->curve != CURVE_LINEAR) return NAN;
    Range span = routes_span(patch, map);
    return lerp(span.low, span.high, share_of_out(patch, map));
}

double controls_share(const Patch *patch, int map) {
    if ((MapMode)patch->values.maps[map].mode > MAP_PICKUP) return share_of_out(patch, map);
    double number = controls_feedback(patch, map);
    return clamp(text_ends_with(patch->texts.maps[map].from, "/bend") ? (number + 1) / 2 : number, 0, 1);
}
