#include "render/feeds/palette_table.h"

#include "param/palette_samples.h"
#include "render/gl/target.h"

void palette_table_free(PaletteTable *table) {
    glDeleteTextures(1, &table->texture);
}

void palette_table_update(PaletteTable *table, const LookValues *look) {
    PaletteSamples samples;
    palette_sample(look, &samples);
    table->size = (int)samples.size;
    bool has_changed = !table->texture;
    for (int i = 0; i <= table->size; i++) {
        for (int part = 0; part < 3; part++) {
            float level = (float)samples.table[i % table->size].at[part];
            has_changed |= level != table->colours[i][part];
            table->colours[i][part] = level;
        }
    }
    if (!has_changed) return;
    if (!table->texture) {
        table->texture = texture_create();
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    }
    glBindTexture(GL_TEXTURE_2D, table->texture);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA32F, PALETTE_COLOUR_MAX + 1, 1, 0, GL_RGBA, GL_FLOAT, table->colours);
}
