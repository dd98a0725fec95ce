#include "sampled/font.h"

#include "base/log.h"
#include "base/memory.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

static int rank_of(Program program) {
    return program.bank * PROGRAM_COUNT + program.number;
}

const Preset *font_preset(const Font *font, Program program) {
    const Preset *best = NULL;
    for (const Preset *preset = font->presets; preset < font->presets + font->preset_count; preset++) {
        if (rank_of(preset->program) == rank_of(program)) return preset;
        if ((preset->program.bank == KIT_BANK) != (program.bank == KIT_BANK)) continue;
        bool is_nearer = best && best->program.number != program.number && preset->program.number == program.number;
        if (!best || is_nearer) best = preset;
    }
    return best;
}

#ifdef NACCI_HAS_FLUIDSYNTH
#include "sampled/fluid.h"

enum { SF3_EXPANSION = 8 };

const char *font_library_version(Error *error) {
    if (fluid_open()) return fluid->fluid_version_str();
    error_set(error, "soundfonts need FluidSynth: install libfluidsynth3");
    return NULL;
}

/* FluidSynth's own messages for these faults do not say what is wrong with the file. */
static bool check_header(const char *path, size_t *bytes, Error *error) {
    if (!file_is_regular(path)) return error_set(error, "it is not a regular file");
    FILE *file = fopen(path, "rb");
    if (!file) return error_set(error, "%s", strerror(errno));
    unsigned char header[12];
    bool is_font = fread(header, sizeof header, 1, file) == 1 && memcmp(header, "RIFF", 4) == 0 &&
                   memcmp(header + 8, "sfbk", 4) == 0;
    long length = fseek(file, 0, SEEK_END) == 0 ? ftell(file) : 0;
    fclose(file);
    if (!is_font) return error_set(error, "it is not an SF2 or SF3 file");
    long whole = 8;
    for (int i = 0; i < 4; i++) whole += (long)header[4 + i] << 8 * i;
    if (length < whole) return error_set(error, "it is cut short, at %ld of its %ld bytes", length, whole);
    if (length > FONT_FILE_MAX_BYTES)
        return error_set(error, "it is over %d MiB, the limit", FONT_FILE_MAX_BYTES >> 20);
    *bytes = (size_t)length * (text_ends_with(path, ".sf3") ? SF3_EXPANSION : 1);
    return true;
}

static int by_program(const void *a, const void *b) {
    return rank_of(((const Preset *)a)->program) - rank_of(((const Preset *)b)->program);
}

static void list_presets(Font *font, fluid_sfont_t *loaded) {
    fluid->fluid_sfont_iteration_start(loaded);
    for (fluid_preset_t *preset; (preset = fluid->fluid_sfont_iteration_next(loaded));) {
        Program program = {fluid->fluid_preset_get_banknum(preset), fluid->fluid_preset_get_num(preset)};
        if (program.bank > KIT_BANK || program.number >= PROGRAM_COUNT) continue;
        font->presets = memory_resize(font->presets, ((size_t)font->preset_count + 1) * sizeof *font->presets);
        font->presets[font->preset_count++] = (Preset){.program = program, .handle = preset};
    }
    if (font->presets) qsort(font->presets, (size_t)font->preset_count, sizeof *font->presets, by_program);
}

static bool load(Font *font, const char *path, Error *error) {
    if (!font_library_version(error) || !check_header(path, &font->bytes, error)) return false;
    font->settings = fluid_plain_settings(48000, 1);
    font->synth = fluid->new_fluid_synth(font->settings);
    fluid_take_error();
    /* Where its own reader gives up, FluidSynth tries another, which prints. */
    log_hush();
    int id = fluid->fluid_synth_sfload(font->synth, path, false);
    log_unhush();
    if (id == FLUID_FAILED) return error_set(error, "it is damaged (FluidSynth says: %s)", fluid_take_error());
    list_presets(font, fluid->fluid_synth_get_sfont_by_id(font->synth, id));
    presets_measure(font->presets, font->preset_count);
    return font->preset_count > 0 || error_set(error, "it has no presets");
}

Font *font_read(const char *path, Error *error) {
    Font *font = memory_alloc(sizeof *font);
    if (load(font, path, error)) return font;
    font_destroy(font);
    error_prefix(error, "cannot read the soundfont %s: ", path);
    return NULL;
}

void font_destroy(Font *font) {
    if (!font) return;
    if (font->synth) fluid->delete_fluid_synth(font->synth);
    if (font->settings) fluid->delete_fluid_settings(font->settings);
    free(font->presets);
    free(font);
}

#else

const char *font_library_version(Error *error) {
    error_set(error, "this nacci was built without FluidSynth, so it plays no soundfont");
    return NULL;
}

Font *font_read(const char *path, Error *error) {
    font_library_version(error);
    error_prefix(error, "cannot read the soundfont %s: ", path);
    return NULL;
}

void font_destroy(Font *font) {
    free(font);
}
#endif
