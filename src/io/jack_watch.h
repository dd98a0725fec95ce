/* Notices when the JACK server dies. From then on PortAudio and RtMidi hang or abort if they open or close anything,
 * and neither of them says so. [any thread] */
#pragma once

#include <stdbool.h>

/* Call before using a library that may connect to JACK. True if a server is there, and none has died. */
bool jack_watch_connect(void);
bool jack_watch_is_lost(void);
/* Unless it is lost. */
void jack_watch_close(void);
