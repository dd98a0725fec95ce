/* Preloaded into nacci, this stands in for a driver that returns nonsense wherever GLSL leaves the result of these
 * functions undefined. Mesa returns something harmless there, and other drivers need not. */
#include <epoxy/egl.h>
#include <string.h>

static const char MACROS[] =
    "#define smoothstep(a, b, x) (smoothstep(a, b, x) + 1000.0 * step(b, a))\n"
    "#define pow(x, y) (pow(x, y) + 1000.0 * step(x, 0.0 * (x)) * max(-sign(x), step(y, 0.0 * (y))))\n"
    "#define clamp(x, a, b) (clamp(x, a, b) + 1000 * max((a) - (b), 0))\n"
    "#define atan(y, x) (atan(y, x) + 1000.0 * (1.0 - sign(abs(x) + abs(y))))\n";

/* nacci gives one string, whose first line is the version. */
static void shader_source(GLuint shader, GLsizei count, const GLchar *const *strings, const GLint *lengths) {
    (void)count, (void)lengths;
    const char *rest = strchr(strings[0], '\n') + 1;
    PFNGLSHADERSOURCEPROC real = (PFNGLSHADERSOURCEPROC)eglGetProcAddress("glShaderSource");
    real(shader, 3, (const char *[]){strings[0], MACROS, rest}, (GLint[]){(GLint)(rest - strings[0]), -1, -1});
}

__attribute__((constructor)) static void replace(void) {
    epoxy_glShaderSource = shader_source;
}
