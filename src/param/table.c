#include "param/table.h"

#include "base/memory.h"
#include "music/general_midi.h"
#include "music/scale.h"
#include "param/chord.h"
#include "param/form.h"
#include "param/palette.h"
#include "sampled/sound.h"

#define MUSIC(field) offsetof(Values, music.field)
#define PICTURE(field) offsetof(Values, picture.field)
#define CAMERA(field) PICTURE(LAYER.camera.field)
#define LOOK(field) PICTURE(LAYER.look.field)
#define VOICE(field) MUSIC(voices[0].field)
#define MAP(field) offsetof(Values, maps[0].field)
#define SETUP(field) offsetof(Values, setup.field)
#define FORM(field) offsetof(Values, form.field)
#define SIGNAL(field) offsetof(Values, signals.field)

#define EACH(count, type) .instances = (count), .stride = sizeof(type)
#define EACH_VOICE EACH(VOICE_MAX, VoiceValues)
#define EACH_LFO EACH(LFO_MAX, LfoValues)
#define EACH_MAP EACH(MAP_MAX, MapValues)
#define VOICE_SIGNAL .flags = PARAM_SIGNAL, EACH(VOICE_MAX, VoiceSignals)

#define INPUT(address, help)                                                                                           \
    { address, TYPE_INPUT, 0, "0", {0, 1}, {0}, NULL, help, PARAM_SIGNAL }
#define EFFECT(n)                                                                                                      \
    {"/fx/" #n "/name", TYPE_SCENE, LAYER_COUNT + (n)-1, NO_SCENE,                                                     \
     .help = "The effect; from a patch or --set, also a path"},                                                        \
    {                                                                                                                  \
        "/fx/" #n "/mix", TYPE_NUMBER, PICTURE(effects[(n)-1].mix), "1", {0, 1}, {0}, NULL,                            \
            "How much of it shows; 0 costs nothing"                                                                    \
    }

/* The lamps stand apart, and in view. Each is in front of a solid that fills the picture. */
static const char *const LAMP_POSITIONS[LAMP_MAX] = {"0.2 0.1 0.5",     "-0.22 -0.08 0.52", "-0.18 0.14 0.56",
                                                     "0.24 -0.12 0.56", "0 0.18 0.54",      "0.04 -0.17 0.5",
                                                     "0.36 0.02 0.7",   "-0.36 0.02 0.7"};

/* Address, type, place, default, legal range, fader range, unit, help. */
// clang-format off
const Param PARAM_TABLE[] = {
    {"/patch/title", TYPE_TEXT, offsetof(Texts, title), "", .help = "The piece's name"},
    {"/patch/description", TYPE_TEXT, offsetof(Texts, description), "", .help = "A line about the piece"},
    {"/patch/load", TYPE_ACTION, ACTION_LOAD, .help = "Load the bundled or user patch of this name", .takes = "s"},
    {"/patch/save", TYPE_ACTION, ACTION_SAVE, .help = "Save to the user's patches under this name, never over a file",
     .takes = "s"},

    {"/transport/bpm", TYPE_NUMBER, MUSIC(transport.bpm), "120", {1, 1000}, {40, 200}, "bpm", "Tempo"},
    {"/transport/play", TYPE_BOOLEAN, MUSIC(transport.play), "true", .help = "Off pauses the steps and the LFOs"},
    {"/transport/steps_per_beat", TYPE_WHOLE, MUSIC(transport.steps_per_beat), "4", {1, 32}, {1, 8}, NULL,
     "Steps of the sequence in a beat"},
    {"/transport/beats_per_bar", TYPE_WHOLE, MUSIC(transport.beats_per_bar), "4", {1, 64}, {1, 8}, NULL,
     "Beats in a bar"},
    {"/transport/swing", TYPE_NUMBER, MUSIC(transport.swing), "0", {0, 0.95}, {0, 0.5}, "steps",
     "How late the odd steps come"},
    {"/transport/quantise", TYPE_CHOICE, MUSIC(transport.quantise), "off",
     .help = "Changes to the sequence and the notes wait for the next beat or bar", .choices = &QUANTISE_CHOICES},
    {"/transport/tap", TYPE_ACTION, ACTION_TAP, .help = "Tap on the beat to set the tempo"},
    {"/transport/half", TYPE_ACTION, ACTION_HALF, .help = "Halve the tempo, or the one that is heard"},
    {"/transport/double", TYPE_ACTION, ACTION_DOUBLE, .help = "Double the tempo, or the one that is heard"},
    {"/transport/locate", TYPE_ACTION, ACTION_LOCATE, .help = "Jump to this beat; a second number picks the step",
     .takes = "f"},
    {"/transport/align", TYPE_ACTION, ACTION_ALIGN, .help = "Put this beat at this second of the show, as sync does",
     .takes = "dd"},

    {"/seq/source", TYPE_SOURCE, 0, "fibonacci", .help = "The sequence that the voices read"},
    {"/seq/voices", TYPE_WHOLE, MUSIC(voice_count), "4", {1, VOICE_MAX}, {1, 16}, NULL, "How many voices play"},
    {"/seq/delay", TYPE_WHOLE, MUSIC(delay_steps), "0", {0, 1e9}, {0, 64}, "steps",
     "From one voice's entry to the next's"},
    {"/seq/wrap", TYPE_BOOLEAN, MUSIC(wrap), "false", .help = "The top voice's total feeds the first"},
    {"/seq/position", TYPE_WHOLE, MUSIC(position), "0", {0, 1e8}, {0, 1024}, "steps",
     "The step to begin at; setting it while playing jumps there"},

#include "param/music_rows.inc"
    {"/master/blackout", TYPE_BOOLEAN, PICTURE(blackout), "false", .help = "Shows black; the music goes on",
     .flags = PARAM_SETUP},
    {"/master/flash_limit", TYPE_NUMBER, PICTURE(flash_limit), "0", {0, 30}, {0, 10}, "Hz",
     "The most full-screen flashes a second that get through; 0 is no limit", PARAM_SETUP},
    {"/master/panic", TYPE_ACTION, ACTION_PANIC, .help = "Cut every sounding note and tail"},

#include "param/picture_rows.inc"

    {"/lfo/#/shape", TYPE_CHOICE, MUSIC(lfos[0].shape), "sine", .help = "The wave; sine starts at 0.5 and rises",
     .choices = &LFO_SHAPE_CHOICES, EACH_LFO},
    {"/lfo/#/beats", TYPE_NUMBER, MUSIC(lfos[0].beats), "4", {0.01, 1e6}, {0.25, 64}, "beats", "The period",
     PARAM_LOG_FADER, EACH_LFO},
    {"/lfo/#/phase", TYPE_CYCLIC, MUSIC(lfos[0].phase), "0", {0, 1}, {0}, "turns", "Where it starts", EACH_LFO},

    {"/macro/#/name", TYPE_TEXT, offsetof(Texts, macros[0].name), "", .help = "Puts the macro on the panel, under this name",
     EACH(MACRO_MAX, MacroTexts)},
    {"/macro/#/value", TYPE_NUMBER, MUSIC(macros[0]), "0", {0, 1}, {0}, NULL,
     "A knob of the patch's own, which its maps can take as their source", EACH(MACRO_MAX, double)},

    {"/map/@/from", TYPE_MAP_FROM, offsetof(Texts, maps[0].from), "",
     .help = "A signal, a knob or any foreign OSC address", EACH(MAP_MAX, MapTexts)},
    {"/map/@/to", TYPE_MAP_TO, offsetof(Texts, maps[0].to), "", .help = "The number to move, or an action", EACH(MAP_MAX, MapTexts)},
    {"/map/@/in", TYPE_RANGE, MAP(in), "auto", {-1e15, 1e15}, {0, 1}, NULL,
     "The source's span, held at its ends; auto is the source's own range, else 0 1", PARAM_AUTO, .parts = 2, EACH_MAP},
    {"/map/@/out", TYPE_RANGE, MAP(out), "0 1", {-1e15, 1e15}, {0, 1}, NULL, "What that span becomes", .parts = 2,
     EACH_MAP},
    {"/map/@/mode", TYPE_CHOICE, MAP(mode), "add", .help = "Adds to the knob, stands in for it, or turns it",
     .choices = &MAP_MODE_CHOICES, EACH_MAP},
    {"/map/@/curve", TYPE_CHOICE, MAP(curve), "linear", .help = "The way from one end of the span to the other",
     .choices = &CURVE_CHOICES, EACH_MAP},
    {"/map/@/attack", TYPE_NUMBER, MAP(attack_s), "0", {0, 600}, {0, 2}, "s",
     "Time to follow 63% of a rise", EACH_MAP},
    {"/map/@/release", TYPE_NUMBER, MAP(release_s), "0", {0, 600}, {0, 4}, "s",
     "Time to follow 63% of a fall", EACH_MAP},
    {"/map/@/remove", TYPE_ACTION, ACTION_REMOVE_MAP, .help = "Take this map away", .instances = MAP_MAX},

#include "param/form_rows.inc"

    {"/cue/#/patch", TYPE_CUE_PATCH, offsetof(Texts, cues[0].patch), "", .help = "A patch's name or path",
     EACH(CUE_MAX, CueTexts)},
    {"/cue/#/bars", TYPE_NUMBER, offsetof(Values, cues[0].bars), "0", {0, 1e6}, {0, 128}, "bars",
     "How long it plays; 0 is until told", EACH(CUE_MAX, CueValues)},
    {"/cue/#/fade", TYPE_NUMBER, offsetof(Values, cues[0].fade_bars), "1", {0, 256}, {0, 8}, "bars",
     "The crossfade into it; 0 cuts", EACH(CUE_MAX, CueValues)},
    {"/cue/#/transition", TYPE_TRANSITION, offsetof(Texts, cues[0].transition), "",
     .help = "An ISF transition for that crossfade", EACH(CUE_MAX, CueTexts)},
    {"/cue/run", TYPE_BOOLEAN, SETUP(cues_run), "true", .help = "A cue with a length moves on by itself", .flags = PARAM_SETUP},
    {"/cue/loop", TYPE_BOOLEAN, SETUP(cues_loop), "true", .help = "The first cue follows the last", .flags = PARAM_SETUP},
    {"/cue/next", TYPE_ACTION, ACTION_NEXT, .help = "Go to the next cue, on the bar"},
    {"/cue/previous", TYPE_ACTION, ACTION_PREVIOUS, .help = "Go to the cue before, on the bar"},
    {"/cue/go", TYPE_ACTION, ACTION_GO, .help = "Go to the cue of this number, on the bar", .takes = "i"},

    {"/snapshot/store", TYPE_ACTION, ACTION_STORE, .help = "Keep the knobs as snapshot 1 to 8", .takes = "i"},
    {"/snapshot/recall", TYPE_ACTION, ACTION_RECALL, .help = "Go back to that snapshot", .takes = "i"},
    {"/snapshot/glide", TYPE_NUMBER, SETUP(snapshot_glide_s), "0", {0, 3600}, {0, 16}, "s",
     "How long a recall or a randomise takes", PARAM_SETUP},
    {"/snapshot/from", TYPE_WHOLE, SETUP(snapshot_from), "1", {1, SNAPSHOT_MAX}, {0}, NULL, "The snapshot at morph 0", PARAM_SETUP},
    {"/snapshot/to", TYPE_WHOLE, SETUP(snapshot_to), "2", {1, SNAPSHOT_MAX}, {0}, NULL, "The snapshot at morph 1", PARAM_SETUP},
    {"/snapshot/morph", TYPE_NUMBER, SETUP(snapshot_morph), "0", {0, 1}, {0}, NULL, "Puts every knob between the two",
     PARAM_SETUP},
    {"/edit/randomise", TYPE_ACTION, ACTION_RANDOMISE, .help = "Vary the shape, colours and sound a little"},
    {"/edit/undo", TYPE_ACTION, ACTION_UNDO, .help = "Take back the last change"},
    {"/edit/redo", TYPE_ACTION, ACTION_REDO, .help = "Make it again"},

    {"/control/steer", TYPE_ACTION, ACTION_STEER,
     .help = "Drag the picture right and down, in its heights, and zoom by a mouse wheel's notches", .takes = "fff"},
    {"/control/learn", TYPE_ACTION, ACTION_LEARN, .help = "Map the next control that moves to this address", .takes = "s"},
    {"/control/cancel", TYPE_ACTION, ACTION_CANCEL, .help = "Stop waiting for a control"},
    {"/control/keyboard", TYPE_WHOLE, SETUP(keyboard), "1", {0, 16}, {0}, NULL,
     "The MIDI channel whose notes transpose the music, from middle C; 0 is off", PARAM_SETUP},
    {"/control/program", TYPE_CHOICE, SETUP(program), "cue", .help = "What a MIDI program change picks", .flags = PARAM_SETUP,
     .choices = &PROGRAM_CHOICES},
    {"/sync/follow", TYPE_CHOICE, SETUP(follow), "off", .help = "Take tempo and beat from MIDI clock, Ableton Link or the audio input",
     .flags = PARAM_SETUP, .choices = &FOLLOW_CHOICES},
    {"/sync/send", TYPE_BOOLEAN, SETUP(send_clock), "false", .help = "Send MIDI clock", .flags = PARAM_SETUP},
    {"/audio/thru", TYPE_NUMBER, SETUP(thru), "0", {0, 8}, {0, 1}, NULL, "The audio input's gain in nacci's own sound",
     PARAM_SETUP},
    {"/latency/picture", TYPE_NUMBER, SETUP(picture_latency_s), "0", {-0.25, 0.5}, {-0.1, 0.25}, "s",
     "Shows the picture later than the sound", PARAM_SETUP},
    {"/latency/sync", TYPE_NUMBER, SETUP(sync_latency_s), "0", {-0.5, 0.5}, {-0.1, 0.1}, "s",
     "Plays the sound later than MIDI and Link", PARAM_SETUP},

    {"/transport/beat", TYPE_NUMBER, SIGNAL(beat), "0", {0, 1e15}, {0, 1}, "beats", "Since the start", PARAM_SIGNAL},
    {"/transport/step", TYPE_WHOLE, SIGNAL(step), "-1", {-1, 1e15}, {0, 1}, "steps", "The last step played",
     PARAM_SIGNAL},
    {"/form/section", TYPE_WHOLE, SIGNAL(section), "0", {0, FORM_SECTION_MAX}, {0, 8}, NULL,
     "The number of the section that is playing; 0 without any", PARAM_SIGNAL},
    {"/form/previous", TYPE_WHOLE, SIGNAL(previous_section), "0", {0, FORM_SECTION_MAX}, {0, 8}, NULL,
     "And of the one that it glides from", PARAM_SIGNAL},
    {"/form/progress", TYPE_NUMBER, SIGNAL(section_progress), "0", {0, 1}, {0}, NULL, "How far through it the piece is",
     PARAM_SIGNAL},
    {"/lfo/#/value", TYPE_NUMBER, SIGNAL(lfos[0]), "0.5", {0, 1}, {0}, NULL, "The wave now", PARAM_SIGNAL,
     EACH(LFO_MAX, double)},
    {"/voice/#/value", TYPE_WHOLE, SIGNAL(voices[0].value), "-1", {-1, SOURCE_VALUE_MAX}, {0}, NULL,
     "The source's value at this step; -1 before the voice enters", VOICE_SIGNAL},
    {"/voice/#/sum", TYPE_WHOLE, SIGNAL(voices[0].sum), "0", {0, 1e15}, {0, 1}, NULL,
     "The index at which it reads the source", VOICE_SIGNAL},
    {"/voice/#/note", TYPE_WHOLE, SIGNAL(voices[0].note), "0", {0, 127}, {0}, NULL,
     "The MIDI number of its last note", VOICE_SIGNAL},
    {"/voice/#/env", TYPE_NUMBER, SIGNAL(voices[0].env), "0", {0, 1}, {0}, NULL,
     "The envelope of its loudest note", VOICE_SIGNAL},
    INPUT("/audio/level", "The loudness of --audio-in, with automatic gain"),
    INPUT("/audio/bass", "Its part below 200 Hz"),
    INPUT("/audio/mid", "Its part from 200 to 2500 Hz"),
    INPUT("/audio/treble", "Its part above 2500 Hz"),
    INPUT("/audio/onset", "Jumps to 1 at each new sound, and dies away"),
    INPUT("/audio/kick", "The same for each kick drum"),
    INPUT("/audio/snare", "The same for each snare or clap"),
    INPUT("/audio/hat", "The same for each hi-hat"),
    INPUT("/audio/beat", "From 0 to 1 through each beat that is heard"),
    {"/audio/bpm", TYPE_INPUT, 0, "0", {0, 400}, {70, 190}, "bpm", "The tempo that is heard; 0 until one is found",
     PARAM_SIGNAL},
};
// clang-format on

const int PARAM_TABLE_COUNT = COUNT_OF(PARAM_TABLE);
_Static_assert(COUNT_OF(PARAM_TABLE) <= PARAM_TABLE_MAX, "Rows has room for every row");
