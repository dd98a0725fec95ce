#include "synth/kernels/all.h"

const Kernels KERNELS_AVX512 = ALL_KERNELS;
