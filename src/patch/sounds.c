#include "patch/sounds.h"

#include "patch/section_knobs.h"
#include "sampled/sound_read.h"

#include <math.h>

_Static_assert((int)SOUND_OF_FONT == (int)VOICE_MAX, "each voice has a place for its samples");

void patch_put_sound(Patch *patch, int index, const Sound *sound) {
    asset_hold(sound);
    asset_release(patch->assets.sounds.at[index]);
    patch->assets.sounds.at[index] = sound;
}

bool patch_set_sound(Patch *patch, Ref ref, const char *text, const char *folder, Error *error) {
    int index = ref_sound(ref);
    const Sound *sound = NULL;
    if (text[0]) {
        AssetCache *cache = &patch->catalogue->assets;
        SoundQuery query = {&patch->catalogue->library, sound_kind_at(index), folder, text};
        sound = folder ? sound_read_or_stand_in(cache, &query) : sound_read(cache, &query, error);
        if (!sound) return false;
    }
    patch_put_sound(patch, index, sound);
    asset_release(sound);
    return true;
}

/* Returns the furthest along the list of instruments that the maps can move a voice from `instrument`. */
static double reach_of_maps(const Patch *patch, double instrument) {
    for (int i = 0; i < patch->texts.map_count; i++) {
        const MapValues *map = &patch->values.maps[i];
        if (!text_ends_with(patch->texts.maps[i].to, "/instrument")) continue;
        double most = fmax(map->out[0], map->out[1]);
        if ((MapMode)map->mode == MAP_ADD) instrument += fmax(most, 0);
        if ((MapMode)map->mode == MAP_SET) instrument = fmax(instrument, most);
    }
    return instrument;
}

static void note_font(const SectionKnob *knob, void *plays_font) {
    bool is_instrument = knob->ref.param->choices == &INSTRUMENT_CHOICES;
    *(bool *)plays_font |= is_instrument && knob->parsed.slots[0] == INSTRUMENT_SOUNDFONT;
}

static bool section_plays_font(const Patch *patch, const char *list) {
    Space space = patch_space(patch);
    char copy[SECTION_KNOBS_BYTES], *rest = copy;
    text_copy(copy, sizeof copy, list);
    bool plays_font = false;
    for (SectionItem item; section_next_item(&rest, &item);)
        if (text_ends_with(item.address, "/instrument"))
            section_visit_item(&space, item, note_font, &plays_font, &(Error){""});
    return plays_font;
}

bool patch_lacks_font(const Patch *patch) {
    if (patch->assets.sounds.at[SOUND_OF_FONT]) return false;
    for (int i = 0; i < FORM_SECTION_MAX; i++)
        if (patch->texts.sections[i].knobs[0] && section_plays_font(patch, patch->texts.sections[i].knobs)) return true;
    double highest = 0;
    for (int i = 0; i < VOICE_MAX; i++) {
        double instrument = patch->values.music.voices[i].instrument;
        if (instrument == INSTRUMENT_SOUNDFONT) return true;
        if (instrument < INSTRUMENT_SOUNDFONT) highest = fmax(highest, instrument);
    }
    return round(reach_of_maps(patch, highest)) >= INSTRUMENT_SOUNDFONT;
}

const Sound *patch_read_default_font(Catalogue *catalogue) {
    return sound_read_or_stand_in(&catalogue->assets, &(SoundQuery){&catalogue->library, SOUND_FONT, NULL, ""});
}

void patch_load_font(Patch *patch) {
    const Sound **font = &patch->assets.sounds.at[SOUND_OF_FONT];
    if (!*font) *font = patch_read_default_font(patch->catalogue);
}
