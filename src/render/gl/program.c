#include "render/gl/program.h"

#include "render/gl/driver.h"
#include "render/gl/hoisting.h"
#include "scene/assemble.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { LOG_BYTES = 4096, COMPLAINTS_MAX = 4 };

/* Drivers begin a complaint with `0:12(3):` (Mesa), `0(12) :` (NVIDIA) or `ERROR: 0:12:` (AMD, Intel, Apple). */
static int line_in_complaint(const char *complaint, const char **cause) {
    const char *at = complaint + (text_starts_with(complaint, "ERROR: ") ? strlen("ERROR: ") : 0);
    if (at[0] != '0' || (at[1] != ':' && at[1] != '(') || !isdigit((unsigned char)at[2])) return 0;
    char *end;
    long line = strtol(at + 2, &end, 10);
    *cause = end + strspn(end, "()0123456789: ");
    return (int)line;
}

static void describe_failure(const Glsl *glsl, char *log, Error *error) {
    Text text = {0};
    int count = 0;
    for (const char *complaint; (complaint = text_next_line(&log));) {
        if (count == COMPLAINTS_MAX) break;
        const char *cause = complaint;
        int line = line_in_complaint(complaint, &cause);
        if (!cause[0] || text_starts_with(cause, "warning")) continue;
        Place place = glsl_place_of(glsl, line);
        if (count++) text_printf(&text, "; ");
        if (line) text_printf(&text, "%s:%d: ", place.file, place.line);
        text_printf(&text, "%s", cause);
    }
    error_set(error, "%s", count ? text.chars : "the driver refused a shader and gave no reason");
    text_free(&text);
}

static bool attach(GLuint program, GLenum stage, const Glsl *glsl, Error *error) {
    GLuint shader = glCreateShader(stage);
    Text hoisted = {0};
    if (driver_is_software()) hoist_uniforms(text_chars(&glsl->text), &hoisted);
    const char *chars = hoisted.chars ? hoisted.chars : text_chars(&glsl->text);
    glShaderSource(shader, 1, &chars, NULL);
    text_free(&hoisted);
    glCompileShader(shader);
    GLint compiled = 0;
    glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
    if (compiled) {
        glAttachShader(program, shader);
    } else {
        char log[LOG_BYTES] = "";
        glGetShaderInfoLog(shader, sizeof log, NULL, log);
        describe_failure(glsl, log, error);
    }
    glDeleteShader(shader);
    return compiled;
}

static bool link(GLuint program, const Glsl *fragment, Error *error) {
    glLinkProgram(program);
    GLint linked = 0;
    glGetProgramiv(program, GL_LINK_STATUS, &linked);
    if (linked) return true;
    char log[LOG_BYTES] = "";
    glGetProgramInfoLog(program, sizeof log, NULL, log);
    describe_failure(fragment, log, error);
    return false;
}

GLuint program_create_with_vertex(const Glsl *vertex, const Glsl *fragment, Error *error) {
    GLuint program = glCreateProgram();
    if (attach(program, GL_VERTEX_SHADER, vertex, error) && attach(program, GL_FRAGMENT_SHADER, fragment, error) &&
        link(program, fragment, error))
        return program;
    glDeleteProgram(program);
    return 0;
}

GLuint program_create(const Library *library, const Glsl *fragment, Error *error) {
    Glsl vertex = {0};
    GLuint program = assemble_bundled(library, "post/triangle.vert", &vertex, error)
                         ? program_create_with_vertex(&vertex, fragment, error)
                         : 0;
    glsl_free(&vertex);
    return program;
}

GLuint program_create_bundled(const Library *library, const char *name, Error *error) {
    Glsl fragment = {0};
    GLuint program = assemble_bundled(library, name, &fragment, error) ? program_create(library, &fragment, error) : 0;
    glsl_free(&fragment);
    return program;
}

Draw draw_begin(GLuint program) {
    glUseProgram(program);
    return (Draw){program, 0};
}

GLint draw_location(const Draw *draw, const char *uniform) {
    GLint location = glGetUniformLocation(draw->program, uniform);
    if (location >= 0) return location;
    char hoisted[sizeof HOISTED_PREFIX + INPUT_NAME_MAX];
    snprintf(hoisted, sizeof hoisted, HOISTED_PREFIX "%s", uniform);
    return glGetUniformLocation(draw->program, hoisted);
}

bool draw_uses(const Draw *draw, const char *uniform) {
    return draw_location(draw, uniform) >= 0;
}

void draw_int(const Draw *draw, const char *name, int value) {
    glUniform1i(draw_location(draw, name), value);
}

void draw_float(const Draw *draw, const char *name, double value) {
    draw_vector(draw, name, &value, 1);
}

void draw_vector(const Draw *draw, const char *name, const double *values, int parts) {
    GLint location = draw_location(draw, name);
    float floats[4] = {0};
    for (int i = 0; i < parts; i++) floats[i] = (float)values[i];
    if (parts == 1) glUniform1fv(location, 1, floats);
    if (parts == 2) glUniform2fv(location, 1, floats);
    if (parts == 3) glUniform3fv(location, 1, floats);
    if (parts == 4) glUniform4fv(location, 1, floats);
}

void draw_matrix(const Draw *draw, const char *name, const Vector columns[3]) {
    float floats[3][3];
    for (int column = 0; column < 3; column++)
        for (int row = 0; row < 3; row++) floats[column][row] = (float)columns[column].at[row];
    glUniformMatrix3fv(draw_location(draw, name), 1, GL_FALSE, &floats[0][0]);
}

void draw_texture(Draw *draw, const char *name, GLuint texture) {
    draw_sampled(draw, name, texture, 0);
}

void draw_sampled(Draw *draw, const char *name, GLuint texture, GLuint sampler) {
    glActiveTexture(GL_TEXTURE0 + (GLenum)draw->textures);
    glBindTexture(GL_TEXTURE_2D, texture);
    glBindSampler((GLuint)draw->textures, sampler);
    draw_int(draw, name, draw->textures++);
}

void draw_triangle(void) {
    glDrawArrays(GL_TRIANGLES, 0, 3);
}

void draw_four_corners(void) {
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
}

void draw_triangle_mixed(double share) {
    if (share < 1) glEnable(GL_BLEND);
    glBlendFunc(GL_CONSTANT_ALPHA, GL_ONE_MINUS_CONSTANT_ALPHA);
    glBlendColor(0, 0, 0, (float)share);
    draw_triangle();
    glDisable(GL_BLEND);
}
