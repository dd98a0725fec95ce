#include "engine/band.h"

#include "base/memory.h"
#include "param/pitch.h"
#include "synth/mixer.h"
#include "synth/player.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    int frames_done; /* of this block */
    bool has_note;
    int64_t end_frame;
    Player player;
} Seat;

struct Band {
    BandDesc desc;
    int64_t block_frame;
    Mixer *mixer;
    Edges edges;
    Seat seats[VOICE_MAX];
};

Band *band_create(const BandDesc *desc) {
    Band *band = memory_alloc_aligned(sizeof *band);
    band->desc = *desc;
    if (!desc->audible) return band;
    edges_build(&band->edges);
    band->mixer = mixer_create(desc->rate_hz);
    return band;
}

void band_destroy(Band *band) {
    if (band) mixer_destroy(band->mixer);
    free(band);
}

void band_reset(Band *band, int64_t block_frame) {
    memset(band->seats, 0, sizeof band->seats);
    if (band->mixer) mixer_reset(band->mixer);
    band->block_frame = block_frame;
}

static void render_until(Band *band, int voice, int64_t frame) {
    Seat *seat = &band->seats[voice];
    int until = (int)(frame - band->block_frame);
    bool is_heard = seat->player.sounding && band->desc.audible >> voice & 1;
    player_render(&seat->player, &band->desc.music->voices[voice], &band->edges, band->desc.rate_hz,
                  is_heard ? mixer_input(band->mixer, voice) + seat->frames_done : NULL, until - seat->frames_done);
    seat->frames_done = until;
}

void band_release(Band *band, int voice, int64_t frame) {
    Seat *seat = &band->seats[voice];
    if (!seat->has_note) return;
    if (seat->end_frame < frame) frame = seat->end_frame;
    render_until(band, voice, frame);
    player_release(&seat->player);
    seat->has_note = false;
    band->desc.note_ended(voice, frame, band->desc.context);
}

void band_start(Band *band, int voice, Note note, Instrument instrument, int64_t frame, int64_t end_frame) {
    Seat *seat = &band->seats[voice];
    band_release(band, voice, frame);
    render_until(band, voice, frame);
    player_start(&seat->player, &band->desc.music->voices[voice],
                 (Stroke){instrument, pitch_hz(note.pitch), note.velocity}, band->desc.rate_hz);
    seat->has_note = true;
    seat->end_frame = end_frame;
}

void band_cut(Band *band, int voice, int64_t frame) {
    band_release(band, voice, frame);
    player_cut(&band->seats[voice].player);
}

void band_cut_tails(Band *band) {
    if (band->mixer) mixer_cut_tails(band->mixer);
}

double band_envelope(const Band *band, int voice) {
    return band->seats[voice].player.level;
}

void band_finish_block(Band *band, int voices, StereoBlock *out) {
    int64_t end = band->block_frame + BLOCK_FRAMES;
    for (int voice = 0; voice < voices; voice++) {
        Seat *seat = &band->seats[voice];
        if (seat->end_frame < end) band_release(band, voice, end);
        render_until(band, voice, end);
        seat->frames_done = 0;
        if (band->mixer) mixer_set_envelope(band->mixer, voice, seat->player.level);
    }
    if (band->mixer) mixer_finish(band->mixer, band->desc.music, out);
    band->block_frame = end;
}
