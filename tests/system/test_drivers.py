"""Every bundled shader under other OpenGL drivers than llvmpipe."""
import json

import numpy as np

from rig import ROOT, Rig, load_png, mock, settings
from servers import ZINK

SIZE = "96x72"
EVERY_PASS = {"/look/shadows": 1, "/look/reflect": 0.4, "/look/bloom": 0.3}
WHOLE_WORLD = {"/look/shafts": 0.5, "/look/sky": 0.5, "/look/mist": 0.2, "/look/pulse": 1, "/look/voice_lamps": True,
               "/look/ambient": 0.3, "/look/metal_trap": 0.5, "/camera/speed": 1}
TUNNEL = {"/camera/path": "tunnel", "slots": 4, "offset": 0.4, "formula_3": "inversion", "iterations": 3}


class Drivers(Rig):
    def picture_under(self, driver, values):
        plain = self.env
        self.env = {**plain, **driver}
        picture = self.picture(values, size=SIZE, start=1)
        self.env = plain
        return picture

    def names_in(self, kind):
        return [entry["name"] for entry in json.loads(self.nacci("list", kind, "--json").stdout)]

    def test_every_shader_draws_alike_under_zink_and_has_no_undefined_result(self):
        cases = [{"name": scene, **EVERY_PASS} for scene in self.names_in("scenes")]
        cases += [{"name": "domain", "/fx/1/name": effect} for effect in self.names_in("effects")]
        self.assertEqual(len(cases), len([*ROOT.glob("shaders/scenes/*.fs"), *ROOT.glob("shaders/effects/*.fs")]))
        cases += [{"name": "apollonian", **WHOLE_WORLD}, {"name": "hybrid", **WHOLE_WORLD, **TUNNEL}]
        for values in cases:
            expected = self.picture_under({}, values)
            self.assertGreater(expected.std(), 5)
            for name, driver in (("zink", ZINK), ("strict", mock("strict_glsl"))):
                with self.subTest(driver=name, **values):
                    difference = np.abs(self.picture_under(driver, values) - expected)
                    self.assertLess(difference.mean(), 0.3)
                    self.assertLess((difference.max(2) > 40).mean(), 0.003)

    def test_the_live_picture_is_alike_under_zink(self):
        pictures = []
        for driver in ({}, ZINK):
            self.env.update(driver)
            result = self.nacci("bench", "tribonacci", "--size", SIZE, "--frames", 30, *settings(EVERY_PASS),
                                "-o", "a.png")
            self.assertEqual("zink" in json.loads(result.stdout)["renderer"], bool(driver))
            pictures.append(load_png(self.folder / "a.png"))
        self.assertLess(np.abs(pictures[0] - pictures[1]).mean(), 0.3)

    def test_the_strict_driver_notices(self):
        for call in ("smoothstep(0.9, 0.1, x)", "pow(-x, 2.0)", "clamp(x, 0.5, 0.1)", "atan(0.0 * x, 0.0 * x)"):
            self.write("a.fs", f"/*{{}}*/ void main() {{ float x = TIME; gl_FragColor = vec4(0.01 * {call}); }}")
            values = {"name": "a.fs"}
            self.assertGreater(np.abs(self.picture_under(mock("strict_glsl"), values) -
                                      self.picture_under({}, values)).mean(), 100, call)
