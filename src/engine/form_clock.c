#include "engine/form_clock.h"

#include "base/maths.h"

static const FormSection *section_of_visit(const Form *form, int visit) {
    return &form->sections[form->visits[visit]];
}

/* A stretch of the form, in both of its measures. */
typedef struct {
    double beats, steps;
} Span;

static Span span_before(const Form *form, int visit) {
    Span span = {0};
    for (int i = 0; i < visit; i++) {
        span.beats += section_of_visit(form, i)->beats;
        span.steps += section_of_visit(form, i)->beats * section_of_visit(form, i)->steps_per_beat;
    }
    return span;
}

typedef struct {
    int visit;
    Span before; /* from the form's very start to that of the visit */
    bool has_looped;
} Found;

/* Before the start it finds the first visit, and past the end of a form that does not loop, the last. */
static Found find_visit(const Form *form, FormRules rules, double place, bool is_in_steps) {
    Span lap = span_before(form, form->visit_count);
    double laps = rules.loops ? fmax(floor(place / (is_in_steps ? lap.steps : lap.beats)), 0) : 0;
    Found found = {.before = {laps * lap.beats, laps * lap.steps}, .has_looped = laps > 0};
    for (; found.visit < form->visit_count - 1; found.visit++) {
        const FormSection *section = section_of_visit(form, found.visit);
        Span after = {found.before.beats + section->beats,
                      found.before.steps + section->beats * section->steps_per_beat};
        if ((is_in_steps ? after.steps : after.beats) > place) break;
        found.before = after;
    }
    return found;
}

double form_steps_in(const Form *form, FormRules rules, double form_beats) {
    Found found = find_visit(form, rules, form_beats, false);
    return found.before.steps + (form_beats - found.before.beats) * section_of_visit(form, found.visit)->steps_per_beat;
}

double form_beats_in(const Form *form, FormRules rules, double steps) {
    Found found = find_visit(form, rules, steps, true);
    return found.before.beats + (steps - found.before.steps) / section_of_visit(form, found.visit)->steps_per_beat;
}

/* The section whose values a visit's glide starts from. */
static int section_before(const Form *form, int visit, bool has_looped) {
    if (visit > 0) return form->visits[visit - 1];
    return has_looped ? form->visits[form->visit_count - 1] : NO_SECTION;
}

static FormClock clock_at(const Form *form, int visit, int previous, double start_beat) {
    return (FormClock){.visit = visit,
                       .section = form->visits[visit],
                       .previous = previous,
                       .start_beat = start_beat,
                       .end_beat = start_beat + section_of_visit(form, visit)->beats,
                       .asked = NO_SECTION};
}

static FormClock ended(FormClock clock) {
    clock.has_ended = true;
    clock.end_beat = INFINITY;
    return clock;
}

void form_clock_seek(FormClock *clock, const Form *form, FormRules rules, double form_beat, double beat) {
    if (form->visit_count == 0) {
        *clock = (FormClock){.section = NO_SECTION, .previous = NO_SECTION, .end_beat = INFINITY, .asked = NO_SECTION};
        return;
    }
    Found found = find_visit(form, rules, form_beat, false);
    /* The two beats are whole bars apart, and rounding must not move the section's start off its bar line. */
    double start_beat = found.before.beats + round(1e6 * (beat - form_beat)) / 1e6;
    *clock = clock_at(form, found.visit, section_before(form, found.visit, found.has_looped), start_beat);
    if (beat >= clock->end_beat && !rules.loops) *clock = ended(*clock);
}

double form_clock_form_beat(const FormClock *clock, const Form *form, double beat) {
    return span_before(form, clock->visit).beats + beat - clock->start_beat;
}

static double bar_line_from(const FormClock *clock, const Form *form, double open_beat) {
    double bar = form->sections[clock->section].beats_per_bar;
    return clock->start_beat + bar * fmax(ceil((open_beat - clock->start_beat) / bar), 0);
}

void form_clock_refresh(FormClock *clock, const Form *form, FormRules rules, double open_beat) {
    if (clock->section == NO_SECTION || form->visit_count == 0 || form->sections[clock->section].beats == 0) {
        /* A form that has only just been written starts with the bar that is playing. */
        double bar = form->visit_count > 0 ? section_of_visit(form, 0)->beats_per_bar : 1;
        form_clock_seek(clock, form, rules, 0, bar * floor(fmax(open_beat, 0) / bar));
        return;
    }
    if (clock->visit >= form->visit_count) clock->visit = form->visit_count - 1;
    if (clock->asked != NO_SECTION && form->sections[clock->asked].beats > 0) return;
    clock->asked = NO_SECTION;
    if (clock->has_ended && !rules.loops) return;
    clock->end_beat =
        fmax(clock->start_beat + form->sections[clock->section].beats, bar_line_from(clock, form, open_beat));
}

void form_clock_go(FormClock *clock, const Form *form, int section, double open_beat) {
    if (clock->section == NO_SECTION || form->sections[section].beats == 0) return;
    clock->asked = section;
    clock->end_beat = bar_line_from(clock, form, open_beat);
}

/* It takes the section's next place in the order. One that has none is played in between, as a fill. */
static FormClock after_jump(const FormClock *clock, const Form *form) {
    for (int ahead = 1; ahead <= form->visit_count; ahead++) {
        int visit = (clock->visit + ahead) % form->visit_count;
        if (form->visits[visit] == clock->asked)
            return clock_at(form, visit, section_before(form, visit, false), clock->end_beat);
    }
    FormClock fill = clock_at(form, clock->visit, clock->section, clock->end_beat);
    fill.section = clock->asked;
    fill.end_beat = fill.start_beat + form->sections[fill.section].beats;
    return fill;
}

FormClock form_clock_next(const FormClock *clock, const Form *form, FormRules rules) {
    if (clock->asked != NO_SECTION) return after_jump(clock, form);
    if (rules.holds && !clock->has_ended) {
        FormClock again = *clock;
        again.previous = clock->section;
        again.start_beat = clock->end_beat;
        again.end_beat += form->sections[clock->section].beats;
        return again;
    }
    if (clock->visit == form->visit_count - 1 && !rules.loops) return ended(*clock);
    return clock_at(form, (clock->visit + 1) % form->visit_count, clock->section, clock->end_beat);
}

FormPlace form_clock_place(const FormClock *clock, double beat) {
    return (FormPlace){clock->section, clock->previous, beat - clock->start_beat};
}

double form_clock_progress(const FormClock *clock, const Form *form, double beat) {
    return clock->section == NO_SECTION
               ? 0
               : clamp((beat - clock->start_beat) / form->sections[clock->section].beats, 0, 1);
}

bool form_clock_is_last(const FormClock *clock, const Form *form, FormRules rules) {
    return clock->section != NO_SECTION && form_clock_next(clock, form, rules).has_ended;
}
