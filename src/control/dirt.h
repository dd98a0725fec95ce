/* The /dirt/play messages of TidalCycles and Strudel, which hold names and values by turns. */
#pragma once

#include "param/message.h"
#include "session/session.h"

/* Each number becomes the sources /dirt/NAME and /dirt/SOUND/NAME, and each message a pulse at /dirt/hit and
 * /dirt/SOUND/hit. It returns false if no map listens. */
bool dirt_play(Session *session, const Message *message);
