/* Which way up a camera was held. */
#pragma once

#include <stdio.h>

/* Reads a JPEG, PNG or WebP file from its start. Returns Exif's number for the orientation, or 0 if there is none. */
int exif_orientation(FILE *stream);
