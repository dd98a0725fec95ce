"""The hybrid and the endless scenes, against double precision on the CPU."""
import json

import numpy as np

import formulas
import worlds
from rig import BALL, Rig, load_png, settings
from test_formulas import HEIGHT, OBLIQUE, WIDTH


def slots(*each):
    """From a formula, scale, power and turn for each slot."""
    return {"slots": len(each), **{f"{key}_{number}": value for number, slot in enumerate(each)
                                   for key, value in zip(("formula", "scale", "power", "turn"), slot)}}


STRAIGHT, TURNED = (0, 0, 0), (8, -15, 25)
SLICE = {**OBLIQUE, "/camera/fov": 45}
HYBRID = {"name": "hybrid", **SLICE, "iterations": 6, "bailout": 32, "julia": False, "offset": 0, "word": "cycle",
          "shape": "sphere", "/camera/distance": 7}
BOX_AND_MENGER = slots(("box", -1.7, 8, STRAIGHT), ("menger", 3, 8, STRAIGHT), ("surf", 1.6, 8, STRAIGHT))


def word_of(morphism):
    word = "0"
    while len(word) < 200:
        word = "".join(morphism[int(letter)] for letter in word)
    return [int(letter) for letter in word]


def mobius(n):
    primes = [p for p in range(2, n + 1) if n % p == 0 and all(p % d for d in range(2, p))]
    return (-1)**len(primes) if np.prod(primes) == n else 0


class Worlds(Rig):
    def assert_slices(self, cases, expected_of, start=0.25):
        for case, drawn in zip(cases, self.pictures(cases, {}, f"{WIDTH}x{HEIGHT}", start)):
            with self.subTest(case), np.errstate(all="ignore"):
                expected = expected_of(formulas.slice_points(case, WIDTH, HEIGHT), case)
                self.assertTrue(500 < expected.sum() < 0.9 * expected.size, expected.sum())
                self.assertLess((expected != (drawn[..., 0] > 0)).sum(), 0.005 * expected.sum())

    def test_every_formula_in_a_cycle(self):
        cases = [
            {**slots(("box", 2, 8, STRAIGHT)), "/camera/distance": 18},
            {**slots(("bulb", 2, 5.5, TURNED), ("pine", 2, 8, STRAIGHT)), "/camera/distance": 4},
            slots(("tetrahedron", 1.7, 8, STRAIGHT), ("octahedron", 1.8, 8, TURNED), ("icosahedron", 2.2, 8, STRAIGHT),
                  ("polar", 2, 5, (0, 20, 0))) | {"bailout": 3},
            {**slots(("menger", 3, 8, STRAIGHT), ("pseudokleinian", 1.2, 8, TURNED), ("box", 2.5, 8, STRAIGHT),
                     ("inversion", 9, 8, STRAIGHT)), "shape": "cube", "iterations": 11, "bailout": 6}]
        cases += [{**BOX_AND_MENGER, **more} for more in (
            {}, {"offset": 4}, {"offset": -1.3}, {"julia": True, "c": (1, -0.5, 0.8), "/camera/distance": 20})]
        self.assert_slices([{**HYBRID, **case} for case in cases], lambda p, case: worlds.hybrid(p, case, lambda n: n))

    def test_the_source_chooses_the_formulas(self):
        letters = {"fibonacci": word_of(("01", "0")), "tribonacci": word_of(("01", "02", "0")),
                   "mobius": [mobius(n) % 3 for n in range(200)]}
        cases = [{**HYBRID, **BOX_AND_MENGER, "word": "source", "/seq/source": source, "offset": offset}
                 for source in letters for offset in (0, 2.4, 100)]
        self.assert_slices(cases, lambda p, case: worlds.hybrid(p, case, letters[case["/seq/source"]].__getitem__))

    def test_the_voices_choose_the_formulas_from_the_top_down(self):
        music = {"/seq/source": "tribonacci", "/seq/voices": 5, "/seq/delay": 2, "/transport/bpm": 1}
        rows = self.nacci("seq", "tribonacci", "--voices", 5, "--delay", 2, "--steps", 40).stdout.splitlines()

        def members(p, case):
            values = [0 if value == "-" else int(value) for value in rows[case["/seq/position"]].split()[-5:]]
            return worlds.hybrid(p, case, lambda n: values[4 - n % 5])

        for step, offset in ((3, 0), (21, 0), (34, 1), (38, 3.5)):
            self.assert_slices([{**HYBRID, **BOX_AND_MENGER, **music, "word": "voices", "/seq/position": step,
                                 "offset": offset}], members, start=0.45)

    def test_a_change_of_letter_morphs(self):
        for cause in ({"word": "voices", "/seq/source": "pattern:0,1", "/seq/voices": 1, "/transport/bpm": 15},
                      {"word": "cycle", "/lfo/1/shape": "square", "/map/m/from": "/lfo/1/value",
                       "/map/m/to": "/scene/offset"}):
            with self.subTest(cause):
                self.nacci("render", self.write("empty.nacci", ""), *settings({
                    "name": "hybrid", **SLICE, "/camera/distance": 4, "iterations": 3, "bailout": 2, "glide": 0.5,
                    **cause}),
                    "--size", "96x72", "--start", 0.9, "--duration", 0.7, "--fps", 40, "-o", "f%d.png")
                frames = np.array([load_png(self.folder / f"f{frame}.png")[..., 0] > 0 for frame in range(36, 64)])
                changes, whole = (frames[1:] != frames[:-1]).sum(axis=(1, 2)), (frames[0] != frames[-1]).sum()
                self.assertGreater(whole, 300)
                self.assertLess(changes.max(), 0.3 * whole)
                self.assertIn(np.count_nonzero(changes), (19, 20, 21))

    def test_the_endless_sets_near_and_far(self):
        scenes = {
            "pseudokleinian": [{"fold": (0.95, 0.85, 0.9), "size": 1.1, "c": (0.03, -0.02, 0.01), "girth": 0.93,
                                "level": 0.01,
                                "iterations": 4, "ending": ending} for ending in ("lace", "plane")],
            "apollonian": [{"size": 1.15, "cage": cage, "iterations": 5} for cage in (0, 0.8)],
            "kleinian": [{"trace": 1.93, "twist": twist, "iterations": 8} for twist in (0.04, -0.07)],
            "surf": [{"scale": 1.5, "c": (-0.2, -0.3, -0.1), "turn": (14, 9, 25), "tile": 1.8, "iterations": 6}]}
        cases = [{"name": name, **SLICE, **case, "/camera/distance": 3, "/camera/target": (away + 0.11, -away, 0.16)}
                 for name in scenes for case in scenes[name] for away in (0, 1001.3)]
        self.assert_slices(cases, lambda p, case: worlds.ENDLESS[case["name"]](p, case)[1])

    def test_a_scenes_suggestions_give_way_to_the_patch(self):
        def fog_and_lamp(*values):
            found = self.values_of(self.write("empty.nacci", ""), *(word for each in values for word in settings(each)))
            return found["/look/fog"], found["/lamp/7/brightness"]

        usual, suggested = fog_and_lamp(), fog_and_lamp({"name": "apollonian"})
        self.assertEqual(usual, (0.2, 0))
        self.assertTrue(suggested[0] > 0.2 and suggested[1] > 0)
        self.assertEqual(fog_and_lamp({"name": "apollonian"}, {"name": "kifs"}), usual)
        self.assertEqual(fog_and_lamp({"/look/fog": 0.2}, {"name": "apollonian"}), (0.2, suggested[1]))
        self.assertEqual(fog_and_lamp({"/layer/scene/name": "apollonian"}), usual)

    def test_a_bad_endless_header_is_explained(self):
        for endless, cause in (({}, "needs a PERIOD"), ({"PERIOD": [0, 0, 0]}, "above 0"),
                               ({"PERIOD": [1, -1, 0]}, "from 0"),
                               ({"PERIOD": ["$size", 1, 0]}, "size"), ({"PERIODS": [1, 1, 0]}, "nearest is 'PERIOD'"),
                               ({"PERIOD": [1, 1, 0], "PATH": [[0, 0, 0], [1, 0, 1]]}, "along z"),
                               ({"PERIOD": [1, 1, 0], "PATH": [[0, 0, 0], [1, 0]]}, "point 2"),
                               ({"PERIOD": [1, 1, 0], "SECONDS": "long"}, "SECONDS"),
                               ({"PERIOD": [1, 1, 0], "IF": "tiled"}, "IF must name")):
            with self.subTest(endless):
                shader = self.write("bad.fs", BALL.replace("true", f'true, "ENDLESS": {json.dumps(endless)}'))
                self.assertRegex(self.nacci("check", shader, status=1).stderr, f"bad.fs.*ENDLESS: .*{cause}")
