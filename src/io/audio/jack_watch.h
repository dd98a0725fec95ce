/* Notices when the JACK server dies. From then on PortAudio and RtMidi hang or abort if they open or close anything,
 * and neither of them says so. [any thread] */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* Call before using a library that may connect to JACK. It returns true if a server is there, and none has died. */
bool jack_watch_connect(void);
bool jack_watch_is_lost(void);
/* Returns whether PipeWire's library stands in for JACK's. */
bool jack_watch_is_pipewire(void);
/* Leaves `alias` as it is if the port has none. */
void jack_watch_port_alias(const char *port_name, char *alias, size_t size);
/* Does nothing once the server is lost, since closing would then hang. */
void jack_watch_close(void);
