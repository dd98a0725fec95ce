"""A build without EGL, Avahi, JACK, Link and FluidSynth, which is what another operating system may get."""
import numpy as np

from osc import Peer
from rig import BALL, BUILD, Rig, load_png, load_wav, wait_for
from servers import record_pulse, screenshot, start_display, start_pulse

MINIMAL = BUILD / "minimal/nacci"


class Minimal(Rig):
    def test_it_calls_none_of_the_five(self):
        for program, is_there in ((BUILD / "nacci", True), (MINIMAL, False)):
            symbols = self.tool("nm", program).stdout
            for name in ("epoxy_eglInitialize", "avahi_client_new", "jack_client_open", "ableton", "fluid_open"):
                self.assertEqual(name in symbols, is_there, name)

    def test_it_renders_the_same_picture_through_a_hidden_window(self):
        arguments = ("render", "tribonacci", "--size", "160x90", "--start", 2, "--set", "/quality/samples=2", "-o")
        self.nacci(*arguments, "full.png")
        start_display(self)
        self.tool(MINIMAL, *arguments, "minimal.png")
        full, minimal = load_png(self.folder / "full.png"), load_png(self.folder / "minimal.png")
        self.assertGreater(full.std(), 20)
        self.assertLess(np.abs(full - minimal).mean(), 0.1)
        self.assertEqual(self.tool(MINIMAL, "check", self.write("ball.fs", BALL)).stderr, "")

    def test_with_no_display_either_it_says_what_is_missing(self):
        self.env["SDL_VIDEODRIVER"] = "x11"
        result = self.tool(MINIMAL, "render", "tribonacci", "-o", "a.png", status=1)
        self.assertIn("neither EGL nor a hidden window", result.stderr)

    def test_it_says_that_it_has_no_soundfont_and_plays_a_built_in_sound(self):
        result = self.tool(MINIMAL, "render", "tribonacci", "--set", "/voice/*/instrument=soundfont", "--duration", 1,
                           "-o", "a.wav")
        self.assertIn("built without FluidSynth", result.stderr)
        self.assertGreater(np.abs(load_wav(self.folder / "a.wav")[1]).max(), 0.05)

    def test_it_plays_and_changes_scene(self):
        start_display(self, "160x90")
        start_pulse(self)
        recording = record_pulse(self)
        self.write(".local/share/nacci/shaders/scenes/green.fs", "/*{}*/ void main() { gl_FragColor = vec4(0,1,0,1); }")
        player = self.play("--size", "160x90", "--set", "/sync/follow=link", program=(MINIMAL,))
        wait_for("sound", lambda: np.abs(recording()).max(initial=0) > 0.05)
        wait_for("the solid", lambda: screenshot(self)[:60].std() > 20)
        Peer(self, player.port).send("/scene/name", "s", "green")
        wait_for("the new scene", lambda: tuple(screenshot(self)[45, 80]) == (0, 255, 0))
        self.assertEqual(player.stop(), 0)
        self.assertIn("Link", player.output())
