/* A piece's form as plain data: its sections, what each lays over the patch, and the order in which they come. */
#pragma once

#include "param/word.h"
#include "sequence/source.h"

enum { FORM_CHANGE_MAX = 4096, FORM_ORDER_MAX = WORD_SOURCE_LENGTH, NO_SECTION = -1 };

typedef enum {
    GLIDE_NONE, /* It changes at once, as the section begins. */
    GLIDE_EVENLY,
    GLIDE_BY_FACTORS,
    GLIDE_ROUND, /* It goes the shorter way round its range. */
} GlideKind;

/* One slot whose value in a section is not the patch's own. */
typedef struct {
    int slot;
    GlideKind glide;
    float period; /* for GLIDE_ROUND */
    double value, own;
} FormChange;

typedef struct {
    char name[SECTION_NAME_BYTES];
    double beats; /* 0 if there is no such section */
    double glide_beats, beats_per_bar, steps_per_beat;
    int first_change, change_count; /* They are in the order of their slots. */
    bool has_source;
    Source source; /* It is never a b-file. */
} FormSection;

/* A visit is one playing of a section. With no visits, the patch has no form. */
typedef struct {
    FormSection sections[FORM_SECTION_MAX];
    int visit_count;
    uint8_t visits[FORM_ORDER_MAX]; /* each one's section, from 0 */
    int change_count;
    FormChange changes[FORM_CHANGE_MAX];
} Form;

/* Where a form has got to. The sections count from 0, and either may be NO_SECTION, which is the patch itself. */
typedef struct {
    int section, previous;
    double beats; /* since the section began */
} FormPlace;

/* Returns whether the values still depend on how many beats have passed. */
bool form_is_gliding(const Form *form, FormPlace place);
/* Gives every slot that any section changes the patch's own value. */
void form_restore(const Form *form, Values *values);
/* Sets the slots that the place's two sections change. */
void form_apply(const Form *form, FormPlace place, Values *values);
/* Returns the change that a section makes to a slot, or NULL. */
const FormChange *form_find(const Form *form, int section, int slot);
