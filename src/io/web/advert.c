#include "io/web/advert.h"

#include "base/log.h"
#include "base/memory.h"
#include "base/text.h"
#include "io/osc/udp.h"
#include "io/web/qr_code.h"

#include <arpa/inet.h>
#include <ifaddrs.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef NACCI_HAS_AVAHI
#include <avahi-client/publish.h>
#include <avahi-common/error.h>
#include <avahi-common/thread-watch.h>

struct Advert {
    AvahiThreadedPoll *poll;
    AvahiClient *client;
    int port;
};

/* The service is named by machine and port, which together are unique on the network. */
static void on_state(AvahiClient *client, AvahiClientState state, void *context) {
    const Advert *advert = context;
    AvahiEntryGroup *group = state == AVAHI_CLIENT_S_RUNNING ? avahi_entry_group_new(client, NULL, NULL) : NULL;
    if (!group) return;
    char name[64];
    snprintf(name, sizeof name, "nacci on %.40s %d", avahi_client_get_host_name(client), advert->port);
    static const char *const TYPES[] = {"_oscjson._tcp", "_osc._udp"};
    for (int i = 0; i < COUNT_OF(TYPES); i++)
        avahi_entry_group_add_service(group, AVAHI_IF_UNSPEC, AVAHI_PROTO_INET, 0, name, TYPES[i], NULL, NULL,
                                      (uint16_t)advert->port, NULL);
    avahi_entry_group_commit(group);
}

static Advert *advertise(int port) {
    Advert *advert = memory_alloc(sizeof *advert);
    *advert = (Advert){.poll = avahi_threaded_poll_new(), .port = port};
    int fault = AVAHI_ERR_FAILURE;
    if (advert->poll)
        advert->client =
            avahi_client_new(avahi_threaded_poll_get(advert->poll), AVAHI_CLIENT_NO_FAIL, on_state, advert, &fault);
    if (advert->client && avahi_threaded_poll_start(advert->poll) == 0) return advert;
    log_line("not advertised on the network (Avahi: %s); give controllers the address above", avahi_strerror(fault));
    advert_stop(advert);
    return NULL;
}

void advert_stop(Advert *advert) {
    if (!advert) return;
    if (advert->poll) avahi_threaded_poll_stop(advert->poll);
    if (advert->client) avahi_client_free(advert->client);
    if (advert->poll) avahi_threaded_poll_free(advert->poll);
    free(advert);
}
#else
static Advert *advertise(int port) {
    (void)port;
    return NULL;
}

void advert_stop(Advert *advert) {
    free(advert);
}
#endif

static bool is_loopback(const char *digits) {
    return text_starts_with(digits, "127.") || strcmp(digits, "::1") == 0;
}

/* Only the first address for a phone gets a QR code. */
static void log_address(const char *host, int port, const WebKey *key, const char *advice, bool *has_code) {
    bool is_six = strchr(host, ':') != NULL;
    char address[192];
    snprintf(address, sizeof address, "http://%s%s%s:%d/panel%s%s", is_six ? "[" : "", host, is_six ? "]" : "", port,
             key->chars[0] ? "?key=" : "", key->chars);
    log_line("%s %s%s", is_loopback(host) ? "the panel is at" : "on a phone, open", address, advice);
    if (!is_loopback(host) && !*has_code) qr_code_log(address);
    *has_code |= !is_loopback(host);
}

static void log_every_address(int port, const WebKey *key) {
    struct ifaddrs *all = NULL;
    if (getifaddrs(&all) != 0) return;
    bool has_code = false;
    for (const struct ifaddrs *each = all; each; each = each->ifa_next) {
        if (!each->ifa_addr || each->ifa_addr->sa_family != AF_INET) continue;
        struct sockaddr_in address;
        char digits[INET_ADDRSTRLEN];
        memcpy(&address, each->ifa_addr, sizeof address);
        inet_ntop(AF_INET, &address.sin_addr, digits, sizeof digits);
        log_address(digits, port, key, "", &has_code);
    }
    freeifaddrs(all);
}

Advert *advert_start(const char *listen, int port, const WebKey *key) {
    char host[64];
    if (!udp_numeric_host(listen, host, sizeof host, &(Error){""})) return NULL;
    if (strcmp(host, "0.0.0.0") == 0)
        log_every_address(port, key);
    else
        log_address(host, port, key, is_loopback(host) ? "; for a phone, start with --listen 0.0.0.0" : "",
                    &(bool){false});
    return is_loopback(host) ? NULL : advertise(port);
}
