#include "support.h"

#include "base/maths.h"
#include "base/memory.h"
#include "engine/engine.h"
#include "sampled/font_player.h"

#include <sndfile.h>
#include <stdlib.h>

enum { RATE_HZ = 48000, FRAMES = 2 * RATE_HZ / 3 };

static Patch *band(void) {
    Path path = write_file("ramp.wav", "%s", "");
    SF_INFO info = {.samplerate = 22050, .channels = 2, .format = SF_FORMAT_WAV | SF_FORMAT_FLOAT};
    SNDFILE *file = sf_open(path.chars, SFM_WRITE, &info);
    for (int i = 0; i < 4000; i++) sf_writef_float(file, (float[]){(float)(i % 50) / 50, i == 9 ? NAN : 0}, 1);
    sf_close(file);
    Text text = {0};
    text_printf(&text,
                "[seq]\nvoices = 14\n[transport]\nbpm = 301\n[voice/*]\ninstrument = soundfont\ntrigger = every\n"
                "notes = 0+2+4+6+8 1+3\nglide = 0.05\ngain = 0.1\n[voice/2]\npreset = standard_kit\n"
                "[voice/3]\ninstrument = sample\nsample = %s\nnotes = -40+0+30 60\n",
                path.chars);
    Patch *patch = patch_of(text.chars);
    text_free(&text);
    assert_non_null(sounds_font(&patch->assets.sounds));
    assert_non_null(sounds_samples(&patch->assets.sounds, 2));
    return patch;
}

static void add_signal(const Signal *signal, void *sum) {
    *(double *)sum += signal->value * (1 + signal->slot) * (1 + signal->time_s);
}

/* Returns a weighted sum of the signals. */
static double render(EngineDesc desc, const Settings *settings, float *out, uint32_t longest_piece) {
    double sum = 0;
    desc.sink = add_signal;
    desc.context = &sum;
    Engine *engine = engine_create(&desc, settings);
    uint64_t state = 1;
    for (int done = 0, count; done < FRAMES; done += count) {
        count = (int)fmin(1 + random_below(&state, longest_piece), FRAMES - done);
        engine_render(engine, out ? out + 2 * done : NULL, count);
    }
    engine_destroy(engine);
    return sum;
}

static FontPlayers *players_for(double rate_hz, int count) {
    FontPlayers *players = font_players_create(rate_hz);
    for (int i = 0; i < count; i++) assert_true(font_players_add(players));
    return players;
}

static void live_and_offline_agree_however_the_frames_are_cut_up(void **state) {
    (void)state;
    static float whole[2 * FRAMES], cut_up[2 * FRAMES];
    Settings *settings = settings_for(band());
    double signals = render((EngineDesc){RATE_HZ, .is_offline = true}, settings, whole, FRAMES);
    FontPlayers *players = players_for(RATE_HZ, FONT_PLAYERS_MAX / 2);
    for (int run = 0; run < 2; run++) {
        assert_near(render((EngineDesc){RATE_HZ, .font_players = players}, settings, cut_up, 200), signals, 0);
        double energy = 0;
        for (int i = 0; i < 2 * FRAMES; i++) {
            assert_near(cut_up[i], whole[i], 1e-6);
            energy += whole[i] * whole[i];
        }
        assert_below(1, energy);
    }
    assert_near(render((EngineDesc){RATE_HZ, .silent = true}, settings, NULL, FRAMES), signals, 0);
    font_players_destroy(players);
    free(settings);
}

static void a_note_holds_its_sound_until_it_has_died_away(void **state) {
    (void)state;
    Settings *settings = settings_for(band()), *plain = settings_of("[voice/*]\nrelease = 0.01\n");
    const Asset *font = &settings->sounds.at[SOUND_OF_FONT]->asset, *samples = &settings->sounds.at[2]->asset;
    Engine *engine = engine_create(&(EngineDesc){RATE_HZ, .is_offline = true}, settings);
    engine_render(engine, NULL, 100);
    engine_set(engine, plain);
    assert_true(font->holders > 0 && samples->holders > 0);
    plain->values.music.panics++;
    engine_set(engine, plain);
    engine_render(engine, NULL, RATE_HZ / 10);
    assert_int_equal(font->holders + samples->holders, 0);
    settings->cue_transition.generation++;
    engine_set(engine, settings);
    assert_int_equal(font->holders, 1);
    engine_destroy(engine);
    assert_int_equal(font->holders + samples->holders, 0);
    free(settings);
    free(plain);
}

static double strength_at(const float *stereo, double cycles_per_frame) {
    double real = 0, imaginary = 0;
    for (int i = 0; i < FRAMES; i++) {
        real += stereo[2 * i] * cos(TAU * cycles_per_frame * i);
        imaginary += stereo[2 * i] * sin(TAU * cycles_per_frame * i);
    }
    return hypot(real, imaginary) / FRAMES;
}

static void a_font_keeps_its_pitch_at_any_devices_rate(void **state) {
    (void)state;
    static const double RATES_HZ[] = {44100, 96000, 192000};
    static float out[2 * FRAMES];
    Settings *settings = settings_of("[seq]\nvoices = 1\nsource = pattern:0\n[music]\nroot = A3\n[voice/1]\n"
                                     "instrument = soundfont\npreset = vibraphone\n");
    for (int i = 0; i < COUNT_OF(RATES_HZ); i++) {
        FontPlayers *players = players_for(RATES_HZ[i], 1);
        render((EngineDesc){RATES_HZ[i], .font_players = players}, settings, out, FRAMES);
        assert_below(0.01, strength_at(out, 440 / RATES_HZ[i]));
        font_players_destroy(players);
    }
    free(settings);
}

static void the_default_font_is_read_only_for_a_patch_that_can_play_it(void **state) {
    (void)state;
    static const struct {
        const char *text;
        bool has_font;
    } CASES[] = {{"[voice/1]\ninstrument = sample\npreset = 3\n", false},
                 {"[voice/9]\ninstrument = soundfont\n", true},
                 {"[snapshot/1]\n/voice/1/instrument = soundfont\n", true},
                 {"[map/a]\nfrom = /voice/2/value\nto = /voice/1/instrument\nout = 0 4\n", false},
                 {"[map/a]\nfrom = /voice/2/value\nto = /voice/1/instrument\nout = 14 15\nmode = set\n", true}};
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        Patch *patch = patch_of(CASES[i].text);
        assert_int_equal(sounds_font(&patch->assets.sounds) != NULL, CASES[i].has_font);
        assert_string_equal(value_at(patch, "/music/soundfont"), "");
        patch_destroy(patch);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(live_and_offline_agree_however_the_frames_are_cut_up),
        cmocka_unit_test(a_note_holds_its_sound_until_it_has_died_away),
        cmocka_unit_test(a_font_keeps_its_pitch_at_any_devices_rate),
        cmocka_unit_test(the_default_font_is_read_only_for_a_patch_that_can_play_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
