#include "engine/word_glide.h"

#include <math.h>

void word_glide_advance(WordGlide *glide, const Settings *settings, int layer, const Values *effective,
                        double elapsed_s) {
    const WordInputs *inputs = &settings->words[layer];
    int slots = inputs->kind ? (int)fmax(slot_value(effective, inputs->slots), 1) : 0;
    if (slots > 0) {
        Word wanted;
        word_wanted(inputs, effective, settings->first_terms, &wanted);
        /* Another count of slots is another shader, in which the old shares would mean nothing. */
        double glide_s = slots == glide->slots ? slot_value(effective, inputs->glide_s) : 0;
        word_follow(&glide->shown, &wanted, glide_s > 0 ? elapsed_s / glide_s : 1);
    } else if (glide->slots > 0) {
        glide->shown = (Word){0};
    }
    glide->slots = slots;
}
