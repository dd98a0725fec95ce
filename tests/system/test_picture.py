import numpy as np

import formulas
import quality
from rig import Rig, load_png, settings

OBLIQUE = {"/camera/yaw": 37, "/camera/pitch": 24, "/camera/target": (0.11, -0.07, 0.16), "/look/view": "slice"}
BULB = {"name": "mandelbulb", "iterations": 7, "bailout": 4, "/camera/distance": 3}
BOX = {"name": "mandelbox", "iterations": 9, "bailout": 32, "fold": 1, "radius": 1, "min_radius": 0.5}
SLICES = [
    {**BULB, "power": 8}, {**BULB, "power": 2}, {**BULB, "power": 15}, {**BULB, "power": 5.37},
    {**BULB, "power": 21}, {**BULB, "power": -2.5}, {**BULB, "power": 7, "curl": 50, "twist": -110},
    {**BULB, "power": 3.5, "curl": -20, "twist": 75}, {**BULB, "power": 6, "julia": True, "c": (0.4, -0.5, 0.3)},
    {**BOX, "scale": 2, "/camera/distance": 18}, {**BOX, "scale": -1.5, "/camera/distance": 7},
    {**BOX, "scale": 2.3, "fold": 0.8, "radius": 1.3, "min_radius": 0.7, "/camera/distance": 14},
    {**BOX, "scale": -1.8, "julia": True, "c": (2, 1.5, -1), "/camera/distance": 14},
]


class Picture(Rig):
    def test_slices_match_the_formulas(self):
        for case in SLICES:
            with self.subTest(case):
                values = {**OBLIQUE, **case}
                expected, drawn = formulas.members(values, 320, 240), self.picture(values, size="320x240")
                self.assertEqual(set(np.unique(drawn)), {0, 255})
                self.assertGreater(expected.sum(), 1500)
                self.assertLess((expected != (drawn[..., 0] > 0)).sum(), 0.005 * expected.sum())

    def test_a_sphere_has_its_outline_and_normals(self):
        scene = self.write("ball.fs", '/*{"SOLID": true}*/\nBounds scene_prepare() { return Bounds(1., 1., 1.); }\n'
                           "Probe scene_probe(vec3 p) { return Probe(length(p) - 1., length(p) < 1., 0., 0., p); }")
        values = {**OBLIQUE, "name": scene, "/camera/distance": 4}
        eye = (np.array(values["/camera/target"]) - 4 * formulas.camera_axes(37, 24)[0])[:, None, None]
        rays = formulas.slice_points(values, 320, 240) - eye
        rays /= formulas.norm(rays)
        middle = -(eye * rays).sum(axis=0)
        spare = 1 - formulas.norm(eye + middle * rays)**2
        mask = self.picture({**values, "/look/view": "mask"}, size="320x240")[..., 0] > 0
        self.assertTrue(mask[spare > 0].all() and not mask[spare < -0.03].any())
        normals = np.moveaxis(eye + (middle - np.sqrt(spare.clip(0))) * rays, 0, -1)
        drawn = self.picture({**values, "/look/view": "normal"}, size="320x240") / 127.5 - 1
        self.assertLess(np.abs(drawn - normals)[spare > 0.2].max(), 0.03)

    def test_shortcuts_keep_the_surface(self):
        for view in quality.VIEWS:
            with self.subTest(view):
                patch = quality.patch_of(view)
                fast, plain = (self.picture({"/look/view": "normal", "/quality/shortcuts": on}, patch, "320x180", 0.3)
                               for on in (True, False))
                self.assertLess((fast.any(axis=2) != plain.any(axis=2)).sum(), 0.005 * plain.any(axis=2).sum())
                self.assertLess(np.median(np.abs(fast - plain)[plain.any(axis=2)]), 8)

    def test_the_live_picture_is_as_true_as_a_plain_march(self):
        for view in quality.VIEWS:
            with self.subTest(view):
                self.assertLessEqual({"median_ms", "p99_ms", "renderer"}, set(quality.bench(self, view)))
                self.assertLess(quality.last_frame_error_db(self, view), 1)

    def test_each_part_of_the_look_does_its_work(self):
        off = {f"/look/{name}": 0 for name in ("shadows", "occlusion", "fog", "bloom", "glow", "reflect")}
        bare = self.picture(off)
        for name, direction in (("shadows", -1), ("occlusion", -1), ("fog", -1), ("bloom", 1), ("glow", 1)):
            with self.subTest(name):
                self.assertGreater(direction * (self.picture({**off, f"/look/{name}": 1}) - bare).mean(), 0.3)
        self.assertGreater(np.abs(self.picture({**off, "/look/reflect": 1}) - bare).mean(), 1)

    def test_the_notes_move_every_bundled_patch(self):
        for patch in ("tribonacci", "fibonacci", "mobius"):
            with self.subTest(patch):
                played, still = (self.picture(values, patch, start=20.2) for values in ({}, {"/transport/play": False}))
                self.assertGreater(np.abs(played - still).mean(), 3)
                muted = self.picture({"/voice/*/mute": True}, patch, start=20.2)
                self.assertGreater(np.abs(played - muted).mean(), 0.5)

    def test_frames_are_the_stills_of_their_moments(self):
        self.nacci("render", "tribonacci", "--size", "160x120", *settings({"/quality/samples": 2}), "--start", 3,
                   "--duration", 1, "--fps", 4, "-o", "f%03d.png")
        self.assertEqual(sorted(path.name for path in self.folder.glob("f*")), [f"f0{n}.png" for n in range(12, 16)])
        np.testing.assert_array_equal(load_png(self.folder / "f014.png"), self.picture({}, "tribonacci", start=3.5))
