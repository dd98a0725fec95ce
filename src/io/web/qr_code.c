#include "io/web/qr_code.h"

#ifdef NACCI_HAS_QRENCODE
#include "base/log.h"
#include "base/text.h"

#include <qrencode.h>
#include <unistd.h>

enum { MARGIN = 2 };

static bool is_light(const QRcode *code, int x, int y) {
    return x < 0 || y < 0 || x >= code->width || y >= code->width || !(code->data[y * code->width + x] & 1);
}

/* A character is two modules high, and its ink is the light ones. A terminal is told the colours, since its own may be
 * the other way round. */
void qr_code_log(const char *address) {
    static const char *const BLOCKS[] = {" ", "\u2584", "\u2580", "\u2588"};
    QRcode *code = QRcode_encodeString8bit(address, 0, QR_ECLEVEL_L);
    if (!code) return;
    bool is_terminal = isatty(STDERR_FILENO);
    Text lines = {0};
    for (int y = -MARGIN; y < code->width + MARGIN; y += 2) {
        text_printf(&lines, "%s", is_terminal ? "\x1b[97;40m" : "");
        for (int x = -MARGIN; x < code->width + MARGIN; x++)
            text_printf(&lines, "%s", BLOCKS[2 * is_light(code, x, y) + is_light(code, x, y + 1)]);
        text_printf(&lines, "%s\n", is_terminal ? "\x1b[0m" : "");
    }
    log_text(lines.chars);
    text_free(&lines);
    QRcode_free(code);
}
#else
void qr_code_log(const char *address) {
    (void)address;
}
#endif
