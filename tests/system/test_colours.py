import numpy as np

from osc import Peer
from rig import Rig, load_png, wait_for
from web import query

# The upper half is the palette and the lower half its five stops, both as sRGB.
STRIP = """/*{}*/
#include "lib/palette.glsl"
void main() {
    vec2 at = gl_FragCoord.xy / RENDERSIZE;
    vec3 light = at.y > .5 ? palette_colour(at.x - .5 / RENDERSIZE.x) : u_palette[int(5. * at.x)];
    gl_FragColor = vec4(mix(12.92 * light, 1.055 * pow(light + 1e-9, vec3(1. / 2.4)) - .055, step(.0031308, light)), 1);
}"""
WIDTH = 256
OWN = "1b0f2e ff6a00 ffe9b0"
# Oklab is a linear map of the cube roots of these cone responses, so mixing the roots is mixing in Oklab.
CONES = np.array([[0.4122214708, 0.5363325363, 0.0514459929], [0.2119034982, 0.6806995451, 0.1073969566],
                  [0.0883024619, 0.2817188376, 0.6299787005]])


def light_of(colours):
    levels = np.array([list(bytes.fromhex(colour)) for colour in colours.split()]) / 255
    return np.where(levels <= 0.04045, levels / 12.92, ((levels + 0.055) / 1.055) ** 2.4)


def levels_of(light):
    light = light.clip(0, 1)
    return 255 * np.where(light < 0.0031308, 12.92 * light, 1.055 * light ** (1 / 2.4) - 0.055)


def round_the_loop(stops):
    places = np.arange(len(stops)) / len(stops)
    return np.stack([np.interp(np.arange(WIDTH) / WIDTH, places, part, period=1) for part in stops.T], axis=1)


def roots_of(colours):
    return round_the_loop(np.cbrt(light_of(colours) @ CONES.T))


def levels_of_roots(roots):
    return levels_of(roots ** 3 @ np.linalg.inv(CONES).T)


class Colours(Rig):
    def setUp(self):
        super().setUp()
        self.write("strip.fs", STRIP)
        self.patch = self.write("strip.nacci", "[scene]\nname = strip.fs\n[quality]\nshutter = 0\n")

    def strip(self, palette):
        return self.picture({"/look/palette": palette}, self.patch, size=f"{WIDTH}x4")

    def assert_close(self, actual, expected):
        self.assertLessEqual(abs(actual - expected).max(), 1.5)

    def test_a_list_is_mixed_in_oklab_and_a_classic_palette_in_linear_light(self):
        self.assert_close(self.strip(OWN)[0], levels_of_roots(roots_of(OWN)))
        stops = light_of("14506a 3fa0a0 f4e2b8 f0a030 b0381e")
        ember = self.strip("ember")
        self.assert_close(ember[0], levels_of(round_the_loop(stops)))
        self.assert_close(ember[-1, 25::51], levels_of(stops))

    def test_every_entry_of_a_map_file_is_shown(self):
        entries = np.random.default_rng(1).integers(0, 256, (WIDTH, 3))
        self.write("noise.map", "".join(f"{r:3} {g:3} {b:3} a comment\r\n" for r, g, b in entries))
        self.assert_close(self.strip("noise.map")[0], entries)

    def test_a_glide_is_the_same_at_any_frame_rate_and_in_parts(self):
        first, second, third = "ff2000 102060", OWN, "20c0a0 f0f0f0 803080 402010"
        events = self.write("glide.events", f"0 /look/palette_glide 2\n0 /look/palette {first}\n"
                                            f"1 /look/palette {second}\n2 /look/palette {third}\n")
        frames = []
        for fps, start in ((2, 0), (10, 2.5)):
            self.nacci("render", self.patch, "--events", events, "--size", f"{WIDTH}x4", "--fps", fps, "--start", start,
                       "--duration", 3.5 - start, "-o", f"{fps}-%03d.png")
            frames.append(load_png(sorted(self.folder.glob(f"{fps}-*.png"))[round((3 - start) * fps)])[0])
        np.testing.assert_array_equal(*frames)
        expected = levels_of_roots((roots_of(first) + roots_of(second)) / 4 + roots_of(third) / 2)
        self.assertLess(abs(frames[0] - expected).mean(), 1)

    def test_the_network_names_library_files_and_never_paths(self):
        self.write(".local/share/nacci/palettes/Fire.gpl", "GIMP Palette\n27 15 46\n255 106 0\n255 233 176\n")
        outside = self.write("outside.map", "1 2 3\n")
        player = self.play("--no-video", "--no-audio")
        peer = Peer(self, player.port)
        peer.send("/look/palette", "s", "fire.gpl")
        wait_for("the file", lambda: peer.get("/look/palette") == OWN)
        for name in (str(outside), "outside.map", "../../../../outside.map"):
            peer.send("/look/palette", "s", name)
        node = query(player.port, "/look/palette")
        self.assertEqual(list(node["SWATCHES"]), node["RANGE"][0]["VALS"])
        longest = " ".join(f"{i:06}" for i in range(256))
        peer.send("/layer/look/palette", "s", longest)
        wait_for("the longest list", lambda: peer.get("/layer/look/palette") == longest)
        self.assertEqual(query(player.port, "/look/palette?VALUE"), {"VALUE": [OWN]})
        player.stop()
        self.assertEqual(player.stats()["osc_refused"], 3)

    def test_a_cue_brings_its_colours_and_a_resume_keeps_them(self):
        colours = self.write("cue/fire.map", "27 15 46\n255 106 0\n255 233 176\n")
        self.write("cue/fire.nacci", "[look]\npalette = fire.map\n")
        player = self.play(self.write("set.nacci", "[cue/1]\npatch = cue/fire.nacci\n"), "--no-video", "--no-audio")
        peer = Peer(self, player.port)
        wait_for("the cue", lambda: peer.get("/look/palette") == OWN)
        wait_for("the state", lambda: any(OWN in path.read_text()
                                          for path in self.folder.glob(".local/state/nacci/resume/*.nacci")))
        player.stop()
        colours.unlink()
        self.assertEqual(Peer(self, self.play("--no-video", "--no-audio", "--resume").port).get("/look/palette"), OWN)
