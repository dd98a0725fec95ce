#include "sampled/font_player.h"

#include "base/memory.h"

#include <stdlib.h>

#ifdef NACCI_HAS_FLUIDSYNTH
#include "music/general_midi.h"
#include "sampled/fluid.h"

#include <math.h>
#include <stdatomic.h>

/* A layer is what FluidSynth calls a voice: one sample of a note. */
enum { CHUNK_FRAMES = 64, LAYER_MAX = 16, SETTLING_CHUNKS_MAX = 8 };
static const double FLUID_RATE_MAX_HZ = 96000;

struct FontPlayer {
    fluid_synth_t *synth;
    fluid_preset_t *preset; /* It is the one preset of the font that the synth sees. */
    fluid_sample_t *blank;
    int font_id, layers_used, frames_read;
    int key, struck_key;
    double cents;
    bool is_taken;
    /* Above its highest rate, FluidSynth runs at a fraction of the device's, and the frames between are filled in. */
    int oversampling, frames_between;
    float last[2], next[2];
    float left[CHUNK_FRAMES], right[CHUNK_FRAMES];
};

struct FontPlayers {
    double rate_hz;
    fluid_settings_t *settings;
    atomic_int count;
    FontPlayer *at[FONT_PLAYERS_MAX];
};

FontPlayers *font_players_create(double rate_hz) {
    FontPlayers *players = memory_alloc(sizeof *players);
    players->rate_hz = rate_hz;
    return players;
}

void font_players_destroy(FontPlayers *players) {
    if (!players) return;
    for (int i = 0; i < players->count; i++) {
        fluid->delete_fluid_synth(players->at[i]->synth);
        fluid->delete_fluid_sample(players->at[i]->blank);
        free(players->at[i]);
    }
    if (players->settings) fluid->delete_fluid_settings(players->settings);
    free(players);
}

static const char *name_of(fluid_sfont_t *font) {
    (void)font;
    return "nacci";
}

static fluid_preset_t *preset_of(fluid_sfont_t *font, int bank, int number) {
    (void)bank, (void)number;
    return ((const FontPlayer *)fluid->fluid_sfont_get_data(font))->preset;
}

static void render_chunk(FontPlayer *player) {
    fluid->fluid_synth_write_float(player->synth, CHUNK_FRAMES, player->left, 0, 1, player->right, 0, 1);
    player->frames_read = 0;
}

static bool is_sounding(const FontPlayer *player) {
    return fluid->fluid_synth_get_active_voice_count(player->synth) > 0;
}

/* A layer lets go of its sample only once it has been rendered to its end. */
static void settle(FontPlayer *player) {
    for (int i = 0; i < SETTLING_CHUNKS_MAX && is_sounding(player); i++) render_chunk(player);
}

/* A layer's pan starts from where that of its last note ended. A moment of silence in the middle puts it back, so that
 * a note sounds the same on any player, in a stem as in the mix. */
static void centre_layers(FontPlayer *player, int count) {
    for (int i = 0; i < count; i++) {
        fluid_voice_t *layer = fluid->fluid_synth_alloc_voice(player->synth, player->blank, 0, 60, 127);
        if (layer) fluid->fluid_synth_start_voice(player->synth, layer);
    }
    settle(player);
}

static fluid_sample_t *create_blank(double rate_hz) {
    short silence[CHUNK_FRAMES / 2] = {0};
    fluid_sample_t *blank = fluid->new_fluid_sample();
    fluid->fluid_sample_set_sound_data(blank, silence, NULL, COUNT_OF(silence), (unsigned)rate_hz, true);
    fluid->fluid_sample_set_pitch(blank, 60, 0);
    return blank;
}

bool font_players_add(FontPlayers *players) {
    if (players->count == FONT_PLAYERS_MAX || !fluid_open()) return false;
    int oversampling = (int)ceil(players->rate_hz / FLUID_RATE_MAX_HZ);
    double rate_hz = players->rate_hz / oversampling;
    if (!players->settings) players->settings = fluid_plain_settings(rate_hz, LAYER_MAX);
    fluid_synth_t *synth = fluid->new_fluid_synth(players->settings);
    if (!synth) return false;
    FontPlayer *player = memory_alloc(sizeof *player);
    *player = (FontPlayer){.synth = synth, .blank = create_blank(rate_hz), .oversampling = oversampling};
    fluid_sfont_t *font = fluid->new_fluid_sfont(name_of, preset_of, NULL, NULL, fluid->delete_fluid_sfont);
    fluid->fluid_sfont_set_data(font, player);
    player->font_id = fluid->fluid_synth_add_sfont(synth, font);
    fluid->fluid_synth_set_interp_method(synth, 0, FLUID_INTERP_7THORDER);
    fluid->fluid_synth_cc(synth, 0, 7, 127);
    centre_layers(player, LAYER_MAX);
    players->at[players->count] = player;
    players->count++;
    return true;
}

FontPlayer *font_players_take(FontPlayers *players) {
    for (int i = 0, count = players->count; i < count; i++) {
        if (players->at[i]->is_taken) continue;
        players->at[i]->is_taken = true;
        return players->at[i];
    }
    return NULL;
}

/* fluid_synth_start would take the preset as it is, but it locks the settings. */
void font_player_start(FontPlayer *player, void *preset, int key, int velocity, bool may_borrow) {
    player->preset = preset;
    player->key = key;
    player->frames_read = CHUNK_FRAMES;
    player->frames_between = 0;
    player->next[0] = player->next[1] = 0;
    fluid->fluid_synth_program_select(player->synth, 0, player->font_id, 0, 0);
    for (int tries = 0; tries < (may_borrow ? 2 * KEY_COUNT : 1) && !is_sounding(player); tries++) {
        player->struck_key = tries % 2 ? key - (tries + 1) / 2 : key + tries / 2;
        if (player->struck_key >= 0 && player->struck_key < KEY_COUNT)
            fluid->fluid_synth_noteon(player->synth, 0, player->struck_key, velocity);
    }
    player->layers_used = fluid->fluid_synth_get_active_voice_count(player->synth);
}

void font_player_bend(FontPlayer *player, double semitones) {
    double cents = round(100 * (semitones + player->key - player->struck_key));
    if (cents != player->cents) fluid->fluid_synth_set_gen(player->synth, 0, GEN_FINETUNE, (float)cents);
    player->cents = cents;
}

void font_player_release(FontPlayer *player) {
    fluid->fluid_synth_noteoff(player->synth, 0, player->struck_key);
}

/* A damaged font can make FluidSynth's filter blow up, and one such number would stay in the reverb. */
static float tamed(float level) {
    return fabsf(level) < 64 ? level : 0;
}

static void read_frame(FontPlayer *player) {
    if (player->frames_read == CHUNK_FRAMES) render_chunk(player);
    float left = tamed(player->left[player->frames_read]), right = tamed(player->right[player->frames_read]);
    player->frames_read++;
    player->last[0] = player->next[0];
    player->last[1] = player->next[1];
    player->next[0] = (left + right) / 2;
    player->next[1] = (left - right) / 2;
    player->frames_between = player->oversampling;
}

bool font_player_render(FontPlayer *player, float *mid, float *side, int frames) {
    bool has_ended = !is_sounding(player);
    float share = 1 / (float)player->oversampling;
    for (int i = 0; i < frames; i++) {
        if (player->frames_between == 0) read_frame(player);
        float behind = (float)--player->frames_between * share;
        mid[i] = player->next[0] + (player->last[0] - player->next[0]) * behind;
        side[i] = player->next[1] + (player->last[1] - player->next[1]) * behind;
    }
    return !has_ended || frames < CHUNK_FRAMES * player->oversampling;
}

void font_player_stop(FontPlayer *player) {
    fluid->fluid_synth_all_sounds_off(player->synth, 0);
    settle(player);
    player->preset = NULL;
    fluid->fluid_synth_unset_program(player->synth, 0);
    player->struck_key = player->key;
    font_player_bend(player, 0);
    centre_layers(player, player->layers_used < LAYER_MAX ? player->layers_used : LAYER_MAX);
    player->is_taken = false;
}

#else
/* Without FluidSynth no font can be read, so nothing ever asks for a player. */

FontPlayers *font_players_create(double rate_hz) {
    (void)rate_hz;
    return NULL;
}

void font_players_destroy(FontPlayers *players) {
    (void)players;
}

bool font_players_add(FontPlayers *players) {
    (void)players;
    return false;
}

FontPlayer *font_players_take(FontPlayers *players) {
    (void)players;
    return NULL;
}

void font_player_start(FontPlayer *player, void *preset, int key, int velocity, bool may_borrow) {
    (void)player, (void)preset, (void)key, (void)velocity, (void)may_borrow;
}

void font_player_bend(FontPlayer *player, double semitones) {
    (void)player, (void)semitones;
}

void font_player_release(FontPlayer *player) {
    (void)player;
}

bool font_player_render(FontPlayer *player, float *mid, float *side, int frames) {
    (void)player, (void)mid, (void)side, (void)frames;
    return false;
}

void font_player_stop(FontPlayer *player) {
    (void)player;
}
#endif
