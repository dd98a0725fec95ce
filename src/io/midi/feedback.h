/* Moves a controller's motor faders, rings and lights to where their knobs are. [session lock] */
#pragma once

#include "io/midi/message.h"
#include "session/session.h"

enum { FEEDBACK_SENT_KEPT = 512 };

typedef enum { CONTROL_NONE, CONTROL_CC, CONTROL_CC14, CONTROL_NRPN, CONTROL_BEND, CONTROL_NOTE } ControlKind;

/* The control that one map listens to. */
typedef struct {
    ControlKind kind;
    int channel, number;
    bool is_absolute; /* It tells its place, as a fader does and an encoder does not. */
    int shown;        /* where it is taken to be, in its own steps; negative if that is not known */
    int travels_from;
    double sent_s, heard_s;
} FedControl;

/* Set `send` and `context`, and leave the rest zero. Times are on the machine's clock. */
typedef struct {
    void (*send)(const MidiMessage *message, void *context);
    void *context;
    FedControl controls[MAP_MAX];
    MidiMessage sent[FEEDBACK_SENT_KEPT];
    unsigned sent_count;
    double next_s;
} MidiFeedback;

/* Sends what has changed, at most 30 times a second. */
void midi_feedback_run(MidiFeedback *feedback, const Patch *patch, double now_s);
/* Has everything sent again, for a controller that has just been plugged in. */
void midi_feedback_forget(MidiFeedback *feedback);
/* Call it with each message that comes in. It returns true if the message only results from the feedback, as an echo or
 * from a motor on its way, and must be ignored. */
bool midi_feedback_is_own(MidiFeedback *feedback, const MidiMessage *message);
