import json

import numpy as np
from PIL import Image

import formulas
import quality
from rig import BALL, ROOT, Rig, load_png, settings

OBLIQUE = {"/camera/yaw": 37, "/camera/pitch": 24, "/camera/target": (0.11, -0.07, 0.16)}
MUTED, ONE_NOTE = {"/voice/*/mute": True}, {"/seq/source": "pattern:0"}
# These follow the voices' values far more than their envelopes, and a muted voice keeps its value.
MOVED_BY_VALUES = ("helt-sphere", "kilim", "sierpinski")
# A slanting edge beside a ramp, drawn at a quarter of the size and enlarged as for the window.
ENLARGED = """/*{"PASSES": [{"TARGET": "small", "WIDTH": "$WIDTH / 4", "HEIGHT": "$HEIGHT / 4"}, {}]}*/
#include "post/enlarge.glsl"
void main() {
    vec2 at = gl_FragCoord.xy;
    float grey = at.x > 40.0 ? (at.x - 40.0) / 80.0 : 0.2 + 0.6 * clamp(0.5 + at.y - 0.6 * at.x - 8.0, 0.0, 1.0);
    gl_FragColor = vec4(PASSINDEX == 0 ? vec3(grey) : enlarged(small, isf_FragNormCoord), 1.0);
}"""


class Picture(Rig):
    def test_a_sphere_has_its_outline_and_normals(self):
        values = {**OBLIQUE, "name": self.write("ball.fs", BALL), "/camera/distance": 4}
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
                fidelity = quality.fidelity(self, view)
                self.assertLess(fidelity.error_db, 1)
                self.assertGreater(fidelity.detail, 0.75)
                self.assertLess(fidelity.flicker, 1.15)

    def live(self, values, frames, size="320x180"):
        self.nacci("bench", self.write("empty.nacci", ""), "--size", size, "--frames", frames, *settings(values),
                   "-o", "last.png")
        return load_png(self.folder / "last.png")

    def test_a_jolt_leaves_no_ghost(self):
        """Half a second in, a square wave throws the target to the other end of its span."""
        jolt = {"/lfo/1/shape": "square", "/lfo/1/beats": 2, "/map/m/from": "/lfo/1/value", "/quality/samples": 8}
        for target, size in (("/scene/power", 3), ("/scene/power", 0.3), ("/camera/yaw", 40), ("/camera/yaw", 6),
                             ("/camera/distance", 0.4), ("/look/glow", 1), ("/look/cut", 0.4),
                             ("/lamp/1/brightness", 3), ("/camera/distance", -0.15)):
            with self.subTest(target=target, size=size):
                values = {**jolt, "/map/m/to": target, "/map/m/out": (0, size)}
                before, after = (self.picture(values, size="320x180", start=time) for time in (0.4, 0.6))
                change = before - after
                # The share of the old picture that is left, by least squares, one frame after the jolt.
                self.assertLess(((self.live(values, 32) - after) * change).sum() / (change * change).sum(), 0.3)

    def test_a_flickering_lamp_keeps_the_detail(self):
        values = {"/lamp/1/brightness": 0.5, "/camera/spin": 3, "/lfo/1/shape": "triangle", "/lfo/1/beats": 0.25,
                  "/map/m/from": "/lfo/1/value", "/map/m/to": "/lamp/1/brightness", "/map/m/out": (0, 1.2)}
        truth = self.picture({**values, "/quality/samples": 8, "/quality/shutter": 0}, size="320x180", start=29 / 60)
        # One frame's rays alone hold a third of it.
        self.assertGreater(quality.shared_detail(self.live(values, 30), truth) / quality.shared_detail(truth, truth),
                           0.45)

    def test_sharpening_leaves_no_halo(self):
        """A ball swings before the sky. No pixel may be lighter or darker than all those round it in a file."""
        values = {"name": self.write("ball.fs", BALL), "/camera/distance": 4, "/camera/target": (0.5, 0, 0),
                  "/camera/spin": 20, "/look/bloom": 0, "/look/sky": 1}
        truth, live = self.picture(values, size="320x180", start=29 / 60), self.live(values, 30)
        around = [np.roll(truth, (down, across), (0, 1)) for down in range(-2, 3) for across in range(-2, 3)]
        lightest, darkest = np.max(around, axis=0), np.min(around, axis=0)
        self.assertGreater(((lightest - darkest).max(axis=2) > 60).sum(), 500)
        self.assertLess(np.percentile(np.maximum(live - lightest, darkest - live), 99.9), 6)

    def test_a_glow_in_flight_shows_no_grid_of_rays(self):
        """The lamps fly with the camera, so their glow does not move as what lies behind it does."""
        def roughness(picture):
            return np.abs(np.diff(picture.mean(axis=2), 2, axis=1))

        values = {"name": "pseudokleinian", "/camera/speed": 1, "/camera/along": 0}
        truth = self.picture({**values, "/quality/samples": 8}, size="320x180", start=29 / 60)
        near = [np.roll(roughness(truth), (down, across), (0, 1)) for down in range(-3, 4) for across in range(-3, 4)]
        smooth = np.max(near, axis=0) < 3
        self.assertGreater(smooth.mean(), 0.1)
        self.assertLess(roughness(self.live(values, 30))[smooth].mean(), 3)

    def test_a_knob_that_changes_nothing_brings_no_shimmer(self):
        """The solid seems to morph, so the past is given up, but c counts only in a Julia set."""
        values = {"/lfo/1/beats": 1, "/lfo/1/shape": "saw", "/map/m/from": "/lfo/1/value", "/map/m/to": "/scene/c/x",
                  "/map/m/out": (0, 0.5)}
        self.assertLess(np.abs(self.live(values, 20) - self.live(values, 21)).mean(), 0.1)

    def test_live_step_colouring_is_as_bright_as_the_plain_count(self):
        """Live rays stop nearer the surface than a file's one sample does, and not as near as its four."""
        for scene, most in (("mandelbulb", 24), ("mandelbox", 90)):
            values = {"name": scene, "/look/colouring": "steps", "/look/steps_max": most, "/camera/spin": 1}
            coarse, fine = (self.picture({**values, "/quality/samples": count}, size="320x180") for count in (1, 4))
            hit = self.picture({**values, "/look/view": "mask"}, size="320x180")[..., 0] > 0
            self.assertTrue(fine[hit].mean() < self.live(values, 12)[hit].mean() < coarse[hit].mean())

    def test_enlarging_follows_edges(self):
        def ripple_and_width(picture):
            """The spread of brightness along lines beside the edge, and the count of pixels that are within it."""
            rows, columns = np.mgrid[:160, :160]
            across = np.round(4 * (159.5 - rows - 0.6 * (columns + 0.5) - 32))[:, 16:144]
            part = picture[:, 16:144]
            return np.mean([part[across == line].std() for line in range(-12, 13)]), (np.abs(part - 128) < 60).sum()

        scene = self.write("enlarged.fs", ENLARGED)
        steered = self.picture({"name": scene}, size="320x160")[..., 0]
        x, y = np.meshgrid(np.arange(80) + 0.5, np.arange(40)[::-1] + 0.5)
        small = Image.fromarray(np.float32(51 + 153 * np.clip(0.5 + y - 0.6 * x - 8, 0, 1)))
        (ripple, width), (cubic_ripple, cubic_width) = map(
            ripple_and_width, (steered, np.asarray(small.resize((320, 160), Image.BICUBIC))))
        self.assertLess(ripple, 0.8 * cubic_ripple)
        self.assertLess(width, 1.05 * cubic_width)
        self.assertLess(np.abs(steered[80, 176:304] - (np.arange(176, 304) + 0.5 - 160) / 320 * 255).max(), 1.6)

    def test_stopping_early_costs_a_file_no_more_than_a_fifth_in_error(self):
        """Motion under an open shutter, however slight, has every sample traced."""
        for scene in ("mandelbulb", "apollonian"):
            truth, whole, early = (self.picture({"name": scene, "/camera/spin": 0.01, "/quality/samples": count,
                                                 "/quality/shutter": shutter})
                                   for count, shutter in ((96, 0.01), (16, 0.01), (16, 0)))
            self.assertGreater((early != whole).any(axis=2).mean(), 0.01)
            self.assertLess((early - truth).std(), 1.2 * (whole - truth).std())

    def test_a_standing_picture_converges(self):
        truth = self.picture({"/quality/samples": 64}, size="320x180")
        early, late = (np.mean((self.live({}, frames) - truth)**2) for frames in (10, 200))
        self.assertLess(late, 0.6 * early)
        self.assertLess(np.abs(self.live({}, 201) - self.live({}, 200)).mean(), 0.3)

    def test_tiles_leave_no_seams(self):
        for values in ({"/look/view": "slice"}, {"/look/view": "normal", "name": self.write("ball.fs", BALL)}):
            tiled, whole = (self.picture(values, size=size) for size in ("2100x1110", "700x370"))
            differs = np.abs(tiled[1::3, 1::3] - whole).max(axis=2) > 3
            self.assertLess(differs.mean(), 0.01 if "name" in values else 0.0002)

    def test_the_shutter_and_the_lens_blur_what_they_should(self):
        def sharpness(values):
            return np.abs(np.diff(self.picture({"/quality/samples": 24, **values})[45:75, 65:95], axis=1)).mean()

        sharp = sharpness({})
        self.assertEqual(sharpness({"/quality/shutter": 1}), sharp)
        self.assertLess(sharpness({"/quality/shutter": 1, "/camera/spin": 300}), 0.6 * sharp)
        self.assertGreater(sharpness({"/camera/aperture": 0.03, "/camera/focus": 0.69}), 0.8 * sharp)
        self.assertLess(sharpness({"/camera/aperture": 0.03, "/camera/focus": 1.5}), 0.5 * sharp)

    def test_bench_counts_evaluations(self):
        wall = {"name": self.write("ball.fs", BALL), "/camera/distance": 1.05, "/quality/shortcuts": False}
        result = json.loads(self.nacci("bench", self.write("empty.nacci", ""), "--frames", 1, "--size", "100x60",
                                       *settings(wall)).stdout)
        self.assertEqual(result["passes"]["surface"]["evaluations_per_pixel"], 6)
        self.assertEqual(set(result["passes"]), {"march", "surface", "shadow", "light", "finish"})

    def test_each_part_of_the_look_does_its_work(self):
        off = {f"/look/{name}": 0 for name in ("shadows", "occlusion", "fog", "bloom", "glow", "reflect")}
        bare = self.picture(off)
        for name, direction in (("shadows", -1), ("occlusion", -1), ("fog", -1), ("bloom", 1), ("glow", 1)):
            with self.subTest(name):
                self.assertGreater(direction * (self.picture({**off, f"/look/{name}": 1}) - bare).mean(), 0.3)
        self.assertGreater(np.abs(self.picture({**off, "/look/reflect": 1}) - bare).mean(), 1)

    def test_the_cut_shows_the_slice(self):
        view = {"/camera/yaw": 40, "/camera/pitch": -15, "/camera/distance": 3}
        cut = self.picture({**view, "/look/view": "normal", "/look/cut": 0.5, "/look/cut_yaw": 40,
                            "/look/cut_pitch": -15}, size="320x240")
        on_the_plane = np.abs(cut / 127.5 - 1 + formulas.camera_axes(40, -15)[0]).max(axis=2) < 0.02
        members = self.picture({**view, "/look/view": "slice"}, size="320x240")[..., 0] > 0
        self.assertLess((on_the_plane != members).sum(), 0.05 * members.sum())

    def test_domain_colouring_turns_the_hue_round_the_axis(self):
        picture = self.picture({"name": self.write("ball.fs", BALL), "/look/colouring": "domain", "/camera/pitch": 90,
                                "/look/light_yaw": 0, "/look/light_pitch": 0})
        for channel, azimuth in enumerate(np.radians([0, 120, 240])):
            self.assertEqual(picture[int(60 + 35 * np.cos(azimuth)), int(80 + 35 * np.sin(azimuth))].argmax(), channel)

    def test_step_shading_follows_its_formula(self):
        def level(most, power):
            return self.picture({"name": self.write("ball.fs", BALL), "/look/colouring": "steps",
                                 "/look/palette": "glacier", "/look/steps_max": most, "/look/steps_power": power,
                                 "/quality/stride": 0.5})[40:80, 60:100, 0].mean() / 255
        full = level(512, 20)
        share = 1 - level(20, 1) / full
        self.assertGreater(share, 0.1)
        self.assertAlmostEqual(1 - level(20, 2) / full, share**2, delta=0.03)

    def test_the_spiral_flows_round_to_where_it_began(self):
        first, between, again = (self.picture({"name": "doyle3", "flow": (0.25, -0.5)}, start=t) for t in (0, 1, 3600))
        self.assertGreater(np.abs(first - between).mean(), 3)
        self.assertLess(np.abs(first - again).mean(), 0.1)

    def test_a_drift_moves_but_never_enters_the_solid(self):
        values = {"name": self.write("ball.fs", BALL), "/camera/distance": 2, "/camera/fov": 170, "/look/view": "mask",
                  "/camera/drift": 1}
        for path in ("wander", "dive", "circle"):
            self.nacci("render", self.write("empty.nacci", ""), *settings({**values, "/camera/drift_path": path}),
                       "--size", "64x64", "--duration", 60, "--fps", 0.5, "-o", "f%02d.png")
            covered = [load_png(self.folder / f"f{frame:02}.png").mean() / 255 for frame in range(30)]
            self.assertGreater(max(covered), 2 * covered[0])
            self.assertLess(max(covered), 0.5)  # from inside, every ray would hit

    def test_the_notes_move_every_bundled_patch(self):
        patches = sorted(path.stem for path in ROOT.glob("patches/*.nacci") if not path.stem.startswith("dj-"))
        self.assertGreater(len(patches), 26)
        for patch in patches:
            with self.subTest(patch):
                played, still, changed = (
                    self.picture(values, patch, "80x60", start=20.2)
                    for values in ({}, {"/transport/play": False}, ONE_NOTE if patch in MOVED_BY_VALUES else MUTED))
                self.assertGreater(np.abs(played - still).mean(), 3)
                self.assertGreater(np.abs(played - changed).mean(), 0.5)

    def test_frames_are_the_stills_of_their_moments(self):
        self.nacci("render", "tribonacci", "--size", "160x120", *settings({"/quality/samples": 2}), "--start", 3,
                   "--duration", 1, "--fps", 4, "-o", "f%03d.png")
        self.assertEqual(sorted(path.name for path in self.folder.glob("f*")), [f"f0{n}.png" for n in range(12, 16)])
        np.testing.assert_array_equal(load_png(self.folder / "f014.png"), self.picture({}, "tribonacci", start=3.5))
