/* Keeps web pages from elsewhere out. A page can send a request anywhere, and can make its own name point at this
 * machine, but it cannot forge these two headers. */
#pragma once

#include <stdbool.h>

/* Host must be an address in digits, localhost, this machine's name or `listen`. Origin, if sent, must be that host. */
bool guard_admits(const char *host, const char *origin, const char *listen);
