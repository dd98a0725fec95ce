#include "patch/links.h"

#include "base/memory.h"
#include "param/pattern.h"
#include "patch/automatic.h"

#include <math.h>
#include <string.h>

enum { SLIP_DISTANCE = 2 };

typedef struct {
    int count, unfit;
    Link link;          /* the source's half, to copy */
    Settings *settings; /* NULL only counts */
} Targets;

static bool can_be_moved(Ref ref) {
    return ref_is_scalar(ref) && !slot_is_signal(ref_slot(ref)) && ref_slot(ref) < SLOT_OF(maps);
}

static void add_target(Ref ref, void *context) {
    Targets *targets = context;
    targets->count += can_be_moved(ref);
    targets->unfit += !can_be_moved(ref);
    Settings *settings = targets->settings;
    if (!can_be_moved(ref) || !settings || settings->link_count == LINK_MAX) return;
    Link *link = &settings->links[settings->link_count++];
    *link = targets->link;
    link->to = ref_slot(ref);
    link->limits = param_limits(ref.param);
}

static Targets count_targets(const Space *space, const char *pattern) {
    Targets targets = {0};
    space_visit(space, pattern, add_target, &targets);
    return targets;
}

static bool is_scene_input(const char *address) {
    address = within_layer(address);
    return text_starts_with(address, "/scene/") && !text_equals(address, "/scene/name");
}

static bool in_same_section(const char *a, const char *b) {
    Segment first = segments_of(a).at[0], second = segments_of(b).at[0];
    return segment_matches(second, first);
}

bool links_check_from(const Patch *patch, const char *address, Error *error) {
    if (!address[0]) return true;
    Space space = patch_space(patch);
    Suggestion nearest = space_suggest(&space, address);
    if (address[0] != '/' || strchr(address, ' '))
        return error_set(error, "'%s' is not an address; the nearest is %s", address, nearest.best);
    if (strpbrk(address, "?*[{")) return error_set(error, "a map's source is one address, not a pattern");
    if (is_scene_input(address)) return true;
    Ref ref;
    if (space_find(&space, address, &ref))
        return ref_is_scalar(ref) || error_set(error, "%s is not a single number", address);
    if (nearest.distance > SLIP_DISTANCE || !in_same_section(address, nearest.best)) return true;
    return error_set(error, "unknown source %s; the nearest is %s", address, nearest.best);
}

bool links_check_to(const Patch *patch, int map, const char *address, Error *error) {
    if (!address[0]) return true;
    Space space = patch_space(patch);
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
    return total <= LINK_MAX || error_set(error, "the maps would move more than %d values, the limit", LINK_MAX);
}

/* Which of a message's numbers a map from `from` reads, or -1. */
static int argument_for(const char *pattern, const char *from) {
    if (pattern_matches(pattern, from)) return 0;
    char whole[TEXT_BYTES];
    text_copy(whole, sizeof whole, from);
    char *last = strrchr(whole, '/');
    if (!last || strlen(last) != 2 || !strchr("xyzw", last[1])) return -1;
    *last = '\0';
    return pattern_matches(pattern, whole) ? (int)strcspn("xyzw", last + 1) : -1;
}

bool links_receive(Patch *patch, const char *pattern, const double *numbers, int count) {
    bool heard = false;
    for (int i = 0; i < patch->texts.map_count; i++) {
        int argument = argument_for(pattern, patch->texts.maps[i].from);
        if (argument < 0 || argument >= count || !isfinite(numbers[argument])) continue;
        patch->values.maps[i].received = numbers[argument];
        heard = true;
    }
    return heard;
}

static Range range_of_source(const Patch *patch, Ref ref) {
    if (ref.param->offset == offsetof(Values, signals.voices[0].value)) return (Range){0, patch->source.alphabet - 1};
    return param_fader(ref.param);
}

static void link_map(const Patch *patch, int index, Settings *settings) {
    const MapTexts *texts = &patch->texts.maps[index];
    const MapValues *map = &patch->values.maps[index];
    if (!texts->from[0]) return;
    Space space = patch_space(patch);
    Link link = {.map = index, .from = SLOT_OF(maps[0].received) + index * SLOTS_IN(MapValues), .in = {0, 1}};
    Ref source;
    if (space_find(&space, texts->from, &source) && ref_is_scalar(source)) {
        link.from = ref_slot(source);
        link.in = range_of_source(patch, source);
    }
    if (map->in[0] != VALUE_AUTO) link.in = (Range){map->in[0], map->in[1]};
    int lfo = link.from - SLOT_OF(signals.lfos);
    if (lfo >= 0 && lfo < LFO_MAX) settings->lfos_used |= 1U << lfo;
    space_visit(&space, texts->to, add_target, &(Targets){.link = link, .settings = settings});
}

static void add_flows(const Flow *flows, int count, int layer, Settings *settings) {
    for (int i = 0; i < count; i++)
        settings->flows[settings->flow_count++] =
            (Flow){flows[i].rate + layer_shift(layer), flows[i].phase + layer_shift(layer), flows[i].period};
}

static void list_flows(Cast cast, Settings *settings) {
    static const Flow CAMERA[] = {
        {SLOT_OF(picture.layer.camera.spin_deg_per_s), SLOT_OF(picture.layer.camera.yaw_deg), 360},
        {SLOT_OF(picture.layer.camera.drift_speed), SLOT_OF(picture.layer.camera.drifted_s), DRIFT_PERIOD_S},
    };
    settings->flow_count = 0;
    for (int layer = 0; layer < LAYER_COUNT && cast.scenes[layer]; layer++) {
        add_flows(CAMERA, COUNT_OF(CAMERA), layer, settings);
        add_flows(cast.scenes[layer]->flows, cast.scenes[layer]->flow_count, layer, settings);
    }
}

void links_resolve(const Patch *patch, Settings *settings) {
    settings->values = patch->values;
    settings->source = patch->source;
    settings->custom_scale = patch->custom_scale;
    settings->jumps = patch->jumps;
    settings->link_count = 0;
    settings->lfos_used = 0;
    list_flows(patch_cast(patch), settings);
    for (int i = 0; i < VOICE_MAX; i++) automatic_resolve(&settings->values.music.voices[i], i);
    for (int i = 0; i < LFO_MAX * SLOTS_IN(LfoValues); i++)
        settings->lfos_used |= (unsigned)patch->is_set[SLOT_OF(music.lfos) + i] << (i / SLOTS_IN(LfoValues));
    for (int i = 0; i < patch->texts.map_count; i++) link_map(patch, i, settings);
}
