/* A deck's form as it is played: it keeps the clock in step with the settings and the transport. */
#pragma once

#include "engine/form_clock.h"
#include "engine/transport.h"
#include "param/settings.h"

typedef struct {
    FormClock clock;
    unsigned jumps; /* the count of the last FormJump that was taken up */
} FormPlayer;

static inline FormRules form_rules(const Settings *settings) {
    return (FormRules){settings->values.form.loop != 0, settings->values.form.hold != 0};
}

static inline bool form_player_is_on(const FormPlayer *player) {
    return player->clock.section != NO_SECTION;
}

/* Puts the form where the sequence's `step` lies, at the transport's `beat`, as nearly as whole bars allow. */
void form_player_seek_step(FormPlayer *player, const Settings *settings, double step, double beat);
/* Moves the form as the transport is located, and returns the step at which the sequence must then go on.
 * `position` is the step that beat 0 has. */
double form_player_locate(FormPlayer *player, const Settings *settings, double position);
/* Call it once a block. It takes up edits, jumps and a transport that has leapt, and returns true if that has changed
 * the section. */
bool form_player_follow(FormPlayer *player, const Settings *settings, const Transport *transport, int64_t frame);
/* Returns the scheme of the section in which the transport's next step falls. `present` is that of the values now. */
Scheme form_player_scheme(const FormPlayer *player, const Settings *settings, const Transport *transport,
                          Scheme present);
