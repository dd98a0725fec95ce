#include "patch/listing.h"

#include "patch/routes.h"

typedef struct {
    const Patch *patch;
    unsigned lfos;
    RefVisitor visit;
    void *context;
} Listing;

static bool is_in_use(const Listing *listing, Ref ref) {
    const Patch *patch = listing->patch;
    const char *address = ref.param->address;
    int shader_slot = param_has_slots(ref.param) ? shader_slot_of_value(ref_slot(ref)) : NO_SHADER_SLOT;
    if (shader_slot != NO_SHADER_SLOT) return patch->assets.scenes[shader_slot] != NULL;
    if (text_starts_with(address, "/layer/look/")) return patch->assets.scenes[1] != NULL;
    if (text_starts_with(address, "/voice/")) return ref.instance < patch->values.music.voice_count;
    if (text_starts_with(address, "/cue/")) return ref.instance == 0 || patch->texts.cues[ref.instance].patch[0];
    return !text_starts_with(address, "/lfo/") || listing->lfos >> ref.instance & 1;
}

static void visit_if_in_use(Ref ref, void *context) {
    const Listing *listing = context;
    if (is_in_use(listing, ref)) listing->visit(ref, listing->context);
}

void listing_visit(const Patch *patch, RefVisitor visit, void *context) {
    unsigned used = routes_lfos_used(patch);
    Space space = patch_space(patch);
    space_visit_all(&space, visit_if_in_use,
                    &(Listing){.patch = patch, .lfos = used | (used + 1), .visit = visit, .context = context});
}
