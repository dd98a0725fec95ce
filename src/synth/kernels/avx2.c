#include "synth/kernels/all.h"

const Kernels KERNELS_AVX2 = ALL_KERNELS;
