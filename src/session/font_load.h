/* Loads the default font when a knob, a snapshot or a map first calls for it. [session lock] */
#pragma once

#include "session/session.h"

/* While another load is under way, it only sets `awaits_loader`. */
void font_load_if_lacking(Session *session);
