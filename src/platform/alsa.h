/* What only ALSA, the sound system of Linux, can do. Elsewhere these do nothing. */
#pragma once

#include <portaudio.h>
#include <stdbool.h>
#include <stddef.h>

/* What to try when no MIDI system answers. */
extern const char NO_MIDI_ADVICE[];

/* The name of a card's device that holds when the card is plugged in again and gets another number. */
void alsa_lasting_name(long card, long device, char *name, size_t size);

typedef PaError (*StreamOpener)(const PaStreamParameters *parameters, void *context);

/* Calls `open` with `parameters` changed to ask for the device by ALSA's own name. Returns whether that worked. */
bool alsa_open_by_name(const char *name, PaStreamParameters parameters, StreamOpener open, void *context);
