#include "app/interrupt.h"

#include <signal.h>
#include <stdatomic.h>
#include <stddef.h>

/* This is global because a signal handler can reach nothing else. */
static atomic_bool requested;

static void on_signal(int number) {
    (void)number;
    requested = true;
}

void interrupt_install(void) {
    struct sigaction action = {.sa_handler = on_signal, .sa_flags = (int)(SA_RESETHAND | SA_RESTART)}, hangup;
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    sigaction(SIGHUP, NULL, &hangup);
    /* Under nohup it stays ignored. */
    if (hangup.sa_handler != SIG_IGN) sigaction(SIGHUP, &action, NULL);
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN); /* A write past the size limit then fails, and is reported. */
}

bool interrupt_requested(void) {
    return requested;
}
