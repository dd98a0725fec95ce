#include "session/cues.h"

#include "base/log.h"
#include "base/memory.h"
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
    const Scene *scene = catalogue_find(patch->catalogue, &EFFECT_KIND, ".", reference, error);
    if (!scene) return false;
    patch->assets.transition = scene;
    if (!scene->solid && scene_input_index(scene, "progress") >= 0) return true;
    return error_set(error, "'%s' is not a transition: it has no input named progress", scene->name.chars);
}

static bool has_control_like(const Patch *set, const MapTexts *texts) {
    for (int map = 0; map < set->texts.map_count; map++)
        if (maps_is_control(set, map) && strcmp(set->texts.maps[map].from, texts->from) == 0) return true;
    return maps_is_control_named(set, texts->name);
}

/* The set's own controller maps are in the session already, and stay where the cue has none to replace them. */
void cues_lay_set_over(Patch *patch, const Patch *set) {
    for (int map = patch->texts.map_count - 1; map >= 0; map--)
        if (maps_is_control(patch, map) && has_control_like(set, &patch->texts.maps[map])) maps_remove(patch, map);
    transfer_what_is_set(patch, set);
}

static bool make_into_cue(Patch *patch, const Patch *set, int index, Error *error) {
    if (cues_count(patch) > 0) return error_set(error, "'%s' is itself a set", patch->name.chars);
    if (!add_transition(patch, set->texts.cues[index].transition, error)) return false;
    cues_lay_set_over(patch, set);
    return true;
}

Patch *cues_read(const Patch *set, int index, Error *error) {
    Path path;
    Patch *patch = NULL;
    if (library_find_name_or_path(&set->catalogue->library, &PATCH_KIND, ".", set->texts.cues[index].patch, &path,
                                  error))
        patch = patch_read_quietly(set->catalogue, path.chars, (Overrides){0}, error);
    if (patch && make_into_cue(patch, set, index, error)) return patch;
    patch_destroy(patch);
    error_prefix(error, "cue %d: ", index + 1);
    return NULL;
}

/* Returns the first cue past `index` in this direction that can be read, and logs why any before it cannot. */
static ReadCue read_next(const Patch *set, int index, int direction, bool loops) {
    int count = cues_count(set);
    for (int tries = 0; tries < count; tries++) {
        index += direction;
        if (loops) index = (index + count) % count;
        if (index < 0 || index >= count) break;
        Error error;
        Patch *patch = cues_read(set, index, &error);
        if (patch) return (ReadCue){patch, index};
        log_line("%s", error.message);
    }
    return (ReadCue){0};
}

ReadCue cues_read_first(const Patch *set) {
    return read_next(set, -1, 1, false);
}

/* The set may have been edited while the cue was being read. */
static void install(Session *session, ReadCue cue) {
    session_install(session, cue.patch);
    Patch *set = session->cues.set;
    session->cues = (Cues){.set = set, .current = cue.index, .is_playing = cue.index < cues_count(set)};
}

void cues_begin(Session *session, ReadCue first) {
    patch_destroy(session->cues.set);
    session->cues = (Cues){.set = patch_copy(session->as_read)};
    setup_hold_values(&session->setup, session->as_read);
    session->sets_read++;
    if (first.patch) install(session, first);
    /* The beat goes on through a load, so the first cue's bars count from here. */
    session->cues.first_beat = session->heard.beat;
}

typedef struct {
    Patch *set;
    int index;
    int direction; /* With 0 the cue at `index` is wanted, and otherwise the next one past it. */
    bool loops, is_automatic;
    ReadCue found;
    Error error;
} CueLoad;

static void read_cue(void *data) {
    CueLoad *load = data;
    if (load->direction == 0) {
        load->found = (ReadCue){cues_read(load->set, load->index, &load->error), load->index};
        return;
    }
    load->found = read_next(load->set, load->index, load->direction, load->loops);
    error_set(&load->error, "there is no cue %s this one", load->direction > 0 ? "after" : "before");
}

static bool bring_in_cue(void *data, Session *session, Error *error) {
    CueLoad *load = data;
    double fade_bars = load->set->values.cues[load->found.index].fade_bars;
    patch_destroy(load->set);
    if (!load->found.patch) {
        if (load->is_automatic) session->cues.is_held = true;
        *error = load->error;
        return load->is_automatic;
    }
    install(session, load->found);
    session->cue_transition = (CueTransition){session->cue_transition.generation + 1, fade_bars};
    session_note(session, "/cue/go", "%d", load->found.index + 1);
    session_note_overrides(session);
    return true;
}

static bool load_cue(Session *session, CueLoad wanted, Error *error) {
    if (cues_count(session->cues.set) == 0) return error_set(error, "no set is loaded: this patch lists no cues");
    CueLoad *load = memory_alloc(sizeof *load);
    *load = wanted;
    load->set = patch_copy(session->cues.set);
    load->loops = session->patch->values.setup.cues_loop != 0;
    return loader_load(&session->loader, (Job){.work = read_cue, .finish = bring_in_cue, .data = load}, error);
}

bool cues_go(Session *session, int index, Error *error) {
    int count = cues_count(session->cues.set);
    if (count > 0 && (index < 0 || index >= count))
        return error_set(error, "the cues are numbered from 1 to %d", count);
    return load_cue(session, (CueLoad){.index = index}, error);
}

bool cues_step(Session *session, int direction, Error *error) {
    return load_cue(session, (CueLoad){.index = session->cues.current, .direction = direction}, error);
}

/* Returns whether the piece ends by itself so soon that the next cue must be called now. */
static bool piece_is_ending(const Session *session) {
    const Signals *heard = &session->heard;
    if (heard->is_last_section == 0 || heard->section < 1) return false;
    double bars_left =
        (1 - heard->section_progress) * session->patch->values.form.sections[(int)heard->section - 1].bars;
    /* A section may have its own tempo, so the cue is called as early in the last bar as is safe. */
    return bars_left < 0.9;
}

void cues_tick(Session *session) {
    const Cues *cues = &session->cues;
    if (session->replaying || session->loader.is_loading) return;
    if (!cues->is_playing || cues->is_held || session->patch->values.setup.cues_run == 0 ||
        session->heard_generation != session->cue_transition.generation)
        return;
    const TransportValues *transport = &session->patch->values.music.transport;
    double bars = ceil(cues->set->values.cues[cues->current].bars), bar = transport->beats_per_bar;
    double lead_beats = fmin(LEAD_S * transport->bpm / 60, 0.9 * bar);
    bool is_time_up = bars > 0 && session->heard.beat >= (round(cues->first_beat / bar) + bars) * bar - lead_beats;
    if (transport->play == 0 || (!is_time_up && !piece_is_ending(session))) return;
    load_cue(session, (CueLoad){.index = cues->current, .direction = 1, .is_automatic = true}, &(Error){""});
}
