/* What a performer does to a piece's form: jumps between its sections, and takes knobs out of their hands.
 * [session lock] */
#pragma once

#include "patch/form_resolve.h"

/* Starts zeroed. */
typedef struct {
    FormJump jump;
    TakenKnobs taken;
    int taken_count;
    bool is_editing; /* Changes are coming from the patch's file, and so take nothing. */
    SectionValues values;
    bool is_read; /* The values above are those of the patch as it is. */
} FormControl;

void form_control_free(FormControl *control);
/* Call it when another patch has come, or the file has been read again. */
void form_control_release(FormControl *control);
/* Call it for every change. A new shader, or a map that goes, gives other meanings to some slots. */
void form_control_notice(FormControl *control, Ref ref);
/* Returns true if a section had been setting this address, and now none does. */
bool form_control_take(FormControl *control, const Patch *patch, Ref ref);
bool form_control_has_taken(const FormControl *control, Ref ref);
/* `number` counts from 1. */
bool form_control_go(FormControl *control, const Patch *patch, double number, Error *error);
/* Returns the number of the next section in this direction that has any bars, or 0 if there is none. */
int form_control_neighbour(const Patch *patch, int number, int direction);
/* Fills in the settings' form, after routes_resolve. */
void form_control_resolve(FormControl *control, const Patch *patch, Settings *settings);
