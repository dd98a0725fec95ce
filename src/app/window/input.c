#include "app/window/input.h"

#include "app/window/keys.h"
#include "app/window/steer.h"
#include "base/log.h"
#include "base/maths.h"
#include "control/actions.h"
#include "session/file_drop.h"

static const double ARROW_DEG = 4;

/* Moves a choice or a boolean on to its next value, and from the last to the first. */
static void cycle(Patch *patch, const char *address) {
    Ref ref = patch_ref(patch, address);
    double next = slot_value(&patch->values, ref_slot(ref)) + 1;
    patch_set_at(patch, address, next > param_limits(ref.param).range.high ? 0 : next);
}

static bool press_moving_key(Patch *patch, bool is_in_flight, SDL_Keycode key) {
    switch (key) {
    case SDLK_LEFT: steer_orbit(patch, is_in_flight, -ARROW_DEG, 0); return true;
    case SDLK_RIGHT: steer_orbit(patch, is_in_flight, ARROW_DEG, 0); return true;
    case SDLK_UP: steer_orbit(patch, is_in_flight, 0, ARROW_DEG); return true;
    case SDLK_DOWN: steer_orbit(patch, is_in_flight, 0, -ARROW_DEG); return true;
    case SDLK_PLUS:
    case SDLK_KP_PLUS:
    case SDLK_EQUALS: steer_zoom(patch, 1); return true;
    case SDLK_KP_MINUS:
    case SDLK_MINUS: steer_zoom(patch, -1); return true;
    default: return false;
    }
}

static void act(Session *session, Action action, double number) {
    Error error;
    if (!actions_run(session, action, &(Message){"", 1, &(Argument){NULL, number}}, NULL, &error))
        log_line("%s", error.message);
}

static void step(Session *session, Stepped what, int direction) {
    Error error;
    if (!actions_step(session, what, direction, &error)) log_line("%s", error.message);
}

static void press_session_key(Session *session, SDL_Keysym key) {
    bool control = key.mod & KMOD_CTRL, shift = key.mod & KMOD_SHIFT;
    if (key.scancode >= SDL_SCANCODE_1 && key.scancode < SDL_SCANCODE_1 + SNAPSHOT_MAX)
        act(session, control ? ACTION_STORE : ACTION_RECALL, key.scancode - SDL_SCANCODE_1 + 1);
    switch (key.sym) {
    case SDLK_RETURN: act(session, shift ? ACTION_PREVIOUS : ACTION_NEXT, 1); break;
    case SDLK_TAB:
        if (!(key.mod & (KMOD_ALT | KMOD_GUI))) act(session, shift ? ACTION_SECTION_BEFORE : ACTION_NEXT_SECTION, 1);
        break;
    case SDLK_l: cycle(session->patch, "/form/hold"); break;
    case SDLK_g: act(session, ACTION_RANDOMISE, 1); break;
    case SDLK_z:
        if (control) act(session, shift ? ACTION_REDO : ACTION_UNDO, 1);
        break;
    case SDLK_SPACE: cycle(session->patch, "/transport/play"); break;
    case SDLK_t: session_tap(session); break;
    case SDLK_b: cycle(session->patch, "/master/blackout"); break;
    case SDLK_c: cycle(session->patch, "/look/palette"); break;
    case SDLK_v: cycle(session->patch, "/look/view"); break;
    case SDLK_r: steer_reset(session->patch); break;
    case SDLK_n: step(session, STEPPED_SCENE, 1); break;
    case SDLK_PAGEDOWN: step(session, STEPPED_PATCH_OR_CUE, 1); break;
    case SDLK_PAGEUP: step(session, STEPPED_PATCH_OR_CUE, -1); break;
    case SDLK_BACKSPACE: session_panic(session); break;
    case SDLK_s:
        if (control) act(session, ACTION_SAVE, 1);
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
    case SDLK_q: input->quits |= !fullscreen || (key.mod & KMOD_CTRL); break; /* A stray key must not end a show. */
    default: break;
    }
}

static void press_key(Input *input, const SDL_KeyboardEvent *event) {
    SDL_Keysym key = event->keysym;
    key.sym = keys_meaning(key);
    if (!event->repeat) press_window_key(input, key);
    Session *session = runtime_lock(input->runtime);
    if (!press_moving_key(session->patch, input->is_in_flight, key.sym) && !event->repeat)
        press_session_key(session, key);
    runtime_unlock(input->runtime);
}

static void drop_file(const Input *input, char *path) {
    Error error;
    if (!session_drop_file(runtime_lock(input->runtime), path, &error)) log_line("%s", error.message);
    runtime_unlock(input->runtime);
    SDL_free(path);
}

static Size window_points(const Input *input) {
    Size window = {1, 1};
    SDL_GetWindowSize(input->window->handle, &window.width, &window.height);
    return window;
}

static void move_pointer(const Input *input, PointerEvent what, int x, int y) {
    Size window = window_points(input);
    steer_pointer(runtime_lock(input->runtime)->patch, what, (x + 0.5) / window.width, 1 - (y + 0.5) / window.height);
    runtime_unlock(input->runtime);
}

void input_poll(Input *input) {
    int dragged_x = 0, dragged_y = 0;
    double notches = 0;
    SDL_MouseMotionEvent motion = {0};
    for (SDL_Event event; SDL_PollEvent(&event);) {
        input->quits |=
            event.type == SDL_QUIT || (event.type == SDL_WINDOWEVENT && event.window.event == SDL_WINDOWEVENT_CLOSE);
        if (event.type == SDL_DISPLAYEVENT) window_find_screen(input->window);
        input->layout_changes += event.type == SDL_KEYMAPCHANGED;
        if (event.type == SDL_KEYDOWN) press_key(input, &event.key);
        if (event.type == SDL_MOUSEWHEEL) notches += event.wheel.preciseY;
        if (event.type == SDL_DROPFILE) drop_file(input, event.drop.file);
        if ((event.type == SDL_MOUSEBUTTONDOWN || event.type == SDL_MOUSEBUTTONUP) &&
            event.button.button == SDL_BUTTON_LEFT) {
            move_pointer(input, event.button.state ? POINTER_PRESSED : POINTER_RELEASED, event.button.x,
                         event.button.y);
            motion.type = 0;
        }
        if (event.type == SDL_MOUSEMOTION) motion = event.motion;
        if (event.type != SDL_MOUSEMOTION || !(event.motion.state & SDL_BUTTON_LMASK)) continue;
        dragged_x += event.motion.xrel;
        dragged_y += event.motion.yrel;
    }
    if (motion.type)
        move_pointer(input, (motion.state & SDL_BUTTON_LMASK) ? POINTER_DRAGGED : POINTER_MOVED, motion.x, motion.y);
    Size window = window_points(input);
    Session *session = runtime_lock(input->runtime);
    if (dragged_x || dragged_y || notches != 0)
        steer_by_mouse(session->patch, input->is_in_flight, dragged_x, dragged_y, notches, window);
    steer_from_afar(session->patch, input->is_in_flight, session->steering, window);
    session->steering = (Steering){0};
    runtime_unlock(input->runtime);
}

void input_fly(Input *input, const CameraValues *seen, const Surroundings *surroundings, double elapsed_s) {
    Patch *patch = runtime_lock(input->runtime)->patch;
    CameraValues flown = flight_step(&patch->values.picture.layer.camera, seen, surroundings,
                                     (FlightControls){keys_flight_wish(), elapsed_s});
    patch_set_at(patch, "/camera/target/x", flown.target[0]);
    patch_set_at(patch, "/camera/target/y", flown.target[1]);
    patch_set_at(patch, "/camera/target/z", flown.target[2]);
    patch_set_at(patch, "/camera/distance", flown.distance);
    runtime_unlock(input->runtime);
}
