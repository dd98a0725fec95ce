#include "app/window/keys.h"

#include "base/memory.h"

#include <string.h>

/* Right, up and forward, each with its opposite. They go by place, so that they lie together in any layout. */
static const SDL_Scancode FLIGHT_KEYS[3][2] = {
    {SDL_SCANCODE_D, SDL_SCANCODE_A}, {SDL_SCANCODE_E, SDL_SCANCODE_X}, {SDL_SCANCODE_W, SDL_SCANCODE_S}};
/* In some layouts a flying key bears one of these letters, whose command then takes Shift. Quitting takes Ctrl. */
static const char SHIFTED_COMMANDS[] = "bcfghilnrtv";

static bool is_latin_letter(SDL_Keycode code) {
    return code >= SDLK_a && code <= SDLK_z;
}

static SDL_Keycode us_symbol_at(SDL_Scancode place) {
    if (place >= SDL_SCANCODE_A && place <= SDL_SCANCODE_Z) return SDLK_a + (SDL_Keycode)(place - SDL_SCANCODE_A);
    if (place == SDL_SCANCODE_MINUS) return SDLK_MINUS;
    return place == SDL_SCANCODE_EQUALS ? SDLK_EQUALS : SDLK_UNKNOWN;
}

static SDL_Keycode symbol_of(SDL_Scancode place, SDL_Keycode own) {
    SDL_Keycode us = us_symbol_at(place);
    bool has_own_use = is_latin_letter(own) || own == SDLK_PLUS || own == SDLK_MINUS || own == SDLK_EQUALS;
    return us != SDLK_UNKNOWN && !has_own_use && SDL_GetScancodeFromKey(us) == SDL_SCANCODE_UNKNOWN ? us : own;
}

static bool is_flight_place(SDL_Scancode place) {
    for (int i = 0; i < COUNT_OF(FLIGHT_KEYS); i++)
        if (place == FLIGHT_KEYS[i][0] || place == FLIGHT_KEYS[i][1]) return true;
    return false;
}

SDL_Keycode keys_meaning(SDL_Keysym key) {
    SDL_Keycode symbol = symbol_of(key.scancode, key.sym);
    if (!is_flight_place(key.scancode) || key.mod & KMOD_CTRL) return symbol;
    return key.mod & KMOD_SHIFT && is_latin_letter(symbol) && strchr(SHIFTED_COMMANDS, symbol) ? symbol : SDLK_UNKNOWN;
}

static bool is_flying_with(SDL_Scancode place) {
    SDL_Keysym key = {.scancode = place, .sym = SDL_GetKeyFromScancode(place), .mod = (Uint16)SDL_GetModState()};
    return SDL_GetKeyboardState(NULL)[place] && keys_meaning(key) == SDLK_UNKNOWN;
}

Vector keys_flight_wish(void) {
    Vector wish = {0};
    for (int i = 0; i < COUNT_OF(FLIGHT_KEYS); i++)
        wish.at[i] = is_flying_with(FLIGHT_KEYS[i][0]) - is_flying_with(FLIGHT_KEYS[i][1]);
    return wish;
}

static void describe_flight(Text *text) {
    static const SDL_Scancode ORDER[] = {SDL_SCANCODE_W, SDL_SCANCODE_A, SDL_SCANCODE_S,
                                         SDL_SCANCODE_D, SDL_SCANCODE_E, SDL_SCANCODE_X};
    char marks[COUNT_OF(ORDER)], shifted[COUNT_OF(ORDER) + 1] = "";
    for (int i = 0, count = 0; i < COUNT_OF(ORDER); i++) {
        SDL_Keycode symbol = symbol_of(ORDER[i], SDL_GetKeyFromScancode(ORDER[i]));
        marks[i] = (char)(symbol > ' ' && symbol <= '~' ? symbol : '?');
        if (strchr(SHIFTED_COMMANDS, marks[i])) shifted[count++] = marks[i];
    }
    text_printf(text, "%c %c %c %c, %c %c  fly; up, down", marks[0], marks[1], marks[2], marks[3], marks[4], marks[5]);
    for (const char *letter = shifted; *letter; letter++)
        text_printf(text, "\nShift+%c       in place of %c below", *letter, *letter);
}

void keys_describe(Text *text) {
    static const char *const KEYS[][2] = {
        {"drag, arrows", "orbit or pan"},
        {"wheel, + -", "zoom"},
        {"r", "reset the camera"},
        {"space", "play or pause"},
        {"t", "tap the tempo"},
        {"PgUp PgDn", "change the patch or cue"},
        {"Enter", "next cue (Shift: back)"},
        {"Tab", "next section (Shift: back)"},
        {"l", "hold the section"},
        {"1 to 8", "recall (Ctrl: store)"},
        {"g, Ctrl+Z", "randomise, undo"},
        {"n", "next scene"},
        {"c", "next palette"},
        {"v", "next view"},
        {"b", "blackout"},
        {"backspace", "cut all sound"},
        {"Ctrl+S", "save as a new patch"},
        {"f, Esc", "fullscreen, window"},
        {"i, h", "status line, keys"},
    };
    describe_flight(text);
    for (int i = 0; i < COUNT_OF(KEYS); i++) text_printf(text, "\n%-14s%s", KEYS[i][0], KEYS[i][1]);
    bool does_q_fly = is_flight_place(SDL_GetScancodeFromKey(SDLK_q));
    text_printf(text, "\n%s", does_q_fly ? "Ctrl+Q        quit" : "q             quit (Ctrl+Q in fullscreen)");
}
