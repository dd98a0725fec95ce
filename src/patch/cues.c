#include "patch/cues.h"

#include "base/log.h"
#include "patch/desk.h"
#include "patch/maps.h"
#include "patch/transfer.h"

#include <math.h>
#include <string.h>

/* The next cue is called this long before its bar line, which must outlast the sound card's buffer. */
static const double LEAD_S = 0.75;

int cues_count(const Patch *set) {
    int count = 0;
    while (set && count < CUE_MAX && set->texts.cues[count].patch[0]) count++;
    return count;
}

static bool add_transition(Patch *patch, const char *reference, Error *error) {
    if (!reference[0]) return true;
    const Scene *scene = patch->cast.transition =
        catalogue_find(patch->catalogue, &EFFECT_SHELF, ".", reference, error);
    return scene && ((!scene->solid && scene_input_index(scene, "progress") >= 0) ||
                     error_set(error, "'%s' is not a transition: it has no input named progress", scene->name.chars));
}

static bool has_control_like(const Patch *set, const MapTexts *texts) {
    for (int map = 0; map < set->texts.map_count; map++)
        if (maps_is_control(set, map) && strcmp(set->texts.maps[map].from, texts->from) == 0) return true;
    return maps_is_control_named(set, texts->name);
}

/* The set's own controller maps are on the desk already, and stay where the cue has none to replace them. */
void cues_lay_set_over(Patch *patch, const Patch *set) {
    for (int map = patch->texts.map_count - 1; map >= 0; map--)
        if (maps_is_control(patch, map) && has_control_like(set, &patch->texts.maps[map])) maps_remove(patch, map);
    transfer_what_is_set(patch, set);
}

Patch *cues_read(const Patch *set, int index, Error *error) {
    const CueTexts *cue = &set->texts.cues[index];
    Path path;
    Patch *patch = library_find_name_or_path(&set->catalogue->library, &PATCH_SHELF, ".", cue->patch, &path, error)
                       ? patch_read_quietly(set->catalogue, path.chars, (Overrides){0}, error)
                       : NULL;
    if (patch && (cues_count(patch) == 0 || error_set(error, "'%s' is itself a set", patch->name.chars)) &&
        add_transition(patch, cue->transition, error)) {
        cues_lay_set_over(patch, set);
        return patch;
    }
    patch_destroy(patch);
    error_prefix(error, "cue %d: ", index + 1);
    return NULL;
}

static bool install(Desk *desk, int index, Error *error) {
    Patch *patch = cues_read(desk->cues.set, index, error);
    if (!patch) return false;
    desk_install(desk, patch);
    desk->cues = (Cues){desk->cues.set, index, .is_playing = true};
    return true;
}

void cues_begin(Desk *desk) {
    patch_destroy(desk->cues.set);
    desk->cues = (Cues){patch_copy(desk->as_read)};
    setup_hold_values(&desk->setup, desk->as_read);
    desk->sets_read++;
    Error error;
    for (int i = 0; i < cues_count(desk->cues.set) && !install(desk, i, &error); i++) log_line("%s", error.message);
    /* The beat goes on through a load, so the first cue's bars count from here. */
    desk->cues.first_beat = desk->heard.beat;
}

bool cues_go(Desk *desk, int index, Error *error) {
    int count = cues_count(desk->cues.set);
    if (count == 0) return error_set(error, "no set is loaded: this patch lists no cues");
    if (index < 0 || index >= count) return error_set(error, "the cues are numbered from 1 to %d", count);
    if (!install(desk, index, error)) return false;
    desk->entrance = (Entrance){desk->entrance.take + 1, desk->cues.set->values.cues[index].fade_bars};
    desk_note(desk, "/cue/go", "%d", index + 1);
    desk_note_overrides(desk);
    return true;
}

bool cues_step(Desk *desk, int direction, Error *error) {
    int count = cues_count(desk->cues.set), index = desk->cues.current;
    if (count == 0) return cues_go(desk, 0, error);
    for (int tries = 0; tries < count; tries++) {
        index += direction;
        if (desk->patch->values.rig.cues_loop != 0) index = (index + count) % count;
        if (index < 0 || index >= count) break;
        if (cues_go(desk, index, error)) return true;
        log_line("%s", error->message);
    }
    return error_set(error, "there is no cue %s this one", direction > 0 ? "after" : "before");
}

void cues_tick(Desk *desk) {
    Cues *cues = &desk->cues;
    if (!cues->is_playing || cues->is_held || desk->replaying || desk->patch->values.rig.cues_run == 0 ||
        desk->heard_take != desk->entrance.take)
        return;
    const TransportValues *transport = &desk->patch->values.music.transport;
    double bars = ceil(cues->set->values.cues[cues->current].bars), bar = transport->beats_per_bar;
    double lead_beats = fmin(LEAD_S * transport->bpm / 60, 0.9 * bar);
    if (bars == 0 || transport->play == 0 ||
        desk->heard.beat < (round(cues->first_beat / bar) + bars) * bar - lead_beats)
        return;
    cues->is_held = !cues_step(desk, 1, &(Error){""});
}
