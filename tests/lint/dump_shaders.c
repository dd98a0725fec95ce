/* dump_shaders FOLDER shaders/FILE...
 * Writes those shaders, and every pass of every scene and effect in each of its variants, as the driver would get them.
 */
#include "base/log.h"
#include "scene/assemble.h"
#include "scene/catalogue.h"

#include <string.h>

static bool save(const char *folder, const char *name, Glsl *glsl, Error *error) {
    bool ok = file_write_text(path_join(folder, name).chars, glsl->text.chars, error);
    glsl_free(glsl);
    return ok;
}

static bool dump_scene(Catalogue *catalogue, const AssetKind *kind, const char *name, const char *folder,
                       Error *error) {
    const Scene *scene = catalogue_find(catalogue, kind, NULL, name, error);
    if (!scene) return false;
    Variant variant = variant_for(scene, scene->defaults.inputs);
    for (variant.shortcut = NO_SHORTCUT; variant.shortcut < scene->shortcut_count; variant.shortcut++) {
        for (Pass pass = 0; pass < PASS_COUNT; pass++) {
            if (!scene_has_pass(scene, pass)) continue;
            char file[256];
            snprintf(file, sizeof file, "%s-%d-%d.frag", name, variant.shortcut + 1, (int)pass);
            Glsl glsl = {0};
            if (!assemble_scene_pass(&catalogue->library, scene, pass, &variant, &glsl, error) ||
                !save(folder, file, &glsl, error))
                return false;
        }
    }
    return true;
}

int main(int count, char **arguments) {
    Catalogue catalogue;
    Error error = {"usage: dump_shaders FOLDER shaders/FILE..."};
    bool ok = count > 2 && catalogue_open(&catalogue, &error);
    for (int i = 2; ok && i < count; i++) {
        Glsl glsl = {0};
        ok = assemble_bundled(&catalogue.library, arguments[i] + strlen("shaders/"), &glsl, &error) &&
             save(arguments[1], strrchr(arguments[i], '/') + 1, &glsl, &error);
    }
    for (const AssetKind *kind = &SCENE_KIND; ok && kind; kind = kind == &SCENE_KIND ? &EFFECT_KIND : NULL) {
        NameList list = library_list(&catalogue.library, kind);
        for (int i = 0; ok && i < list.count; i++)
            ok = dump_scene(&catalogue, kind, list.names[i], arguments[1], &error);
    }
    if (!ok) log_line("%s", error.message);
    return !ok;
}
