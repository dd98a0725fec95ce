#include "sampled/preset.h"

#include "base/maths.h"
#include "sampled/font_player.h"

/* A low rate is quick, and keeps most of a note's energy. */
enum { RATE_HZ = 12800, WINDOW_FRAMES = 640, WINDOWS = 16 };
static const double WINDOW_S = (double)WINDOW_FRAMES / RATE_HZ;
/* This is the root mean square of a built-in note at its loudest. */
static const double GOAL_LEVEL = 0.55;
static const double GAIN_MIN = 0.25, GAIN_MAX = 40, SILENT_LEVEL = 1e-4;
/* A note that keeps the first share of its level sustains, and one that has fallen to the second is as good as over. */
static const double SUSTAINED = 0.6, FADED = 0.1;

typedef struct {
    double level, decay_per_s;
} Measure;

static double next_level(FontPlayer *player) {
    float mid[WINDOW_FRAMES], side[WINDOW_FRAMES];
    font_player_render(player, mid, side, WINDOW_FRAMES);
    float energy = 0;
    for (int i = 0; i < WINDOW_FRAMES; i++) energy += mid[i] * mid[i] + side[i] * side[i];
    return sqrt((double)energy / WINDOW_FRAMES);
}

static Measure measure_key(FontPlayers *players, const Preset *preset, int key) {
    FontPlayer *player = font_players_take(players);
    font_player_start(player, preset->handle, key, PRESET_VELOCITY, true);
    double peak = 0, level = 0, since_peak_s = 0;
    for (int i = 0; i < WINDOWS && level >= FADED * peak; i++) {
        level = next_level(player);
        since_peak_s = level >= peak ? 0 : since_peak_s + WINDOW_S;
        peak = fmax(peak, level);
    }
    font_player_stop(player);
    return (Measure){peak, level >= SUSTAINED * peak ? 0 : -log(fmax(level / peak, FADED / 2)) / since_peak_s};
}

/* A kit goes by its bass drum, and the rest by middle C. */
static void measure(FontPlayers *players, Preset *preset) {
    Measure found = measure_key(players, preset, preset->program.bank == KIT_BANK ? KIT_FIRST_KEY : 60);
    preset->gain = found.level < SILENT_LEVEL ? 1 : clamp(GOAL_LEVEL / found.level, GAIN_MIN, GAIN_MAX);
    preset->decay_per_s = found.decay_per_s;
}

void presets_measure(Preset *presets, int count) {
    FontPlayers *players = font_players_create(RATE_HZ);
    bool has_player = font_players_add(players);
    for (int i = 0; has_player && i < count; i++) measure(players, &presets[i]);
    font_players_destroy(players);
}
