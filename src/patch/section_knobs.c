#include "patch/section_knobs.h"

#include "base/memory.h"
#include "base/number.h"
#include "param/pattern.h"
#include "param/shader_slot.h"

#include <stdlib.h>
#include <string.h>

bool section_next_item(char **list, SectionItem *item) {
    *list += strspn(*list, "; \t");
    if (!**list) return false;
    char *start = *list, *end = start + strcspn(start, ";");
    *list = *end ? end + 1 : end;
    *end = '\0';
    char *value = start + strcspn(start, "=");
    if (*value) *value++ = '\0';
    *item = (SectionItem){text_trim(start), text_trim(value)};
    return true;
}

/* Returns why a section cannot set it, or NULL. */
static const char *refusal_of(Ref ref) {
    const Param *param = ref.param;
    if (!param_is_knob(param) || param->flags & PARAM_EVENT) return "a section sets only knobs, and this is none";
    if (param->type == TYPE_SCENE)
        return "a section cannot change a shader; fade one in by its mix, or use a set's cues";
    if (param->type == TYPE_SOURCE) return NULL;
    if (!param_has_slots(param)) return "a section cannot change a text or a file";
    int slot = ref_slot(ref);
    bool is_of_form = slot >= SLOT_OF(form) && slot < SLOT_OF(form) + SLOTS_IN(FormValues);
    if (is_of_form || slot == SLOT_OF(music.position) || slot == SLOT_OF(music.transport.play))
        return "a section cannot steer the form that it is part of";
    return param_is_setup(param) || param_is_of_a_cue(param) ? "this belongs to the show, and not to one piece" : NULL;
}

typedef struct {
    const char *value;
    SectionKnobVisitor visit;
    void *context;
    bool ok;
    Error *error;
} Visit;

static void visit_ref(Ref ref, void *context) {
    Visit *visit = context;
    if (!visit->ok) return;
    SectionKnob knob = {.ref = ref};
    if (refusal_of(ref))
        visit->ok = error_set(visit->error, "%s", refusal_of(ref));
    else if (ref.param->type == TYPE_SOURCE)
        visit->ok = source_parse(visit->value, (SourceFiles){0}, &knob.source, visit->error);
    else
        visit->ok = value_parse(ref, visit->value, &knob.parsed, visit->error);
    if (visit->ok && visit->visit) visit->visit(&knob, visit->context);
}

bool section_visit_item(const Space *space, SectionItem item, SectionKnobVisitor visit, void *context, Error *error) {
    Visit state = {item.value, visit, context, true, error};
    if (item.address[0] != '/' || space_visit(space, item.address, visit_ref, &state) == 0)
        return space_refuse_unknown(space, item.address, error);
    return state.ok || error_prefix(error, "%s: ", item.address);
}

bool section_item_may_lie_dormant(SectionItem item) {
    bool is_input = shader_slot_of_address(item.address) != NO_SHADER_SLOT && !shader_slot_is_named_by(item.address);
    return is_input || text_starts_with(item.address, "/map/");
}

bool section_check_knobs(const Space *space, const char *list, Error *error) {
    char *copy = memory_copy_text(list), *rest = copy;
    bool ok = true;
    for (SectionItem item; ok && section_next_item(&rest, &item);)
        ok = section_item_may_lie_dormant(item) || section_visit_item(space, item, NULL, NULL, error);
    free(copy);
    return ok;
}

bool section_order_is_source(const char *text) {
    return text_equals(text, "source");
}

bool section_parse_order(const char *text, uint8_t order[TEXT_BYTES], int *count, Error *error) {
    char copy[TEXT_BYTES], *rest = NULL;
    *count = 0;
    if (section_order_is_source(text)) return true;
    if (!text_copy(copy, sizeof copy, text))
        return error_set(error, "the order is longer than %d characters", TEXT_BYTES - 1);
    for (const char *word = strtok_r(copy, " \t,", &rest); word; word = strtok_r(NULL, " \t,", &rest)) {
        double number = 0;
        if (!number_parse(word, &number) || number < 1 || number > FORM_SECTION_MAX || number != (int)number)
            return error_set(error, "'%s' is not a section from 1 to %d; write a list such as 1 2 1 3, or source", word,
                             FORM_SECTION_MAX);
        order[(*count)++] = (uint8_t)(number - 1);
    }
    return true;
}
