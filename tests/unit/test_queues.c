#include "support.h"

#include "base/mailbox.h"
#include "base/ring.h"
#include "base/thread.h"

#include <sched.h>

enum { ITEMS = 200000, WORDS = 64 };

static void push_all(void *ring) {
    for (int item = 0; item < ITEMS; item++)
        while (!ring_push(ring, &item)) sched_yield();
}

static void a_ring_keeps_order_between_threads(void **state) {
    (void)state;
    Ring *ring = ring_create(sizeof(int), 64);
    Thread producer;
    thread_start(&producer, push_all, ring);
    for (int expected = 0; expected < ITEMS; expected++) {
        while (!ring_peek(ring)) sched_yield();
        assert_int_equal(*(const int *)ring_peek(ring), expected);
        ring_drop(ring);
    }
    thread_stop(&producer);
    assert_null(ring_peek(ring));
    ring_destroy(ring);
}

static void post_all(void *mailbox) {
    for (int item = 1; item <= ITEMS; item++) {
        int words[WORDS];
        for (int i = 0; i < WORDS; i++) words[i] = item;
        mailbox_post(mailbox, words);
    }
}

static void a_mailbox_gives_whole_values_and_ends_on_the_last(void **state) {
    (void)state;
    Mailbox *mailbox = mailbox_create(WORDS * sizeof(int), NULL);
    Thread writer;
    thread_start(&writer, post_all, mailbox);
    for (int last = 0; last < ITEMS;) {
        const int *words = mailbox_take(mailbox);
        if (!words) continue;
        assert_true(words[0] > last);
        last = words[0];
        for (int i = 0; i < WORDS; i++) assert_int_equal(words[i], last);
    }
    thread_stop(&writer);
    assert_null(mailbox_take(mailbox));
    mailbox_destroy(mailbox);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_ring_keeps_order_between_threads),
        cmocka_unit_test(a_mailbox_gives_whole_values_and_ends_on_the_last),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
