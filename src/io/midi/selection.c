#include "io/midi/selection.h"

#include "base/text.h"

/* The ways to a port of ALSA's sequencer, the most direct first. */
typedef enum { ROUTE_SEQUENCER, ROUTE_PIPEWIRE, ROUTE_JACK_DRIVER, ROUTE_A2JMIDID, ROUTE_NONE } MidiRoute;

static const char OWN[] = "nacci-", THROUGH[] = "through";

bool midi_name_hides_owner(const char *jack_name) {
    return text_starts_with(jack_name, "system:midi_");
}

/* JACK's `-X raw` and network drivers name their ports as `-X seq` does, but give them other aliases. */
static MidiRoute route_of(const MidiPort *port) {
    if (!port->is_jack) return ROUTE_SEQUENCER;
    if (text_starts_with(port->name, "Midi-Bridge")) return ROUTE_PIPEWIRE;
    if (text_starts_with(port->name, "a2j:")) return ROUTE_A2JMIDID;
    if (text_starts_with(port->name, "alsa_midi:")) return ROUTE_JACK_DRIVER;
    if (!midi_name_hides_owner(port->name)) return ROUTE_NONE;
    return !port->alias[0] || text_starts_with(port->alias, "alsa_") ? ROUTE_JACK_DRIVER : ROUTE_NONE;
}

bool midi_is_copy(const MidiList *list, const MidiPort *port) {
    MidiRoute route = route_of(port);
    if (route == ROUTE_NONE || route == ROUTE_SEQUENCER) return false;
    if (list->has_sequencer) return true;
    for (int i = 0; i < list->count; i++)
        if (route_of(&list->at[i]) < route) return true;
    return false;
}

static bool has_in_name(const MidiPort *port, const char *part) {
    return text_contains(port->name, part) || (port->alias[0] && text_contains(port->alias, part));
}

bool midi_name_matches(const MidiPort *port, const char *name) {
    if (text_equals(name, "none") || !has_in_name(port, name)) return false;
    return !has_in_name(port, OWN) || text_contains(name, OWN);
}

/* A bridge's copy of a port is chosen only by a name that fits no more direct port, such as the copy's own name. */
static bool is_named_by(const MidiList *list, const MidiPort *port, const char *name) {
    if (!midi_name_matches(port, name)) return false;
    if (!midi_is_copy(list, port)) return true;
    for (int i = 0; i < list->count; i++)
        if (route_of(&list->at[i]) < route_of(port) && midi_name_matches(&list->at[i], name)) return false;
    return true;
}

static bool is_named(const MidiList *list, const MidiPort *port, MidiNames names) {
    for (int i = 0; i < names.count; i++)
        if (is_named_by(list, port, names.at[i])) return true;
    return false;
}

bool midi_is_asked_loop(const MidiPort *port, MidiNames inputs) {
    for (int i = 0; i < inputs.count; i++)
        if (midi_name_matches(port, inputs.at[i]) &&
            (text_contains(inputs.at[i], OWN) || text_contains(inputs.at[i], THROUGH)))
            return true;
    return false;
}

bool midi_chooses_input(const MidiList *list, const MidiPort *port, MidiNames inputs, MidiNames outputs) {
    bool is_through = has_in_name(port, THROUGH);
    if (inputs.count == 0) return !is_through && !has_in_name(port, OWN) && !midi_is_copy(list, port);
    if (is_through && is_named(list, port, outputs) && !midi_is_asked_loop(port, inputs)) return false;
    return is_named(list, port, inputs);
}

bool midi_chooses_output(const MidiList *list, const MidiPort *port, MidiNames outputs) {
    return is_named(list, port, outputs);
}
