/* Preloaded into nacci, this stands in for a GPU and a display that refreshes.
 *
 * MOCK_WAIT says where the driver waits for the display:
 *   swap    in the swap, until its frame is shown
 *   finish  in the next glFinish after the swap, as NVIDIA's does
 *   draw    at the next use of the back buffer, while two frames are queued, as Mesa's does under X11
 *   never   nowhere: the newest frame is shown
 * MOCK_HZ is the true refresh rate, which is stated rounded.
 *
 * With MOCK_SECONDS nothing is really drawn, and nacci's main thread gets a clock that only the mock moves, so a busy
 * machine changes no result. The GPU then runs behind the CPU, and takes MOCK_PIXEL_NS for each pixel of a draw and
 * MOCK_FRAME_MS for each frame. After so many seconds nacci is told to quit, and the last third is reported. */
#define _GNU_SOURCE // NOLINT: for RTLD_NEXT

#include <SDL.h>
#include <dlfcn.h>
#include <epoxy/gl.h>
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/auxv.h>
#include <time.h>

/* The mock's clock starts this far ahead, so that it is never behind the sound's. */
static const double HEAD_START_S = 1000, CPU_DRAW_S = 20e-6;

static const char *wait_in;
static double refresh_s, pixel_s, frame_s, run_s;
static _Thread_local bool has_own_clock;
static double own_now_s, first_s, gpu_done_s, begun_s;
static double shown_s[2]; /* when the last frames reach the screen, the latest first */
static bool has_buffer, has_context;
static GLuint framebuffer;
static double viewport_pixels;
static struct {
    long frames, queued;
    double first_s, longest_latency_s;
} seen;

static PFNGLGETSTRINGPROC real_get_string;
static PFNGLBINDFRAMEBUFFERPROC real_bind;
static PFNGLVIEWPORTPROC real_viewport;
static PFNGLDRAWARRAYSPROC real_draw;
static PFNGLCLEARPROC real_clear;
static PFNGLFINISHPROC real_finish;

#define NEXT(function) (*(__typeof__(function) **)&(void *){dlsym(RTLD_NEXT, #function)})

static double setting(const char *name, double fallback) {
    const char *text = getenv(name);
    return text ? strtod(text, NULL) : fallback;
}

static struct timespec timespec_of(double seconds) {
    return (struct timespec){(time_t)seconds, (long)(fmod(seconds, 1) * 1e9)};
}

/* The program is mapped far below its libraries, which keep the real clock. */
static bool gets_own_clock(const void *caller) {
    return has_own_clock && (uintptr_t)caller - getauxval(AT_PHDR) < 1 << 24;
}

int clock_gettime(clockid_t clock_id, struct timespec *tp) {
    if (clock_id != CLOCK_MONOTONIC || !gets_own_clock(__builtin_return_address(0)))
        return NEXT(clock_gettime)(clock_id, tp);
    *tp = timespec_of(own_now_s);
    return 0;
}

int nanosleep(const struct timespec *requested_time, struct timespec *remaining) {
    if (!gets_own_clock(__builtin_return_address(0))) return NEXT(nanosleep)(requested_time, remaining);
    own_now_s += (double)requested_time->tv_sec + 1e-9 * (double)requested_time->tv_nsec;
    return 0;
}

static double now_s(void) {
    struct timespec now;
    NEXT(clock_gettime)(CLOCK_MONOTONIC, &now);
    return has_own_clock ? own_now_s : (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static void wait_until(double time_s) {
    struct timespec until = timespec_of(time_s);
    if (has_own_clock)
        own_now_s = fmax(own_now_s, time_s);
    else
        clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &until, NULL);
}

static bool waits_in(const char *place) {
    return strcmp(wait_in, place) == 0;
}

static void begin_work(double cost_s) {
    if (begun_s == 0) cost_s += frame_s;
    if (begun_s == 0) begun_s = now_s();
    if (framebuffer == 0 && !has_buffer && waits_in("draw")) wait_until(shown_s[1]);
    has_buffer |= framebuffer == 0;
    own_now_s += CPU_DRAW_S;
    if (has_own_clock) gpu_done_s = fmax(gpu_done_s, own_now_s) + cost_s;
}

static const GLubyte *get_string(GLenum name) {
    return name == GL_RENDERER ? (const GLubyte *)"Mock GPU" : real_get_string(name);
}

static void bind_framebuffer(GLenum target, GLuint name) {
    if (target != GL_READ_FRAMEBUFFER) framebuffer = name;
    real_bind(target, name);
}

static void viewport(GLint x, GLint y, GLsizei width, GLsizei height) {
    viewport_pixels = (double)width * height;
    real_viewport(x, y, width, height);
}

/* Drawing into the window is a plain copy, and cheap beside a march. */
static void draw(GLenum mode, GLint first, GLsizei count) {
    begin_work(framebuffer ? pixel_s * viewport_pixels : 0);
    if (!has_own_clock) real_draw(mode, first, count);
}

static void clear(GLbitfield mask) {
    begin_work(0);
    if (!has_own_clock) real_clear(mask);
}

static void finish(void) {
    real_finish();
    wait_until(waits_in("finish") ? fmax(gpu_done_s, shown_s[0]) : gpu_done_s);
}

#define REPLACE(name, real, mock) (*(void **)&(real) = SDL_GL_GetProcAddress(#name), epoxy_##name = (mock))

/* It gives no second context, whose work would go by the real clock. */
SDL_GLContext SDL_GL_CreateContext(SDL_Window *window) {
    if (has_context) return NULL;
    has_context = true;
    SDL_GLContext context = NEXT(SDL_GL_CreateContext)(window);
    wait_in = getenv("MOCK_WAIT") ? getenv("MOCK_WAIT") : "swap";
    refresh_s = 1 / setting("MOCK_HZ", 60);
    pixel_s = 1e-9 * setting("MOCK_PIXEL_NS", 0);
    frame_s = 1e-3 * setting("MOCK_FRAME_MS", 0);
    run_s = setting("MOCK_SECONDS", 0);
    own_now_s = now_s() + HEAD_START_S;
    has_own_clock = run_s > 0;
    REPLACE(glGetString, real_get_string, get_string);
    REPLACE(glBindFramebuffer, real_bind, bind_framebuffer);
    REPLACE(glViewport, real_viewport, viewport);
    REPLACE(glDrawArrays, real_draw, draw);
    REPLACE(glClear, real_clear, clear);
    REPLACE(glFinish, real_finish, finish);
    return context;
}

int SDL_GetDesktopDisplayMode(int displayIndex, SDL_DisplayMode *mode) {
    int status = NEXT(SDL_GetDesktopDisplayMode)(displayIndex, mode);
    mode->refresh_rate = (int)lround(setting("MOCK_HZ", 60));
    return status;
}

static void note_frame(double ready_s) {
    if (first_s == 0) first_s = ready_s;
    if (ready_s < first_s + run_s * 2 / 3 || ready_s > first_s + 2 * run_s || !has_own_clock) return;
    if (seen.frames++ == 0) seen.first_s = ready_s;
    seen.queued += shown_s[1] > ready_s;
    seen.longest_latency_s = fmax(seen.longest_latency_s, shown_s[0] - begun_s);
    if (ready_s < first_s + run_s) return;
    fprintf(stderr, "display: %.3f fps, %ld queued, %.2f refreshes late at most\n",
            (double)(seen.frames - 1) / (ready_s - seen.first_s), seen.queued, seen.longest_latency_s / refresh_s);
    first_s = -run_s * 2;
    SDL_PushEvent(&(SDL_Event){.type = SDL_QUIT});
}

void SDL_GL_SwapWindow(SDL_Window *window) {
    if (!has_own_clock) NEXT(SDL_GL_SwapWindow)(window);
    double ready_s = fmax(now_s(), gpu_done_s);
    shown_s[1] = shown_s[0];
    shown_s[0] = waits_in("never") ? ready_s : fmax(ceil(ready_s / refresh_s) * refresh_s, shown_s[1] + refresh_s);
    note_frame(ready_s);
    has_buffer = false;
    begun_s = 0;
    if (waits_in("swap")) wait_until(shown_s[0]);
}

/* The other threads are stopped by the real clock. */
void SDL_Quit(void) {
    has_own_clock = false;
    NEXT(SDL_Quit)();
}
