"""Shaders that were written for Shadertoy, glslViewer, GLSL Sandbox and Fragmentarium."""
import json

import numpy as np

from chromium import SOFTWARE_WEBGL, draw_toy, start_chromium
from quadrants import COLOURS, middle_of, quadrants, quarters_of
from rig import BALL, ROOT, Rig, load_png

SHADERS = ROOT / "tests/data/shaders"
GREEN = (0, 255, 0)
LOOSE_TOYS = (
    """void mainImage(out vec4 o, vec2 u) {
        for (float i, d; i++ < 4.; o += .12 * cos(vec4(0, 1, 2, 0) + d) + .12)
            d += length(sin(u / iResolution.y * i * 2. + iTime));
    }""",
    """struct Sum { vec3 colour; float weights[2]; };
    float total; const int RENDERSIZE = 3;
    void add(inout Sum sum, out float spare, vec2 at) { spare += at.x; sum.colour += spare * at.yxy; total++; }
    float noise1(float x) { return fract(x * 3.); }
    void mainImage(out vec4 colour, in vec2 place) {
        Sum sum; float spare; mat2 turn;
        for (int i; i < RENDERSIZE; i++) add(sum, spare, place / iResolution.xy);
        colour.rgb = sum.colour / total + sum.weights[1] + turn[0][0] + vec3(0, 0, .3 * noise1(place.y / 91.));
    }""")
COUNTER = "void mainImage(out vec4 c, vec2 p) { c = texelFetch(iChannel0, ivec2(p), 0) + vec4(STEP, 0, 0, 0); }"
SHOWER = "void mainImage(out vec4 c, vec2 p) { c = texture(iChannel%d, p / iResolution.xy) / 255.; }"
FRACTAL = """#info A ball
#include "MathUtils.frag"
#include "DE-Raytracer.frag"
#group Ball
uniform float Radius; slider[0,0.5,2]
uniform vec3 Shift; slider[(-1,-1,-1),(0,0,0),(1,1,1)]
uniform bool Hollow; checkbox[false]
float DE(vec3 p) { return length(rotationMatrix3(vec3(0, 0, 1), 90.) * p - Shift) - Radius; }
#preset Default
Eye = 0,-4,0
Target = 0,0,0
Up = 0,0,1
Radius = 1
#endpreset
#preset Far
Eye = 0,-8,0
Target = 0,0,0
Up = 0,0,1
Radius = 1.5
#endpreset
"""


class Dialects(Rig):
    def test_small_cases_have_the_colours_that_their_hosts_give(self):
        quadrants().save(self.folder / "quadrants.png")
        cases = (("toy-old-main-in-comment.fs", {}, GREEN), ("toy-own-TIME.fs", {}, GREEN),
                 ("toy-cubemap.fs", {}, GREEN), ("isf-bool-string.fs", {}, GREEN), ("toy-unset-out.fs", {},
                                                                                    (0, 128, 0)),
                 ("toy-unset-local.fs", {}, (0, 148, 0)), ("toy-repeat.fs", {"iChannel0": "quadrants.png"}, GREEN))
        pictures = self.pictures([{"name": SHADERS / name, **more} for name, more, _ in cases], {}, "160x90")
        for (name, _, colour), picture in zip(cases, pictures):
            np.testing.assert_allclose(middle_of(picture), colour, atol=1, err_msg=name)
        for name in ("glslviewer-time.frag", "sandbox-time.frag"):
            picture = self.picture({"name": SHADERS / name}, size="160x90", start=2)
            np.testing.assert_allclose(middle_of(picture), (0, 255, 128), atol=1, err_msg=name)

    def test_shaders_that_rely_on_webgl_match_chromium(self):
        browser = start_chromium(*SOFTWARE_WEBGL)
        self.addCleanup(browser.quit)
        for code in LOOSE_TOYS:
            expected = draw_toy(browser, code, 160, 90, 2)
            self.assertGreater(expected.std(), 10)
            picture = self.picture({"name": self.write("toy.glsl", code)}, size="160x90", start=2)
            np.testing.assert_allclose(picture, expected, atol=2)

    def test_a_channel_can_be_the_sound_a_volume_or_a_cube_map_and_an_unset_one_is_named(self):
        self.nacci("render", SHADERS / "toy-music.fs", "--set", "/scene/iChannel0=audio", "--audio-in",
                   ROOT / "tests/data/sound/loop.flac", "--start", 2.02, "--size", "32x18", "-o", "music.png")
        red, green, _ = middle_of(load_png(self.folder / "music.png"))
        self.assertGreater(red, 100)
        self.assertAlmostEqual(green, 128, delta=40)
        for picture, lookup in (("volume-noise", "vec3(p / 64., .3)"), ("sky", "vec3(p / 40. - 1., 1)")):
            toy = self.write("a.fs", f"void mainImage(out vec4 c, vec2 p) {{ c = texture(iChannel2, {lookup}); }}")
            self.assertGreater(self.picture({"name": toy, "iChannel2": picture}).std(axis=(0, 1)).min(), 5)
        self.assertIn("reads iChannel2, which is unset", self.nacci("render", toy, "--size", "8x8", "-o",
                                                                    "a.png").stderr)

    def test_the_mouse_is_a_knob(self):
        toy = self.write("a.fs", "void mainImage(out vec4 c, vec2 p) { c = vec4(iMouse.xy / iResolution.xy, 0, 1); }")
        picture = self.picture({"name": toy, "iMouse": (0.2, 0.6, 0, 0)})
        np.testing.assert_allclose(middle_of(picture), (51, 153, 0), atol=1)

    def counts_in(self, shader):
        self.nacci("render", shader, "--size", "16x16", "--fps", 1, "--duration", 3, "-o", "frame%d.png")
        return [middle_of(load_png(self.folder / f"frame{number}.png"))[0] for number in range(3)]

    def test_passes_load_from_an_export_and_from_files_side_by_side(self):
        def reading(channel):
            return [{"id": "a", "type": "buffer", "channel": channel, "sampler": {"filter": "linear", "wrap": "clamp"}}]
        passes = [{"name": "Image", "type": "image", "inputs": reading(3), "code": SHOWER % 3},
                  {"name": "Common", "type": "common", "code": "#define STEP 20."},
                  {"name": "Buffer A", "type": "buffer", "inputs": reading(0), "outputs": [{"id": "a"}],
                   "code": COUNTER}]
        self.assertEqual(self.counts_in(self.write("toy.json", json.dumps({"renderpass": passes}))), [20, 40, 60])
        self.write("toy.common.glsl", "#define STEP 30.")
        self.write("toy.bufferA.glsl", COUNTER)
        self.assertEqual(self.counts_in(self.write("toy.glsl", '#iChannel1 "bufferA"\n' + SHOWER % 1)), [30, 60, 90])

    def test_a_viewers_texture_is_an_input(self):
        quadrants().save(self.folder / "quadrants.png")
        shader = self.write("a.frag", "uniform sampler2D u_tex0; uniform vec2 u_resolution;\n"
                            "void main() { gl_FragColor = texture2D(u_tex0, gl_FragCoord.xy / u_resolution); }")
        np.testing.assert_array_equal(quarters_of(self.picture({"name": shader, "u_tex0": "quadrants.png"})), COLOURS)

    def test_a_fragmentarium_fractal_is_a_solid_with_sliders_and_presets(self):
        fractal = self.write("ball.frag", FRACTAL)
        values = self.values_of(fractal)
        self.assertEqual([values[each] for each in ("/scene/Radius", "/camera/distance")], [1, 4])
        for given, expected in ((["preset=Far"], [1.5, 8]), (["Radius=0.7", "preset=Far"], [1.5, 8]),
                                (["preset=Far", "Radius=0.7"], [0.7, 8])):
            values = self.values_of(fractal, *(word for each in given for word in ("--set", f"/scene/{each}")))
            self.assertEqual([values[each] for each in ("/scene/Radius", "/camera/distance")], expected, given)
        view = {"/camera/distance": 4, "/camera/fov": 40, "/look/bloom": 0}
        foreign, own = self.pictures([{"name": "ball.frag"}, {"name": self.write("ball.fs", BALL)}], view, "96x72")
        outlines = [np.abs(picture - picture[:, :1]).max(axis=2) > 20 for picture in (foreign, own)]
        self.assertGreater(outlines[1].mean(), 0.2)
        self.assertLess((outlines[0] != outlines[1]).mean(), 0.04)

    def test_faults_are_named_with_their_file_and_line(self):
        for name, text, cause in (
                ("a.glsl", "\nvoid mainImage(out vec4 c, vec2 p) {\n c = wrong; }", r"a\.glsl:3.*wrong"),
                ("a.json", '{"renderpass": [', r"a\.json:1: it is not JSON"),
                ("b.json", "{}", "no export from Shadertoy"),
                ("a.frag", '#include "Gone.frag"\n' + FRACTAL, r'a\.frag:1: cannot find "Gone\.frag"')):
            self.assertRegex(self.nacci("check", self.write(name, text), status=1).stderr, cause)
