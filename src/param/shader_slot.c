#include "param/shader_slot.h"

#include <string.h>

const char *shader_slot_prefix(int shader_slot) {
    static const char *const PREFIXES[SHADER_SLOT_COUNT] = {"/scene/", "/layer/scene/", "/fx/1/", "/fx/2/", "/fx/3/",
                                                            "/fx/4/",  "/fx/5/",        "/fx/6/", "/fx/7/", "/fx/8/"};
    return PREFIXES[shader_slot];
}

int shader_slot_of_address(const char *address) {
    for (int shader_slot = 0; shader_slot < SHADER_SLOT_COUNT; shader_slot++)
        if (text_starts_with(address, shader_slot_prefix(shader_slot))) return shader_slot;
    return NO_SHADER_SLOT;
}

bool shader_slot_is_named_by(const char *address) {
    int shader_slot = shader_slot_of_address(address);
    return shader_slot != NO_SHADER_SLOT && text_equals(address + strlen(shader_slot_prefix(shader_slot)), "name");
}

int shader_slot_of_value(int slot) {
    for (int shader_slot = 0; shader_slot < SHADER_SLOT_COUNT; shader_slot++)
        if (slot >= shader_slot_first_value(shader_slot) &&
            slot < shader_slot_first_value(shader_slot) + shader_slot_value_count(shader_slot))
            return shader_slot;
    return NO_SHADER_SLOT;
}
