#include "app/live/input.h"

#include "base/clock.h"
#include "base/log.h"
#include "base/maths.h"
#include "base/memory.h"

#include <string.h>

static const double DRAG_DEG_PER_HEIGHT = 180, ARROW_DEG = 4, ZOOM_PER_NOTCH = 0.93, PITCH_MAX_DEG = 89;

/* Right, up and forward, each with its opposite. They go by place, so that they lie together in any layout. */
static const SDL_Scancode FLIGHT_KEYS[3][2] = {
    {SDL_SCANCODE_D, SDL_SCANCODE_A}, {SDL_SCANCODE_E, SDL_SCANCODE_X}, {SDL_SCANCODE_W, SDL_SCANCODE_S}};

static Ref ref_of(const Patch *patch, const char *address) {
    Space space = patch_space(patch);
    Ref ref = {0};
    space_find(&space, address, &ref);
    return ref;
}

static void set_number(Patch *patch, const char *address, double number) {
    Ref ref = ref_of(patch, address);
    Limits limits = param_limits(ref.param);
    patch_set_numbers(patch, ref, &(double){limits_apply(&limits, number)});
}

/* To the next of a choice or a boolean, and round again. */
static void cycle(Patch *patch, const char *address) {
    Ref ref = ref_of(patch, address);
    double next = slot_value(&patch->values, ref_slot(ref)) + 1;
    set_number(patch, address, next > param_limits(ref.param).range.high ? 0 : next);
}

static const double *input_of(const Patch *patch, const char *name) {
    return scene_input(patch->scene, &patch->values.picture.layer, name);
}

static bool is_plane(const Patch *patch) {
    Ref centre = ref_of(patch, "/scene/centre"), zoom = ref_of(patch, "/scene/zoom");
    return !patch->scene->solid && centre.param && centre.param->parts == 2 && zoom.param && ref_is_scalar(zoom);
}

/* By so many halves of the window's width and height; lib/plane.glsl has the same scale. */
static void pan(Patch *patch, double right, double up, Size window) {
    const double *span = input_of(patch, "span"), *centre = input_of(patch, "centre");
    double unit =
        (span ? *span / window.width : 1 / fmin(window.width, window.height)) / exp2(*input_of(patch, "zoom"));
    double x = centre[0] + right * window.width * unit, y = centre[1] + up * window.height * unit;
    set_number(patch, "/scene/centre/x", x);
    set_number(patch, "/scene/centre/y", y);
}

static void orbit(Patch *patch, double right_deg, double up_deg) {
    if (is_plane(patch)) {
        pan(patch, right_deg / 40, up_deg / 40, (Size){1, 1});
        return;
    }
    const CameraValues *camera = &patch->values.picture.layer.camera;
    if (right_deg != 0) set_number(patch, "/camera/yaw", camera->yaw_deg + right_deg);
    if (up_deg != 0)
        set_number(patch, "/camera/pitch", clamp(camera->pitch_deg + up_deg, -PITCH_MAX_DEG, PITCH_MAX_DEG));
}

static void zoom(Patch *patch, double notches) {
    if (is_plane(patch))
        set_number(patch, "/scene/zoom", *input_of(patch, "zoom") + notches / 4);
    else
        set_number(patch, "/camera/distance",
                   patch->values.picture.layer.camera.distance * pow(ZOOM_PER_NOTCH, notches));
}

static void reset_camera(Patch *patch) {
    if (is_plane(patch)) {
        patch_set_numbers(patch, ref_of(patch, "/scene/centre"),
                          scene_input(patch->scene, &patch->scene->defaults, "centre"));
        set_number(patch, "/scene/zoom", *scene_input(patch->scene, &patch->scene->defaults, "zoom"));
    }
    const CameraValues *initial = &patch->scene->defaults.camera;
    patch_set_numbers(patch, ref_of(patch, "/camera/target"), initial->target);
    set_number(patch, "/camera/distance", initial->distance);
    set_number(patch, "/camera/yaw", initial->yaw_deg);
    set_number(patch, "/camera/pitch", initial->pitch_deg);
}

static bool switch_to(Desk *desk, const Shelf *shelf, const char *name, Error *error) {
    if (shelf == &PATCH_SHELF) return desk_load(desk, name, error);
    return patch_set(desk->patch, ref_of(desk->patch, "/scene/name"), name, NULL, &(bool){false}, error);
}

/* Steps over any that are broken. */
static void step_along(Desk *desk, const Shelf *shelf, int direction) {
    NameList list = library_list(&desk->patch->catalogue->library, shelf);
    const char *current = (shelf == &PATCH_SHELF ? &desk->patch->name : &desk->patch->scene->name)->chars;
    int index = list.count - 1;
    while (index >= 0 && strcmp(list.names[index], current) != 0) index--;
    Error error;
    for (int tries = 0; tries < list.count; tries++) {
        index = (index + direction + 2 * list.count) % list.count;
        if (switch_to(desk, shelf, list.names[index], &error)) break;
        log_line("%s", error.message);
    }
    name_list_free(&list);
}

static bool press_moving_key(Patch *patch, SDL_Keycode key) {
    switch (key) {
    case SDLK_LEFT: orbit(patch, -ARROW_DEG, 0); return true;
    case SDLK_RIGHT: orbit(patch, ARROW_DEG, 0); return true;
    case SDLK_UP: orbit(patch, 0, ARROW_DEG); return true;
    case SDLK_DOWN: orbit(patch, 0, -ARROW_DEG); return true;
    case SDLK_PLUS:
    case SDLK_KP_PLUS:
    case SDLK_EQUALS: zoom(patch, 1); return true;
    case SDLK_KP_MINUS:
    case SDLK_MINUS: zoom(patch, -1); return true;
    default: return false;
    }
}

static void press_desk_key(Desk *desk, SDL_Keycode key) {
    Error error;
    switch (key) {
    case SDLK_SPACE: cycle(desk->patch, "/transport/play"); break;
    case SDLK_t: desk_tap(desk, clock_now_s()); break;
    case SDLK_b: cycle(desk->patch, "/master/blackout"); break;
    case SDLK_c: cycle(desk->patch, "/look/palette"); break;
    case SDLK_v: cycle(desk->patch, "/look/view"); break;
    case SDLK_r: reset_camera(desk->patch); break;
    case SDLK_n: step_along(desk, &SCENE_SHELF, 1); break;
    case SDLK_PAGEDOWN: step_along(desk, &PATCH_SHELF, 1); break;
    case SDLK_PAGEUP: step_along(desk, &PATCH_SHELF, -1); break;
    case SDLK_BACKSPACE: desk_panic(desk); break;
    case SDLK_s:
        if (SDL_GetModState() & KMOD_CTRL && !desk_save(desk, NULL, &error)) log_line("%s", error.message);
        break;
    default: break;
    }
}

static void set_fullscreen(Input *input, bool fullscreen) {
    window_set_fullscreen(input->window, fullscreen);
    input->status_flipped = input->shows_help = false;
}

static void press_window_key(Input *input, SDL_Keysym key) {
    bool fullscreen = window_is_fullscreen(input->window);
    switch (key.sym) {
    case SDLK_h:
    case SDLK_F1:
    case SDLK_SLASH:
    case SDLK_QUESTION: input->shows_help = !input->shows_help; break;
    case SDLK_i: input->status_flipped = !input->status_flipped; break;
    case SDLK_f:
    case SDLK_F11: set_fullscreen(input, !fullscreen); break;
    case SDLK_ESCAPE:
        if (input->shows_help)
            input->shows_help = false;
        else if (fullscreen)
            set_fullscreen(input, false);
        break;
    case SDLK_q: input->quits |= !fullscreen || (key.mod & KMOD_CTRL); break; /* no stray key ends a show */
    default: break;
    }
}

/* In some layouts one of them bears a letter that would otherwise quit. */
static bool is_flight_key(SDL_Keysym key) {
    for (int i = 0; i < COUNT_OF(FLIGHT_KEYS); i++)
        if (key.scancode == FLIGHT_KEYS[i][0] || key.scancode == FLIGHT_KEYS[i][1]) return !(key.mod & KMOD_CTRL);
    return false;
}

static void press_key(Input *input, const SDL_KeyboardEvent *event) {
    if (is_flight_key(event->keysym)) return;
    if (!event->repeat) press_window_key(input, event->keysym);
    Desk *desk = show_lock(input->show);
    if (!press_moving_key(desk->patch, event->keysym.sym) && !event->repeat) press_desk_key(desk, event->keysym.sym);
    show_unlock(input->show, true);
}

/* The point that was grabbed follows the pointer, and a zoom holds the point under it still. */
static void steer_plane(Patch *patch, int dragged_x, int dragged_y, double notches, Size window) {
    int x = 0, y = 0;
    SDL_GetMouseState(&x, &y);
    double right = 2.0 * x / window.width - 1, up = 1 - 2.0 * y / window.height;
    pan(patch, -2.0 * dragged_x / window.width, 2.0 * dragged_y / window.height, window);
    if (notches == 0) return;
    pan(patch, right, up, window);
    zoom(patch, notches);
    pan(patch, -right, -up, window);
}

void input_poll(Input *input) {
    int dragged_x = 0, dragged_y = 0;
    double notches = 0;
    for (SDL_Event event; SDL_PollEvent(&event);) {
        if (event.type == SDL_QUIT) input->quits = true;
        if (event.type == SDL_KEYDOWN) press_key(input, &event.key);
        if (event.type == SDL_MOUSEWHEEL) notches += event.wheel.preciseY;
        if (event.type != SDL_MOUSEMOTION || !(event.motion.state & SDL_BUTTON_LMASK)) continue;
        dragged_x += event.motion.xrel;
        dragged_y += event.motion.yrel;
    }
    if (!dragged_x && !dragged_y && notches == 0) return;
    Size window = {1, 1};
    SDL_GetWindowSize(input->window->handle, &window.width, &window.height);
    Patch *patch = show_lock(input->show)->patch;
    if (is_plane(patch)) {
        steer_plane(patch, dragged_x, dragged_y, notches, window);
    } else {
        orbit(patch, -dragged_x * DRAG_DEG_PER_HEIGHT / window.height, dragged_y * DRAG_DEG_PER_HEIGHT / window.height);
        if (notches != 0) zoom(patch, notches);
    }
    show_unlock(input->show, true);
}

Vector input_flight_wish(void) {
    const Uint8 *held = SDL_GetKeyboardState(NULL);
    Vector wish = {0};
    for (int i = 0; i < COUNT_OF(FLIGHT_KEYS) && !(SDL_GetModState() & KMOD_CTRL); i++)
        wish.at[i] = held[FLIGHT_KEYS[i][0]] - held[FLIGHT_KEYS[i][1]];
    return wish;
}

void input_fly(Input *input, const CameraValues *seen, const Surroundings *surroundings, double elapsed_s) {
    Patch *patch = show_lock(input->show)->patch;
    CameraValues flown = flight_step(&patch->values.picture.layer.camera, seen, surroundings,
                                     (FlightControls){input_flight_wish(), elapsed_s});
    set_number(patch, "/camera/target/x", flown.target[0]);
    set_number(patch, "/camera/target/y", flown.target[1]);
    set_number(patch, "/camera/target/z", flown.target[2]);
    set_number(patch, "/camera/distance", flown.distance);
    show_unlock(input->show, true);
}

void input_describe(Text *text) {
    static const char *const KEYS[][2] = {
        {"drag, arrows", "orbit or pan"},
        {"wheel, + -", "zoom"},
        {"w a s d, e x", "fly; up, down"},
        {"r", "reset the camera"},
        {"space", "play or pause"},
        {"t", "tap the tempo"},
        {"PgUp PgDn", "change the patch"},
        {"n", "next scene"},
        {"c", "next palette"},
        {"v", "next view"},
        {"b", "blackout"},
        {"backspace", "cut all sound"},
        {"Ctrl+S", "save as a new patch"},
        {"f, Esc", "fullscreen, window"},
        {"i, h", "status line, keys"},
        {"q", "quit (Ctrl+Q in fullscreen)"},
    };
    for (int i = 0; i < COUNT_OF(KEYS); i++) text_printf(text, "%s%-14s%s", i ? "\n" : "", KEYS[i][0], KEYS[i][1]);
}
