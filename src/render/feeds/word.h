/* A hybrid's word, as the uniforms of lib/word.glsl. */
#pragma once

#include "param/values.h"
#include "render/gl/program.h"

void word_set_uniforms(const Word *word, int iterations, const Draw *draw);
