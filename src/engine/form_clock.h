/* Which section of a form is playing, and when the next one comes. Its beats are the transport's. */
#pragma once

#include "param/form.h"

/* Starts zeroed, and must then be told where it is by form_clock_seek. */
typedef struct {
    int visit;
    int section, previous;
    double start_beat, end_beat;
    bool has_ended;
    int asked; /* The section that is to come in at `end_beat` whatever the order says, or NO_SECTION. */
} FormClock;

typedef struct {
    bool loops, holds;
} FormRules;

/* Puts the form's own beat `form_beat` at `beat`, with the state that playing up to there would give. */
void form_clock_seek(FormClock *clock, const Form *form, FormRules rules, double form_beat, double beat);
/* How far the form has come by its own order, leaving out repeats and jumps. */
double form_clock_form_beat(const FormClock *clock, const Form *form, double beat);
/* Takes up a form that may have been edited. `open_beat` is the first at which the section may still end. */
void form_clock_refresh(FormClock *clock, const Form *form, FormRules rules, double open_beat);
/* Ends the section at its first bar line from `open_beat` on, and has this one follow. */
void form_clock_go(FormClock *clock, const Form *form, int section, double open_beat);
/* Returns the clock as it will be at `end_beat`. */
FormClock form_clock_next(const FormClock *clock, const Form *form, FormRules rules);

FormPlace form_clock_place(const FormClock *clock, double beat);
/* From 0 to 1 through the section. */
double form_clock_progress(const FormClock *clock, const Form *form, double beat);
/* Returns whether the piece has ended, or will when this section does. */
bool form_clock_is_last(const FormClock *clock, const Form *form, FormRules rules);

/* These two go between a form's beats and the sequence's steps, of which a section may have its own number to a beat.
 */
double form_steps_in(const Form *form, FormRules rules, double form_beats);
double form_beats_in(const Form *form, FormRules rules, double steps);
