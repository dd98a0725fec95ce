/* Every kernel, for the instructions that the including file is compiled for. CMakeLists.txt gives those. */
#pragma once

#include "synth/kernels/filters.h"
#include "synth/kernels/sums.h"
#include "synth/kernels/waves.h"

#define ALL_KERNELS                                                                                                    \
    { write_saws, write_triangle, filter, add_sends, one_pole, add_convolution, hadamard }
