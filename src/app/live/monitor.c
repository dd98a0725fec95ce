#include "app/live/monitor.h"

#include "base/log.h"
#include "base/memory.h"
#include "io/web/json_text.h"
#include "patch/section_knobs.h"
#include "session/cues.h"

#include <math.h>
#include <string.h>

enum { SOURCES_SHOWN = 48, VISITS_SHOWN = 64 };

void monitor_free(Monitor *monitor) {
    motion_destroy(monitor->motion);
}

void monitor_set(Monitor *monitor, const Settings *settings) {
    if (monitor->motion)
        motion_set(monitor->motion, settings);
    else
        monitor->motion = motion_create(settings);
}

void monitor_hear(Monitor *monitor, const Session *session, const Signal *signal) {
    motion_hear(monitor->motion, signal);
    if (signal->slot != SLOT_OF(signals.step)) return;
    int16_t *values = monitor->steps[monitor->step_count++ % MONITOR_STEPS];
    for (int i = 0; i < VOICE_MAX; i++) values[i] = (int16_t)session->heard.voices[i].value;
}

typedef struct {
    const Space *space;
    const Values *effective;
    json_t *moved;
} Moved;

static void add_moved(Ref ref, void *context) {
    const Moved *moved = context;
    if (ref_is_one_fader(ref))
        json_object_set_new(moved->moved, space_address(moved->space, ref).chars,
                            json_real(slot_value(moved->effective, ref_slot(ref))));
}

/* A section's knob is shown where the section has put it, as a map's is. */
static void add_moved_by_section(const char *list, Moved *moved) {
    char copy[SECTION_KNOBS_BYTES], *rest = copy;
    text_copy(copy, sizeof copy, list);
    for (SectionItem item; section_next_item(&rest, &item);) space_visit(moved->space, item.address, add_moved, moved);
}

static json_t *describe_moved(const Patch *patch, const Values *effective) {
    Space space = patch_space(patch);
    Moved moved = {&space, effective, json_object()};
    for (int map = 0; map < patch->texts.map_count; map++)
        if ((MapMode)patch->values.maps[map].mode < MAP_KNOB)
            space_visit(&space, patch->texts.maps[map].to, add_moved, &moved);
    const double sections[] = {effective->signals.section, effective->signals.previous_section};
    for (int i = 0; i < COUNT_OF(sections); i++)
        if (sections[i] >= 1) add_moved_by_section(patch->texts.sections[(int)sections[i] - 1].knobs, &moved);
    return moved.moved;
}

/* Describes each voice by its envelope and its last values, the oldest first. */
static json_t *describe_voices(const Monitor *monitor, const Values *effective) {
    json_t *voices = json_array();
    for (int voice = 0; voice < effective->music.voice_count; voice++) {
        json_t *values = json_array();
        for (int64_t step = monitor->step_count - MONITOR_STEPS; step < monitor->step_count; step++)
            json_array_append_new(values,
                                  json_integer(step < 0 ? NOT_ENTERED : monitor->steps[step % MONITOR_STEPS][voice]));
        json_array_append_new(voices,
                              json_pack("{sfso}", "env", effective->signals.voices[voice].env, "values", values));
    }
    return voices;
}

static json_t *describe_cues(const Cues *cues) {
    json_t *list = json_array();
    for (int i = 0; i < cues_count(cues->set); i++)
        json_array_append_new(list, json_pack("{sosf}", "patch",
                                              json_of_text(path_stem(cues->set->texts.cues[i].patch).chars), "bars",
                                              cues->set->values.cues[i].bars));
    return list;
}

static json_t *describe_order(const Form *form) {
    json_t *order = json_array();
    for (int i = 0; i < form->visit_count && i < VISITS_SHOWN; i++)
        json_array_append_new(order, json_integer(form->visits[i] + 1));
    return order;
}

static int visit_at(const Form *form, double beat) {
    double whole = 0;
    for (int i = 0; i < form->visit_count; i++) whole += form->sections[form->visits[i]].beats;
    int visit = 0;
    for (beat = whole > 0 ? fmod(beat, whole) : 0; visit + 1 < form->visit_count; visit++)
        if ((beat -= form->sections[form->visits[visit]].beats) < 0) break;
    return visit;
}

static double cue_progress(const Session *session) {
    const Cues *cues = &session->cues;
    double beats = cues->is_playing ? cues->set->values.cues[cues->current].bars *
                                          session->patch->values.music.transport.beats_per_bar
                                    : 0;
    return beats > 0 ? fmin((session->heard.beat - cues->first_beat) / beats, 1) : 0;
}

static json_t *describe_form(const Session *session, const Form *form, const Signals *signals) {
    const Patch *patch = session->patch;
    json_t *list = json_array();
    for (int i = 0; i < FORM_SECTION_MAX; i++)
        if (patch->values.form.sections[i].bars > 0)
            json_array_append_new(list,
                                  json_pack("{si sf so}", "number", i + 1, "bars", patch->values.form.sections[i].bars,
                                            "name", json_of_text(patch->texts.sections[i].name)));
    return json_pack("{so so si si sf si}", "sections", list, "order", describe_order(form), "visit",
                     visit_at(form, signals->form_beat), "section", (int)signals->section, "progress",
                     signals->section_progress, "taken", session->form.taken_count);
}

static json_t *describe_sources(const Inputs *inputs) {
    json_t *list = json_array();
    for (int i = inputs->count > SOURCES_SHOWN ? inputs->count - SOURCES_SHOWN : 0; i < inputs->count; i++)
        json_array_append_new(list, json_of_text(inputs->heard[i].address.chars));
    return list;
}

/* A message may name a file, and the network is not told the folders that it lies in. */
static json_t *without_folders(const char *line, const Library *library) {
    const char *roots[] = {library->user.chars, library->state.chars, library->bundled.chars};
    Text text = {0};
    for (const char *at = line; *at; at++) {
        for (int i = 0; i < COUNT_OF(roots); i++)
            if (roots[i][0] && text_starts_with(at, roots[i]) && at[strlen(roots[i])] == '/')
                at += strlen(roots[i]) + 1;
        if (!*at) break;
        text_append(&text, at, 1);
    }
    json_t *json = json_of_text(text_chars(&text));
    text_free(&text);
    return json;
}

json_t *monitor_describe(Monitor *monitor, const Session *session, const Form *form) {
    const Patch *patch = session->patch;
    const Values *effective = motion_at(monitor->motion, session->now_s);
    json_t *stored = json_array();
    for (int i = 0; i < SNAPSHOT_MAX; i++) json_array_append_new(stored, json_boolean(patch->snapshots[i]));
    Error notice;
    unsigned notices = log_latest(&notice);
    return json_pack("{sf so so sf sf si so so so si sb so so so so si}", "cue_progress", cue_progress(session), "form",
                     describe_form(session, form, &effective->signals), "patch", json_of_text(patch->name.chars),
                     "beat", effective->signals.beat, "beats_per_bar", effective->music.transport.beats_per_bar,
                     "alphabet", patch->assets.source.alphabet, "voices", describe_voices(monitor, effective), "moved",
                     describe_moved(patch, effective), "cues", describe_cues(&session->cues), "cue",
                     session->cues.is_playing ? session->cues.current + 1 : 0, "cue_waits",
                     session->heard_generation != session->cue_transition.generation, "snapshots", stored, "learning",
                     json_of_text(session->learning.target.chars), "sources", describe_sources(&session->inputs),
                     "notice", without_folders(notice.message, &patch->catalogue->library), "notices",
                     (int)(notices % INT32_MAX));
}
