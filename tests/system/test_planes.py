"""What the GPU drew of the plane scenes, against the CPU. Their inspection view shows numbers in place of colours."""
from fractions import Fraction
from math import comb

import numpy as np
from PIL import Image

from rig import Rig

INSPECT = {"/look/view": "slice"}
SEAHORSE = (-0.7756837680090538, 0.1364673682946901)
FLAT = '/*{"INPUTS": [{"NAME": "tint", "TYPE": "color"}]}*/ void main() { gl_FragColor = tint; }'


def plane_points(width, height, pixel):
    across, down = np.meshgrid(np.arange(width) + 0.5 - width / 2, np.arange(height) + 0.5 - height / 2)
    return pixel * (across - 1j * down)


def escape_times(centre, offsets, constant, most):
    """In fixed point with 128 bits after it."""
    def fixed(number):
        return int(Fraction(number) * 2**128)

    def time_of(offset):
        x, y = fixed(centre[0]) + fixed(offset.real), fixed(centre[1]) + fixed(offset.imag)
        cx, cy = map(fixed, constant) if constant else (x, y)
        for done in range(1, most + 1):
            x, y = (x * x - y * y >> 128) + cx, (x * y >> 127) + cy
            if x * x + y * y > 1024**2 << 256:
                return done
        return most + 1
    return np.vectorize(time_of)(offsets)


def flat_gauge(shape, p):
    x, y, radius = p.real, p.imag, np.abs(p)
    return {"circle": radius, "square": np.maximum(abs(x), abs(y)), "ellipse": np.hypot(x / 1.3, y * 1.3),
            "polygon": np.max([(p * np.exp(-2j * np.pi * k / 5)).real for k in range(5)], axis=0),
            "squircle": np.sqrt((radius**2 + np.sqrt(radius**4 - 4 * 0.81 * x * x * y * y)) / 2)}[shape]


def collatz(number):
    steps = 0
    while number > 1:
        number, steps = 3 * number + 1 if number % 2 else number // 2, steps + 1
    return steps


class Planes(Rig):
    def sequence(self, *arguments):
        lines = self.nacci("seq", *arguments).stdout.replace("-", "-1").splitlines()
        return np.array([line.split() for line in lines], int)

    def test_the_zoom_is_exact_down_to_2_to_the_40(self):
        for centre, zoom, constant in ((SEAHORSE, 7, None), (SEAHORSE, 22.5, None), (SEAHORSE, 40, None),
                                       (SEAHORSE, 40, SEAHORSE), ((0, 0), 18, SEAHORSE)):
            with self.subTest(zoom=zoom, constant=constant):
                times = escape_times(centre, plane_points(48, 36, 4 / 2**zoom / 48), constant, 3000)
                iterations = int(np.median(times))
                drawn = self.picture({**INSPECT, "name": "mandelbrot", "centre": centre, "zoom": zoom,
                                      "iterations": iterations, "julia": bool(constant), "c": constant or (0, 0)},
                                     size="48x36")[..., 0] > 0
                self.assertTrue(0.2 < drawn.mean() < 0.8)
                self.assertLess((drawn != (times > iterations)).mean(), 0.005)

    def test_edges_draw_the_laplacian_of_the_escape_time(self):
        view = {"name": "mandelbrot", "centre": (-0.5, 0), "zoom": 0, "iterations": 60, "/look/bloom": 0}
        members = self.picture({**view, **INSPECT, "edges": 1})[..., 0] > 0
        np.testing.assert_array_equal(members, self.picture({**view, **INSPECT})[..., 0] > 0)
        near = sum(np.roll(members, step, axis) for step in (-1, 1) for axis in (0, 1))
        lines = self.picture({**view, "edges": 1, "/quality/samples": 1}).max(axis=2)
        self.assertLess(lines[members & (near == 4)].max(), 3)
        self.assertGreater(np.median(lines[members & (near < 4)]), 100)
        self.assertLess(max(lines[:, 0].max(), lines[0].max(), lines[-1].max(), lines[:, -1].max()), 60)
        smooth = self.picture({**view, "edges": 1, "/quality/samples": 16}).max(axis=2)
        self.assertLess(np.abs(np.diff(smooth)).mean(), 0.9 * np.abs(np.diff(lines)).mean())

    def test_the_flat_box_in_every_shape(self):
        shapes = ("circle", "square", "polygon", "ellipse", "squircle")
        for outer, inner in zip(shapes, shapes[1:] + shapes[:1]):
            z = p = plane_points(200, 200, 16 / 200)
            inside = True
            for _ in range(7):
                z = 2 * (z.real.clip(-1, 1) + 1j * z.imag.clip(-1, 1)) - z
                n, m = flat_gauge(outer, z * np.exp(-0.5j)) / 1.1, flat_gauge(inner, z) / 0.7
                z = 2 * z * np.where(m < 1, (m / n)**2, np.where(n < 1, n**-2, 1)) + p
                inside &= np.abs(z) <= 32
            drawn = self.picture({**INSPECT, "name": "mandelbox2", "zoom": -3, "scale": 2, "radius": 1.1,
                                  "min_radius": 0.7, "iterations": 7, "bailout": 32, "shape": outer, "min_shape": inner,
                                  "aspect": 1.69, "shape_turn": np.degrees(0.5)}, size="200x200")[..., 0] > 0
            self.assertLess((drawn != inside).sum(), 0.005 * inside.sum(), outer)

    def test_inversions_are_counted(self):
        z, count = plane_points(200, 200, 4 / 200), 0
        circles = [(np.exp(2j * np.pi * k / 6), 0.5) for k in range(6)] + [(0, 0.5)]
        for _ in range(8):
            moved = np.where(np.abs(z) > 1.5, 1.5**2 / z.conj(), z)
            for centre, radius in circles:
                moved = np.where(np.abs(z - centre) < radius, centre + radius**2 / (z - centre).conj(), moved)
            z, count = moved, count + (moved != z)
        drawn = self.picture({**INSPECT, "name": "inversion2", "zoom": -1, "iterations": 8}, size="200x200")
        self.assertLess((drawn[..., 0] != count).mean(), 0.005)

    def test_voronoi_measures_by_its_gauge(self):
        p = plane_points(120, 120, 4 / 120)
        for shape in ("circle", "square", "polygon", "ellipse", "squircle"):
            nearest = np.min([flat_gauge(shape, p - complex(x + 0.5, y + 0.5))
                              for x in range(-4, 4) for y in range(-4, 4)], axis=0)
            drawn = self.picture({**INSPECT, "name": "voronoi", "zoom": -1, "scatter": 0, "shape": shape,
                                  "shape_turn": 0, "aspect": 1.69}, size="120x120")
            np.testing.assert_allclose(drawn[..., 0], 127.5 * nearest, atol=0.6)

    def test_domain_colouring_has_the_functions_phase(self):
        z = plane_points(100, 100, 2 / 100)
        drawn = self.picture({**INSPECT, "name": "domain", "zero1": (0.3, 0.2), "pole2": (-0.4, -0.1),
                              "zero_orders": (3, 0, 0), "pole_orders": (0, 2, 0)}, size="100x100")
        turned = np.exp(2j * np.pi * drawn[..., 0] / 255) * (z + 0.4 + 0.1j)**2 / (z - 0.3 - 0.2j)**3
        self.assertLess(np.abs(np.angle(turned)).max(), 0.02)

    def test_the_doyle_pattern_closes(self):
        for p, q in ((6, 11), (3, 5), (7, 0), (-4, 9)):
            values = {"name": "doyle2", "spiral": "single", "p": p, "q": q, "size": 0.9, "slide": (0.3, 0.1)}
            sixth, z = np.exp(1j * np.pi / 3), plane_points(240, 240, 2 / 240)
            closure = 2j * np.pi / (p + q * sixth)
            discs = np.any([np.abs(np.log(z / np.exp(closure * (i + 0.3 + (j + 0.1) * sixth))) / closure) < 0.45
                            for i in range(-16, 16) for j in range(-16, 16)], axis=0)
            drawn = self.picture({**values, **INSPECT}, size="240x240")[..., 0] > 0
            self.assertLess((drawn != discs)[np.abs(z) > 0.1].mean(), 0.001)
            # The cut lies between these two rows, left of the middle.
            steps = np.abs(np.diff(self.picture(values, size="800x800")[395:405, :350], axis=0)).mean(axis=(1, 2))
            self.assertLess(steps[4], 1.5 * np.delete(steps, 4).mean() + 0.2)

    def score(self, values, columns, rows, start=0):
        picture = self.picture({**INSPECT, "name": "score", "columns": columns, "rows": rows, **values},
                               size=f"{columns}x{rows}", start=start)
        return picture[::-1, :, 0].T - 1

    def test_the_score_scrolls_with_the_voices(self):
        scheme = {"/seq/source": "mobius", "/seq/voices": 12, "/seq/delay": 3, "/seq/wrap": True, "playhead": 0.25}
        steps = self.sequence("mobius", "--voices", 12, "--delay", 3, "--wrap", "--steps", 9700)
        np.testing.assert_array_equal(self.score(scheme, 80, 12), steps[:80])
        np.testing.assert_array_equal(self.score(scheme, 80, 12, 1200), steps[9580:9660])

    def test_a_thousand_rows_of_sierpinski(self):
        expected = [[comb(step + row, row + 1) % 2 for row in range(1000)] for step in range(120)]
        np.testing.assert_array_equal(self.score({"/seq/source": "pattern:0,1"}, 120, 1000), expected)

    def numbers(self, layout, show="source", size="64x64", **values):
        picture = self.picture({**INSPECT, "name": "numberplane", "zoom": 0, "order": 6, "layout": layout, "show": show,
                                "/seq/source": "tribonacci", **values}, size=size).astype(int)
        return 256 * picture[..., 0] + picture[..., 1], picture[..., 2]

    def test_each_layout_is_a_path_through_every_cell(self):
        for layout, width, first in (("hilbert", 64, 0), ("spiral", 64, 1), ("boustrophedon", 64, 1),
                                     ("boustrophedon", 37, 1)):
            numbers = self.numbers(layout, size=f"{width}x64", width=width)[0]
            np.testing.assert_array_equal(np.sort(numbers, axis=None), np.arange(64 * width) + first)
            path = np.array(np.unravel_index(np.argsort(numbers, axis=None), numbers.shape))
            self.assertTrue((np.abs(np.diff(path)).sum(axis=0) == 1).all())
        self.assertEqual((numbers[0, 0], numbers[1, -1]), (1, 38))
        np.testing.assert_array_equal(self.numbers("spiral")[0][31:34, 30:33], [[5, 4, 3], [6, 1, 2], [7, 8, 9]])

    def test_the_number_planes_cells(self):
        count = 64 * 64 + 1
        for show, expected in (("source", self.sequence("tribonacci", "--voices", 1, "--steps", count)[:, 0]),
                               ("mobius", self.sequence("mobius", "--voices", 1, "--steps", count)[:, 0]),
                               ("primes", [n > 1 and all(n % d for d in range(2, n)) for n in range(count)]),
                               ("collatz", [collatz(n) % 256 for n in range(count)])):
            numbers, values = self.numbers("spiral", show)
            np.testing.assert_array_equal(values, np.array(expected)[numbers])

    def test_the_playing_step_is_marked(self):
        picture = self.picture({"name": "numberplane", "zoom": 0, "order": 6, "show": "collatz"}, size="64x64",
                               start=20)
        self.assertEqual(self.numbers("spiral")[0].flat[picture.sum(axis=2).argmax()], 160)

    def test_the_trace_is_unbroken_and_grows(self):
        for layout in ("hilbert", "spiral", "boustrophedon"):
            areas = []
            for start in (2, 7):
                line = self.picture({**INSPECT, "name": "trace", "layout": layout, "order": 3, "ahead": 0},
                                    size="128x128", start=start)[..., 0] > 0
                reached = np.zeros_like(line)
                reached.flat[line.argmax()] = True
                for _ in range(1200):
                    beside = [np.roll(reached, shift, axis) for shift in (1, -1) for axis in (0, 1)]
                    reached = line & np.any([reached, *beside], axis=0)
                np.testing.assert_array_equal(reached, line)
                areas.append(line.sum())
            self.assertAlmostEqual(areas[1] / areas[0], 3.5, delta=0.4)

    def test_the_trace_draws_a_png_or_the_layer_below(self):
        Image.fromarray(np.uint8([[255, 0], [0, 0]]).repeat(50, 0).repeat(50, 1)).save(self.folder / "corner.png")
        corner = self.write("corner.fs", "/*{}*/ void main() { vec2 p = isf_FragNormCoord;\n"
                            "gl_FragColor = vec4(p.x < 0.5 && p.y > 0.5); }")
        for values in ({"name": "trace", "show": "picture", "/look/picture": "corner.png", **INSPECT},
                       {"name": corner, "/layer/scene/name": "trace", "/layer/scene/show": "picture",
                        "/layer/look/view": "slice"}):
            ink = self.picture(values, size="320x320")[..., 0].reshape(2, 160, 2, 160).mean(axis=(1, 3))
            self.assertGreater(ink[0, 0], 3 * max(ink[0, 1], *ink[1]))
        self.assertIn("corner.fs", self.nacci("list", "params", "--set", "/look/picture=corner.fs", status=1).stderr)

    def test_a_users_scene_hears_the_music(self):
        scene = self.write("ears.fs", '/*{}*/\n#include "lib/music.glsl"\nvoid main() { gl_FragColor = '
                           "gl_FragCoord.x < 1. ? vec4(u_beat_phase, u_bar_phase, u_step_phase, 1) : "
                           "vec4(u_voices[0].x / 2., u_voices[0].y, float(score_at(0, -2)) / 2., 1); }")
        picture = self.picture({"name": scene, "/seq/source": "tribonacci", "/voice/1/instrument": "saw",
                                "/voice/1/sustain": 1}, size="2x1", start=0.4) / 255
        np.testing.assert_allclose(picture[0], [[0.8, 0.2, 0.2], [1, 1, 0.5]], atol=0.01)

    def test_layers_blend_by_their_formulas(self):
        flat, a, b = self.write("flat.fs", FLAT), np.array([0.2, 0.6, 0.8]), np.array([0.4, 1, 0.2])
        screened = 1 - (1 - a) * (1 - b)
        for mode, blended in {"normal": b, "add": np.minimum(a + b, 1), "screen": screened, "multiply": a * b,
                              "difference": abs(a - b), "lighten": np.maximum(a, b), "darken": np.minimum(a, b),
                              "overlay": np.where(a < 0.5, 2 * a * b, 1 - 2 * (1 - a) * (1 - b))}.items():
            picture = self.picture({"name": flat, "tint": (*a, 1), "/layer/scene/name": flat,
                                    "/layer/scene/tint": (*b, 0.8), "/layer/blend": mode, "/layer/mix": 0.75})
            np.testing.assert_allclose(picture[0, 0] / 255, a + 0.6 * (blended - a), atol=0.005, err_msg=mode)

    def test_a_layer_is_the_scene_that_it_would_be_alone(self):
        alone = {"/scene/name": "mandelbox", "/scene/scale": 2.6, "/camera/spin": 20, "/look/bloom": 0.5}
        layered = {"/layer" + address: value for address, value in alone.items()}
        np.testing.assert_array_equal(self.picture(layered, start=2), self.picture(alone, start=2))
        np.testing.assert_array_equal(self.picture({**layered, "/layer/mix": 0}), self.picture({}))
