#include "app/picture_decks.h"

#include "base/memory.h"

#include <stdlib.h>

typedef struct {
    Motion *motion;
    PatchAssets assets;
    unsigned generation;
} PictureDeck;

struct PictureDecks {
    PictureDeck decks[2];
    int playing;
    unsigned heard_generation;
    double fade, heard_s;
    bool is_waiting;
    Settings waiting;
    PatchAssets waiting_assets;
};

PictureDecks *picture_decks_create(const Settings *settings, const PatchAssets *assets) {
    PictureDecks *decks = memory_alloc(sizeof *decks);
    for (int i = 0; i < COUNT_OF(decks->decks); i++) {
        decks->decks[i] =
            (PictureDeck){.motion = motion_create(settings), .generation = settings->cue_transition.generation};
        patch_assets_replace(&decks->decks[i].assets, assets);
    }
    decks->heard_generation = settings->cue_transition.generation;
    decks->fade = 1;
    return decks;
}

void picture_decks_destroy(PictureDecks *decks) {
    if (!decks) return;
    for (int i = 0; i < COUNT_OF(decks->decks); i++) {
        motion_destroy(decks->decks[i].motion);
        patch_assets_release(&decks->decks[i].assets);
    }
    patch_assets_release(&decks->waiting_assets);
    free(decks);
}

static bool is_behind(const PictureDecks *decks) {
    return decks->decks[decks->playing].generation != decks->heard_generation;
}

static void change_if_due(PictureDecks *decks) {
    if (!decks->is_waiting || !is_behind(decks)) return;
    decks->playing = !decks->playing;
    PictureDeck *deck = &decks->decks[decks->playing];
    motion_restart(deck->motion, &decks->waiting, decks->heard_s);
    patch_assets_replace(&deck->assets, &decks->waiting_assets);
    deck->generation = decks->heard_generation;
    decks->is_waiting = decks->waiting.cue_transition.generation != deck->generation;
}

void picture_decks_set_blackout(PictureDecks *decks, const Settings *settings) {
    for (int i = 0; i < COUNT_OF(decks->decks); i++)
        motion_set_slot(decks->decks[i].motion, SLOT_OF(picture.blackout), settings->values.picture.blackout);
    decks->waiting.values.picture.blackout = settings->values.picture.blackout;
}

void picture_decks_set(PictureDecks *decks, const Settings *settings, const PatchAssets *assets) {
    PictureDeck *deck = &decks->decks[decks->playing];
    picture_decks_set_blackout(decks, settings);
    decks->is_waiting = settings->cue_transition.generation != deck->generation;
    if (decks->is_waiting) {
        decks->waiting = *settings;
        patch_assets_replace(&decks->waiting_assets, assets);
        change_if_due(decks);
    } else {
        motion_set(deck->motion, settings);
        patch_assets_replace(&deck->assets, assets);
    }
}

/* While the next cue's shaders are not ready, the old picture stays and moves to the new music. */
void picture_decks_hear(PictureDecks *decks, const Signal *signal) {
    decks->heard_s = signal->time_s;
    if (signal->generation > decks->heard_generation) decks->heard_generation = signal->generation;
    change_if_due(decks);
    if (signal->slot == SLOT_OF(signals.fade)) decks->fade = signal->value;
    if (signal->generation == decks->heard_generation)
        motion_hear(decks->decks[decks->playing].motion, signal);
    else if (!is_behind(decks))
        motion_hear(decks->decks[!decks->playing].motion, signal);
}

static void fill_from(const PictureDecks *decks, int index, Frame *frame) {
    frame->deck = index;
    frame->assets = decks->decks[index].assets;
    frame->picture = &motion_at(decks->decks[index].motion, frame->time_s)->picture;
    frame->leaving = NULL;
}

void picture_decks_fill(PictureDecks *decks, Frame *frame, Frame *leaving) {
    fill_from(decks, decks->playing, frame);
    if (decks->fade >= 1 || is_behind(decks)) return;
    *leaving = *frame;
    fill_from(decks, !decks->playing, leaving);
    frame->leaving = leaving;
    frame->fade = decks->fade;
}
