"""A show in a window, while files, screens and other programs change under it."""
import json
import os
import resource
import signal
import time
from pathlib import Path

import numpy as np
from PIL import Image

from osc import Peer
from rig import NACCI, Rig, load_png, settings, wait_for
from servers import screenshot, start_display
from web import Socket

SCENE = """/*{"INPUTS": [{"NAME": "green", "TYPE": "float"}]}*/
#include "part.glsl"
void main() { gl_FragColor = vec4(RED, green, %s, 1.0); }"""
# Its lower half gives the time in hundredths of a second, as sixteen bars of one bit each.
CLOCK = """/*{"INPUTS": [{"NAME": "green", "TYPE": "float"}]}*/
void main() {
    float bit = float(int(TIME * 100.0) >> int(16.0 * isf_FragNormCoord.x) & 1);
    gl_FragColor = vec4(isf_FragNormCoord.y < 0.5 ? vec3(bit) : vec3(0.2, green, 0.0), 1.0);
}"""
STILL = settings({"/transport/play": False, "/quality/adaptive": False})


def coarse(picture):
    """What lies above the status line, in blocks of ten pixels, where a live picture and a rendered one agree."""
    return picture[:130].reshape(13, 10, 32, 10, 3).mean((1, 3))


class Show(Rig):
    def setUp(self):
        super().setUp()
        self.write("part.glsl", "#define RED 0.2\n")
        self.write("mine.fs", SCENE % 0)
        self.patch = self.write("mine.nacci", "[scene]\nname = mine.fs\ngreen = 0.4\n")

    def show(self, *arguments, **options):
        if "DISPLAY" not in self.env:
            start_display(self, "320x180")
        player = self.play(self.patch, "--size", "320x180", "--no-audio", *arguments, **options)
        return player, Peer(self, player.port)

    def wait_to_see(self, *colour, place=(20, 20)):
        wait_for(f"the colour {colour}", lambda: screenshot(self)[place].tolist() == list(colour))

    def test_saved_files_reload_and_broken_ones_change_nothing(self):
        player, peer = self.show()
        self.wait_to_see(51, 102, 0)
        self.write("new.tmp", "[scene]\nname = mine.fs\ngreen = 0.8\n").rename(self.patch)
        self.wait_to_see(51, 204, 0)
        peer.send("/scene/green", "f", 0.6)
        self.write("part.glsl", "#define RED 1.0\n")
        self.wait_to_see(255, 153, 0)
        for name, text, place in (("mine.fs", SCENE % "oops", r"mine\.fs:3"), ("mine.fs", "/*{\n,}*/", r"mine\.fs:2"),
                                  ("mine.nacci", "\n[scene]\npowr = 1", r"mine\.nacci:3")):
            step = peer.get("/transport/step")
            self.write(name, text)
            player.wait_to_say(place)
            wait_for("the clock", lambda: peer.get("/transport/step") > step + 1)
            self.assertEqual(screenshot(self)[20, 20].tolist(), [255, 153, 0])
        self.write("mine.fs", SCENE % 0.2)
        self.wait_to_see(255, 153, 51)

    def test_an_edited_picture_is_shown(self):
        def paint(name, colour):
            Image.new("RGB", (4, 4), colour).save(self.folder / name)

        paint("a.png", (10, 0, 0))
        paint("b.png", (0, 20, 0))
        self.write("mine.fs", """/*{"INPUTS": [{"NAME": "a", "TYPE": "image"}], "IMPORTED": {"b": {"PATH": "b.png"}}}*/
                   void main() { gl_FragColor = IMG_THIS_NORM_PIXEL(a) + IMG_THIS_NORM_PIXEL(b); }""")
        self.write("mine.nacci", "[scene]\nname = mine.fs\na = a.png\n")
        player, _ = self.show()
        self.wait_to_see(10, 20, 0)
        paint("a.png", (30, 0, 0))
        self.wait_to_see(30, 20, 0)
        self.write("a.png", "damaged")
        player.wait_to_say(r"not reloaded: cannot read \S*a\.png")
        paint("a.png", (50, 0, 0))
        self.wait_to_see(50, 20, 0)
        paint("b.png", (0, 60, 0))
        self.wait_to_see(50, 60, 0)

    def test_the_picture_leads_or_lags_the_sound_by_the_latency_setting(self):
        self.write("mine.fs", '/*{}*/\n#include "lib/music.glsl"\n'
                              "void main() { gl_FragColor = vec4(float(u_step & 255) / 255.0); }")
        self.write("mine.nacci", "[scene]\nname = mine.fs\n[transport]\nbpm = 600\n[latency]\npicture = -0.25\n")
        _, peer = self.show()

        def lead_s():
            """Too small, if anything, since the sound is read after the picture."""
            return ((screenshot(self)[20, 20, 0] - peer.get("/transport/step") + 128) % 256 - 128) / 40

        wait_for("the lead", lambda: peer.get("/transport/step") > 20 and 0.2 <= lead_s() <= 0.3)
        peer.send("/latency/picture", "f", 0.5)
        time.sleep(1)
        wait_for("the lag", lambda: -0.55 <= lead_s() <= -0.45)

    def test_a_change_reaches_the_next_frame(self):
        self.write("mine.fs", SCENE % "float(FRAMEINDEX) / 255.0")
        _, peer = self.show("--set", "/quality/fps=1")
        wait_for("a frame", lambda: screenshot(self)[20, 20, 2] > 0)
        frame = screenshot(self)[20, 20, 2]
        wait_for("a fresh frame", lambda: screenshot(self)[20, 20, 2] == frame + 1)
        peer.send("/scene/green", "f", 1)
        self.wait_to_see(51, 255, frame + 2)

    def test_keys_step_cues_and_keep_snapshots_and_are_recorded(self):
        self.write("other.nacci", "[scene]\nname = mine.fs\ngreen = 1\n")
        self.patch = self.write("set.nacci", "[cue/1]\npatch = mine.nacci\n[cue/2]\npatch = other.nacci\nfade = 0.5\n")
        player, peer = self.show("--record", "take.events")
        self.tool("xdotool", "mousemove", 100, 100)
        self.wait_to_see(51, 102, 0)
        self.tool("xdotool", "key", "ctrl+1", "key", "Return")
        wait_for("the crossfade", lambda: 110 < screenshot(self)[20, 20, 1] < 250)
        self.wait_to_see(51, 255, 0)
        self.tool("xdotool", "key", "1")
        self.wait_to_see(51, 102, 0)
        self.tool("xdotool", "key", "ctrl+z")
        self.wait_to_see(51, 255, 0)
        self.assertEqual(player.stop(), 0)
        self.assertEqual([line.split(" ", 1)[1] for line in (self.folder / "take.events").read_text().splitlines()[1:]],
                         ["/cue/go 2", "/scene/green 0.4", "/scene/green 1"])

    def test_each_set_that_is_loaded_has_its_cues_read_ahead(self):
        player, peer = self.show()
        for name in "abcd":
            self.write(f".local/share/nacci/patches/{name}-cue.nacci", "[scene]\npowr = 1\n")
            self.write(f".local/share/nacci/patches/{name}.nacci",
                       f"[cue/1]\npatch = {self.patch}\n[cue/2]\npatch = {name}-cue\n")
            peer.send("/patch/load", "s", name)
            player.wait_to_say(f"cue 2: '{name}-cue'")

    def test_a_broken_effect_is_left_out(self):
        self.write(".local/share/nacci/shaders/effects/bad.fs", "/*{}*/\nvoid main() { oops; }")
        player, peer = self.show()
        peer.send("/fx/1/name", "s", "bad")
        player.wait_to_say(r"bad\.fs:2")
        peer.send("/scene/green", "f", 1)
        self.wait_to_see(51, 255, 0)
        wait_for("the effect to go", lambda: peer.get("/fx/1/name") == "none")

    def names_on(self, shelf):
        return [entry["name"] for entry in json.loads(self.nacci("list", shelf, "--json").stdout)]

    def sources_compiled_in(self, name):
        """Has Mesa leave a file in this folder for each source text that programs started from here on give it."""
        (self.folder / name).mkdir()
        self.env["MESA_SHADER_DUMP_PATH"] = str(self.folder / name)
        return lambda: {path.name for path in (self.folder / name).iterdir()}

    def stills_after(self, changes):
        """From one run, since starting takes longer than drawing."""
        events = self.write("a.events", "".join(f"{second} {change}\n" for second, change in enumerate(changes)))
        self.nacci("render", self.patch, "--events", events, *STILL, "--set", "/quality/samples=2", "--size", "320x180",
                   "--fps", 1, "--start", 0.25, "--duration", len(changes), "-o", "still%d.png")
        return np.array([coarse(load_png(self.folder / f"still{number}.png")) for number in range(len(changes))])

    def test_every_bundled_shader_is_warmed_unasked_and_each_scene_is_then_shown(self):
        scenes, effects = self.names_on("scenes"), self.names_on("effects")
        needed = self.sources_compiled_in("rendered")
        stills = self.stills_after([f"/scene/name {name}" for name in scenes] +
                                   [f"/fx/1/name {name}" for name in effects])[:len(scenes)]
        self.assertGreater(len(needed()), len(scenes) + len(effects))
        warmed = self.sources_compiled_in("live")
        player, _ = self.show(*STILL)
        client = Socket(self, player.port)
        client.status(lambda status: status["shaders_to_come"] > 0)
        client.status(lambda status: status["shaders_to_come"] == 0)
        self.assertEqual(needed() - warmed(), set())
        for number, name in enumerate(scenes):
            def is_shown():
                errors = np.abs(stills - coarse(screenshot(self))).mean((1, 2, 3))
                return errors[number] < 0.5 * np.delete(errors, number).min()

            self.assertFalse(is_shown(), name)
            client.send("/scene/name", "s", name)
            wait_for(f"the picture of {name}", is_shown)
        self.assertEqual(player.stop(), 0)

    def test_the_chosen_screen_resizing_and_focus(self):
        server = self.start("Xvfb", "-displayfd", 1, "-nolisten", "tcp", "-noreset", "-screen", 0, "200x100x24",
                            "-screen", 1, "400x300x24")
        first = self.env["DISPLAY"] = ":" + server.wait_to_say(r"(?m)^(\d+)\n")[1]
        self.assertIn("0 to 1", self.nacci("--display", 2, "--port", 0, status=1).stderr)
        second = {"DISPLAY": first + ".1"}
        self.start("openbox", env=second)
        self.env.update(second)
        wait_for("the window manager", lambda: self.tool("xdotool", "get_desktop", status=None).returncode == 0)
        player, _ = self.show("--display", 1, "--fullscreen", env={"DISPLAY": first})
        self.wait_to_see(51, 102, 0, place=(299, 399))
        self.start("xev", "-geometry", "40x40+0+0")
        wait_for("the other window", lambda: screenshot(self).std((0, 1)).max() > 0)
        self.assertEqual(screenshot(self)[299, 399].tolist(), [51, 102, 0])
        window = self.tool("xdotool", "search", "--screen", 1, "--name", "^nacci$").stdout.split()[0]
        self.tool("xdotool", "windowactivate", "--sync", window, "key", "Escape")
        client = Socket(self, player.port)
        client.status(lambda status: status["width"] == 320)
        for width, height in ((1, 1), (256, 128), (391, 77)):
            self.tool("xdotool", "windowsize", window, width, height)
            client.status(lambda status: (status["width"], status["height"]) == (width, height))
        self.assertEqual(player.stop(), 0)

    def test_it_survives_its_screen_going_away(self):
        player, peer = self.show("--fullscreen")
        self.wait_to_see(51, 102, 0)
        self.tool("xrandr", "--output", "screen", "--off", status=None)
        self.assertNotIn("320x180+0+0", self.tool("xrandr").stdout)
        time.sleep(0.3)
        self.tool("xrandr", "--output", "screen", "--mode", "320x180")
        peer.send("/scene/green", "f", 1)
        self.wait_to_see(51, 255, 0)
        self.assertEqual(player.stop(), 0)

    def test_live_video_is_written_in_real_time(self):
        self.write("mine.fs", CLOCK)
        # At a third of the video's rate, a video that only counted its frames would run three times too fast.
        player, peer = self.show("--video-out", "live.mp4", "--video-size", "64x36", "--set", "/quality/fps=10")
        wait_for("ffmpeg", (self.folder / "live.mp4").exists)
        end = peer.get("/transport/step") + 32
        wait_for("four seconds", lambda: peer.get("/transport/step") > end)
        self.assertEqual(player.stop(), 0)
        self.tool("ffmpeg", "-i", "live.mp4", "-f", "rawvideo", "-pix_fmt", "rgb24", "v.raw")
        frames = np.fromfile(self.folder / "v.raw", np.uint8).reshape(-1, 36, 64, 3)
        np.testing.assert_allclose(frames[-1, 5, 5], [51, 102, 0], atol=4)
        drawn_s = (frames[:, -5, 2::4, 1] > 128) @ 2**np.arange(16) / 100
        self.assertGreater(drawn_s[-1], end / 8 - 1)
        # A busy machine can only make a frame late, so each half has the same least delay unless the video drifts.
        first, second = np.array_split(np.arange(len(frames)) / 30 - drawn_s, 2)
        self.assertAlmostEqual(second.min(), first.min(), delta=0.15)

    def test_a_stuck_or_dead_ffmpeg_does_not_stop_the_show(self):
        old = self.write("live.mp4", "precious")
        player, peer = self.show("--video-out", old)
        ffmpeg = int(Path(f"/proc/{player.process.pid}/task/{player.process.pid}/children").read_text())
        for number, green in ((signal.SIGSTOP, 1), (signal.SIGKILL, 0)):
            os.kill(ffmpeg, number)
            time.sleep(0.3)
            peer.send("/scene/green", "f", green)
            self.wait_to_see(51, 255 * green, 0)
        player.wait_to_say("the video output has stopped")
        self.assertEqual(player.stop(), 1)
        self.assertEqual((self.folder / "live.1.mp4").read_text(), "precious")

    def test_a_full_disk_is_reported_and_nothing_is_lost(self):
        player = self.play("--no-video", "--no-audio", "--record", "take.events",
                           program=("bash", "-c", 'exec "$0" "$@" 2> >(cat)', NACCI))
        # Only once it has started, or libjack would leave the machine's own database cut short.
        resource.prlimit(player.process.pid, resource.RLIMIT_FSIZE, (1024, 1024))
        state = self.write(".local/state/nacci/resume/0.nacci", "; precious\n")
        peer = Peer(self, player.port)
        peer.send("/patch/save", "s", "mine")
        for turn in range(60):
            peer.send("/scene/power", "f", turn / 10)
        for cause in ("cannot write .*mine.nacci", "the recording has stopped", "--resume would go back"):
            player.wait_to_say(cause)
        self.assertAlmostEqual(peer.get("/scene/power"), 5.9, places=5)
        self.assertEqual([path.read_text() for path in self.folder.glob(".local/**/*.nacci*")], [state.read_text()])
        self.assertEqual(state.read_text(), "; precious\n")
        self.assertTrue((self.folder / "take.events").read_text().endswith("\n"))
