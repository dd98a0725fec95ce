#include "base/text.h"

#ifdef NACCI_HAS_FLUIDSYNTH
#include "platform/optional_function.h"
#include "sampled/fluid.h"

#include <pthread.h>

/* This is the version in the library's file name, from FluidSynth 2.2 on. */
enum { FLUID_ABI = 3 };

const Fluid *fluid;

static _Thread_local char first_error[200];
static _Thread_local bool has_error;

static void keep_error(int level, const char *message, void *context) {
    (void)level, (void)context;
    if (!has_error) text_copy(first_error, sizeof first_error, message);
    has_error = true;
}

const char *fluid_take_error(void) {
    const char *error = has_error ? first_error : "";
    has_error = false;
    return error;
}

#define FLUID_LOOK_UP(name)                                                                                            \
    functions.name = (__typeof__(functions.name))optional_library_function(library, #name);                            \
    missing += !functions.name;

static void open_once(void) {
    static Fluid functions;
    void *library = optional_library("fluidsynth", FLUID_ABI);
    int missing = 0;
    FLUID_FUNCTIONS(FLUID_LOOK_UP)
    if (missing > 0) return;
    fluid = &functions;
    /* Left alone, it would print from the audio thread, and its settings would look for sound devices. */
    for (int level = 0; level < LAST_LOG_LEVEL; level++)
        fluid->fluid_set_log_function(level, level <= FLUID_ERR ? keep_error : NULL, NULL);
    fluid->fluid_audio_driver_register((const char *[]){NULL});
}

bool fluid_open(void) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, open_once);
    return fluid != NULL;
}

fluid_settings_t *fluid_plain_settings(double rate_hz, int polyphony) {
    fluid_settings_t *settings = fluid->new_fluid_settings();
    fluid->fluid_settings_setnum(settings, "synth.sample-rate", rate_hz);
    fluid->fluid_settings_setnum(settings, "synth.gain", 1);
    fluid->fluid_settings_setint(settings, "synth.polyphony", polyphony);
    fluid->fluid_settings_setint(settings, "synth.threadsafe-api", 0);
    fluid->fluid_settings_setint(settings, "synth.lock-memory", 0);
    fluid->fluid_settings_setint(settings, "synth.reverb.active", 0);
    fluid->fluid_settings_setint(settings, "synth.chorus.active", 0);
    return settings;
}
#endif
