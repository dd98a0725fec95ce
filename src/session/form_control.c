#include "session/form_control.h"

#include "base/log.h"

#include <math.h>
#include <string.h>

void form_control_free(FormControl *control) {
    section_values_free(&control->values);
}

void form_control_release(FormControl *control) {
    memset(&control->taken, 0, sizeof control->taken);
    control->taken_count = 0;
    control->is_read = false;
}

static void mark(FormControl *control, int first_slot, int count, bool is_taken) {
    for (int i = 0; i < count; i++) control->taken.slots[first_slot + i] = is_taken;
}

void form_control_notice(FormControl *control, Ref ref) {
    if (param_has_slots(ref.param)) return;
    control->is_read = false;
    if (ref.param->type == TYPE_SCENE)
        mark(control, shader_slot_first_value((int)ref.param->offset), SCENE_INPUT_MAX * VECTOR_MAX, false);
    if (ref.param->type == TYPE_ACTION) mark(control, SLOT_OF(maps), MAP_MAX * SLOTS_IN(MapValues), false);
}

static void read_if_stale(FormControl *control, const Patch *patch) {
    if (!control->is_read) section_values_read(&control->values, patch);
    control->is_read = true;
}

bool form_control_has_taken(const FormControl *control, Ref ref) {
    if (ref.param->type == TYPE_SOURCE) return control->taken.source;
    for (int i = 0; param_has_slots(ref.param) && i < ref_width(ref); i++)
        if (!control->taken.slots[ref_slot(ref) + i]) return false;
    return param_has_slots(ref.param);
}

bool form_control_take(FormControl *control, const Patch *patch, Ref ref) {
    if ((!param_has_slots(ref.param) && ref.param->type != TYPE_SOURCE) || form_control_has_taken(control, ref))
        return false;
    read_if_stale(control, patch);
    if (!section_values_have(&control->values, ref)) return false;
    if (ref.param->type == TYPE_SOURCE)
        control->taken.source = true;
    else
        mark(control, ref_slot(ref), ref_width(ref), true);
    control->taken_count++;
    return true;
}

static bool has_section(const Patch *patch, double number) {
    return number >= 1 && number <= FORM_SECTION_MAX && patch->values.form.sections[(int)number - 1].bars > 0;
}

bool form_control_go(FormControl *control, const Patch *patch, double number, Error *error) {
    if (!has_section(patch, round(number))) return error_set(error, "this patch has no section %g", number);
    control->jump = (FormJump){control->jump.count + 1, (int)round(number) - 1};
    return true;
}

int form_control_neighbour(const Patch *patch, int number, int direction) {
    for (int i = 1; i <= FORM_SECTION_MAX; i++) {
        int other = (number - 1 + direction * i + 2 * FORM_SECTION_MAX) % FORM_SECTION_MAX + 1;
        if (has_section(patch, other)) return other;
    }
    return 0;
}

void form_control_resolve(FormControl *control, const Patch *patch, Settings *settings) {
    bool is_new = !control->is_read;
    read_if_stale(control, patch);
    if (!form_resolve(patch, &control->values, &control->taken, settings) && is_new)
        log_line("the sections change more than %d numbers, so the last of them change nothing", FORM_CHANGE_MAX);
    settings->form_jump = control->jump;
}
