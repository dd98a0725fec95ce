"""The live loop against a mock GPU and display, on a clock that only the mock moves."""
from rig import Rig, mock, settings
from servers import start_display

WAITS = ("swap", "finish", "draw", "never")
LOOK = {"name": "quaternion", "/camera/spin": 20, "/look/shadows": 1, "/look/reflect": 0.5, "/look/bloom": 0.3}


class Pacing(Rig):
    def setUp(self):
        super().setUp()
        start_display(self, "640x360")

    def run_on(self, seconds=9, values=None, **display):
        """The final statistics, with the mock's own figures for the last third."""
        player = self.play(self.write("a.nacci", ""), "--size", "640x360", "--no-audio", "--duration", 1e6,
                           *settings({**LOOK, **(values or {})}), env=mock("display", seconds=seconds, **display))
        figures = player.wait_to_say(r"display: (\S+) fps, (\d+) queued, (\S+) refreshes").groups()
        self.assertEqual(player.wait(), 0)
        return {**player.stats(), **dict(zip(("fps", "queued", "latency"), map(float, figures)))}

    def test_a_picture_that_fits_stays_at_full_size_and_nothing_queues(self):
        for wait in WAITS:
            for hz in (60, 144):
                with self.subTest(wait=wait, hz=hz):
                    result = self.run_on(wait=wait, hz=hz, pixel_ns=750 / hz)
                    self.assertEqual((result["picture_height"], result["given_up"], result["queued"]), (360, "", 0))
                    self.assertAlmostEqual(result["fps"], hz, delta=0.01 * hz)
                    self.assertLessEqual(result["latency"], 2 if wait == "draw" else 1.01)

    def test_a_slow_gpu_gets_a_smaller_picture_at_the_full_rate(self):
        for wait in WAITS:
            with self.subTest(wait):
                result = self.run_on(wait=wait, pixel_ns=80)
                self.assertIn(result["picture_height"], range(140, 200))
                self.assertAlmostEqual(result["fps"], 60, delta=0.6)
                self.assertEqual((result["given_up"], result["queued"]), ("", 0))

    def test_a_rate_that_is_stated_rounded_leaves_no_queue(self):
        for wait, hz in (("draw", 59.7), ("swap", 59.7), ("swap", 60.3)):
            with self.subTest(wait=wait, hz=hz):
                result = self.run_on(24, wait=wait, hz=hz, pixel_ns=10)
                self.assertAlmostEqual(result["fps"], hz, delta=0.03)
                self.assertEqual(result["queued"], 0)

    def test_a_lower_rate_that_was_asked_for_is_kept(self):
        for wait in WAITS:
            with self.subTest(wait):
                result = self.run_on(values={"/quality/fps": 30}, wait=wait, pixel_ns=30)
                self.assertEqual(result["picture_height"], 360)
                self.assertAlmostEqual(result["fps"], 30, delta=0.3)

    def test_a_strong_gpu_traces_four_rays_a_pixel(self):
        result = self.run_on(wait="draw", pixel_ns=0.5)
        self.assertAlmostEqual(result["rays_per_pixel"], 4, delta=0.02)
        self.assertAlmostEqual(result["fps"], 60, delta=0.6)

    def test_extras_and_then_frame_rate_go_before_a_quarter_of_the_height(self):
        result = self.run_on(wait="draw", pixel_ns=1500)
        self.assertEqual((result["picture_height"], result["given_up"]),
                         (90, "reflections, shadows, bloom, frame rate"))

    def test_a_cost_that_no_smaller_picture_mends_leaves_it_whole(self):
        result = self.run_on(wait="swap", pixel_ns=1, frame_ms=25)
        self.assertEqual((result["picture_height"], result["given_up"]), (360, "frame rate"))
