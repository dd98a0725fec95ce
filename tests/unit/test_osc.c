#include "support.h"

#include "base/memory.h"
#include "control/dispatch.h"
#include "io/osc/values.h"
#include "session/lifecycle.h"

#include <stdlib.h>
#include <string.h>

static void deliver(const void *bytes, size_t size, double due_s, void *session) {
    (void)due_s;
    OscMessage message;
    Error error;
    assert_true(osc_message_parse(bytes, size, &message));
    osc_answer(session, &message.plain, (OscOutlet){0}, &error);
    dispatch_message(session, &message.plain, NULL, &error);
}

/* Free the result. */
static unsigned char *sample_bundle(size_t *size) {
    static const char *const ADDRESSES[] = {"/camera/target", "/norm/voice/*/gain", "/map/x/from", "/get", "/step"};
    lo_bundle bundle = lo_bundle_new(LO_TT_IMMEDIATE);
    lo_blob blob = lo_blob_new(5, "bytes");
    for (int i = 0; i < COUNT_OF(ADDRESSES); i++) {
        lo_message message = lo_message_new();
        if (i == 0 || i == 4) lo_message_add(message, "ihd", 1, (int64_t)2, 3.0);
        if (i == 1) lo_message_add_float(message, 0.5F);
        if (i == 2 || i == 3) lo_message_add_string(message, "/voice/1/env");
        if (i == 3) lo_message_add_blob(message, blob);
        lo_bundle_add_message(bundle, ADDRESSES[i], message);
    }
    unsigned char *bytes = lo_bundle_serialise(bundle, NULL, size);
    lo_blob_free(blob);
    lo_bundle_free_recursive(bundle);
    return bytes;
}

static void a_bundle_is_taken_whole_or_not_at_all(void **state) {
    (void)state;
    Session *session = session_of("");
    size_t size = 0;
    unsigned char *bytes = sample_bundle(&size);
    assert_false(osc_packet_visit(bytes, size - 4, deliver, session));
    assert_string_equal(value_at(session->patch, "/camera/target"), "0 0 0");
    assert_true(osc_packet_visit(bytes, size, deliver, session));
    assert_string_equal(value_at(session->patch, "/camera/target"), "1 2 3");
    assert_string_equal(value_at(session->patch, "/voice/64/gain"), "0.5");
    assert_string_equal(value_at(session->patch, "/map/x/from"), "/voice/1/env");
    free(bytes);
    session_destroy(session);
}

/* Each packet has a block of exactly its size, so that the sanitizers see any read beyond it. */
static void damaged_packets_do_no_harm(void **state) {
    (void)state;
    Session *session = session_of("");
    session->following = true;
    size_t whole = 0;
    unsigned char *original = sample_bundle(&whole);
    uint64_t seed = 11;
    int taken = 0, rounds = 6000;
    for (int round = 0; round < rounds; round++) {
        size_t size = round % 4 ? whole : 1 + random_below(&seed, (uint32_t)whole);
        unsigned char *bytes = memory_alloc(size);
        memcpy(bytes, original, size);
        for (int i = 0; i <= round % 3; i++)
            bytes[random_below(&seed, (uint32_t)size)] = (unsigned char)random_below(&seed, 256);
        taken += osc_packet_visit(bytes, size, deliver, session);
        free(bytes);
    }
    assert_in_range(taken, rounds / 10, rounds - rounds / 10);
    for (int i = 0; i < 3; i++) assert_near(session->patch->values.picture.layer.camera.target[i], 0, 1e6);
    free(original);
    session_destroy(session);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_bundle_is_taken_whole_or_not_at_all),
        cmocka_unit_test(damaged_packets_do_no_harm),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
