/* What only ALSA, the sound system of Linux, can do. Elsewhere these do nothing. */
#pragma once

#include <portaudio.h>
#include <stdbool.h>
#include <stddef.h>

/* What to try when no MIDI system answers. */
extern const char NO_MIDI_ADVICE[];

/* The name of a card's device that holds when the card is plugged in again and gets another number. */
void alsa_lasting_name(long card, long device, char *name, size_t size);

/* Returns NULL if the device of this name can be opened now, and otherwise the cause. It waits up to a second for one
 * that is busy. */
const char *alsa_cannot_open(const char *name, bool is_input);

typedef PaError (*StreamOpener)(const PaStreamParameters *parameters, void *context);

/* Calls `open` with `parameters` changed to ask for the device by ALSA's own name. */
PaError alsa_open_by_name(const char *name, PaStreamParameters parameters, StreamOpener open, void *context);
