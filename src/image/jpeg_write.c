#include "image/jpeg_write.h"

#include "base/memory.h"

#include <stdio.h>
#include <stdlib.h>

#include <jpeglib.h>

/* libjpeg's own handler ends the program on an error, and here the only one possible is to run out of memory. */
void jpeg_write(ScreenPixels pixels, int quality, Text *bytes) {
    struct jpeg_compress_struct jpeg;
    struct jpeg_error_mgr errors;
    jpeg.err = jpeg_std_error(&errors);
    jpeg_create_compress(&jpeg);
    unsigned char *encoded = NULL;
    unsigned long count = 0;
    jpeg_mem_dest(&jpeg, &encoded, &count);
    jpeg.image_width = (JDIMENSION)pixels.size.width;
    jpeg.image_height = (JDIMENSION)pixels.size.height;
    jpeg.input_components = 3;
    jpeg.in_color_space = JCS_RGB;
    jpeg_set_defaults(&jpeg);
    jpeg_set_quality(&jpeg, quality, TRUE);
    jpeg_start_compress(&jpeg, TRUE);
    JSAMPROW row = memory_alloc(image_bytes((Size){pixels.size.width, 1}));
    for (int y = 0; y < pixels.size.height; y++) {
        const uint8_t *from = screen_pixels_row(pixels, y);
        for (int x = 0; x < pixels.size.width; x++)
            for (int part = 0; part < 3; part++) row[3 * x + part] = from[4 * x + 2 - part];
        jpeg_write_scanlines(&jpeg, &row, 1);
    }
    jpeg_finish_compress(&jpeg);
    jpeg_destroy_compress(&jpeg);
    text_append(bytes, (const char *)encoded, count);
    free(encoded);
    free(row);
}
