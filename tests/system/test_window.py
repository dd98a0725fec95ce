import time

import numpy as np

from listening import level_of
from osc import Peer
from rig import BALL, GUARDED, Rig, settings, wait_for
from servers import record_pulse, screenshot, start_display, start_pulse
from web import Socket

SIZE = "320x240"
MASK = {"/look/view": "mask", "/quality/adaptive": False}
CHORD_TO_POWER = {"/map/m/from": "/voice/2/value", "/map/m/to": "/scene/power", "/map/m/out": (0, -5),
                  "/map/m/in": (0, 1)}
ABOVE_STATUS = slice(0, 190)


class Window(Rig):
    def setUp(self):
        super().setUp()
        start_display(self, SIZE)

    def show(self, values, *arguments):
        player = self.play(self.write("shown.nacci", ""), "--size", SIZE, "--no-audio", *settings(values), *arguments)
        self.tool("xdotool", "mousemove", 100, 100)
        return player, Peer(self, player.port)

    def wait_to_see(self, values, rows=ABOVE_STATUS):
        expected = self.picture(values, size=SIZE)[rows]
        wait_for(f"the picture of {values}", lambda: np.abs(screenshot(self)[rows] - expected).mean() < 0.2)

    def test_the_default_launch_moves_and_sounds(self):
        start_pulse(self)
        recording = record_pulse(self)
        player = self.play("--size", SIZE)
        first = wait_for("a picture", lambda: [shot] if (shot := screenshot(self)).std() > 20 else None)[0]
        wait_for("movement", lambda: np.abs(screenshot(self) - first).mean() > 8)
        wait_for("sound", lambda: level_of(recording()[-24000:]) > 0.01)
        self.assertEqual(player.stop(), 0)
        self.assertNotIn("no audio", player.output())
        for key in ("frame_ms_p99", "frame_ms_max", "audio_underruns", "steps"):
            self.assertIn(key, player.stats())
        self.assertGreater(player.stats()["frames"], 1)

    def test_frames_do_not_allocate(self):
        def frames_and_allocations_in(seconds):
            """The seconds count from the end of the warming, in which each scene takes a few."""
            player = self.play("--size", SIZE, "--no-audio", "--set", "/camera/drift=0.3", "--set", "/form/order=1",
                               env=GUARDED)
            Socket(self, player.port).status(lambda status: status["frame_ms"] and not status["shaders_to_come"])
            time.sleep(seconds)
            self.assertEqual(player.stop(), 0)
            return player.stats()["frames"], int(player.wait_to_say(r"(\d+) by nacci")[1])

        # The first run fills the driver's cache, so that the others take about as long to warm.
        frames_and_allocations_in(0)
        frames, allocations = frames_and_allocations_in(0)
        self.assertGreater(allocations, 100)
        # A slow machine needs longer to draw so many that one allocation a frame would show.
        for seconds in (4, 20):
            more_frames, more_allocations = frames_and_allocations_in(seconds)
            if more_frames > frames + 30:
                break
        self.assertGreater(more_frames, frames + 30)
        self.assertAlmostEqual(more_allocations, allocations, delta=10)

    def test_oscsend_changes_the_picture(self):
        player, _ = self.show(MASK)
        self.wait_to_see(MASK)
        self.tool("oscsend", "localhost", player.port, "/scene/power", "f", 5)
        self.wait_to_see({**MASK, "power": 5})
        self.tool("oscsend", "localhost", player.port, "/scene/name", "s", "mandelbox")
        self.wait_to_see({**MASK, "name": "mandelbox"})

    def test_a_follower_draws_its_leaders_voices(self):
        follower, _ = self.show({**MASK, **CHORD_TO_POWER}, "--follow")
        self.wait_to_see(MASK)
        leader = self.play("--no-video", "--no-audio", "--osc-out", f"127.0.0.1:{follower.port}",
                           *settings({"/seq/source": "pattern:1", "/seq/delay": 0}))
        self.wait_to_see({**MASK, "power": 3})
        Peer(self, leader.port).send("/seq/source", "s", "pattern:0")
        self.wait_to_see(MASK)

    def test_a_broken_scene_leaves_the_last_good_one(self):
        self.write(".local/share/nacci/shaders/scenes/broken.fs", "/*{}*/\nvoid main() { oops; }\n")
        player, peer = self.show(MASK)
        peer.send("/scene/name", "s", "broken")
        player.wait_to_say(r"broken\.fs:2")
        wait_for("the old scene", lambda: peer.get("/scene/name") == "mandelbulb")
        peer.send("/scene/power", "f", 3)
        self.wait_to_see({**MASK, "power": 3})

    def test_the_mouse_orbits_and_zooms(self):
        _, peer = self.show(MASK)
        self.wait_to_see(MASK)
        yaw, pitch, distance = (peer.get(f"/camera/{name}") for name in ("yaw", "pitch", "distance"))
        self.tool("xdotool", "mousedown", 1, "sleep", 0.1, "mousemove", 140, 120, "sleep", 0.1, "mouseup", 1)
        self.tool("xdotool", "click", 4)
        wait_for("the zoom", lambda: peer.get("/camera/distance") < distance)
        self.assertEqual((peer.get("/camera/yaw"), peer.get("/camera/pitch")), (yaw - 30, pitch + 15))

    def test_the_mouse_pans_and_zooms_a_plane(self):
        view = {**MASK, "name": "mandelbox2", "zoom": 0}
        _, peer = self.show(view)
        self.wait_to_see(view)
        self.tool("xdotool", "mousedown", 1, "sleep", 0.1, "mousemove", 220, 60, "sleep", 0.1, "mouseup", 1)
        wait_for("the pan", lambda: np.allclose(peer.get("/scene/centre"), [-1, -1 / 3]))
        self.tool("xdotool", "click", "--repeat", 4, 4)
        wait_for("the zoom", lambda: peer.get("/scene/zoom") == 1)
        np.testing.assert_allclose(peer.get("/scene/centre"), [-0.75, -1 / 12], atol=1e-6)

    def test_dragging_moves_a_shadertoys_mouse(self):
        toy = self.write("a.fs", "void mainImage(out vec4 c, vec2 p) { c = vec4(iMouse.xy / iResolution.xy, 1, 1); }")
        self.show({"name": toy})
        wait_for("the shader", lambda: screenshot(self)[60, 80, 2] == 255)
        self.tool("xdotool", "mousemove", 20, 20, "mousedown", 1, "sleep", 0.1, "mousemove", 240, 180, "sleep", 0.1,
                  "mouseup", 1)
        wait_for("its mouse", lambda: np.allclose(screenshot(self)[60, 80], (191, 64, 255), atol=2))

    def test_a_layer_comes_and_goes_while_playing(self):
        _, peer = self.show(MASK)
        for parts in (("/layer/scene/name", "s", "kifs"), ("/layer/look/view", "s", "mask")):
            peer.send(*parts)
        self.wait_to_see({**MASK, "name": "kifs"})
        peer.send("/layer/scene/name", "s", "none")
        self.wait_to_see(MASK)

    def test_flying_at_a_wall_stops_short_of_it(self):
        ball = self.write("ball.fs", BALL)
        _, peer = self.show({**MASK, "name": ball, "/camera/yaw": 0, "/camera/pitch": 0})

        def height():
            return peer.get("/camera/target/x") + peer.get("/camera/distance") - 1

        self.wait_to_see({**MASK, "name": ball, "/camera/yaw": 0, "/camera/pitch": 0})
        self.tool("xdotool", "keydown", "w")
        wait_for("the approach", lambda: height() < 0.003)
        self.tool("xdotool", "sleep", 1, "keyup", "w", "sleep", 0.2)
        self.assertGreater(height(), 0)
        self.tool("xdotool", "keydown", "s")
        wait_for("the way back", lambda: height() > 0.01)

    def test_keys_overlays_and_fullscreen(self):
        self.start("openbox")
        wait_for("the window manager", lambda: self.tool("xdotool", "get_desktop", status=None).returncode == 0)
        player, _ = self.show(MASK, "--fullscreen")
        self.wait_to_see(MASK, rows=slice(None))
        for key, corner in (("h", np.s_[:60, :60]), ("i", np.s_[-40:, :60])):
            self.tool("xdotool", "key", key)
            wait_for(f"the text of {key}", lambda: screenshot(self)[corner].max() > 100)
            self.tool("xdotool", "key", key)
            self.wait_to_see(MASK, rows=slice(None))
        self.tool("xdotool", "key", "q", "key", "b")
        wait_for("the blackout", lambda: not screenshot(self).any())
        self.assertIsNone(player.process.poll())
        self.tool("xdotool", "key", "Escape")
        wait_for("the window and its status line", lambda: screenshot(self)[-40:, :60].max() > 100)
        self.tool("xdotool", "key", "q")
        self.assertEqual(player.wait(), 0)

    def test_a_heavy_scene_lowers_the_resolution(self):
        player, _ = self.show({"/look/reflect": 1, "power": 2.5, "iterations": 200, "/camera/distance": 2,
                               "/quality/fps": 60, "/camera/spin": 5}, "--duration", 3)
        self.assertEqual(player.wait(), 0)
        self.assertLess(player.stats()["picture_width"], 320)
