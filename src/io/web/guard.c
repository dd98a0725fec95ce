#include "io/web/guard.h"

#include "base/text.h"

#include <arpa/inet.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum { NAME_BYTES = 256 };

static bool is_own_name(const char *name) {
    char own[NAME_BYTES] = "", local[NAME_BYTES + sizeof ".local"];
    gethostname(own, sizeof own - 1);
    snprintf(local, sizeof local, "%.*s.local", (int)strcspn(own, "."), own);
    return text_equals(name, "localhost") || text_equals(name, local) || (own[0] && text_equals(name, own));
}

bool guard_admits(const char *host, const char *origin, const char *listen) {
    if (!host || strlen(host) >= NAME_BYTES) return false;
    if (origin && !(text_starts_with(origin, "http://") && text_equals(origin + strlen("http://"), host))) return false;
    bool is_six = host[0] == '[';
    char name[NAME_BYTES];
    snprintf(name, sizeof name, "%.*s", (int)strcspn(host + is_six, is_six ? "]" : ":"), host + is_six);
    struct in6_addr digits;
    return inet_pton(is_six ? AF_INET6 : AF_INET, name, &digits) == 1 || is_own_name(name) || text_equals(name, listen);
}
