/* Hands the latest version of a large value from one thread to another (a triple buffer). It cannot overflow, the
 * reader never sees half a value, and neither side allocates, locks or waits. */
#pragma once

#include <stddef.h>

typedef struct Mailbox Mailbox;

/* `discard` is called on a value before it is overwritten or freed, even on the zeros that the mailbox starts with. It
 * may be NULL. */
Mailbox *mailbox_create(size_t value_bytes, void (*discard)(const void *value));
void mailbox_destroy(Mailbox *mailbox);

/* [posting thread] */
void mailbox_post(Mailbox *mailbox, const void *value);

/* These two post a value that is written in place, and are for a mailbox with no `discard`. [posting thread] */
void *mailbox_next(Mailbox *mailbox);
void mailbox_publish(Mailbox *mailbox);

/* Returns the newest value, or NULL if nothing was posted since the last take. A value stays valid until another is
 * taken. [taking thread] */
const void *mailbox_take(Mailbox *mailbox);
