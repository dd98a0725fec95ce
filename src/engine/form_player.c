#include "engine/form_player.h"

#include <math.h>

static double to_whole_bars(const Form *form, double beats) {
    double bar = form->sections[form->visits[0]].beats_per_bar;
    return bar * round(beats / bar);
}

void form_player_seek_step(FormPlayer *player, const Settings *settings, double step, double beat) {
    const Form *form = &settings->form;
    FormRules rules = form_rules(settings);
    double ahead = form->visit_count > 0 ? to_whole_bars(form, form_beats_in(form, rules, step) - beat) : 0;
    form_clock_seek(&player->clock, form, rules, beat + ahead, beat);
    player->jumps = settings->form_jump.count;
}

double form_player_locate(FormPlayer *player, const Settings *settings, double position) {
    const Form *form = &settings->form;
    const Locate *locate = &settings->locate;
    FormRules rules = form_rules(settings);
    if (locate->step >= 0 && !locate->has_form_beat) {
        form_player_seek_step(player, settings, locate->step, locate->beat);
        return locate->step;
    }
    double first = to_whole_bars(form, form_beats_in(form, rules, position));
    double form_beat =
        locate->has_form_beat ? locate->beat + round(locate->form_beat - locate->beat) : first + locate->beat;
    form_clock_seek(&player->clock, form, rules, form_beat, locate->beat);
    if (locate->step >= 0) return locate->step;
    return position + ceil(form_steps_in(form, rules, form_beat) - form_steps_in(form, rules, first) - 1e-9);
}

bool form_player_follow(FormPlayer *player, const Settings *settings, const Transport *transport, int64_t frame) {
    const Form *form = &settings->form;
    FormClock *clock = &player->clock;
    if (form->visit_count == 0 && !form_player_is_on(player)) return false;
    FormRules rules = form_rules(settings);
    FormClock before = *clock;
    /* A beat is still to come if its frame is, however it was rounded. */
    double beat = transport_beat(transport, frame), open_beat = (beat + transport_beat(transport, frame - 1)) / 2;
    if (form_player_is_on(player) && form->visit_count > clock->visit) {
        double bar = form->sections[clock->section].beats_per_bar;
        if (bar > 0 && (beat < clock->start_beat - bar || beat > clock->end_beat + bar))
            form_clock_seek(clock, form, rules, form_clock_form_beat(clock, form, beat), beat);
    }
    /* An end that is overdue, since another clock has just moved the beat on, must not slip to the next bar. */
    form_clock_refresh(clock, form, rules, fmin(open_beat, clock->end_beat));
    if (player->jumps != settings->form_jump.count) form_clock_go(clock, form, settings->form_jump.section, open_beat);
    player->jumps = settings->form_jump.count;
    return clock->section != before.section || clock->start_beat != before.start_beat;
}

static double value_in(const Form *form, int now, int next, int slot, double present) {
    const FormChange *coming = form_find(form, next, slot), *going = form_find(form, now, slot);
    return coming ? coming->value : going ? going->own : present;
}

Scheme form_player_scheme(const FormPlayer *player, const Settings *settings, const Transport *transport,
                          Scheme present) {
    const Form *form = &settings->form;
    int now = player->clock.section, next = now;
    if (now == NO_SECTION) return present;
    if (transport_step_beat(transport, transport->next_division) >= player->clock.end_beat) {
        next = form_clock_next(&player->clock, form, form_rules(settings)).section;
        present.voices = (int)value_in(form, now, next, SLOT_OF(music.voice_count), present.voices);
        present.delay = (int64_t)value_in(form, now, next, SLOT_OF(music.delay_steps), (double)present.delay);
        present.wrap = value_in(form, now, next, SLOT_OF(music.wrap), present.wrap) != 0;
    }
    if (form->sections[next].has_source) present.source = form->sections[next].source;
    return present;
}
