"""A browser with no window that reaches nothing but this machine."""
import base64
import os
import shutil

import numpy as np
from selenium import webdriver
from selenium.webdriver.chrome.service import Service

QUIET = ("--headless", "--disable-quic", "--no-first-run", "--disable-background-networking",
         "--disable-component-update", "--disable-sync", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1")
SOFTWARE_WEBGL = ("--use-angle=swiftshader", "--enable-unsafe-swiftshader")
TOY_FRAME = """#version 300 es
precision highp float;
precision highp int;
uniform vec3 iResolution; uniform float iTime, iTimeDelta; uniform int iFrame; uniform vec4 iMouse;
%s
out vec4 shown;
void main() { vec4 colour = vec4(0, 0, 0, 1); mainImage(colour, gl_FragCoord.xy); shown = vec4(colour.rgb, 1); }"""
DRAW_TOY = """
const [code, width, height, time] = arguments;
const gl = new OffscreenCanvas(width, height).getContext('webgl2', {antialias: false}), program = gl.createProgram();
const corners = `#version 300 es
    void main() { gl_Position = vec4(4 * (gl_VertexID & 1) - 1, 2 * (gl_VertexID & 2) - 1, 0, 1); }`;
for (const [kind, source] of [[gl.VERTEX_SHADER, corners], [gl.FRAGMENT_SHADER, code]]) {
    const shader = gl.createShader(kind);
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    if (!gl.getShaderParameter(shader, gl.COMPILE_STATUS)) throw Error(gl.getShaderInfoLog(shader));
    gl.attachShader(program, shader);
}
gl.linkProgram(program);
gl.useProgram(program);
gl.uniform3f(gl.getUniformLocation(program, 'iResolution'), width, height, 1);
gl.uniform1f(gl.getUniformLocation(program, 'iTime'), time);
gl.drawArrays(gl.TRIANGLES, 0, 3);
const pixels = new Uint8Array(4 * width * height);
gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
return btoa(Array.from(pixels, level => String.fromCharCode(level)).join(''));"""


def start_chromium(*flags):
    options = webdriver.ChromeOptions()
    for flag in QUIET + flags + (("--no-sandbox",) if os.geteuid() == 0 else ()):
        options.add_argument(flag)
    return webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)


def draw_toy(browser, code, width, height, time):
    """A single pass with no channels, as WebGL 2 draws it. The browser needs SOFTWARE_WEBGL."""
    pixels = base64.b64decode(browser.execute_script(DRAW_TOY, TOY_FRAME % code, width, height, time))
    return np.frombuffer(pixels, np.uint8).reshape(height, width, 4)[::-1, :, :3].astype(float)
