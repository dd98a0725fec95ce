/* The state from which --resume goes on after a crash: a patch, under comments that say where the show was. */
#pragma once

#include "session/session.h"

/* Each port has its own, so that two shows on one machine keep apart. Empty if there is no home. */
Path resume_path(const Library *library, int port);
void resume_write(const Session *session, Text *text);
/* Reads this port's state, or else the newest of any port. A state that cannot be read whole is kept, and the next call
 * tries it before whatever has been played since. */
Session *resume_read(Catalogue *catalogue, int port, Overrides overrides, Error *error);
/* Call it when a show starts without --resume, so that a later --resume goes back to this show and not to a waiting
 * state. */
void resume_begin_anew(const Library *library, int port);
