/* Numbers that come from outside to addresses that are not knobs: MIDI, the room's sound, and other programs' OSC. */
#pragma once

#include "param/address.h"

#include <stdint.h>

typedef struct Session Session;

/* Of the addresses that are remembered, other programs' may take only the smaller number. */
enum { INPUT_MAX = 1024, FOREIGN_INPUT_MAX = 512 };
/* A pulse is followed if its address is remembered or a map listens to it, so there is always room. */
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
    void (*pass_on)(const char *address, double number, void *context); /* hears of inputs_receive; may be NULL */
    void *context;
} Inputs;

/* Gives numbers to the maps that listen to `pattern`. A map reads the first number, or with /x, /y, /z or /w after the
 * address, that one. False if no map listens. */
bool inputs_give_to_maps(Session *session, const char *pattern, const double *numbers, int count);
/* The same for one number, which is also remembered and offered to learning. */
bool inputs_receive(Session *session, const char *address, double number);
/* Only remembers. */
Received *inputs_remember(Inputs *inputs, const char *address, double number);
/* 1, and a moment later 0. */
bool inputs_pulse(Session *session, const char *address);
void inputs_tick(Session *session);

/* NULL if nothing has come there. */
const Received *inputs_find(const Inputs *inputs, const char *address);
