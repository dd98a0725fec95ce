/* Turns a patch's sections and their order into the Form that the engine and the picture play. */
#pragma once

#include "param/settings.h"
#include "patch/patch.h"

/* What the sections' texts say, slot by slot. Reading them takes a while, so this is kept for as long as the texts and
 * the addresses stay the same. Starts zeroed. */
typedef struct {
    FormChange *changes; /* by section, and then by slot; none has its `own` yet */
    int counts[FORM_SECTION_MAX];
    bool has_source[FORM_SECTION_MAX];
    Source sources[FORM_SECTION_MAX];
} SectionValues;

/* What a performer has taken out of the sections' hands. Starts zeroed. */
typedef struct {
    bool slots[SLOTS_IN(Values)];
    bool source;
} TakenKnobs;

void section_values_read(SectionValues *values, const Patch *patch);
void section_values_free(SectionValues *values);
/* Returns whether any section sets this address. */
bool section_values_have(const SectionValues *values, Ref ref);

/* Fills in the settings' form, after routes_resolve. `taken` may be NULL. It returns false if the changes do not all
 * fit, and then the sections that had no room change nothing. */
bool form_resolve(const Patch *patch, const SectionValues *values, const TakenKnobs *taken, Settings *settings);
