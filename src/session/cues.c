#include "session/cues.h"

#include "base/log.h"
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
    const Scene *scene = patch->assets.transition =
        catalogue_find(patch->catalogue, &EFFECT_KIND, ".", reference, error);
    return scene && ((!scene->solid && scene_input_index(scene, "progress") >= 0) ||
                     error_set(error, "'%s' is not a transition: it has no input named progress", scene->name.chars));
}

static bool has_control_like(const Patch *set, const MapTexts *texts) {
    for (int map = 0; map < set->texts.map_count; map++)
        if (maps_is_control(set, map) && strcmp(set->texts.maps[map].from, texts->from) == 0) return true;
    return maps_is_control_named(set, texts->name);
}

/* The set's own controller maps are on the session already, and stay where the cue has none to replace them. */
void cues_lay_set_over(Patch *patch, const Patch *set) {
    for (int map = patch->texts.map_count - 1; map >= 0; map--)
        if (maps_is_control(patch, map) && has_control_like(set, &patch->texts.maps[map])) maps_remove(patch, map);
    transfer_what_is_set(patch, set);
}

Patch *cues_read(const Patch *set, int index, Error *error) {
    const CueTexts *cue = &set->texts.cues[index];
    Path path;
    Patch *patch = library_find_name_or_path(&set->catalogue->library, &PATCH_KIND, ".", cue->patch, &path, error)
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

static bool install(Session *session, int index, Error *error) {
    Patch *patch = cues_read(session->cues.set, index, error);
    if (!patch) return false;
    session_install(session, patch);
    session->cues = (Cues){session->cues.set, index, .is_playing = true};
    return true;
}

void cues_begin(Session *session) {
    patch_destroy(session->cues.set);
    session->cues = (Cues){patch_copy(session->as_read)};
    setup_hold_values(&session->setup, session->as_read);
    session->sets_read++;
    Error error;
    for (int i = 0; i < cues_count(session->cues.set) && !install(session, i, &error); i++)
        log_line("%s", error.message);
    /* The beat goes on through a load, so the first cue's bars count from here. */
    session->cues.first_beat = session->heard.beat;
}

bool cues_go(Session *session, int index, Error *error) {
    int count = cues_count(session->cues.set);
    if (count == 0) return error_set(error, "no set is loaded: this patch lists no cues");
    if (index < 0 || index >= count) return error_set(error, "the cues are numbered from 1 to %d", count);
    if (!install(session, index, error)) return false;
    session->cue_transition =
        (CueTransition){session->cue_transition.generation + 1, session->cues.set->values.cues[index].fade_bars};
    session_note(session, "/cue/go", "%d", index + 1);
    session_note_overrides(session);
    return true;
}

bool cues_step(Session *session, int direction, Error *error) {
    int count = cues_count(session->cues.set), index = session->cues.current;
    if (count == 0) return cues_go(session, 0, error);
    for (int tries = 0; tries < count; tries++) {
        index += direction;
        if (session->patch->values.setup.cues_loop != 0) index = (index + count) % count;
        if (index < 0 || index >= count) break;
        if (cues_go(session, index, error)) return true;
        log_line("%s", error->message);
    }
    return error_set(error, "there is no cue %s this one", direction > 0 ? "after" : "before");
}

void cues_tick(Session *session) {
    Cues *cues = &session->cues;
    if (!cues->is_playing || cues->is_held || session->replaying || session->patch->values.setup.cues_run == 0 ||
        session->heard_generation != session->cue_transition.generation)
        return;
    const TransportValues *transport = &session->patch->values.music.transport;
    double bars = ceil(cues->set->values.cues[cues->current].bars), bar = transport->beats_per_bar;
    double lead_beats = fmin(LEAD_S * transport->bpm / 60, 0.9 * bar);
    if (bars == 0 || transport->play == 0 ||
        session->heard.beat < (round(cues->first_beat / bar) + bars) * bar - lead_beats)
        return;
    cues->is_held = !cues_step(session, 1, &(Error){""});
}
