"""Each scene's march against one of much smaller steps, at its defaults, on its axis, and at its faders' ends."""
import json

from rig import Rig, settings
from test_formulas import SHAPES

CAREFUL = {"/quality/shortcuts": False, "/quality/stride": 0.2}
VARIANTS = {
    "mandelbulb": [{"power": 2.5}, {"power": 0.5, "/camera/distance": 12},
                   {"pole": 0.03, "julia": 1, "/look/cut": 0.45}],
    "mandelbox": [{"shape": shape, "min_shape": shape} for shape in SHAPES[1:]] + [{"shape": "cube", "inner": 1}],
    "mandelbox4": [{"shape": "cube", "turn_w": (20, 30, 0)}],
    "polybulb": [{"formula": formula} for formula in range(5)],
    "rose": [{"formula": "cube"}, {"formula": "fold"}],
    "inversion3": [{"shape": "cube", "second_shape": "octahedron", "third_shape": "supershape"}],
    "kifs": [{"symmetry": symmetry} for symmetry in range(1, 4)],
    "doyle3": [{"spiral": "single"}, {"p": 3, "q": 5}, {"/camera/pitch": 5}],
}
# What must also be set for an input to matter.
NEEDS = {"c": {"julia": 1}, "cw": {"julia": 1}, "quintic": {"formula": "quintic"}, "pole_power": {"pole": 0.1},
         "angle": {"formula": "fold"}, "axes": {"shape": "ellipsoid"}, "exponent": {"shape": "rounded"},
         "lobes": {"shape": "supershape"}, "gielis": {"shape": "supershape"}}


class Distances(Rig):
    def fader_ends(self, name):
        for row in json.loads(self.nacci("list", "params", "--json", *settings({"name": name})).stdout):
            key = row["address"].removeprefix("/scene/")
            if key == row["address"] or row.get("fader", [-180, 180]) == [-180, 180]:
                continue
            for end in row["fader"]:
                yield {**NEEDS.get(key, {}), key: (end,) * len(row["value"]) if type(row["value"]) is list else end}

    def views(self):
        for scene in json.loads(self.nacci("list", "scenes", "--json").stdout):
            if not scene["solid"]:
                continue
            on_axis = {"/camera/pitch": 90, "/camera/target": (0, 0, 0)}
            yield scene["name"], [{}, on_axis, *VARIANTS.get(scene["name"], [])]

    def test_no_ray_passes_through_a_solid(self):
        for name, cases in self.views():
            for case in [*cases, *self.fader_ends(name)]:
                with self.subTest(scene=name, case=case):
                    values = {"name": name, "/look/view": "mask", **case}
                    usual = self.picture(values, size="112x84").any(axis=2)
                    # The same rays with a third of the tolerance, so that one which only grazes does not count.
                    solid = self.picture({**values, **CAREFUL}, size="336x252").any(axis=2)[1::3, 1::3]
                    self.assertGreater(solid.mean(), 0.02)
                    self.assertLess((~usual)[solid].mean(), 0.005)

    def test_normals_are_those_of_the_first_surface(self):
        for name, cases in self.views():
            for case in cases:
                with self.subTest(scene=name, case=case):
                    values = {"name": name, "/look/view": "normal", **case}
                    usual, careful = (self.picture({**values, **extra}, size="400x300") for extra in ({}, CAREFUL))
                    alignment = ((usual / 127.5 - 1) * (careful / 127.5 - 1)).sum(axis=2)
                    self.assertLess((alignment[usual.any(axis=2) & careful.any(axis=2)] < 0).mean(), 0.05)
