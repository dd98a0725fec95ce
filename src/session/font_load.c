#include "session/font_load.h"

#include "base/memory.h"
#include "patch/sounds.h"

typedef struct {
    Catalogue *catalogue;
    const Sound *font;
} FontLoad;

static void read_font(void *data) {
    FontLoad *load = data;
    load->font = patch_read_default_font(load->catalogue);
}

/* The patch may have been replaced while the font was read. */
static bool put_font(void *data, Session *session, Error *error) {
    (void)error;
    const FontLoad *load = data;
    if (!session->patch->assets.sounds.at[SOUND_OF_FONT]) patch_put_sound(session->patch, SOUND_OF_FONT, load->font);
    asset_release(load->font);
    session->changed = true;
    return true;
}

void font_load_if_lacking(Session *session) {
    bool is_lacking = patch_lacks_font(session->patch);
    session->awaits_loader = is_lacking && session->loader.is_loading;
    if (!is_lacking || session->awaits_loader) return;
    FontLoad *load = memory_alloc(sizeof *load);
    load->catalogue = session->patch->catalogue;
    loader_load(&session->loader, (Job){.work = read_font, .finish = put_font, .data = load}, &(Error){""});
}
