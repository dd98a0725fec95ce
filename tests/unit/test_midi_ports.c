#include "support.h"

#include "base/memory.h"
#include "io/midi/returns.h"
#include "io/midi/selection.h"

#include <stdlib.h>

/* Named as the sources of RtMidi 5.0, PipeWire 0.3.65 and 1.4, and JACK 1.9.21 name them. */
static const MidiPort PORTS[] = {
    {"Midi Through:Midi Through Port-0 14:0"},
    {"nanoKEY2:nanoKEY2 MIDI 1 24:0"},
    {"nanoKEY2:nanoKEY2 MIDI 1 28:0"},
    {"nacci-out:out 129:0"},
    {"Midi-Bridge:Midi Through:(capture_0) Midi Through Port-0", "", true},
    {"Midi-Bridge:KORG nanoKEY2 at usb-0000:00:14-0-1- full speed:(capture_0) nanoKEY2 MIDI 1", "", true},
    {"Midi-Bridge:nanoKEY2 MIDI 1 (capture)-71", "", true},
    {"Midi-Bridge:nacci-out:(capture_0) out", "", true},
    {"system:midi_capture_1", "alsa_pcm:Midi-Through/midi_playback_1", true},
    {"system:midi_capture_2", "alsa_pcm:nanoKEY2/midi_playback_1", true},
    {"system:midi_capture_3", "alsa_pcm:nacci-out/midi_playback_1", true},
    {"a2j:nanoKEY2 [24] (capture): nanoKEY2 MIDI 1", "", true},
    {"system:midi_capture_4", "in-hw-3-0-0-Raw-MIDI-1", true},
    {"ardour:MIDI Clock out", "", true},
};
enum { FIRST_BRIDGED = 4, FIRST_OF_JACK_DRIVER = 8 };

static MidiNames names_of(const char *const *name) {
    return (MidiNames){name, *name != NULL};
}

/* From the ports at `first` and after. `expected` has a letter for each port that is chosen, from a for the first. */
static void assert_chosen(int first, const char *input, const char *output, bool is_input, const char *expected) {
    MidiList *list = memory_alloc(sizeof *list);
    list->has_sequencer = first == 0;
    for (int i = first; i < COUNT_OF(PORTS); i++) list->at[list->count++] = PORTS[i];
    Text chosen = {0};
    for (int i = 0; i < list->count; i++)
        if (is_input ? midi_chooses_input(list, &list->at[i], names_of(&input), names_of(&output))
                     : midi_chooses_output(list, &list->at[i], names_of(&output)))
            text_printf(&chosen, "%c", 'a' + first + i);
    assert_string_equal(text_chars(&chosen), expected);
    text_free(&chosen);
    free(list);
}

static void each_device_is_heard_once_by_the_most_direct_way(void **state) {
    (void)state;
    assert_chosen(0, NULL, NULL, true, "bcmn");
    assert_chosen(FIRST_BRIDGED, NULL, NULL, true, "fgmn");
    assert_chosen(FIRST_OF_JACK_DRIVER, NULL, NULL, true, "jmn");
}

static void a_name_takes_a_copy_only_if_it_fits_nothing_better(void **state) {
    (void)state;
    assert_chosen(0, NULL, "nanokey", false, "bc");
    assert_chosen(0, NULL, "28:0", false, "c");
    assert_chosen(0, NULL, "usb-0000:00:14-0-1", false, "f");
    assert_chosen(0, NULL, "system:midi_capture_2", false, "j");
    assert_chosen(0, NULL, "raw", false, "m");
    assert_chosen(0, "none", NULL, true, "");
}

static void a_way_back_is_taken_only_by_its_own_name(void **state) {
    (void)state;
    assert_chosen(0, "out", NULL, true, "n");
    assert_chosen(FIRST_OF_JACK_DRIVER, "system", "system", true, "jm");
    assert_chosen(0, "midi", "midi", true, "bcmn");
    assert_chosen(0, "14:0", NULL, true, "a");
    assert_chosen(0, "through", "through", true, "a");
    assert_chosen(0, "nacci-out", NULL, true, "d");
}

static MidiMessage note(int status, int key, int velocity, double time_s, int port) {
    return (MidiMessage){{(uint8_t)status, (uint8_t)key, (uint8_t)velocity}, 3, time_s, port};
}

static void notes_that_come_back_are_told_from_a_keyboard(void **state) {
    (void)state;
    enum { LOOP = 63, KEYBOARD = 2 };
    MidiReturns *returns = memory_alloc(sizeof *returns);
    for (int step = 0; step < 2 * SENT_NOTES_KEPT; step++) {
        double time_s = 0.1 * step;
        const MidiMessage sent[] = {note(MIDI_NOTE_ON, 60, 127, time_s, 0), note(MIDI_NOTE_OFF, 60, 0, time_s, 0)};
        for (int i = 0; i < 2; i++) midi_returns_note_sent(returns, &sent[i]);
        const MidiMessage back[] = {note(MIDI_NOTE_ON, 60, 127, time_s + 0.02, LOOP),
                                    note(MIDI_NOTE_ON, 60, 0, time_s + 0.02, LOOP)};
        for (int i = 0; i < 2; i++) assert_true(midi_returns_is_own(returns, &back[i]));
        assert_false(midi_returns_is_own(returns, &back[0]));
        MidiMessage played = note(MIDI_NOTE_ON, 60, 127, time_s + 0.03, KEYBOARD);
        if (step % 8 == 7) assert_false(midi_returns_is_own(returns, &played));
    }
    free(returns);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_device_is_heard_once_by_the_most_direct_way),
        cmocka_unit_test(a_name_takes_a_copy_only_if_it_fits_nothing_better),
        cmocka_unit_test(a_way_back_is_taken_only_by_its_own_name),
        cmocka_unit_test(notes_that_come_back_are_told_from_a_keyboard),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
