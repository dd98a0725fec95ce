"""The default launch, with picture and sound, on each kind of machine that can be stood up here."""
import numpy as np

from listening import level_of
from rig import Rig, mock, wait_for
from servers import (ZINK, record_pipewire, record_pulse, screenshot, start_display, start_pipewire, start_pulse,
                     start_wayland)
from web import Socket

SIZE = "320x240"


class Rigs(Rig):
    def check_it_plays(self, recording, env):
        player = self.play("--size", SIZE, env=env)
        first = wait_for("a picture", lambda: [shot] if (shot := screenshot(self))[:150].std() > 20 else None)[0]
        wait_for("movement", lambda: np.abs(screenshot(self) - first)[:150].mean() > 8)
        wait_for("sound", lambda: level_of(recording()[-24000:]) > 0.01)
        return player

    def test_wayland_with_pipewire_keeps_vsync_on(self):
        wayland = start_wayland(self, SIZE)
        start_pipewire(self)
        player = self.check_it_plays(record_pipewire(self), {**wayland, **mock("swap_interval")})
        self.assertIn("wayland has swap interval 1", player.output())
        self.assertNotIn("no second OpenGL context", player.output())
        self.tool("xdotool", "mousemove", 300, 200, "click", 1, "key", "b")
        wait_for("the blackout", lambda: not screenshot(self)[:150].any())
        self.tool("xdotool", "key", "ctrl+q")
        self.assertEqual(player.wait(), 0)

    def test_zink(self):
        start_display(self, SIZE)
        start_pulse(self)
        self.env.update(ZINK)
        self.assertRegex(self.nacci("doctor", "--port", 0).stdout, "window +zink")
        self.assertEqual(self.check_it_plays(record_pulse(self), {}).stop(), 0)

    def test_a_gpu_starts_with_a_short_sound_buffer(self):
        start_display(self, SIZE)
        start_pulse(self)
        player = self.check_it_plays(record_pulse(self), mock("display", wait="draw"))
        # A busy machine may make it grow, and then the first step tells where it began.
        Socket(self, player.port).status(lambda status: 0 < status["latency_ms"] < 35 or "to 40 ms" in player.output())
        self.assertEqual(player.stop(), 0)
