#include "render/feeds/word.h"

enum { BITS = 2, LETTERS_IN_A_PART = 32 / BITS };

void word_set_uniforms(const Word *word, int iterations, const Draw *draw) {
    float shares[WORD_LENGTH][WORD_SLOTS];
    double totals[WORD_SLOTS] = {0};
    GLuint packed[WORD_LENGTH / LETTERS_IN_A_PART] = {0};
    for (int i = 0; i < WORD_LENGTH; i++) {
        GLuint largest = 0;
        for (GLuint slot = 0; slot < WORD_SLOTS; slot++) {
            shares[i][slot] = (float)word->shares[i][slot];
            totals[slot] += i < iterations ? word->shares[i][slot] / iterations : 0;
            if (word->shares[i][slot] > word->shares[i][largest]) largest = slot;
        }
        packed[i / LETTERS_IN_A_PART] |= largest << (BITS * (i % LETTERS_IN_A_PART));
    }
    glUniform4fv(draw_location(draw, "u_word"), WORD_LENGTH, &shares[0][0]);
    glUniform4uiv(draw_location(draw, "u_word_packed"), 1, packed);
    draw_vector(draw, "u_word_shares", totals, WORD_SLOTS);
}
