"""Each scene's march against one of much smaller steps, at its defaults, on its axis, and at its faders' ends."""
import json

from rig import Rig, settings
from test_formulas import SHAPES
from worlds import ENDLESS

CAREFUL = {"/quality/shortcuts": False, "/quality/stride": 0.2}
OUTSIDE = {"/camera/target": (0, 0, 0), "/camera/distance": 5, "/camera/fov": 45}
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
    "pseudokleinian": [{"ending": "plane"}],
    "hybrid": [{"offset": 0.5}, {"tiled": 1}, {**OUTSIDE, "offset": 2.3, "turn_1": (10, 5, -12)},
               {**OUTSIDE, "slots": 2, "formula_0": "box", "scale_0": -1.7, "formula_1": "menger", "iterations": 9},
               {**OUTSIDE, "slots": 4, "word": "cycle", "offset": 0.3, "formula_0": "bulb", "formula_1": "pine",
                "formula_2": "surf", "formula_3": "tetrahedron", "scale_2": 1.2, "scale_3": 1.5, "power_0": 4,
                "iterations": 4},
               {**OUTSIDE, "word": "cycle", "formula_0": "octahedron", "formula_1": "pseudokleinian", "scale_1": 1,
                "formula_2": "menger", "scale_2": 3}],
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
                yield {**({} if name in ENDLESS else NEEDS.get(key, {})), key: (end,) * len(row["value"])
                       if type(row["value"]) is list else end}

    def views(self):
        scenes = json.loads(self.nacci("list", "scenes", "--json").stdout)
        solids = [scene["name"] for scene in scenes if scene["solid"]]
        self.assertLessEqual(set(VARIANTS), set(solids))
        on_axis = {"/camera/pitch": 90, "/camera/target": (0, 0, 0)}
        # An endless scene has a pillar on its axis, so there the eye looks straight down from open space.
        from_above = {"/camera/pitch": 90, "/camera/target": (1, 1, 0.5), "/camera/distance": 0.3}
        return [(name, [{}, from_above if name in ENDLESS else on_axis, *VARIANTS.get(name, [])]) for name in solids]

    def test_no_ray_passes_through_a_solid(self):
        for name, views in self.views():
            cases, shared = [*views, *self.fader_ends(name)], {"name": name, "/look/view": "mask"}
            self.assertGreater(len(cases), len(views), name)
            # The same rays with a third of the tolerance, so that one which only grazes does not count.
            for case, usual, careful in zip(cases, self.pictures(cases, shared, "112x84"),
                                            self.pictures(cases, {**shared, **CAREFUL}, "336x252")):
                with self.subTest(scene=name, case=case):
                    solid = careful.any(axis=2)[1::3, 1::3]
                    self.assertGreater(solid.mean(), 0.02)
                    self.assertLess((~usual.any(axis=2))[solid].mean(), 0.005)

    def test_normals_are_those_of_the_first_surface(self):
        for name, cases in self.views():
            both = (self.pictures(cases, {"name": name, "/look/view": "normal", **extra}, "400x300")
                    for extra in ({}, CAREFUL))
            for case, usual, careful in zip(cases, *both):
                with self.subTest(scene=name, case=case):
                    alignment = ((usual / 127.5 - 1) * (careful / 127.5 - 1)).sum(axis=2)
                    self.assertLess((alignment[usual.any(axis=2) & careful.any(axis=2)] < 0).mean(), 0.05)
