import json

import numpy as np
from PIL import Image

from rig import Rig, load_png, settings

RAMP = "/*{}*/ void main() { gl_FragColor = vec4(isf_FragNormCoord, 0.25, 1.0); }"
IMAGE = {"NAME": "inputImage", "TYPE": "image"}


class Isf(Rig):
    def shader(self, header, body, name="mine.fs"):
        return self.write(name, f"/*{json.dumps(header)}*/\n{body}")

    def over_ramp(self, values):
        return self.picture({"name": self.write("ramp.fs", RAMP), **values}, size="90x60")

    def frames(self, values, *arguments):
        self.nacci("render", self.write("empty.nacci", ""), "--size", "20x12", "--fps", 10, "--duration", 0.5,
                   *settings(values), *arguments, "-o", "f%d.png")
        return [load_png(self.folder / f"f{i}.png")[0, 0].tolist() for i in range(5)]

    def test_a_filter_gets_the_picture_and_every_kind_of_input(self):
        inputs = [IMAGE, {"NAME": "k", "TYPE": "float", "MIN": 1, "MAX": 0}, {"NAME": "on", "TYPE": "bool"},
                  {"NAME": "n", "TYPE": "long", "VALUES": [3, 9], "LABELS": ["few", "many"]},
                  {"NAME": "p", "TYPE": "point2D"}, {"NAME": "c", "TYPE": "color"}]
        effect = self.shader({"INPUTS": inputs}, """void main() {
            vec4 flipped = IMG_PIXEL(inputImage, IMG_SIZE(inputImage) - gl_FragCoord.xy);
            gl_FragColor = vec4(flipped.r, IMG_THIS_PIXEL(inputImage).g, on ? k * p.y * c.b * float(n) : 0., 1.); }""")
        values = {"/fx/3/name": effect, "/fx/3/k": 0.5, "/fx/3/on": "yes", "/fx/3/n": "many", "/fx/3/p": (0, 0.4),
                  "/fx/3/c": (0, 0, 1 / 3)}
        plain, picture = self.over_ramp({}), self.over_ramp(values)
        np.testing.assert_array_equal(picture, np.dstack([plain[:, ::-1, 0], plain[..., 1], np.full((60, 90), 153)]))
        np.testing.assert_allclose(self.over_ramp({**values, "/fx/3/mix": 0.5}), (plain + picture) / 2, atol=1)

    def test_passes_sizes_and_float_buffers(self):
        passes = [{"TARGET": "small", "WIDTH": "max(floor($WIDTH / $k), 1)", "HEIGHT": 2, "FLOAT": True}, {}]
        scene = self.shader({"INPUTS": [{"NAME": "k", "TYPE": "float", "DEFAULT": 7}], "PASSES": passes}, """
            void main() { gl_FragColor = PASSINDEX == 0 ? vec4(RENDERSIZE, 100., 1.)
                : vec4(IMG_NORM_PIXEL(small, vec2(.5)).rgb / 255., 1.); }""")
        self.assertTrue((self.picture({"name": scene}) == [22, 2, 100]).all())
        self.shader({"PASSES": [{"TARGET": "a", "WIDTH": "$WIDHT / 2"}]}, "void main() {}")
        self.assertIn("WIDHT", self.nacci("check", scene, status=1).stderr)

    def test_persistent_buffers_in_both_spellings_and_events(self):
        body = """void main() {
            gl_FragColor = IMG_NORM_PIXEL(sum, vv_FragNormCoord) + vec4(10, go ? 50 : 0, 0, 1) / 255.; }"""
        events = self.write("a.events", "0.15 /scene/go\n0.35 /scene/go 1\n0.36 /scene/go 0\n")
        for header in ({"PASSES": [{"TARGET": "sum", "PERSISTENT": True}]},
                       {"PERSISTENT_BUFFERS": ["sum"], "PASSES": [{"TARGET": "sum"}]}):
            scene = self.shader({"INPUTS": [{"NAME": "go", "TYPE": "event"}], **header}, body)
            self.assertEqual(self.frames({"name": scene}, "--events", events),
                             [[10, 0, 0], [20, 0, 0], [30, 50, 0], [40, 50, 0], [50, 100, 0]])

    def test_a_vertex_shader_places_the_picture(self):
        self.write("mine.vs", "varying float v; void main() { vv_vertShaderInit(); v = .2; gl_Position.x *= .5; }")
        picture = self.picture({"name": self.shader({}, "varying float v; void main() { gl_FragColor = vec4(v); }")})
        self.assertEqual(picture[0, :, 0].tolist(), [0] * 40 + [51] * 80 + [0] * 40)

    def test_imported_images_and_image_inputs(self):
        Image.new("RGBA", (3, 5), (10, 20, 30, 40)).save(self.folder / "a b.png")
        Image.new("RGB", (8, 8), (200, 200, 200)).save(self.folder / "c.jpg")
        body = "void main() { gl_FragColor = vec4(IMG_THIS_PIXEL(a).ba, IMG_THIS_PIXEL(other).r, 1.); }"
        for imported in ({"a": {"PATH": "a b.png"}}, [{"NAME": "a", "PATH": "a b.png"}]):
            scene = self.shader({"IMPORTED": imported, "INPUTS": [{"NAME": "other", "TYPE": "image"}]}, body)
            self.assertTrue((self.picture({"name": scene, "other": "c.jpg"}) == [30, 40, 200]).all())
        self.write("c.jpg", (self.folder / "c.jpg").read_bytes()[:200])
        self.assertIn("c.jpg", self.nacci("check", "mobius", "--set", "/look/picture=c.jpg", status=1).stderr)

    def test_audio_textures_show_the_music_or_a_file(self):
        scene = self.shader({"INPUTS": [{"NAME": "wave", "TYPE": "audio"}, {"NAME": "fft", "TYPE": "audioFFT"}]},
                            "void main() { gl_FragColor = vec4(IMG_THIS_PIXEL(fft).r, IMG_THIS_PIXEL(wave).r, 0, 1); }")
        tone = {"/seq/source": "pattern:0", "/seq/voices": 1, "/voice/1/instrument": "sine", "/voice/1/octave": 0,
                "/voice/1/sustain": 1, "/music/root": "A6"}
        row = self.picture({**tone, "name": scene}, size="512x3", start=0.5)[0]
        self.assertEqual(row[:, 0].argmax(), round(1760 / 48000 * 1024))
        self.assertAlmostEqual(row[:, 1].mean(), 127.5, delta=2)
        self.assertGreater(row[:, 1].std(), 10)
        self.tool("ffmpeg", "-f", "lavfi", "-i", "sine=6000:r=48000:d=1", "dj.flac")
        self.nacci("render", "empty.nacci", "--set", f"/scene/name={scene}", "--audio-in", "dj.flac", "--start", 0.5,
                   "--size", "512x3", "-o", "a.png")
        self.assertEqual(load_png(self.folder / "a.png")[0, :, 0].argmax(), 128)

    def test_a_sound_file_moves_a_render(self):
        self.tool("ffmpeg", "-f", "lavfi", "-i", r"aevalsrc=0.01*sin(400*t)*between(t\,0.17\,0.25):d=0.3", "dj.wav")
        scene = self.shader({"INPUTS": [{"NAME": "k", "TYPE": "float"}]}, "void main() { gl_FragColor = vec4(k); }")
        levels = [frame[0] for frame in self.frames({"name": scene, "/map/m/from": "/audio/bass",
                                                     "/map/m/to": "/scene/k"}, "--audio-in", "dj.wav")]
        self.assertEqual(levels[:2], [0, 0])
        self.assertTrue(levels[2] > 220 > levels[3] > levels[4] > 0, levels)

    def test_a_shadertoy_file_needs_no_header(self):
        toy = self.write("toy.glsl", """/* a comment */ void mainImage(out vec4 c, in vec2 p) {
            c = vec4(texture(iChannel0, p / iResolution.xy).g, iTime / 5., 0., 0.); }""")
        self.assertEqual(self.picture({"name": toy}, start=1)[0, 0].tolist(), [0, 51, 0])
        np.testing.assert_array_equal(self.over_ramp({"/fx/1/name": toy})[..., 0], self.over_ramp({})[..., 1])

    def test_the_bundled_effects(self):
        plain = self.over_ramp({})
        for name in ("grade", "cornerpin", "trails"):
            np.testing.assert_allclose(self.over_ramp({"/fx/1/name": name}), plain, atol=1, err_msg=name)
        np.testing.assert_allclose(self.over_ramp({"/fx/1/name": "mirror"})[:, 45:], plain[:, 44::-1], atol=1)
        petals = self.over_ramp({"/fx/1/name": "kaleidoscope", "/fx/1/sides": 4})[:, 15:75]
        np.testing.assert_allclose(petals, np.rot90(petals), atol=1)
        self.assertGreater(petals.std((0, 1))[0], 10)
        grey = self.over_ramp({"/fx/1/name": "grade", "/fx/1/saturation": 0})
        np.testing.assert_allclose(grey[..., 0], plain @ [0.2126, 0.7152, 0.0722], atol=1)
        split = self.over_ramp({"/fx/1/name": "chroma", "/fx/1/radial": 0, "/fx/1/amount": 0.05})
        np.testing.assert_allclose(split[:, 3:, 0], plain[:, :-3, 0], atol=1)
        step = self.shader({}, "void main() { gl_FragColor = vec4(step(.5, isf_FragNormCoord.x)); }")
        lines = self.picture({"name": step, "/fx/1/name": "edges", "/fx/1/fill": 0})
        self.assertEqual(np.flatnonzero(lines[50, :, 0]).tolist(), [79, 80])

    def test_the_corner_pin_keeps_perspective(self):
        pinned = self.over_ramp({"/fx/8/name": "cornerpin", "/fx/8/top_left": (0.3, 1), "/fx/8/top_right": (0.7, 1)})
        self.assertEqual(pinned[0, 5].tolist(), [0, 0, 0])
        # The middle lies where the diagonals cross, at 5/7 of the height.
        np.testing.assert_allclose(pinned[17, 45, :2], [128, 128], atol=4)

    def test_a_transition_mixes_the_two_layers(self):
        white = self.shader({}, "void main() { gl_FragColor = vec4(1); }")
        start, half, end = (self.over_ramp({"/layer/scene/name": white, "/fx/1/name": "iris", "/fx/1/progress": share})
                            for share in (0, 0.4, 1))
        np.testing.assert_array_equal(start, self.over_ramp({}))
        self.assertEqual((half[30, 45, 2], half[0, 0, 2], end.min()), (255, 64, 255))
