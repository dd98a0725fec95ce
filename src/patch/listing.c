#include "patch/listing.h"

#include "patch/links.h"

typedef struct {
    const Patch *patch;
    unsigned lfos;
    RefVisitor visit;
    void *context;
} Listing;

static bool is_in_use(const Listing *listing, Ref ref) {
    const Patch *patch = listing->patch;
    const char *address = ref.param->address;
    int mount = param_has_slots(ref.param) ? mount_at_slot(ref_slot(ref)) : NO_MOUNT;
    if (mount != NO_MOUNT) return patch->cast.scenes[mount] != NULL;
    if (text_starts_with(address, "/layer/look/")) return patch->cast.scenes[1] != NULL;
    if (text_starts_with(address, "/voice/")) return ref.instance < patch->values.music.voice_count;
    if (text_starts_with(address, "/cue/")) return ref.instance == 0 || patch->texts.cues[ref.instance].patch[0];
    return !text_starts_with(address, "/lfo/") || listing->lfos >> ref.instance & 1;
}

static void visit_if_in_use(Ref ref, void *context) {
    const Listing *listing = context;
    if (is_in_use(listing, ref)) listing->visit(ref, listing->context);
}

void listing_visit(const Patch *patch, RefVisitor visit, void *context) {
    unsigned used = links_lfos_used(patch);
    Space space = patch_space(patch);
    space_visit_all(&space, visit_if_in_use, &(Listing){patch, used | (used + 1), visit, context});
}
