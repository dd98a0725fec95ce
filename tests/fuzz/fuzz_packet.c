/* An OSC packet on its way to the session, and what the network is then told. */
#include "fuzz.h"

#include "control/dispatch.h"
#include "io/osc/values.h"
#include "io/web/query.h"
#include "session/lifecycle.h"

#include <stdlib.h>

static void deliver(const void *bytes, size_t size, double due_s, void *context) {
    (void)due_s;
    Session *session = context;
    OscMessage message;
    Error error;
    if (!osc_message_parse(bytes, size, &message)) abort();
    osc_answer(session, &message.plain, (OscOutlet){0}, &error);
    dispatch_message(session, &message.plain, NULL, &error);
    json_decref(query_node(session, &(LibraryNames){0}, message.plain.address));
    dispatch_tick(session, session->now_s + 0.1);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static Settings settings;
    if (!osc_packet_visit(data, size, NULL, NULL)) return 0;
    Session *session = fuzz_session();
    session->following = size % 8 == 0;
    osc_packet_visit(data, size, deliver, session);
    session_settings(session, &settings);
    fuzz_check_saving(session->patch);
    session_destroy(session);
    return 0;
}
