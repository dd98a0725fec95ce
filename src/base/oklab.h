/* Björn Ottosson's Oklab (2020), in which equal steps look equal. Its parts are lightness, from 0 to 1, and the two
 * axes of hue and chroma. */
#pragma once

#include "base/vector.h"

Vector oklab_from_linear(Vector light);
/* A colour that the screen cannot show is held at the edge of what it can. */
Vector oklab_to_linear(Vector lab);
