"""Where /camera/speed takes the eye. A copy of each scene spells the camera out in its slice view, a bit a pixel."""
import numpy as np

import worlds
from formulas import norm
from rig import BALL, ROOT, Rig, load_png, settings

TELLING = """
#undef scene_probe
#include "tracer/camera.glsl"
Probe scene_probe(vec3 p) {{
    Probe found = own_probe(p);
    float told[] = float[](u_eye.x, u_eye.y, u_eye.z, u_forward.x, u_forward.y, u_forward.z, u_right.z,
                           own_probe(u_eye).distance{more});
    found.member = (floatBitsToUint(told[int(gl_FragCoord.y)]) >> uint(gl_FragCoord.x) & 1u) == 1u;
    return found;
}}"""
# Each is swept through its whole fader, in so many beats.
MORPHS = {
    "pseudokleinian": {"fold/x": (0.8, 1, 37), "fold/y": (0.8, 1, 53), "fold/z": (0.8, 1, 29), "size": (0.9, 1.15, 11),
                       "c/x": (-0.06, 0.06, 7), "c/z": (-0.06, 0.06, 17)},
    "apollonian": {"size": (1.05, 1.4, 11), "cage": (0, 1, 17)},
    "kleinian": {"trace": (1.89, 2, 11), "twist": (-0.08, 0.08, 17)},
    "surf": {"scale": (1.45, 1.7, 11), "c/z": (-0.35, 0, 17), "turn/x": (5, 25, 23), "turn/z": (5, 25, 31)},
}
COLUMNS = """/*{"SOLID": true, "ENDLESS": {"PERIOD": [2, 2, 0], "PATH": [[0, %g, 0], [1, %g, 0]]}}*/
Bounds scene_prepare() { return Bounds(9., 1e9, 1.); }
Probe scene_probe(vec3 p) { return Probe(length(p.xy - 2. * round(p.xy / 2.)) - .5, false, 0., 0., p); }"""


def morph(sweeps, shape="sine"):
    values = {}
    for number, (key, (low, high, beats)) in enumerate(sweeps.items(), 1):
        values.update({f"/lfo/{number}/beats": beats, f"/lfo/{number}/shape": shape, f"/map/m{number}/mode": "set",
                       f"/map/m{number}/from": f"/lfo/{number}/value", f"/map/m{number}/to": f"/scene/{key}",
                       f"/map/m{number}/out": (low, high)})
    return values


class Flight(Rig):
    def fly(self, scene, values, duration, fps, start=0, inputs=()):
        """The camera at each frame. `scene` is a bundled one's name or a shader's text."""
        text = scene if "/" in scene else (ROOT / f"shaders/scenes/{scene}.fs").read_text()
        more = "".join(f", {name.replace('/', '.')}" for name in inputs)
        self.write("telling.fs",
                   text.replace("}*/", "}*/\n#define scene_probe own_probe", 1) + TELLING.format(more=more))
        frames = self.folder / f"flight{len(list(self.folder.iterdir()))}"
        frames.mkdir()
        values = {"name": "telling.fs", "/look/view": "slice", "/camera/speed": 1, "/quality/samples": 1, **values}
        self.nacci("render", self.write("empty.nacci", "[seq]\nvoices = 1"), "--size", f"32x{8 + len(inputs)}",
                   *settings(values), "--start", start, "--duration", duration, "--fps", fps, "-o", frames / "%06d.png")
        bits = np.array([load_png(path)[::-1, :, 0] > 0 for path in sorted(frames.iterdir())])
        told = np.packbits(bits, axis=2, bitorder="little").view("<f4")[..., 0].T.astype(float)
        return {"eye": told[:3], "forward": told[3:6], "lean": told[6], "free": told[7], **dict(zip(inputs, told[8:]))}

    def true_distances(self, name, flown):
        defaults = {key.removeprefix("/scene/"): value for key, value in
                    self.values_of(self.write("empty.nacci", ""), *settings({"name": name})).items()}
        for frame, eye in enumerate(flown["eye"].T):
            for key in MORPHS[name]:
                input_name, _, part = key.partition("/")
                if part:
                    defaults[input_name]["xyz".index(part)] = flown[key][frame]
                else:
                    defaults[input_name] = flown[key][frame]
            yield worlds.ENDLESS[name](eye[:, None, None], defaults)[0].item()

    def test_an_hour_is_never_inside_while_the_solid_morphs(self):
        for name, sweeps in MORPHS.items():
            with self.subTest(name):
                flown = self.fly(name, {**morph(sweeps), "/camera/speed": 1.03}, 3600, 0.1, inputs=sweeps)
                self.assertGreater(min(self.true_distances(name, flown)), 0.004)
                self.assertLess(np.abs(flown["eye"]).max(), 5)

    def test_a_hybrid_leaves_room_as_its_letters_change(self):
        flown = self.fly("hybrid", {"tiled": True, "word": "voices", "/seq/voices": 6, "/seq/source": "tribonacci",
                                    "/camera/speed": 10}, 60, 2)
        self.assertGreater(flown["free"].min(), 0.02)

    def test_it_goes_forward_smoothly_and_leans_into_its_turns(self):
        for name, period in (("pseudokleinian", (3.696, 3.632, 3.696)), ("apollonian", 2), ("kleinian", 2),
                             ("surf", 8)):
            with self.subTest(name):
                # This passes the place where the path closes.
                flown = self.fly(name, {"/camera/along": 585}, 40, 5)
                period = np.reshape(period, (-1, 1))
                moves = (np.diff(flown["eye"]) + period / 2) % period - period / 2
                self.assertGreater((moves / norm(moves) * flown["forward"][:, 1:]).sum(axis=0).min(), 0.5)
                self.assertLess(norm(np.diff(moves)).max(), 0.25 * np.median(norm(moves)))
                self.assertLess(norm(np.diff(flown["forward"], 2)).max(), 0.02)
                leftward = np.diff(np.unwrap(np.arctan2(flown["forward"][1], flown["forward"][0])))
                self.assertGreater(np.corrcoef(leftward, flown["lean"][1:])[0, 1], 0.6)

    def test_it_skims_bounded_solids_and_gives_way_to_a_jolt(self):
        for name, size, sweeps in (("mandelbulb", 1.1, {"power": (3, 9, 5)}), ("mandelbox", 6, {"scale": (2.2, 3, 5)}),
                                   ("hybrid", 1.5, {"offset": (0, 1, 5)}), ("kifs", 0.7, {"girth": (0.9, 1.8, 5)})):
            with self.subTest(name):
                free = self.fly(name, {**morph(sweeps, "square"), "/camera/speed": 9}, 60, 1.3)["free"] / size
                self.assertGreater(free.min(), 0.005)
                self.assertLess(np.median(free), 0.1)

    def test_a_tunnel_goes_through_a_solid_that_has_no_opening(self):
        values = {"/camera/path": "tunnel", "/camera/speed": 5}
        self.assertLess(norm(self.fly(BALL, values, 11, 2)["eye"]).min(), 0.4)
        wall = self.picture({"name": self.write("ball.fs", BALL), **values, "/look/view": "normal", "/camera/fov": 90},
                            start=1) / 127.5 - 1
        # From within the solid, normals would not face the eye from all round.
        for one, other in ((wall[5, 80], wall[-5, 80]), (wall[60, 5], wall[60, -5])):
            self.assertLess(np.dot(one, other), -0.5)

    def test_a_users_endless_solid_flies_even_if_its_path_is_blocked(self):
        for across in (0.5, 0.1):
            with self.subTest(across):
                eye = self.fly(COLUMNS % (across, across), {}, 20, 3)["eye"]
                self.assertGreater(np.hypot(eye[0], eye[1]).min(), 0.5)
                self.assertGreater(np.ptp(eye[0]), 1.8)

    def test_the_music_moves_the_speed_and_parts_join(self):
        values = {"/camera/speed": 0, "/map/m/from": "/voice/1/env", "/map/m/to": "/camera/speed", "/map/m/out": (0, 6)}
        whole, part = self.fly("apollonian", values, 12, 2), self.fly("apollonian", values, 2, 1, start=10)
        self.assertGreater(norm(np.diff(whole["eye"][:, 1:])).min(), 0.02)
        np.testing.assert_array_equal(part["eye"], whole["eye"][:, 20::2])

    def test_it_stays_where_it_stops_until_the_path_is_turned_off(self):
        self.write("stop.events", "2 /camera/speed 0\n4.5 /camera/path off\n")
        self.nacci("render", self.write("empty.nacci", ""), *settings({"name": "apollonian", "/camera/speed": 1}),
                   "--events",
                   "stop.events", "--size", "48x27", "--duration", 6, "--fps", 1, "--set", "/quality/samples=2", "-o",
                   "f%d.png")
        frames = [load_png(self.folder / f"f{frame}.png") for frame in range(6)]
        self.assertGreater(np.abs(frames[3] - frames[1]).mean(), 3)
        np.testing.assert_array_equal(frames[3], frames[4])
        np.testing.assert_array_equal(frames[5], self.picture({"name": "apollonian"}, size="48x27"))
