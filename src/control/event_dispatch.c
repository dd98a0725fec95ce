#include "control/event_dispatch.h"

#include "base/memory.h"
#include "control/dispatch.h"
#include "patch/lines.h"

#include <stdlib.h>
#include <string.h>

/* Numbers are arguments of their own; any other value is one text, as in a patch. */
static int split_arguments(char *values, Argument *arguments) {
    bool was_quoted;
    values = lines_unquote(values, &was_quoted);
    arguments[0] = argument_of_text(values);
    if (was_quoted || values[strspn(values, "0123456789+-.eE \t")]) return 1;
    int count = 0;
    while (*values && count < MESSAGE_ARGUMENT_MAX) arguments[count++] = argument_of_text(text_next_word(&values));
    return count;
}

void event_dispatch(const Events *events, int index, Session *session, Report *report) {
    const Event *event = &events->at[index];
    Place place = {events->path.chars, event->line};
    char *values = memory_copy_text(event->values);
    Argument arguments[MESSAGE_ARGUMENT_MAX];
    Message message = {event->address, split_arguments(values, arguments), arguments};
    Error error = {""};
    Outcome outcome = dispatch_message(session, &message, path_folder(events->path.chars).chars, &error);
    if (outcome == OUTCOME_REFUSED) report_error(report, place, "%s: %s", event->address, error.message);
    if (outcome == OUTCOME_UNHEARD && report->warnings < 20) {
        Space space = patch_space(session->patch);
        report_warning(report, place, "nothing listens at %s; the nearest address is %s", event->address,
                       space_suggest(&space, event->address).best);
    }
    free(values);
}
