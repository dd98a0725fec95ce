/* Decaying filters and tails would reach denormal numbers, which are slow. Feedback paths add this inaudible offset
 * to stay clear of them, which needs no processor flags and gives the same samples on every thread. */
#pragma once

#define DENORMAL_GUARD 1e-18F
