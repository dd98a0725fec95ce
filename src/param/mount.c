#include "param/mount.h"

#include <string.h>

const char *mount_prefix(int mount) {
    static const char *const PREFIXES[MOUNT_COUNT] = {"/scene/", "/layer/scene/", "/fx/1/", "/fx/2/", "/fx/3/",
                                                      "/fx/4/",  "/fx/5/",        "/fx/6/", "/fx/7/", "/fx/8/"};
    return PREFIXES[mount];
}

int mount_of(const char *address) {
    for (int mount = 0; mount < MOUNT_COUNT; mount++)
        if (text_starts_with(address, mount_prefix(mount))) return mount;
    return NO_MOUNT;
}

bool mount_is_named_by(const char *address) {
    int mount = mount_of(address);
    return mount != NO_MOUNT && text_equals(address + strlen(mount_prefix(mount)), "name");
}

int mount_at_slot(int slot) {
    for (int mount = 0; mount < MOUNT_COUNT; mount++)
        if (slot >= mount_first_slot(mount) && slot < mount_first_slot(mount) + mount_slot_count(mount)) return mount;
    return NO_MOUNT;
}
