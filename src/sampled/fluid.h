/* What every use of FluidSynth shares, in a build that has its headers. The library is opened when a font is first
 * wanted, because linking it would add eight libraries to every start. */
#pragma once

#include <fluidsynth.h>
#include <stdbool.h>

// clang-format off
#define FLUID_FUNCTIONS(X) \
    X(delete_fluid_sample) X(delete_fluid_settings) X(delete_fluid_sfont) X(delete_fluid_synth) \
    X(fluid_audio_driver_register) X(fluid_preset_get_banknum) X(fluid_preset_get_num) X(fluid_sample_set_pitch) \
    X(fluid_sample_set_sound_data) X(fluid_set_log_function) X(fluid_settings_setint) X(fluid_settings_setnum) \
    X(fluid_sfont_get_data) X(fluid_sfont_iteration_next) X(fluid_sfont_iteration_start) X(fluid_sfont_set_data) \
    X(fluid_synth_add_sfont) X(fluid_synth_all_sounds_off) X(fluid_synth_alloc_voice) X(fluid_synth_cc) \
    X(fluid_synth_get_active_voice_count) X(fluid_synth_get_sfont_by_id) X(fluid_synth_noteoff) \
    X(fluid_synth_noteon) X(fluid_synth_program_select) X(fluid_synth_set_gen) X(fluid_synth_set_interp_method) \
    X(fluid_synth_sfload) X(fluid_synth_start_voice) X(fluid_synth_unset_program) X(fluid_synth_write_float) \
    X(fluid_version_str) X(new_fluid_sample) X(new_fluid_settings) X(new_fluid_sfont) X(new_fluid_synth)
// clang-format on

#define FLUID_FIELD(name) __typeof__(name) *name; // NOLINT(bugprone-macro-parentheses): it declares that name

typedef struct {
    FLUID_FUNCTIONS(FLUID_FIELD)
} Fluid;

/* It is NULL until fluid_open has succeeded, and then never changes. */
extern const Fluid *fluid;

/* Returns false if the library is not installed. [any thread but the audio thread] */
bool fluid_open(void);
/* Settings for a synth that has no lock, thread, driver or effect. */
fluid_settings_t *fluid_plain_settings(double rate_hz, int polyphony);
/* Returns the first error that FluidSynth has had on this thread since the last call, or empty text. */
const char *fluid_take_error(void);
