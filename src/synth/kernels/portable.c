#include "synth/kernels/all.h"

const Kernels KERNELS_PORTABLE = ALL_KERNELS;
