/* Makes the show findable on a network: its address for people, and its name through Avahi for OSCQuery's clients. */
#pragma once

#include "io/web/key.h"

typedef struct Advert Advert;

/* Logs where the panel is. Beyond loopback it also advertises, and otherwise returns NULL. */
Advert *advert_start(const char *listen, int port, const WebKey *key);
void advert_stop(Advert *advert);
