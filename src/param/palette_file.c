#include "param/palette_file.h"

#include "base/memory.h"
#include "base/number.h"

#include <string.h>

static const AssetKind KINDS[] = {{"palette", "palettes", ".gpl"}, {"palette", "palettes", ".map"}};

typedef struct {
    int highest_level; /* Some well-known maps have 256 for 255. */
    int count;
    uint32_t colours[PALETTE_FILE_COLOUR_MAX];
} FileColours;

const AssetKind *palette_file_kind(const char *name) {
    for (int i = 0; i < COUNT_OF(KINDS); i++)
        if (text_ends_with(name, KINDS[i].extension)) return &KINDS[i];
    return NULL;
}

/* Aseprite adds Channels, and then an alpha after each blue, which is passed over as a name is. */
static bool is_heading(const char *line) {
    static const char *const HEADINGS[] = {"GIMP Palette", "Name:", "Columns:", "Channels:"};
    for (int i = 0; i < COUNT_OF(HEADINGS); i++)
        if (text_starts_with(line, HEADINGS[i])) return true;
    return false;
}

/* Both formats give red, green and blue, and then any text. */
static bool parse_colour(const char *line, int highest_level, uint32_t *rgb, Error *error) {
    const char *at = line;
    for (int part = 0; part < 3; part++) {
        char word[16];
        size_t length = strcspn(at, " \t,;#");
        snprintf(word, sizeof word, "%.*s", (int)length, at);
        int64_t level = 0;
        if (length >= sizeof word || !number_parse_whole(word, 0, highest_level, &level))
            return error_set(error, "expected red, green and blue as whole numbers from 0 to 255, not '%.60s'", line);
        *rgb = *rgb << 8 | (uint32_t)(level < 255 ? level : 255);
        at += length + strspn(at + length, " \t,");
    }
    return true;
}

static bool parse_line(const char *line, FileColours *file, Error *error) {
    if (!line[0] || line[0] == '#' || line[0] == ';' || is_heading(line)) return true;
    if (file->count == PALETTE_FILE_COLOUR_MAX)
        return error_set(error, "more than %d colours, the limit", PALETTE_FILE_COLOUR_MAX);
    return parse_colour(line, file->highest_level, &file->colours[file->count++], error);
}

static bool parse_lines(char *rest, const char *path, FileColours *file, Error *error) {
    /* DOS ends a text with Ctrl+Z, and many of Fractint's maps still have it. */
    if (rest) rest[strcspn(rest, "\x1a")] = '\0';
    int number = 1;
    for (char *line; (line = text_next_line(&rest)); number++)
        if (!parse_line(text_trim(line), file, error)) return error_prefix(error, "%s:%d: ", path, number);
    return file->count > 0 || error_set(error, "%s has no colours: each is a line such as '255 106 0'", path);
}

bool palette_read_file(const char *path, CustomPalette *custom, Error *error) {
    Text text = {0};
    FileColours file = {.highest_level = text_ends_with(path, ".map") ? 256 : 255};
    bool ok = file_read_text(path, &text, error) && parse_lines(text.chars, path, &file, error);
    text_free(&text);
    if (!ok) return false;
    int count = file.count < PALETTE_COLOUR_MAX ? file.count : PALETTE_COLOUR_MAX;
    *custom = (CustomPalette){.count = count};
    for (int i = 0; i < count; i++) {
        int taken = i * file.count / count;
        custom->colours[i] = file.colours[taken];
    }
    return true;
}
