"""What the shaders call a member, against double precision on the CPU, on an oblique slice."""
import numpy as np

import constructions
import formulas
from rig import Rig

WIDTH, HEIGHT = 240, 180
OBLIQUE = {"/camera/yaw": 37, "/camera/pitch": 24, "/camera/target": (0.11, -0.07, 0.16), "/look/view": "slice"}
ESCAPE = {"iterations": 7, "bailout": 4, "julia": False, "/camera/distance": 3}
JULIA = {"julia": True, "c": (0.3, -0.4, 0.2)}
FOURTH = {"w": 0.15, "cw": -0.2, "c": (-0.4, 0.3, 0.1)}
TURNED = {"turn_w": (20, -35, 50)}
BOX = {"iterations": 7, "bailout": 32, "scale": 2, "fold": 1, "radius": 1, "min_radius": 0.5, "/camera/distance": 16}
MIXTURES = {"sphere_size": 1.2, "blend": 0.6}
KNOBS = {**MIXTURES, "axes": (1.3, 0.9, 0.7), "exponent": 3.5, "lobes": 5, "gielis": (3, 4, 2.5)}
SHAPES = ("sphere", "cube", "octahedron", "ellipsoid", "rounded", "supershape", "union", "intersection", "blend")
SHAPES_4D = ("sphere", "cube", "union", "intersection", "blend")
SHAPE_TURNS = {"shape_turn": (10, 25, -40), "min_shape_turn": (-30, 5, 15), "min_radius": 0.7, "radius": 1.1}


def each_beside_the_next(shapes):
    return [{"shape": outer, "min_shape": inner} for outer, inner in zip(shapes, shapes[1:] + shapes[:1])]


class Formulas(Rig):
    def compare(self, name, common, cases, construction=None):
        for case in cases:
            with self.subTest(case):
                values = {"name": name, **OBLIQUE, **common, **case}
                expected = (construction(formulas.slice_points(values, WIDTH, HEIGHT), values) if construction
                            else formulas.members(values, WIDTH, HEIGHT))
                drawn = self.picture(values, size=f"{WIDTH}x{HEIGHT}")
                self.assertEqual(set(np.unique(drawn)), {0, 255})
                self.assertGreater(expected.sum(), 500)
                self.assertLess((expected != (drawn[..., 0] > 0)).sum(), 0.005 * expected.sum())

    def test_mandelbulb(self):
        self.compare("mandelbulb", ESCAPE, [
            *({"power": power} for power in (8, 2, 15, 5.37, 21, -2.5)), {"power": 0.5, "/camera/distance": 9},
            {"power": 7, "curl": 50, "twist": -110}, {"power": 3.5, "curl": -20, "twist": 75}, {"power": 6, **JULIA},
            {"power": 4, "pole": 0.02, "pole_power": 3, **JULIA}, {"power": 5.5, "pole": -0.1, "pole_power": 1.5}])

    def test_polybulb(self):
        self.compare("polybulb", ESCAPE, [
            *({"formula": name} for name in "quadratic cubic cubic-twice quintic quintic-negative nine".split()),
            {"formula": "quintic", "quintic": (0.5, -0.7, 1.3, 2)}, {"formula": "cubic", **JULIA}])

    def test_rose(self):
        self.compare("rose", ESCAPE, [{"formula": "square"}, {"formula": "square", **JULIA}, {"formula": "cube"},
                                      {"formula": "fold", "scale": 1.3, "fold": 0.1, "angle": 30}])

    def test_squares_in_four_dimensions(self):
        for name in ("quaternion", "bicomplex"):
            self.compare(name, {**ESCAPE, **FOURTH}, [{}, {"julia": True}, TURNED, {"julia": True, **TURNED}])

    def test_mandelbox(self):
        self.compare("mandelbox", BOX, [
            {}, {"scale": -1.5, "/camera/distance": 7}, {"scale": 2.3, "fold": 0.8, "radius": 1.3, "min_radius": 0.7},
            {"scale": -1.8, "julia": True, "c": (2, 1.5, -1)}, {"turn": (8, -15, 25)}])

    def test_mandelbox_shapes(self):
        self.compare("mandelbox", {**BOX, **KNOBS, **SHAPE_TURNS}, [
            *each_beside_the_next(SHAPES), {"shape": "cube", "min_shape": "octahedron", "inner": "constant"}])

    def test_mandelbox4(self):
        self.compare("mandelbox4", {**BOX, **FOURTH, **MIXTURES, **SHAPE_TURNS, **TURNED, "shape_turn_w": (15, 0, 30)},
                     [{}, {"julia": True, "c": (1, 2, 1.5)}, *each_beside_the_next(SHAPES_4D)])

    def test_kifs(self):
        self.compare("kifs", {"girth": 1, "scale": 1, "/camera/distance": 2.2}, [
            {"symmetry": name, "iterations": depth}
            for name, depth in (("tetrahedron", 2), ("octahedron", 3), ("cube", 2), ("icosahedron", 2))],
            constructions.kifs)

    def test_inversion3(self):
        self.compare("inversion3", {**KNOBS, "size": 0.97, "pearls": 0.6, "core": 0.4, "horizon": 2.2, "iterations": 8,
                                    "/camera/distance": 3.2},
                     [dict(zip(("shape", "second_shape", "third_shape"), shapes))
                      for shapes in (["sphere"] * 3, ("cube", "rounded", "octahedron"))], constructions.inversion3)

    def test_doyle3(self):
        self.compare("doyle3", {"eyes": 0.6, "size": 0.9, "extent": 1000, "slide": (0.3, 0.6), "/camera/pitch": 83,
                                "/camera/target": (0.1, 0, 0), "/camera/distance": 3},
                     [{"spiral": "double", "p": 6, "q": 11}, {"spiral": "single", "p": 3, "q": 5}],
                     constructions.doyle3)
