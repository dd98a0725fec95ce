"""Each scene's march against one of much smaller steps, at its defaults, on its axis, and at its faders' ends."""
import json

from rig import Rig, load_png, settings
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
        scenes = json.loads(self.nacci("list", "scenes", "--json").stdout)
        solids = [scene["name"] for scene in scenes if scene["solid"]]
        self.assertLessEqual(set(VARIANTS), set(solids))
        on_axis = {"/camera/pitch": 90, "/camera/target": (0, 0, 0)}
        return [(name, [{}, on_axis, *VARIANTS.get(name, [])]) for name in solids]

    def pictures(self, cases, shared, size):
        """A frame for each case, from one run, since starting takes longer than drawing."""
        for number, case in enumerate(cases):
            lines = (f"[{address[1:].rpartition('/')[0]}]\n{address.rpartition('/')[2]} = {value}\n"
                     for address, value in (each.split("=") for each in settings({**shared, **case})[1::2]))
            self.write(f"{number}.nacci", "[quality]\nsamples = 2\n" + "".join(lines))
        events = self.write("cases.events", "".join(f"{n} /patch/load {n}.nacci\n" for n in range(len(cases))))
        self.nacci("render", "0.nacci", "--events", events, "--size", size, "--fps", 1, "--start", 0.25,
                   "--duration", len(cases), "-o", "case%d.png")
        return [load_png(self.folder / f"case{number}.png") for number in range(len(cases))]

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
