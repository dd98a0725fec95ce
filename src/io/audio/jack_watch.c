#include "io/audio/jack_watch.h"

#include "base/file.h"
#include "base/hash.h"
#include "base/memory.h"
#include "platform/folders.h"
#include "platform/optional_function.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>

/* This state is global because libjack's own is. */
static atomic_bool is_lost;

bool jack_watch_is_lost(void) {
    return is_lost;
}

#ifdef NACCI_HAS_JACK
#include <jack/jack.h>

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static jack_client_t *client;
/* This one is opened only if an alias is ever needed. */
static jack_client_t *alias_client;
static bool has_tried_alias_client;

static void on_shutdown(void *context) {
    (void)context;
    is_lost = true;
}

static void say_nothing(const char *message) {
    (void)message;
}

bool jack_watch_is_pipewire(void) {
    /* JACK 1 lacks this function. */
    const char *(*version)(void) = (const char *(*)(void))optional_function("jack_get_version_string");
    return version && strstr(version(), "PipeWire");
}

/* Each attempt opens a database that all JACK programs share, and a kill in the midst of that can spoil it for them.
 * So nacci tries again only when a folder in which JACK or PipeWire puts its socket has changed. */
static bool may_have_started(void) {
    static uint64_t tried;
    const char *runtime_folder = getenv("XDG_RUNTIME_DIR");
    uint64_t stamp = file_stamp(JACK_SOCKET_FOLDER), before = tried;
    if (stamp && runtime_folder && jack_watch_is_pipewire()) stamp = hash_whole(stamp, file_stamp(runtime_folder));
    tried = stamp;
    return stamp == 0 || stamp != before;
}

bool jack_watch_connect(void) {
    pthread_mutex_lock(&lock);
    if (!client && may_have_started()) {
        jack_set_error_function(say_nothing);
        jack_set_info_function(say_nothing);
        client = jack_client_open("nacci-watch", JackNoStartServer, NULL);
        if (client) jack_on_shutdown(client, on_shutdown, NULL);
    }
    bool is_there = client && !is_lost;
    pthread_mutex_unlock(&lock);
    return is_there;
}

static void copy_first_alias(const jack_port_t *port, char *alias, size_t size) {
    size_t name_size = (size_t)jack_port_name_size();
    char *both = memory_alloc(2 * name_size);
    if (jack_port_get_aliases(port, (char *const[]){both, both + name_size}) > 0) text_copy(alias, size, both);
    free(both);
}

void jack_watch_port_alias(const char *port_name, char *alias, size_t size) {
    pthread_mutex_lock(&lock);
    if (client && !is_lost && !has_tried_alias_client) {
        has_tried_alias_client = true;
        alias_client = jack_client_open("nacci-names", JackNoStartServer, NULL);
    }
    const jack_port_t *port = alias_client && !is_lost ? jack_port_by_name(alias_client, port_name) : NULL;
    if (port) copy_first_alias(port, alias, size);
    pthread_mutex_unlock(&lock);
}

void jack_watch_close(void) {
    pthread_mutex_lock(&lock);
    if (client && !is_lost) {
        if (alias_client) jack_client_close(alias_client);
        jack_client_close(client);
        client = alias_client = NULL;
    }
    pthread_mutex_unlock(&lock);
}
#else
bool jack_watch_connect(void) {
    return false;
}

bool jack_watch_is_pipewire(void) {
    return false;
}

void jack_watch_port_alias(const char *port_name, char *alias, size_t size) {
    (void)port_name, (void)alias, (void)size;
}

void jack_watch_close(void) {}
#endif
