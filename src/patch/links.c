#include "patch/links.h"

#include "base/memory.h"
#include "param/pattern.h"
#include "patch/automatic.h"

#include <string.h>

enum { SLIP_DISTANCE = 2 };

typedef struct {
    int count, unfit;
    Link link;          /* the source's half, to copy */
    Settings *settings; /* NULL only counts */
} Targets;

static bool can_be_moved(Ref ref) {
    int slot = ref_slot(ref);
    return ref_is_scalar(ref) && !slot_is_signal(slot) && (slot < SLOT_OF(maps) || slot >= SLOT_OF(rig));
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
    return mount_of(address) != NO_MOUNT && !mount_is_named_by(address);
}

/* Other programs use these words too, so there an unknown source is theirs and no slip. */
static bool is_in_shared_section(const char *address) {
    return segment_matches(segments_of("/{audio,control,cue,edit,fx,latency,snapshot,sync}").at[0],
                           segments_of(address).at[0]);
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
    if (address_is_pattern(address)) return error_set(error, "a map's source is one address, not a pattern");
    if (is_scene_input(address) || is_in_shared_section(address)) return true;
    Ref ref;
    if (space_find(&space, address, &ref))
        return ref_is_scalar(ref) || error_set(error, "%s is not a single number", address);
    if (nearest.distance > SLIP_DISTANCE || !in_same_section(address, nearest.best)) return true;
    return error_set(error, "unknown source %s; the nearest is %s", address, nearest.best);
}

bool links_check_to(const Patch *patch, int map, const char *address, Error *error) {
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
    return total <= LINK_MAX || error_set(error, "the maps would move more than %d values, the limit", LINK_MAX);
}

static bool find_source(const Patch *patch, int map, Ref *source) {
    *source = patch_ref(patch, patch->texts.maps[map].from);
    return source->param && ref_is_scalar(*source);
}

Range links_span(const Patch *patch, int map) {
    const double *in = patch->values.maps[map].in;
    const char *from = patch->texts.maps[map].from;
    Ref source;
    if (in[0] != VALUE_AUTO) return (Range){in[0], in[1]};
    if (pattern_matches("/midi/*/bend", from)) return (Range){-1, 1};
    if (pattern_matches("/midi/*/program", from)) return (Range){0, 127};
    if (!find_source(patch, map, &source)) return (Range){0, 1};
    bool is_value = source.param->offset == offsetof(Values, signals.voices[0].value);
    return is_value ? (Range){0, patch->cast.source.alphabet - 1} : param_fader(source.param);
}

static void link_map(const Patch *patch, int index, Settings *settings) {
    const MapTexts *texts = &patch->texts.maps[index];
    if (!texts->from[0] || (MapMode)patch->values.maps[index].mode >= MAP_KNOB) return;
    Space space = patch_space(patch);
    Link link = {
        .map = index, .from = SLOT_OF(maps[0].received) + index * SLOTS_IN(MapValues), .in = links_span(patch, index)};
    Ref source;
    if (find_source(patch, index, &source)) link.from = ref_slot(source);
    space_visit(&space, texts->to, add_target, &(Targets){.link = link, .settings = settings});
}

static void add_flows(const Flow *flows, int count, int mount, Settings *settings) {
    int shift = mount_first_slot(mount) - mount_first_slot(0);
    for (int i = 0; i < count; i++)
        settings->flows[settings->flow_count++] =
            (Flow){flows[i].rate + shift, flows[i].phase + shift, flows[i].period};
}

static void list_flows(const Cast *cast, Settings *settings) {
    static const Flow CAMERA[] = {
        {SLOT_OF(picture.layer.camera.spin_deg_per_s), SLOT_OF(picture.layer.camera.yaw_deg), 360},
        {SLOT_OF(picture.layer.camera.drift_speed), SLOT_OF(picture.layer.camera.drifted_s), DRIFT_PERIOD_S},
    };
    settings->flow_count = 0;
    for (int mount = 0; mount < MOUNT_COUNT; mount++) {
        if (!cast->scenes[mount]) continue;
        if (mount < LAYER_COUNT) add_flows(CAMERA, COUNT_OF(CAMERA), mount, settings);
        add_flows(cast->scenes[mount]->flows, cast->scenes[mount]->flow_count, mount, settings);
    }
}

unsigned links_lfos_used(const Patch *patch) {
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

void links_resolve(const Patch *patch, Settings *settings) {
    settings->values = patch->values;
    settings->source = patch->cast.source;
    settings->custom_scale = patch->custom_scale;
    settings->jumps = patch->jumps;
    settings->link_count = 0;
    settings->lfos_used = links_lfos_used(patch);
    list_flows(&patch->cast, settings);
    for (int i = 0; i < VOICE_MAX; i++) automatic_resolve(&settings->values.music.voices[i], i);
    for (int i = 0; i < patch->texts.map_count; i++) link_map(patch, i, settings);
}
