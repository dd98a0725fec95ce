/* An OSC packet on its way to the desk, and what the network is then told. */
#include "fuzz.h"

#include "io/osc/values.h"
#include "io/web/query.h"
#include "patch/dispatch.h"

#include <stdlib.h>

static void deliver(const void *bytes, size_t size, double due_s, void *context) {
    (void)due_s;
    Desk *desk = context;
    OscMessage message;
    Error error;
    if (!osc_message_parse(bytes, size, &message)) abort();
    osc_answer(desk, &message.plain, (OscOutlet){0}, &error);
    dispatch_message(desk, &message.plain, NULL, &error);
    json_decref(query_node(desk, message.plain.address));
    desk_tick(desk, desk->now_s + 0.1);
    osc_message_release(&message);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static Settings settings;
    if (!osc_packet_visit(data, size, NULL, NULL)) return 0;
    Desk *desk = fuzz_desk();
    desk->following = size % 8 == 0;
    osc_packet_visit(data, size, deliver, desk);
    desk_settings(desk, &settings);
    fuzz_check_saving(desk->patch);
    desk_destroy(desk);
    return 0;
}
