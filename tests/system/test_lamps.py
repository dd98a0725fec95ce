"""Lamps, air and finish, measured in linear light on a ball and on nothing at all."""
import json

import numpy as np

import formulas
from rig import BALL, Rig, load_png, settings

NOTHING = BALL.replace("length(p) - 1.", "9.")
FLOOR = """/*{"SOLID": true, "ENDLESS": {"PERIOD": [2, 2, 0]}}*/
Bounds scene_prepare() { return Bounds(20., 1., 1.); }
Probe scene_probe(vec3 p) { return Probe(p.z, p.z < 0., .5 * p.x, 0., p); }"""
DARK = {"/look/light": 0, "/look/fog": 0, "/look/palette": "ffffff", "/camera/distance": 4}
WHITE_LAMP = {"/lamp/1/brightness": 1, "/lamp/1/colour": "ffffff"}
ONE_VOICE = {"/seq/source": "pattern:0", "/seq/voices": 1, "/transport/bpm": 5, "/voice/*/instrument": "sine",
             "/voice/*/sustain": 1}


def light_of(picture):
    """The inverse of the screen's curve."""
    level = np.minimum((picture / 255)**2, 0.97)
    odds = level / (1 - level)
    b = 0.42 * odds - 0.11
    return 0.5 * (b + np.sqrt(b * b + 0.52 * odds))


def brightest(picture):
    return np.unravel_index(picture.sum(axis=2).argmax(), picture.shape[:2])


def sharpness(picture):
    return np.abs(np.diff(picture, axis=1)).mean()


class Lamps(Rig):
    def lit(self, shader, cases, common=None):
        values = {"name": self.write("solid.fs", shader), **DARK, **(common or {})}
        return [light_of(picture) for picture in self.pictures(cases, values, "160x120")]

    def bench(self, values, frames=1, size="100x60"):
        return json.loads(self.nacci("bench", self.write("empty.nacci", ""), "--frames", frames, "--size", size,
                                     *settings(values), "-o", "last.png").stdout)

    def test_a_lamp_lights_the_side_that_faces_it_in_its_colour(self):
        lamp = {"/lamp/3/brightness": 1, "/lamp/3/colour": "#ff8000", "/lamp/3/position": (0.5, 0, 0.8)}
        none, one, two, in_world = self.lit(BALL, [{}, lamp, {**lamp, "/lamp/3/brightness": 0.5}, {
            **lamp, "/lamp/3/anchor": "world", "/lamp/3/position": (0.8, 0, 2)}], {"/look/roughness": 1})
        self.assertLess(none[40:80, 60:100].max(), 0.005)
        self.assertLess(one[60, 55].max(), 0.005)
        np.testing.assert_allclose(one[60, 105] / one[60, 105, 0], (1, 0.216, 0), atol=0.02)
        self.assertAlmostEqual(two[60, 105, 0] / one[60, 105, 0], 0.5, delta=0.04)
        self.assertGreater(in_world[35, 80, 0], 0.3)
        self.assertLess(in_world[85, 80, 0], 0.005)

    def test_each_lamp_is_plainly_seen_on_a_released_solid(self):
        bare, *lit = self.pictures([{}, *({f"/lamp/{lamp}/brightness": 1} for lamp in range(1, 9))], {}, "80x60")
        for picture in lit:
            self.assertGreater(((picture - bare).max(axis=2) > 20).mean(), 0.03)

    def test_haze_follows_the_integral_along_the_ray(self):
        place = np.array([0.1, 0.05, 0.7])
        clear, hazy, hidden = self.lit(NOTHING, [{}, {"/look/haze": 1}, {
            "/look/haze": 1, "name": self.write("ball.fs", BALL), "/lamp/1/position": (0, 0, 1.4)}],
            {**WHITE_LAMP, "/lamp/1/position": tuple(place)})
        points = formulas.slice_points({"/camera/yaw": 0, "/camera/pitch": 0, "/camera/target": (0, 0, 0),
                                        "/camera/distance": 1}, 160, 120)
        rays = np.array([points[1], points[2], np.ones_like(points[0])])
        nearest = np.tensordot(place, rays / formulas.norm(rays), 1)
        miss = np.sqrt(place @ place - nearest**2)
        absorbed = 1 + 0.7 * miss**2 / 0.16**2
        integral = (np.pi / 2 + np.arctan(nearest / miss)) / miss
        ratio = ((hazy - clear)[..., 1] * absorbed / integral)[(miss > 0.05) & (miss < 0.2)]
        self.assertLess(ratio.std(), 0.04 * ratio.mean())
        np.testing.assert_allclose(brightest(hazy), np.unravel_index(miss.argmin(), miss.shape), atol=1.5)
        self.assertLess(hidden[60, 80].max(), 0.1 * hazy[brightest(hazy)].max())

    def test_lamps_need_no_evaluations_and_what_is_off_is_not_drawn(self):
        lamps = {"/lamp/*/brightness": 1, "/look/haze": 1, "/look/voice_lamps": True}
        bare, lit, all_on = (self.bench(values) for values in (
            {"/look/haze": 1}, lamps, {**lamps, "/look/shafts": 1, "/camera/aperture": 0.02}))
        # A flickering lamp moves the live picture's rays, so the count is exact only where those stand still.
        self.assertAlmostEqual(lit["evaluations_per_pixel"] / bare["evaluations_per_pixel"], 1, delta=0.01)
        self.assertEqual(*(self.bench({**values, "/quality/shortcuts": False})["evaluations_per_pixel"]
                           for values in ({}, lamps)))
        self.assertEqual(set(lit["passes"]) - set(bare["passes"]), {"air"})
        self.assertEqual(set(all_on["passes"]) - set(lit["passes"]), {"shafts", "lens"})

    def test_the_picture_does_not_jump_as_the_first_lamp_fades_in(self):
        for look in ({"/look/reflect": 0.5, "/look/glow": 1}, {"/look/colouring": "steps"}):
            bare, faint = self.pictures([{}, {"/lamp/1/brightness": 0.0002}], look, "160x120")
            self.assertLessEqual(np.abs(faint - bare).max(), 2)

    def test_a_voices_envelope_scales_its_lamp(self):
        (steady,), (half,), (muted,) = (self.lit(BALL, [case], {**WHITE_LAMP, **ONE_VOICE}) for case in (
            {}, {"/lamp/1/voice": 1, "/voice/1/sustain": 0.5, "/voice/1/decay": 0.05},
            {"/lamp/1/voice": 1, "/voice/1/mute": True}))
        self.assertAlmostEqual(half[60, 80, 1] / steady[60, 80, 1], 0.5, delta=0.05)
        self.assertLess(muted[60, 80].max(), 0.005)

    def test_each_voices_lamp_stands_by_its_pitch_and_pan(self):
        voices = {**ONE_VOICE, "/seq/voices": 2, "/look/voice_lamps": "on", "/look/haze": 0.3, "/voice/1/pan": -0.8,
                  "/voice/1/octave": 3, "/voice/2/pan": 0.8, "/voice/2/octave": -1}
        (high,), (low,) = (self.lit(NOTHING, [{f"/voice/{other}/mute": True}], voices) for other in (2, 1))
        self.assertTrue(brightest(high)[0] < 30 and brightest(high)[1] < 40, brightest(high))
        self.assertTrue(brightest(low)[0] > 90 and brightest(low)[1] > 120, brightest(low))
        hues = [picture[brightest(picture)[0] + 8, brightest(picture)[1]] for picture in (high, low)]
        self.assertNotEqual(hues[0].argmax(), hues[1].argmax())

    def test_a_note_sends_a_band_of_light_outwards(self):
        values = {"name": self.write("floor.fs", FLOOR), **DARK, **ONE_VOICE, "/camera/pitch": 90, "/look/pulse": 1,
                  "/look/pulse_time": 2, "/look/pulse_reach": 0.4}
        pixel = 2 * 4 * np.tan(np.radians(22.5)) / 120
        for age in (0.8, 1.6):
            row = self.picture(values, start=age)[60, 80:].sum(axis=1)
            self.assertAlmostEqual(row.argmax() * pixel, 1.6 * age / 2, delta=0.06)
        self.assertLess(self.picture(values, start=2.1).max(), 8)

    def test_a_pulse_by_iteration_lights_one_generation_after_another(self):
        values = {"name": "apollonian", **ONE_VOICE, "/look/light": 0, "/lamp/*/brightness": 0, "/look/pulse": 1,
                  "/look/pulse_by": "iteration", "/look/pulse_time": 2}
        *lit, after = (self.picture(values, start=age) for age in (0.5, 1.1, 2.1))
        early, late = ((picture - after).max(axis=2) > 80 for picture in lit)
        self.assertGreater(min(early.sum(), late.sum()), 150)
        self.assertLess((early & late).sum(), 0.1 * min(early.sum(), late.sum()))

    def test_fog_and_mist_take_their_colours_by_depth_and_height(self):
        view = {"/camera/target": (0, 0, 1), "/camera/pitch": 0}
        mist = {"/look/mist": 0.4, "/look/mist_colour": "00ff00", "/look/mist_depth": 0.1}
        foggy, = self.lit(FLOOR, [{"/look/fog": 1, "/look/fog_colour": "ff0000"}], view)
        depth = 1 / np.tan(np.radians(22.5)) * 60 / (np.array([88, 100, 119]) + 0.5 - 60)
        np.testing.assert_allclose(foggy[[88, 100, 119], 80, 0], 1 - 2**-(2 * np.hypot(depth, 1) / 20)**2, atol=0.015)
        misty, = self.lit(BALL, [{**mist, "/look/mist_height": -0.3, "/camera/pitch": 10}])
        self.assertLess(misty[35, 80, 1], 0.01)
        self.assertGreater(misty[85, 80, 1], 0.9)

    def test_the_horizon_stays_level_and_the_sun_stays_put(self):
        sky = {"/look/sky": 1, "/look/sky_colour": "000060", "/look/horizon_colour": "c00000"}
        sun = {"/look/light": 1, "/look/light_anchor": "world", "/look/light_yaw": 190, "/look/light_pitch": 12}
        level, raised, sunny = self.lit(NOTHING, [{}, {"/camera/pitch": -10}, sun], sky)
        focal = 60 / np.tan(np.radians(22.5))
        self.assertAlmostEqual(level[:, 80, 0].argmax(), 60, delta=1.5)
        self.assertAlmostEqual(raised[:, 80, 0].argmax(), 60 + focal * np.tan(np.radians(10)), delta=1.5)
        disc = np.argwhere(sunny[..., 1] > 5).mean(axis=0)
        np.testing.assert_allclose(disc, (59.5 - focal * np.tan(np.radians(12)) / np.cos(np.radians(10)),
                                          79.5 - focal * np.tan(np.radians(10))), atol=1)

    def test_roughness_widens_a_highlight_and_metal_tints_it(self):
        lamp = {**WHITE_LAMP, "/lamp/1/position": (0, 0, 0), "/look/palette": "ff4000", "/lamp/1/brightness": 0.3}
        smooth, rough, metal = self.lit(BALL, [{"/look/roughness": 0.4}, {"/look/roughness": 0.7}, {"/look/metal": 1}],
                                        lamp)
        self.assertLess(smooth[60, 90, 2] / smooth[60, 80, 2], 0.3 * rough[60, 90, 2] / rough[60, 80, 2])
        self.assertLess(metal[60, 80, 2] / metal[60, 80, 0], 0.3 * smooth[60, 80, 2] / smooth[60, 80, 0])

    def test_the_finish_can_follow_the_trap(self):
        paint, metal, mixed = self.lit(FLOOR, [{}, {"/look/metal": 1}, {"/look/metal_trap": 1}],
                                       {"/look/light": 1, "/camera/pitch": 90, "/camera/yaw": -90})
        # The floor's hue is 0 in the middle of the picture, and a half at x = 1.
        self.assertGreater(np.abs(paint - metal)[60, [80, 116]].min(), 0.1)
        np.testing.assert_allclose(mixed[60, [80, 116]], [paint[60, 80], metal[60, 116]], rtol=0.05)

    def test_the_solid_casts_its_shadow_through_the_shafts(self):
        beside = {"/look/light": 1, "/look/light_yaw": 90, "/look/light_pitch": 0, "/look/shafts": 2,
                  "/camera/distance": 8}
        open_air, shaded = self.lit(BALL, [{"name": self.write("nothing.fs", NOTHING)}, {}], beside)
        dark, = self.lit(NOTHING, [{**beside, "/look/shafts": 0}])
        lee, lit = np.s_[55:65, 35:55], np.s_[55:65, 105:125]
        self.assertGreater((open_air - dark)[lee].mean(), 0.02)
        self.assertLess((shaded - dark)[lee].mean(), 0.85 * (open_air - dark)[lee].mean())
        self.assertAlmostEqual((shaded - dark)[lit].mean() / (open_air - dark)[lit].mean(), 1, delta=0.02)

    def test_the_live_picture_blurs_as_the_lens_does(self):
        def live(values):
            self.bench({"/camera/spin": 1, **values}, 8, "320x240")
            return sharpness(load_png(self.folder / "last.png")[90:150, 130:190])

        sharp = live({})
        self.assertGreater(live({"/camera/aperture": 0.02, "/camera/focus": 0.69}), 0.85 * sharp)
        blurred = {"/camera/aperture": 0.02, "/camera/focus": 1.5}
        by_lens = sharpness(self.picture({**blurred, "/quality/samples": 32}, size="320x240")[90:150, 130:190])
        self.assertLess(by_lens, 0.6 * sharp)
        self.assertAlmostEqual(live(blurred) / by_lens, 1, delta=0.3)

    def test_the_live_picture_keeps_its_past_across_a_wrap(self):
        """The eye starts just short of x = 1, or as far short of the same place in the cell's middle."""
        def last_frame(x):
            scene = FLOOR.replace("[2, 2, 0]", "[1, 1, 0]").replace(".5 * p.x", "30. * p.x + 17. * p.y")
            self.bench({"name": self.write("floor.fs", scene), "/camera/target": (x, 0, 0), "/camera/pitch": 90,
                        "/camera/distance": 1, "/lfo/1/shape": "saw", "/lfo/1/beats": 20, "/map/m/from": "/lfo/1/value",
                        "/map/m/to": "/camera/target/x"}, 20, "160x120")
            return load_png(self.folder / "last.png")

        self.assertLess(np.abs(last_frame(0.5 - 18.5 / 600) - last_frame(-18.5 / 600)).mean(), 0.5)
