#include "scene/dialects/shadertoy.h"

#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

static const char DECLARATIONS[] = "#define HW_PERFORMANCE 0\n"
                                   "uniform vec3 iChannelResolution[4];\n"
                                   "uniform float iChannelTime[4];\n";

Toy *toy_create(void) {
    Toy *toy = memory_alloc(sizeof *toy);
    for (int pass = 0; pass < TOY_PASS_COUNT; pass++)
        for (int i = 0; i < TOY_CHANNEL_COUNT; i++)
            toy->passes[pass].channels[i] = (ToyChannel){.buffer = NO_BUFFER, .filter = FILTER_MIPMAP, .repeats = true};
    return toy;
}

void toy_destroy(Toy *toy) {
    text_free(&toy->common.code);
    for (int pass = 0; pass < TOY_PASS_COUNT; pass++) text_free(&toy->passes[pass].code);
    free(toy);
}

static GlslName buffer_name(int buffer) {
    return glsl_name("buffer%c", 'A' + buffer);
}

/* A shader that was taken from another player may declare the site's uniforms itself. */
static bool declares_uniform(const Tokens *tokens, const char *name) {
    for (int i = 2; i < tokens->count; i++)
        if (token_is(&tokens->at[i], name) && token_is(&tokens->at[i - 2], "uniform")) return true;
    return false;
}

static void declare_uniforms(Scene *scene, const Tokens *tokens, Text *declarations) {
    for (const Token *token = tokens->at; token->length; token++) {
        const HostName *host = token->chars[0] == 'i' ? webgl_host_name(token) : NULL;
        if (!host || strstr(declarations->chars, glsl_name(" %s;", host->name).chars)) continue;
        bool is_declared = declares_uniform(tokens, host->name);
        /* The site has dropped this name, so a shader may have given it a meaning. */
        bool is_taken = !is_declared && token_is(token, "iGlobalTime") && tokens_declare(tokens, host->name);
        text_printf(declarations, "%suniform %s %s;\n", is_declared || is_taken ? "// " : "", host->type, host->name);
        if (!is_taken) webgl_add_uniform(scene, host, &(Token){host->type, (int)strlen(host->type)});
    }
}

/* Returns the name of what the channel reads. */
static GlslName add_source(const Toy *toy, Scene *scene, int pass, int index) {
    const ToyChannel *channel = &toy->passes[pass].channels[index];
    if (channel->buffer != NO_BUFFER && toy->passes[channel->buffer].code.chars) return buffer_name(channel->buffer);
    GlslName name =
        pass == TOY_IMAGE ? glsl_name("iChannel%d", index) : glsl_name("%s_iChannel%d", buffer_name(pass).chars, index);
    json_t *entry = json_pack("{ss sb ss*}", "NAME", name.chars, "TOP_ROW_FIRST", channel->has_top_row_first,
                              "STANDS_FOR", channel->stands_for);
    const char *picture = channel->buffer != NO_BUFFER ? "black" : channel->picture.chars;
    if (picture[0]) json_object_set_new(entry, "FALLBACK", json_string(picture));
    webgl_add_picture(scene, entry);
    return name;
}

static void add_channels(const Toy *toy, Scene *scene, int pass, const Tokens *tokens, ForeignPass *translated,
                         Text *declarations) {
    for (int i = 0; i < TOY_CHANNEL_COUNT; i++) {
        const ToyChannel *channel = &toy->passes[pass].channels[i];
        GlslName name = glsl_name("iChannel%d", i);
        if (!declares_uniform(tokens, name.chars)) text_printf(declarations, "uniform sampler2D %s;\n", name.chars);
        bool is_measured = channel->picture.chars[0] || channel->buffer != NO_BUFFER;
        if (!tokens_mention(tokens, name.chars) && !is_measured) continue;
        translated->channels[translated->channel_count++] =
            (Channel){.name = name,
                      .source = add_source(toy, scene, pass, i),
                      .filter = channel->filter,
                      .repeats = channel->repeats,
                      .size_name = glsl_name("iChannelResolution[%d]", i),
                      .time_name = glsl_name("iChannelTime[%d]", i),
                      .size_parts = 3};
    }
}

static bool read_code(const ToyPass *pass, Glsl *code, const Library *library, Error *error) {
    return !pass->code.chars || webgl_read(code, library, pass->code.chars, (Place){pass->origin.chars, 1}, error);
}

static bool translate_pass(const Toy *toy, Scene *scene, int pass, const Library *library, Error *error) {
    Glsl code = {0};
    const Library *included = toy->has_includes ? library : NULL;
    if (!read_code(&toy->common, &code, included, error) || !read_code(&toy->passes[pass], &code, included, error)) {
        glsl_free(&code);
        return false;
    }
    bool is_image = pass == TOY_IMAGE;
    ForeignPass *translated =
        is_image ? webgl_add_pass(scene, "", NULL)
                 : webgl_add_pass(scene, glsl_name("Buffer %c", 'A' + pass).chars, buffer_name(pass).chars);
    Tokens tokens = tokens_of(text_chars(&code.text));
    Text declarations = {0};
    text_printf(&declarations, "%s", DECLARATIONS);
    declare_uniforms(scene, &tokens, &declarations);
    add_channels(toy, scene, pass, &tokens, translated, &declarations);
    if (!tokens_declare(&tokens, "st_assert"))
        text_printf(&declarations, "void st_assert(bool a) {}\nvoid st_assert(bool a, int b) {}\n");
    tokens_free(&tokens);
    bool ok = webgl_finish_pass(translated, library, declarations.chars, &code,
                                is_image ? "dialects/shadertoy_image.glsl" : "dialects/shadertoy_buffer.glsl", error);
    text_free(&declarations);
    return ok;
}

bool toy_translate(const Toy *toy, Scene *scene, const Library *library, Error *error) {
    webgl_begin(scene);
    for (int pass = 0; pass < TOY_PASS_COUNT; pass++)
        if (toy->passes[pass].code.chars && !translate_pass(toy, scene, pass, library, error)) return false;
    return true;
}
