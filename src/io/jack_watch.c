#include "io/jack_watch.h"

#include "base/file.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stddef.h>

/* libjack's own state is the whole process's, and so is this. */
static atomic_bool is_lost;

bool jack_watch_is_lost(void) {
    return is_lost;
}

#ifdef NACCI_HAS_JACK
#include <jack/jack.h>

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static jack_client_t *client;

static void on_shutdown(void *context) {
    (void)context;
    is_lost = true;
}

static void say_nothing(const char *message) {
    (void)message;
}

/* Each attempt opens a database that all JACK programs share, and a kill in the midst of that can spoil it for them.
 * So nacci tries again only when the folder in which a server puts its socket has changed. */
static bool may_have_started(void) {
    static uint64_t tried;
    uint64_t stamp = file_stamp("/dev/shm"), before = tried;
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

void jack_watch_close(void) {
    pthread_mutex_lock(&lock);
    if (client && !is_lost) {
        jack_client_close(client);
        client = NULL;
    }
    pthread_mutex_unlock(&lock);
}
#else
bool jack_watch_connect(void) {
    return false;
}

void jack_watch_close(void) {}
#endif
