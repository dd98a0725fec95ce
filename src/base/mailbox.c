#include "base/mailbox.h"

#include "base/memory.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

enum { BUFFER_COUNT = 3, BUFFER_MASK = 3, UNREAD = 4 };

struct Mailbox {
    size_t value_bytes;
    void (*discard)(const void *value);
    unsigned char *buffers;
    unsigned writing, reading;
    atomic_uint spare;
};

Mailbox *mailbox_create(size_t value_bytes, void (*discard)(const void *value)) {
    Mailbox *mailbox = memory_alloc(sizeof *mailbox);
    mailbox->value_bytes = value_bytes;
    mailbox->buffers = memory_alloc(BUFFER_COUNT * value_bytes);
    mailbox->discard = discard;
    mailbox->reading = 1;
    atomic_init(&mailbox->spare, 2);
    return mailbox;
}

void mailbox_destroy(Mailbox *mailbox) {
    if (!mailbox) return;
    for (size_t i = 0; mailbox->discard && i < BUFFER_COUNT; i++)
        mailbox->discard(mailbox->buffers + i * mailbox->value_bytes);
    free(mailbox->buffers);
    free(mailbox);
}

void *mailbox_next(Mailbox *mailbox) {
    return mailbox->buffers + mailbox->writing * mailbox->value_bytes;
}

void mailbox_publish(Mailbox *mailbox) {
    mailbox->writing = atomic_exchange(&mailbox->spare, mailbox->writing | UNREAD) & BUFFER_MASK;
}

void mailbox_post(Mailbox *mailbox, const void *value) {
    if (mailbox->discard) mailbox->discard(mailbox_next(mailbox));
    memcpy(mailbox_next(mailbox), value, mailbox->value_bytes);
    mailbox_publish(mailbox);
}

const void *mailbox_take(Mailbox *mailbox) {
    if (!(atomic_load(&mailbox->spare) & UNREAD)) return NULL;
    mailbox->reading = atomic_exchange(&mailbox->spare, mailbox->reading) & BUFFER_MASK;
    return mailbox->buffers + mailbox->reading * mailbox->value_bytes;
}
