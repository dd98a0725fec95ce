#include "param/table.h"

#include "base/memory.h"
#include "param/palette.h"
#include "param/scale.h"

#define MUSIC(field) offsetof(Values, music.field)
#define PICTURE(field) offsetof(Values, picture.field)
#define CAMERA(field) PICTURE(layer.camera.field)
#define LOOK(field) PICTURE(layer.look.field)
#define VOICE(field) MUSIC(voices[0].field)
#define MAP(field) offsetof(Values, maps[0].field)
#define SIGNAL(field) offsetof(Values, signals.field)

#define EACH(count, type) .instances = (count), .stride = sizeof(type)
#define EACH_VOICE EACH(VOICE_MAX, VoiceValues)
#define EACH_LFO EACH(LFO_MAX, LfoValues)
#define EACH_MAP EACH(MAP_MAX, MapValues)
#define VOICE_SIGNAL .flags = PARAM_SIGNAL, EACH(VOICE_MAX, VoiceSignals)

/* Address, type, place, default, legal range, fader range, unit, help. */
// clang-format off
const Param PARAM_TABLE[] = {
    {"/patch/title", TYPE_TEXT, offsetof(Texts, title), "", .help = "The piece's name"},
    {"/patch/description", TYPE_TEXT, offsetof(Texts, description), "", .help = "A line about the piece"},
    {"/patch/load", TYPE_ACTION, ACTION_LOAD, .help = "Load the bundled or user patch of this name"},
    {"/patch/save", TYPE_ACTION, ACTION_SAVE, .help = "Save to the user's patches under this name, never over a file"},

    {"/transport/bpm", TYPE_NUMBER, MUSIC(transport.bpm), "120", {1, 1000}, {40, 200}, "bpm", "Tempo"},
    {"/transport/play", TYPE_BOOLEAN, MUSIC(transport.play), "true", .help = "Off pauses the steps and the LFOs"},
    {"/transport/steps_per_beat", TYPE_WHOLE, MUSIC(transport.steps_per_beat), "4", {1, 32}, {1, 8}, NULL,
     "Steps of the sequence in a beat"},
    {"/transport/beats_per_bar", TYPE_WHOLE, MUSIC(transport.beats_per_bar), "4", {1, 64}, {1, 8}, NULL,
     "Beats in a bar, as the status line counts them"},
    {"/transport/swing", TYPE_NUMBER, MUSIC(transport.swing), "0", {0, 0.95}, {0, 0.5}, "steps",
     "How late the odd steps come"},

    {"/seq/source", TYPE_SOURCE, 0, "fibonacci", .help = "The sequence that the voices read"},
    {"/seq/voices", TYPE_WHOLE, MUSIC(voice_count), "4", {1, VOICE_MAX}, {1, 16}, NULL, "How many voices play"},
    {"/seq/delay", TYPE_WHOLE, MUSIC(delay_steps), "0", {0, 1e9}, {0, 64}, "steps",
     "From one voice's entry to the next's"},
    {"/seq/wrap", TYPE_BOOLEAN, MUSIC(wrap), "false", .help = "The top voice's total feeds the first"},

    {"/music/root", TYPE_PITCH, MUSIC(root), "C3", {0, 127}, {36, 72}, NULL, "The note of degree 0; C4 is 60"},
    {"/music/scale", TYPE_CHOICE, MUSIC(scale), "minor", .help = "The scale that degrees count along",
     .choices = &SCALE_CHOICES},

    {"/voice/#/notes", TYPE_NOTES, VOICE(notes), "0 4 2", {-128, 128}, {0}, "degrees",
     "Value v plays entry v, round and round the list; - rests", EACH_VOICE},
    {"/voice/#/octave", TYPE_WHOLE, VOICE(octave), "auto", {-8, 8}, {-2, 3}, "octaves",
     "Above the root; auto picks a register", PARAM_AUTO, EACH_VOICE},
    {"/voice/#/trigger", TYPE_CHOICE, VOICE(trigger), "change",
     .help = "A note at every step, or one held until the value changes", .choices = &TRIGGER_CHOICES, EACH_VOICE},
    {"/voice/#/instrument", TYPE_CHOICE, VOICE(instrument), "pluck", .help = "The sound of the next notes",
     .choices = &INSTRUMENT_CHOICES, EACH_VOICE},
    {"/voice/#/attack", TYPE_NUMBER, VOICE(attack_s), "0.005", {0.001, 30}, {0.001, 2}, "s",
     "A note's rise to its peak", PARAM_LOG_FADER, EACH_VOICE},
    {"/voice/#/decay", TYPE_NUMBER, VOICE(decay_s), "1.5", {0.01, 60}, {0.05, 8}, "s",
     "Its fall to the sustain level, to within 60 dB", PARAM_LOG_FADER, EACH_VOICE},
    {"/voice/#/sustain", TYPE_NUMBER, VOICE(sustain), "0.5", {0, 1}, {0}, NULL,
     "Its level while held; a pluck always dies away", EACH_VOICE},
    {"/voice/#/release", TYPE_NUMBER, VOICE(release_s), "0.25", {0.01, 60}, {0.02, 8}, "s",
     "Its fall by 60 dB once it ends", PARAM_LOG_FADER, EACH_VOICE},
    {"/voice/#/gain", TYPE_NUMBER, VOICE(gain), "0.7", {0, 8}, {0, 1}, NULL,
     "Level, as a factor; at 0 the voice still drives its maps", EACH_VOICE},
    {"/voice/#/pan", TYPE_NUMBER, VOICE(pan), "0", {-1, 1}, {0}, NULL, "From left to right", EACH_VOICE},
    {"/voice/#/mute", TYPE_BOOLEAN, VOICE(mute), "false", .help = "Plays no notes, so its env rests too", EACH_VOICE},
    {"/voice/#/cutoff", TYPE_NUMBER, VOICE(cutoff_hz), "6000", {20, 20000}, {80, 16000}, "Hz",
     "Of the low-pass filter", PARAM_LOG_FADER, EACH_VOICE},
    {"/voice/#/resonance", TYPE_NUMBER, VOICE(resonance), "0", {0, 1}, {0}, NULL, "The filter's peak", EACH_VOICE},
    {"/voice/#/sweep", TYPE_NUMBER, VOICE(sweep_octaves), "0", {-8, 8}, {0, 5}, "octaves",
     "How far the envelope moves the cutoff", EACH_VOICE},
    {"/voice/#/reverb", TYPE_NUMBER, VOICE(reverb), "0.25", {0, 1}, {0}, NULL, "Send to the reverb", EACH_VOICE},
    {"/voice/#/echo", TYPE_NUMBER, VOICE(echo), "0", {0, 1}, {0}, NULL, "Send to the echo", EACH_VOICE},

    {"/reverb/decay", TYPE_NUMBER, MUSIC(reverb_decay_s), "2.5", {0.1, 60}, {0.3, 12}, "s",
     "The tail's fall by 60 dB", PARAM_LOG_FADER},
    {"/reverb/damping", TYPE_NUMBER, MUSIC(reverb_damping), "0.4", {0, 1}, {0}, NULL, "How fast the tail darkens"},
    {"/echo/beats", TYPE_NUMBER, MUSIC(echo_beats), "0.75", {0.01, 16}, {0.125, 2}, "beats",
     "Between repeats, up to four seconds"},
    {"/echo/feedback", TYPE_NUMBER, MUSIC(echo_feedback), "0.4", {0, 0.95}, {0, 0.85}, NULL,
     "Each repeat's share of the last"},

    {"/master/gain", TYPE_NUMBER, MUSIC(gain), "1", {0, 8}, {0, 1}, NULL, "Level before the limiter, as a factor"},
    {"/master/blackout", TYPE_BOOLEAN, PICTURE(blackout), "false", .help = "Shows black; the music goes on"},
    {"/master/panic", TYPE_ACTION, ACTION_PANIC, .help = "Cut every sounding note and tail"},

    {"/scene/name", TYPE_SCENE, 0, "mandelbulb", .help = "The scene; from a patch or --set, also a path"},

    {"/camera/target", TYPE_VECTOR, CAMERA(target), "0 0 0", {-1e6, 1e6}, {-2, 2}, NULL,
     "The point looked at", PARAM_SCENE_OWNED, .parts = 3},
    {"/camera/distance", TYPE_NUMBER, CAMERA(distance), "3", {1e-6, 1e6}, {1, 16}, NULL,
     "From the eye to the target", PARAM_SCENE_OWNED | PARAM_LOG_FADER},
    {"/camera/yaw", TYPE_CYCLIC, CAMERA(yaw_deg), "0", {-180, 180}, {0}, "degrees",
     "The eye's bearing round the z axis, from +x", PARAM_SCENE_OWNED},
    {"/camera/pitch", TYPE_CYCLIC, CAMERA(pitch_deg), "0", {-180, 180}, {-89, 89}, "degrees",
     "The eye's height above the target", PARAM_SCENE_OWNED},
    {"/camera/roll", TYPE_CYCLIC, CAMERA(roll_deg), "0", {-180, 180}, {0}, "degrees",
     "Turns the camera clockwise about its line of sight"},
    {"/camera/fov", TYPE_NUMBER, CAMERA(fov_deg), "45", {0.1, 170}, {15, 100}, "degrees", "Vertical field of view"},
    {"/camera/spin", TYPE_NUMBER, CAMERA(spin_deg_per_s), "0", {-3600, 3600}, {-45, 45}, "degrees/s",
     "Keeps turning the yaw"},
    {"/camera/drift", TYPE_NUMBER, CAMERA(drift), "0", {0, 1}, {0}, NULL,
     "How far the eye floats from its place, keeping clear of the solid"},
    {"/camera/drift_path", TYPE_CHOICE, CAMERA(drift_path), "wander", .help = "The way that it floats",
     .choices = &DRIFT_PATH_CHOICES},
    {"/camera/drift_speed", TYPE_NUMBER, CAMERA(drift_speed), "1", {-100, 100}, {0, 4}, NULL,
     "At 1, a dive or a circle takes a minute"},

    {"/look/view", TYPE_CHOICE, LOOK(view), "lit", .help = "The picture, or an inspection view",
     .choices = &VIEW_CHOICES},
    {"/look/colouring", TYPE_CHOICE, LOOK(colouring), "trap",
     .help = "By orbit trap, by the orbit's direction, or by the count of march steps", .choices = &COLOURING_CHOICES},
    {"/look/domain_depth", TYPE_WHOLE, LOOK(domain_depth), "1", {0, 256}, {0, 5}, "iterations",
     "Where along the orbit domain colouring looks"},
    {"/look/steps_max", TYPE_NUMBER, LOOK(steps_max), "48", {1, 512}, {16, 128}, "steps",
     "The count that step colouring shows as black"},
    {"/look/steps_power", TYPE_NUMBER, LOOK(steps_power), "1", {0.05, 20}, {0.5, 3}, NULL,
     "Step colouring is 1 - (steps / max) ^ power"},
    {"/look/palette", TYPE_CHOICE, LOOK(palette), "ember", .help = "Colours of surface, lights and sky",
     .flags = PARAM_SCENE_OWNED, .choices = &PALETTE_CHOICES},
    {"/look/palette_shift", TYPE_CYCLIC, LOOK(palette_shift), "0", {0, 1}, {0}, "turns",
     "Slides the colours over the surface", PARAM_SCENE_OWNED},
    {"/look/palette_spread", TYPE_NUMBER, LOOK(palette_spread), "1", {-64, 64}, {0.2, 3}, NULL,
     "How quickly the colours follow one another", PARAM_SCENE_OWNED},
    {"/look/light_yaw", TYPE_CYCLIC, LOOK(light_yaw_deg), "-50", {-180, 180}, {-120, 120}, "degrees",
     "The main light's bearing from behind the camera; negative is left"},
    {"/look/light_pitch", TYPE_CYCLIC, LOOK(light_pitch_deg), "35", {-180, 180}, {-60, 89}, "degrees",
     "The main light's height above the line of sight"},
    {"/look/exposure", TYPE_NUMBER, LOOK(exposure_stops), "0", {-16, 16}, {-2, 2}, "stops", "Brightness"},
    {"/look/occlusion", TYPE_NUMBER, LOOK(occlusion), "1", {0, 1}, {0}, NULL, "Darkens the crevices"},
    {"/look/shadows", TYPE_NUMBER, LOOK(shadows), "1", {0, 1}, {0}, NULL, "Soft shadows; 0 costs nothing"},
    {"/look/reflect", TYPE_NUMBER, LOOK(reflect), "0", {0, 1}, {0}, NULL, "Mirror reflections; 0 costs nothing"},
    {"/look/glow", TYPE_NUMBER, LOOK(glow), "0", {0, 16}, {0, 2}, NULL, "Light from within the fractal"},
    {"/look/fog", TYPE_NUMBER, LOOK(fog), "0.2", {0, 1000}, {0, 1}, NULL, "Fades distant parts into the sky"},
    {"/look/bloom", TYPE_NUMBER, LOOK(bloom), "0", {0, 1}, {0}, NULL, "A halo round bright parts; 0 costs nothing"},
    {"/look/cut", TYPE_NUMBER, LOOK(cut), "0", {0, 1}, {0, 0.7}, NULL,
     "How much a plane cuts away; at 0.5 it passes through the origin"},
    {"/look/cut_yaw", TYPE_CYCLIC, LOOK(cut_yaw_deg), "0", {-180, 180}, {0}, "degrees",
     "The bearing of the side that is cut away, as for the camera"},
    {"/look/cut_pitch", TYPE_CYCLIC, LOOK(cut_pitch_deg), "0", {-180, 180}, {-90, 90}, "degrees", "And its height"},

    {"/quality/shortcuts", TYPE_BOOLEAN, PICTURE(quality.shortcuts), "true",
     .help = "Off gives one plain march a pixel, the reference for every speed-up"},
    {"/quality/adaptive", TYPE_BOOLEAN, PICTURE(quality.adaptive), "true",
     .help = "Lowers the window's resolution to hold the frame rate"},
    {"/quality/fps", TYPE_NUMBER, PICTURE(quality.fps), "0", {0, 500}, {0, 120}, "Hz",
     "The frame rate to hold; 0 is the display's, or 30 with no GPU"},
    {"/quality/samples", TYPE_WHOLE, PICTURE(quality.samples), "16", {1, 256}, {1, 64}, NULL,
     "Rays a pixel in rendered files"},
    {"/quality/stride", TYPE_NUMBER, PICTURE(quality.stride), "1", {0.05, 1}, {0.2, 1}, NULL,
     "Shortens the march's steps, for a scene that shows holes"},

    {"/lfo/#/shape", TYPE_CHOICE, MUSIC(lfos[0].shape), "sine", .help = "The wave; sine starts at 0.5 and rises",
     .choices = &LFO_SHAPE_CHOICES, EACH_LFO},
    {"/lfo/#/beats", TYPE_NUMBER, MUSIC(lfos[0].beats), "4", {0.01, 1e6}, {0.25, 64}, "beats", "The period",
     PARAM_LOG_FADER, EACH_LFO},
    {"/lfo/#/phase", TYPE_CYCLIC, MUSIC(lfos[0].phase), "0", {0, 1}, {0}, "turns", "Where it starts", EACH_LFO},

    {"/map/@/from", TYPE_MAP_FROM, offsetof(Texts, maps[0].from), "",
     .help = "A signal, a knob or any foreign OSC address", EACH(MAP_MAX, MapTexts)},
    {"/map/@/to", TYPE_MAP_TO, offsetof(Texts, maps[0].to), "", .help = "The number to move", EACH(MAP_MAX, MapTexts)},
    {"/map/@/in", TYPE_RANGE, MAP(in), "auto", {-1e15, 1e15}, {0, 1}, NULL,
     "The source's span, held at its ends; auto is the source's own range, else 0 1", PARAM_AUTO, .parts = 2, EACH_MAP},
    {"/map/@/out", TYPE_RANGE, MAP(out), "0 1", {-1e15, 1e15}, {0, 1}, NULL, "What that span becomes", .parts = 2,
     EACH_MAP},
    {"/map/@/mode", TYPE_CHOICE, MAP(mode), "add", .help = "Adds to the knob, or stands in for it",
     .choices = &MAP_MODE_CHOICES, EACH_MAP},
    {"/map/@/curve", TYPE_CHOICE, MAP(curve), "linear", .help = "The way from one end of the span to the other",
     .choices = &CURVE_CHOICES, EACH_MAP},
    {"/map/@/attack", TYPE_NUMBER, MAP(attack_s), "0", {0, 600}, {0, 2}, "s",
     "Time to follow 63% of a rise", EACH_MAP},
    {"/map/@/release", TYPE_NUMBER, MAP(release_s), "0", {0, 600}, {0, 4}, "s",
     "Time to follow 63% of a fall", EACH_MAP},

    {"/transport/beat", TYPE_NUMBER, SIGNAL(beat), "0", {0, 1e15}, {0, 1}, "beats", "Since the start", PARAM_SIGNAL},
    {"/transport/step", TYPE_WHOLE, SIGNAL(step), "-1", {-1, 1e15}, {0, 1}, "steps", "The last step played",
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
};
// clang-format on

const int PARAM_TABLE_COUNT = COUNT_OF(PARAM_TABLE);
