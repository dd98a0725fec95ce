#include "control/event_dispatch.h"

#include "base/memory.h"
#include "control/dispatch.h"
#include "patch/lines.h"
#include "patch/marked_colours.h"

#include <stdlib.h>
#include <string.h>

static void keep_ref(Ref ref, void *kept) {
    *(Ref *)kept = ref;
}

/* Numbers are arguments of their own; any other value is one text, as in a patch. So is a palette, whose colours may
 * look like numbers and be more than a message holds. `values` is a copy of the event's, which is cut up. */
static int split_arguments(const Patch *patch, const Event *event, char *values, Text *colours, Argument *arguments) {
    bool was_quoted;
    values = lines_unquote(values, &was_quoted);
    Space space = patch_space(patch);
    Ref ref = {0};
    if (!was_quoted) space_visit(&space, event->address, keep_ref, &ref);
    arguments[0] = argument_of_text(ref.param ? marked_colours_or(values, event->values, ref, colours) : values);
    if (was_quoted || colours->chars || values[strspn(values, "0123456789+-.eE \t")]) return 1;
    int count = 0;
    while (*values && count < MESSAGE_ARGUMENT_MAX) arguments[count++] = argument_of_text(text_next_word(&values));
    return count;
}

void event_dispatch(const Events *events, int index, Session *session, Report *report) {
    const Event *event = &events->at[index];
    Place place = {events->path.chars, event->line};
    char *values = memory_copy_text(event->values);
    Argument arguments[MESSAGE_ARGUMENT_MAX];
    Text colours = {0};
    Message message = {event->address, split_arguments(session->patch, event, values, &colours, arguments), arguments};
    Error error = {""};
    Outcome outcome = dispatch_message(session, &message, path_folder(events->path.chars).chars, &error);
    if (outcome == OUTCOME_REFUSED) report_error(report, place, "%s: %s", event->address, error.message);
    if (outcome == OUTCOME_UNHEARD && report->warnings < 20) {
        Space space = patch_space(session->patch);
        report_warning(report, place, "nothing listens at %s; the nearest address is %s", event->address,
                       space_suggest(&space, event->address).best);
    }
    text_free(&colours);
    free(values);
}
