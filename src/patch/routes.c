#include "patch/routes.h"

#include "base/memory.h"
#include "param/pattern.h"
#include "patch/automatic.h"

#include <string.h>

enum { TYPO_DISTANCE = 2 };

typedef struct {
    int count, unfit;
    Route route;        /* Its source is filled in, and each target gets a copy. */
    Settings *settings; /* With NULL here, the targets are only counted. */
} Targets;

static bool can_be_moved(Ref ref) {
    int slot = ref_slot(ref);
    return ref_is_scalar(ref) && !slot_is_signal(slot) && (slot < SLOT_OF(maps) || slot >= SLOT_OF(setup));
}

static void add_target(Ref ref, void *context) {
    Targets *targets = context;
    targets->count += can_be_moved(ref);
    targets->unfit += !can_be_moved(ref);
    Settings *settings = targets->settings;
    if (!can_be_moved(ref) || !settings || settings->route_count == ROUTE_MAX) return;
    Route *route = &settings->routes[settings->route_count++];
    *route = targets->route;
    route->to = ref_slot(ref);
    route->limits = param_limits(ref.param);
    /* A map needs a number to add to, and a colour that is `auto` has none. */
    if (ref.param->type != TYPE_COLOUR) return;
    double *parts = slot_at(&settings->values, route->to - ref.part);
    for (int part = 0; part < ref.param->parts; part++)
        if (parts[part] == VALUE_AUTO) parts[part] = param_stand_in(ref.param, part);
}

static Targets count_targets(const Space *space, const char *pattern) {
    Targets targets = {0};
    space_visit(space, pattern, add_target, &targets);
    return targets;
}

static bool is_scene_input(const char *address) {
    return shader_slot_of_address(address) != NO_SHADER_SLOT && !shader_slot_is_named_by(address);
}

/* Other programs use these section names too, so an unknown source there is theirs and no typing error. */
static bool is_in_shared_section(const char *address) {
    return segment_matches(segments_of("/{audio,control,cue,edit,fx,lamp,latency,macro,snapshot,sync}").at[0],
                           segments_of(address).at[0]);
}

static bool in_same_section(const char *a, const char *b) {
    Segment first = segments_of(a).at[0], second = segments_of(b).at[0];
    return segment_matches(second, first);
}

bool routes_check_from(const Patch *patch, const char *address, Error *error) {
    if (!address[0]) return true;
    Space space = patch_space(patch);
    Suggestion nearest = space_suggest(&space, address);
    if (address[0] != '/' || strchr(address, ' '))
        return error_set(error, "'%s' is not an address; the nearest is %s", address, nearest.best);
    if (address_is_pattern(address)) return error_set(error, "a map's source is one address, not a pattern");
    if (is_scene_input(address) || is_in_shared_section(address)) return true;
    Ref ref;
    if (space_find(&space, address, &ref))
        return ref_is_scalar(ref) || error_set(error, "%s is not a single number", address);
    if (nearest.distance > TYPO_DISTANCE || !in_same_section(address, nearest.best)) return true;
    return error_set(error, "unknown source %s; the nearest is %s", address, nearest.best);
}

bool routes_check_to(const Patch *patch, int map, const char *address, Error *error) {
    if (!address[0]) return true;
    Space space = patch_space(patch);
    Ref ref;
    if (space_find(&space, address, &ref) && ref.param->type == TYPE_ACTION && !ref.param->instances) return true;
    Targets targets = count_targets(&space, address);
    bool reaches_nothing = targets.count == 0 && !is_scene_input(address);
    if (reaches_nothing && targets.unfit > 0)
        return error_set(error, "a map cannot move %s: a target is one knob, or one part of a vector, such as /x",
                         address);
    if (reaches_nothing)
        return error_set(error, "unknown target %s; the nearest is %s", address, space_suggest(&space, address).best);
    int total = targets.count;
    for (int i = 0; i < patch->texts.map_count; i++)
        if (i != map) total += count_targets(&space, patch->texts.maps[i].to).count;
    return total <= ROUTE_MAX || error_set(error, "the maps would move more than %d values, the limit", ROUTE_MAX);
}

static bool find_source(const Patch *patch, int map, Ref *source) {
    *source = patch_ref(patch, patch->texts.maps[map].from);
    return source->param && ref_is_scalar(*source);
}

Range routes_span(const Patch *patch, int map) {
    const double *in = patch->values.maps[map].in;
    const char *from = patch->texts.maps[map].from;
    Ref source;
    if (in[0] != VALUE_AUTO) return (Range){in[0], in[1]};
    if (pattern_matches("/midi/*/bend", from)) return (Range){-1, 1};
    if (pattern_matches("/midi/*/program", from)) return (Range){0, 127};
    if (!find_source(patch, map, &source)) return (Range){0, 1};
    bool is_value = source.param->offset == offsetof(Values, signals.voices[0].value);
    return is_value ? (Range){0, patch->assets.source.alphabet - 1} : param_fader(source.param);
}

static void route_map(const Patch *patch, int index, Settings *settings) {
    const MapTexts *texts = &patch->texts.maps[index];
    if (!texts->from[0] || (MapMode)patch->values.maps[index].mode >= MAP_KNOB) return;
    Space space = patch_space(patch);
    Route route = {
        .map = index, .from = SLOT_OF(maps[0].received) + index * SLOTS_IN(MapValues), .in = routes_span(patch, index)};
    Ref source;
    if (find_source(patch, index, &source)) route.from = ref_slot(source);
    space_visit(&space, texts->to, add_target, &(Targets){.route = route, .settings = settings});
}

static void add_flows(const Flow *flows, int count, int shader_slot, Settings *settings) {
    int shift = shader_slot_first_value(shader_slot) - shader_slot_first_value(0);
    for (int i = 0; i < count; i++)
        settings->flows[settings->flow_count++] =
            (Flow){flows[i].rate + shift, flows[i].phase + shift, flows[i].period};
}

static void list_flows(const PatchAssets *assets, Settings *settings) {
    static const Flow CAMERA[] = {
        {SLOT_OF(picture.layer.camera.spin_deg_per_s), SLOT_OF(picture.layer.camera.yaw_deg), 360},
        {SLOT_OF(picture.layer.camera.drift_speed), SLOT_OF(picture.layer.camera.drifted_s), DRIFT_PERIOD_S},
        {SLOT_OF(picture.layer.camera.speed), SLOT_OF(picture.layer.camera.along_s), FLIGHT_PERIOD_S},
    };
    settings->flow_count = 0;
    for (int shader_slot = 0; shader_slot < SHADER_SLOT_COUNT; shader_slot++) {
        if (!assets->scenes[shader_slot]) continue;
        if (shader_slot < LAYER_COUNT) add_flows(CAMERA, COUNT_OF(CAMERA), shader_slot, settings);
        add_flows(assets->scenes[shader_slot]->flows, assets->scenes[shader_slot]->flow_count, shader_slot, settings);
    }
}

/* The terms are copied, since whoever works out the picture does not hold a b-file. */
static void list_words(const PatchAssets *assets, Settings *settings) {
    bool has_word = false;
    for (int layer = 0; layer < LAYER_COUNT; layer++) {
        const Scene *scene = assets->scenes[layer];
        int shift = shader_slot_first_value(layer) - shader_slot_first_value(0);
        settings->words[layer] = (WordInputs){0};
        if (!scene || !scene_has_word(scene)) continue;
        const WordInputs *own = &scene->word;
        settings->words[layer] =
            (WordInputs){own->kind + shift, own->offset + shift, own->slots + shift, own->glide_s + shift};
        has_word = true;
    }
    if (!has_word) return;
    Cursor cursor;
    cursor_rewind(&cursor, &assets->source);
    for (int i = 0; i < WORD_SOURCE_LENGTH; i++)
        settings->first_terms[i] = (uint8_t)cursor_advance(&cursor, &assets->source, i > 0);
}

unsigned routes_lfos_used(const Patch *patch) {
    unsigned used = 0;
    for (int i = 0; i < LFO_MAX * SLOTS_IN(LfoValues); i++)
        used |= (unsigned)patch->is_set[SLOT_OF(music.lfos) + i] << (i / SLOTS_IN(LfoValues));
    for (int map = 0; map < patch->texts.map_count; map++) {
        Ref source;
        if (text_starts_with(patch->texts.maps[map].from, "/lfo/") && find_source(patch, map, &source))
            used |= 1U << source.instance;
    }
    return used;
}

void routes_resolve(const Patch *patch, Settings *settings) {
    settings->values = patch->values;
    settings->source = patch->assets.source;
    settings->sounds = patch->assets.sounds;
    settings->custom_scale = patch->custom_scale;
    settings->jumps = patch->jumps;
    settings->route_count = 0;
    settings->form.visit_count = settings->form.change_count = 0;
    settings->lfos_used = routes_lfos_used(patch);
    list_flows(&patch->assets, settings);
    list_words(&patch->assets, settings);
    for (int i = 0; i < VOICE_MAX; i++) automatic_resolve(&settings->values.music.voices[i], i);
    for (int i = 0; i < patch->texts.map_count; i++) route_map(patch, i, settings);
}
