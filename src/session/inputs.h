/* Numbers that come from outside to addresses that are not knobs: MIDI, the audio input, and other programs' OSC. */
#pragma once

#include "param/address.h"

#include <stdint.h>

/* Other programs' addresses may take only the smaller number of places, so that they cannot crowd out MIDI. */
enum { INPUT_MAX = 1024, FOREIGN_INPUT_MAX = 512 };
/* A pulse is ended only if its address is remembered or a map listens to it, so this is always enough. */
enum { PULSE_MAX = FOREIGN_INPUT_MAX + MAP_MAX };

typedef struct {
    Address address;
    double value;
} Received;

typedef struct {
    Address address;
    double falls_s; /* when it goes back to 0 */
} Pulse;

/* Starts zeroed. */
typedef struct {
    uint64_t hashes[INPUT_MAX];
    Received heard[INPUT_MAX];
    int count, foreign_count;
    Pulse pulses[PULSE_MAX];
    int pulse_count;
    int64_t refused;
    void (*pass_on)(const char *address, double number, void *context); /* hears of routing_receive; may be NULL */
    void *context;
} Inputs;

/* Returns NULL if the table has no room for another address. */
Received *inputs_remember(Inputs *inputs, const char *address, double number);
/* Returns NULL if nothing has come there. */
const Received *inputs_find(const Inputs *inputs, const char *address);
