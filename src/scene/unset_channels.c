#include "scene/unset_channels.h"

#include "base/log.h"

void unset_channels_report(const Scene *scene, const Photo *const *photos, bool has_picture_below) {
    if (!scene->foreign) return;
    const char *name = scene->name.chars;
    for (const Sampler *each = scene->textures.at; each < scene->textures.at + scene->textures.count; each++) {
        if (each->kind != SAMPLER_IMAGE || (photos && photos[each->image])) continue;
        if (each->stands_for && each->photo)
            log_line("'%s' reads %s in %s; `%s` stands in until that is set", name, each->stands_for, each->name,
                     each->photo->path.chars);
        else if (!each->photo && !has_picture_below)
            log_line("'%s' reads %s, which is unset; set it to a picture, a video, `noise`, `sky` or `audio`", name,
                     each->name);
    }
    if (scene->foreign->has_sound_pass) log_line("'%s' has a sound pass, which nacci does not play", name);
}
