#include "param/form.h"

#include "base/maths.h"

#include <limits.h>

typedef struct {
    const FormChange *next, *end;
} Changes;

static Changes changes_of(const Form *form, int section) {
    if (section == NO_SECTION) return (Changes){form->changes, form->changes};
    const FormChange *first = form->changes + form->sections[section].first_change;
    return (Changes){first, first + form->sections[section].change_count};
}

bool form_is_gliding(const Form *form, FormPlace place) {
    return place.section != NO_SECTION && place.section != place.previous &&
           place.beats < form->sections[place.section].glide_beats;
}

void form_restore(const Form *form, Values *values) {
    for (const FormChange *change = form->changes; change < form->changes + form->change_count; change++)
        *slot_at(values, change->slot) = change->own;
}

static double between(const FormChange *change, double from, double to, double fraction) {
    if (fraction >= 1 || change->glide == GLIDE_NONE || from == VALUE_AUTO || to == VALUE_AUTO) return to;
    if (change->glide == GLIDE_ROUND) return lerp(from, from + remainder(to - from, change->period), fraction);
    if (change->glide == GLIDE_BY_FACTORS && from > 0 && to > 0) return from * pow(to / from, fraction);
    return lerp(from, to, fraction);
}

static int next_slot(Changes changes) {
    return changes.next < changes.end ? changes.next->slot : INT_MAX;
}

void form_apply(const Form *form, FormPlace place, Values *values) {
    double fraction =
        form_is_gliding(form, place) ? fmax(place.beats, 0) / form->sections[place.section].glide_beats : 1;
    Changes old = changes_of(form, place.previous), new = changes_of(form, place.section);
    while (old.next < old.end || new.next < new.end) {
        bool is_in_old = next_slot(old) <= next_slot(new), is_in_new = next_slot(new) <= next_slot(old);
        const FormChange *change = is_in_new ? new.next : old.next;
        double from = is_in_old ? old.next++->value : change->own, to = is_in_new ? new.next++->value : change->own;
        *slot_at(values, change->slot) = between(change, from, to, fraction);
    }
}

const FormChange *form_find(const Form *form, int section, int slot) {
    Changes changes = changes_of(form, section);
    while (next_slot(changes) < slot) changes.next++;
    return next_slot(changes) == slot ? changes.next : NULL;
}
