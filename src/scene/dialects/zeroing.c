#include "scene/dialects/zeroing.h"

#include "scene/dialects/tokens.h"

/* Past these limits, further names are not known and their variables are left alone. */
enum { NAME_LIST_MAX = 1024, CONDITION_DEPTH_MAX = 64 };

static const char PLAIN_TYPES[] =
    "float vec2 vec3 vec4 int ivec2 ivec3 ivec4 uint uvec2 uvec3 uvec4 bool bvec2 bvec3 bvec4 "
    "mat2 mat3 mat4 mat2x2 mat2x3 mat2x4 mat3x2 mat3x3 mat3x4 mat4x2 mat4x3 mat4x4";
static const char PRECISIONS[] = "lowp mediump highp";

typedef struct {
    const Token *at[NAME_LIST_MAX];
    int count;
} Names;

typedef struct {
    Rewrite rewrite;
    Names structs, type_macros, other_macros;
    int depth; /* of braces */
    int condition_depths[CONDITION_DEPTH_MAX], condition_count;
    int array_count;
} Zeroing;

static void add_name(Names *names, const Token *name) {
    if (names->count < NAME_LIST_MAX) names->at[names->count++] = name;
}

static bool has_name(const Names *names, const Token *name) {
    for (int i = 0; i < names->count; i++)
        if (tokens_are_alike(names->at[i], name)) return true;
    return false;
}

static bool is_type(const Zeroing *zeroing, const Token *token) {
    return token->is_word && (token_is_among(token, PLAIN_TYPES) || has_name(&zeroing->structs, token) ||
                              has_name(&zeroing->type_macros, token));
}

static const char *end_of(const Token *token) {
    return token->chars + token->length;
}

/* Returns the token that closes this bracket, or the empty one at the end. */
static const Token *closing(const Token *token) {
    for (int depth = 0; token->length; token++) {
        if (!token->is_in_directive) depth += token_is_among(token, "( [ {") - token_is_among(token, ") ] }");
        if (depth == 0) break;
    }
    return token;
}

/* A struct's zero is a uniform that is never set, which spares knowing its members. */
static void write_zero(const Zeroing *zeroing, const Token *type, Text *text) {
    if (has_name(&zeroing->structs, type))
        text_printf(text, "nacci_zero_%.*s", type->length, type->chars);
    else
        text_printf(text, "%.*s(0)", type->length, type->chars);
}

static void write_clearing_loop(const Zeroing *zeroing, const Token *type, const Token *name, Text *text) {
    text_printf(text, " for (int nacci_i = 0; nacci_i < %.*s.length(); nacci_i++) %.*s[nacci_i] = ", name->length,
                name->chars, name->length, name->chars);
    write_zero(zeroing, type, text);
    text_printf(text, ";");
}

/* One name of a declaration. */
typedef struct {
    const Token *name;
    const Token *size; /* the opening bracket of an array, or NULL */
    const Token *end;  /* the comma or semicolon after it; NULL if it is not understood */
    bool is_unset;
} Declarator;

static const Token *after_brackets(const Token *token) {
    const Token *last = token_is(token, "[") ? closing(token) : token - 1;
    return last->length ? last + 1 : last;
}

static Declarator declarator_at(const Zeroing *zeroing, const Token *type, const Token *name) {
    if (!name->is_word || name->is_in_directive) return (Declarator){0};
    const Token *size = token_is(name + 1, "[") ? name + 1 : token_is(type + 1, "[") ? type + 1 : NULL;
    const Token *after = after_brackets(name + 1), *end = after;
    if (!token_is_among(after, "= , ;")) return (Declarator){0};
    for (; !token_is_among(end, ", ;"); end++) {
        end = closing(end);
        if (!end->length || end->is_in_directive) return (Declarator){0};
    }
    return (Declarator){name, size, end, end == after && !has_name(&zeroing->other_macros, name)};
}

static Declarator first_declarator(const Zeroing *zeroing, const Token *type) {
    return declarator_at(zeroing, type, after_brackets(type + 1));
}

static Declarator next_declarator(const Zeroing *zeroing, const Token *type, Declarator last) {
    return token_is(last.end, ",") ? declarator_at(zeroing, type, last.end + 1) : (Declarator){0};
}

/* No loop can stand outside a function, so a global array takes its zeros from one. */
static void write_array_function(const Zeroing *zeroing, const Token *type, const Token *size, int number, Text *text) {
    Text array = {0};
    text_printf(&array, "%.*s", type->length, type->chars);
    for (const Token *token = size, *end = after_brackets(size); token < end; token++)
        text_printf(&array, "%s%.*s", token->chars > end_of(token - 1) ? " " : "", token->length, token->chars);
    text_printf(text, "%s nacci_zeros_%d() { %s nacci_all;", array.chars, number, array.chars);
    write_clearing_loop(zeroing, type, &(Token){"nacci_all", sizeof "nacci_all" - 1}, text);
    text_printf(text, " return nacci_all; } ");
    text_free(&array);
}

static void zero_declaration(Zeroing *zeroing, const Token *start, const Token *type, bool is_in_for) {
    bool is_global = zeroing->depth == 0;
    Declarator first = first_declarator(zeroing, type);
    int number = zeroing->array_count;
    for (Declarator each = first; is_global && each.end; each = next_declarator(zeroing, type, each))
        if (each.is_unset && each.size)
            write_array_function(zeroing, type, each.size, zeroing->array_count++,
                                 rewrite_at(&zeroing->rewrite, start->chars));
    Text loops = {0};
    const Token *end = NULL;
    for (Declarator each = first; each.end; each = next_declarator(zeroing, type, each)) {
        end = each.end;
        if (!each.is_unset) continue;
        Text *text = rewrite_at(&zeroing->rewrite, each.end->chars);
        if (!each.size) {
            text_printf(text, " = ");
            write_zero(zeroing, type, text);
        } else if (is_global) {
            text_printf(text, " = nacci_zeros_%d()", number++);
        } else {
            write_clearing_loop(zeroing, type, each.name, &loops);
        }
    }
    if (loops.chars && !is_in_for && token_is(end, ";"))
        text_printf(rewrite_at(&zeroing->rewrite, end_of(end)), "%s", loops.chars);
    text_free(&loops);
}

/* `open` begins a list that may be the parameters of a function. */
static void zero_out_parameters(Zeroing *zeroing, const Token *open) {
    const Token *close = closing(open);
    if (!close->length || !token_is(close + 1, "{")) return;
    for (const Token *token = open; token < close; token++)
        if (token->is_in_directive) return;
    for (const Token *token = open; token < close; token++) {
        if (!token_is(token, "out")) continue;
        const Token *type = token + 1 + token_is_among(token + 1, PRECISIONS);
        if (!is_type(zeroing, type) || !type[1].is_word || !token_is_among(type + 2, ", )")) continue;
        Text *text = rewrite_at(&zeroing->rewrite, end_of(close + 1));
        text_printf(text, " %.*s = ", type[1].length, type[1].chars);
        write_zero(zeroing, type, text);
        text_printf(text, ";");
    }
}

/* Returns the struct's last token. Its members take no values. */
static const Token *pass_struct(Zeroing *zeroing, const Token *keyword) {
    const Token *name = keyword + 1, *end = name;
    while (end->length && !token_is(end, "{")) end++;
    end = closing(end);
    bool is_return_type = end->length && end[1].is_word && token_is(end + 2, "(");
    if (is_return_type) return end;
    while (end->length && !token_is(end, ";")) end++;
    if (!end->length) return end - 1;
    if (zeroing->depth > 0 || !name->is_word) return end;
    add_name(&zeroing->structs, name);
    text_printf(rewrite_at(&zeroing->rewrite, end_of(end)), " uniform %.*s nacci_zero_%.*s;", name->length, name->chars,
                name->length, name->chars);
    return end;
}

static bool goes_on_directive(const Token *token) {
    return token->is_in_directive && !token->starts_directive;
}

/* Each branch of a condition begins at the same depth, though it may leave a brace open. */
static void note_directive(Zeroing *zeroing, const Token *word) {
    int top = zeroing->condition_count - 1;
    if (token_is_among(word, "if ifdef ifndef") && top + 1 < CONDITION_DEPTH_MAX)
        zeroing->condition_depths[zeroing->condition_count++] = zeroing->depth;
    if (token_is_among(word, "else elif") && top >= 0) zeroing->depth = zeroing->condition_depths[top];
    if (token_is(word, "endif") && top >= 0) zeroing->condition_count--;
    if (!token_is(word, "define") || !goes_on_directive(word + 1)) return;
    bool is_type_name =
        goes_on_directive(word + 2) && token_is_among(word + 2, PLAIN_TYPES) && !goes_on_directive(word + 3);
    add_name(is_type_name ? &zeroing->type_macros : &zeroing->other_macros, word + 1);
}

static void zero_tokens(Zeroing *zeroing, const Tokens *tokens) {
    const Token *last = tokens->at - 1;
    for (const Token *token = tokens->at; token->length; token++) {
        if (token->starts_directive) note_directive(zeroing, token + 1);
        if (token->is_in_directive) continue;
        bool is_in_for = token_is(last, "(") && token_is(last - 1, "for");
        const Token *type = token + token_is_among(token, PRECISIONS);
        if (token_is(token, "struct"))
            token = pass_struct(zeroing, token);
        else if ((is_in_for || !last->length || token_is_among(last, "; { } :")) && is_type(zeroing, type))
            zero_declaration(zeroing, token, type, is_in_for);
        else if (zeroing->depth == 0 && token_is(token, "(") && last->is_word)
            zero_out_parameters(zeroing, token);
        zeroing->depth += token_is(token, "{") - (token_is(token, "}") && zeroing->depth > 0);
        last = token;
    }
}

void zero_variables(Text *code) {
    Tokens tokens = tokens_of(text_chars(code));
    Zeroing zeroing = {.rewrite.copied = text_chars(code)};
    zero_tokens(&zeroing, &tokens);
    tokens_free(&tokens);
    rewrite_finish(&zeroing.rewrite, code);
}
