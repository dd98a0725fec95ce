#include "scene/dialects/shadertoy_files.h"

#include "scene/dialects/shadertoy.h"

#include <ctype.h>
#include <string.h>

enum { COMMON = TOY_PASS_COUNT, NO_PASS };

/* Returns the file's name in lower case, with neither extension nor punctuation. */
static Path plain_name(const char *path) {
    Path name = path_stem(path);
    char *end = name.chars;
    for (const char *at = name.chars; *at; at++)
        if (!ispunct((unsigned char)*at) && *at != ' ') *end++ = (char)tolower((unsigned char)*at);
    *end = '\0';
    return name;
}

/* Tells which pass a file holds, if its name is `prefix` and then that of a pass. */
static int pass_named(const char *file, const char *prefix) {
    Path name = plain_name(file);
    if (!text_starts_with(name.chars, prefix)) return NO_PASS;
    const char *rest = name.chars + strlen(prefix);
    for (int i = 0; i < TOY_BUFFER_COUNT; i++)
        if (text_equals(rest, glsl_name("buffer%c", 'a' + i).chars) ||
            text_equals(rest, glsl_name("buf%c", 'a' + i).chars))
            return i;
    return text_equals(rest, "common") ? COMMON : NO_PASS;
}

static bool read_neighbours(Toy *toy, const char *path, const char *prefix, Error *error) {
    Path folder = path_folder(path);
    const char *extension = strrchr(path, '.');
    NameList files = folder_list(folder.chars);
    bool ok = true;
    for (int i = 0; ok && extension && i < files.count; i++) {
        int index = text_ends_with(files.names[i], extension) ? pass_named(files.names[i], prefix) : NO_PASS;
        ToyPass *pass = index == NO_PASS ? NULL : index == COMMON ? &toy->common : &toy->passes[index];
        if (!pass || pass->code.chars) continue;
        pass->origin = path_join(folder.chars, files.names[i]);
        ok = file_read_text(pass->origin.chars, &pass->code, error);
    }
    name_list_free(&files);
    return ok;
}

static ToyChannel channel_of_buffer(int buffer) {
    return (ToyChannel){.buffer = buffer, .filter = FILTER_LINEAR};
}

static void wire_channel(ToyChannel *channel, int own_pass, const char *prefix, const char *source) {
    if (text_starts_with(source, "file://")) source += strlen("file://");
    int buffer = text_equals(source, "self") ? own_pass : pass_named(source, prefix);
    if (buffer == NO_PASS) buffer = pass_named(source, "");
    if (buffer < TOY_BUFFER_COUNT)
        *channel = channel_of_buffer(buffer);
    else
        *channel =
            (ToyChannel){.buffer = NO_BUFFER, .picture = path_of(source), .filter = FILTER_MIPMAP, .repeats = true};
}

/* Takes in and blanks each line such as `#iChannel0 "bufferA"`. */
static bool read_wiring(ToyPass *pass, int own_pass, const char *prefix, Error *error) {
    Text code = {0};
    code_strip(pass->code.chars, &code);
    text_free(&pass->code);
    pass->code = code;
    int number = 1;
    for (char *line = code.chars; *line; number++) {
        size_t length = strcspn(line, "\n");
        const char *word = line + strspn(line, " \t");
        if (strncmp(word, "#iChannel", strlen("#iChannel")) == 0) {
            int index = word[strlen("#iChannel")] - '0';
            char *open = memchr(line, '"', length), *close = open ? open + 1 + strcspn(open + 1, "\"\n") : NULL;
            if (index < 0 || index >= TOY_CHANNEL_COUNT || !close || *close != '"')
                return error_set(error,
                                 "%s:%d: write #iChannel0 to #iChannel3, and then a buffer or a picture in quotes",
                                 pass->origin.chars, number);
            *close = '\0';
            wire_channel(&pass->channels[index], own_pass, prefix, open + 1);
            memset(line, ' ', length);
        }
        line += length + (line[length] != '\0');
    }
    return true;
}

/* Unless a pass says otherwise, its channel 0 reads Buffer A, and so on, wherever there is such a buffer. */
static bool wire(Toy *toy, const char *prefix, Error *error) {
    for (int pass = 0; pass < TOY_PASS_COUNT; pass++) {
        if (!toy->passes[pass].code.chars) continue;
        for (int i = 0; i < TOY_CHANNEL_COUNT; i++)
            if (toy->passes[i].code.chars) toy->passes[pass].channels[i] = channel_of_buffer(i);
        if (!read_wiring(&toy->passes[pass], pass, prefix, error)) return false;
    }
    return true;
}

bool shadertoy_files_read(Scene *scene, const Library *library, const char *chars, Error *error) {
    Toy *toy = toy_create();
    toy->has_includes = true;
    toy->passes[TOY_IMAGE].origin = scene->path;
    text_printf(&toy->passes[TOY_IMAGE].code, "%s", chars);
    Path prefix = plain_name(scene->path.chars);
    if (text_ends_with(prefix.chars, "image")) prefix.chars[strlen(prefix.chars) - strlen("image")] = '\0';
    bool ok = read_neighbours(toy, scene->path.chars, prefix.chars, error) && wire(toy, prefix.chars, error) &&
              toy_translate(toy, scene, library, error);
    toy_destroy(toy);
    return ok;
}
