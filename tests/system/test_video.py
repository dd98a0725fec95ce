"""Video and cameras in, the live picture out, and the limit on flashes."""
import io
import os
import shutil
import signal
from pathlib import Path

import numpy as np
from PIL import Image

import flashes
from osc import Peer
from quadrants import COLOURS, middle_of, quadrants, quarters_of
from recordings import sine, wav_of
from rig import BALL, ROOT, Rig, load_png, wait_for
from servers import screenshot, start_display, start_pipewire
from web import fetch

SHOWER = ROOT / "tests/data/shaders/show-picture.fs"
# It stands in for ffmpeg with a camera, which is green for as long as the file `plugged` exists.
CAMERA = """#!/bin/sh
case "$*" in *v4l2*/dev/video99*) ;; *) exec {ffmpeg} "$@" ;; esac
while [ -e plugged ]; do cat green.raw || exit; sleep 0.1; done
echo "/dev/video99: No such device" >&2
exit 1
"""
STROBE = "/*{}*/ void main() { gl_FragColor = vec4(%s * step(0.5, fract(%s * TIME + 0.01)), 1); }"


class Video(Rig):
    def count_to_ten(self):
        """A second of video whose frames are 20 levels of red apart."""
        np.repeat([(20 * frame, 0, 0) for frame in range(10)], 32 * 32,
                  axis=0).astype("u1").tofile(self.folder / "a.raw")
        self.tool("ffmpeg", "-f", "rawvideo", "-pix_fmt", "rgb24", "-s", "32x32", "-r", 10, "-i", "a.raw", "-c:v",
                  "png",
                  "count.mov")
        return "count.mov"

    def show(self, photo, *arguments):
        start_display(self, "160x120")
        return self.play(SHOWER, "--set", f"/scene/photo={photo}", "--size", "160x120", "--no-audio", *arguments)

    def show_quadrants(self, *arguments):
        quadrants().save(self.folder / "a.png")
        return self.show("a.png", *arguments)

    def test_a_render_shows_each_frame_exactly_and_loops(self):
        video = self.count_to_ten()
        self.nacci("render", SHOWER, "--set", f"/scene/photo={video}", "--size", "8x8", "--fps", 20, "--start", 3.7,
                   "--duration", 0.6, "-o", "a%d.png")
        self.assertEqual([middle_of(load_png(self.folder / f"a{frame}.png"))[0] for frame in range(74, 86)],
                         [20 * (frame // 2 % 10) for frame in range(74, 86)])
        self.nacci("render", SHOWER, "--events", self.write("a.events", f"1.25 /scene/photo {video}\n"), "--size",
                   "8x8",
                   "--start", 1.6, "-o", "late.png")
        self.assertEqual(middle_of(load_png(self.folder / "late.png"))[0], 60)

    def test_a_live_video_moves_and_outlasts_its_decoder(self):
        def sees_it_move():
            levels = set()
            wait_for("five frames", lambda: levels.add(screenshot(self)[20, 80, 0]) or len(levels) >= 5)

        player = self.show(self.count_to_ten())
        sees_it_move()
        decoder, = (int(word) for path in Path(f"/proc/{player.process.pid}/task").glob("*/children")
                    for word in path.read_text().split())
        os.kill(decoder, signal.SIGKILL)
        player.wait_to_say("count.mov has stopped")
        player.wait_to_say("count.mov is back")
        sees_it_move()
        self.assertEqual(player.stop(), 0)

    def test_a_camera_that_goes_away_is_reported_once_and_picked_up_again(self):
        self.write("bin/ffmpeg", CAMERA.format(ffmpeg=shutil.which("ffmpeg"))).chmod(0o755)
        self.write("green.raw", bytes((0, 255, 0, 255)) * 1280 * 720)
        self.env["PATH"] = f"{self.folder}/bin:{self.env['PATH']}"
        player = self.show("/dev/video99")
        player.wait_to_say(r"/dev/video99 has stopped \(.*No such device")
        plug = self.write("plugged", "")
        wait_for("green", lambda: screenshot(self)[20, 80, 1] == 255)
        plug.unlink()
        wait_for("the loss", lambda: player.output().count("has stopped") == 2)
        self.write("plugged", "")
        wait_for("the return", lambda: player.output().count("video99 is back") == 2)
        self.assertEqual((player.stop(), player.output().count("has stopped")), (0, 2))

    def test_a_solid_wears_or_mirrors_the_picture(self):
        quadrants(64, 64).save(self.folder / "a.png")
        ball = {"name": self.write("ball.fs", BALL), "/look/picture": "a.png", "/camera/distance": 3, "/camera/yaw": 0,
                "/camera/pitch": 0, "/look/palette": "808080"}
        for picture in self.pictures([{"/look/wear": 1}, {"/look/reflect": 1, "/look/reflects": "picture"}], ball,
                                     "96x96"):
            quarters = quarters_of(picture[28:68, 28:68])
            np.testing.assert_array_equal(quarters > quarters.mean(axis=2, keepdims=True), COLOURS > 0)

    def test_a_worn_picture_stands_still_as_the_camera_enters_the_next_cell(self):
        quadrants(96, 64).save(self.folder / "a.png")
        foam = {"name": "apollonian", "/look/picture": "a.png", "/look/wear": 1, "/look/wear_size": 0.5,
                "/look/light": 1, "/camera/distance": 0.5, "/camera/yaw": 180, "/camera/pitch": 10}
        # The scene repeats every 2, so the eye wraps at x = 1.
        before, after = self.pictures([{"/camera/target": (x + 0.5 * np.cos(np.radians(10)), 1, 0.4)}
                                       for x in (0.9999, 1.0001)], foam, "96x96")
        self.assertGreater(before.std(), 15)
        self.assertLess(np.abs(after - before).mean(), 0.5)

    def test_a_live_video_file_has_the_sound_in_sync(self):
        start_display(self, "64x64")
        self.write("beep.wav", wav_of(np.concatenate([np.zeros(96000), sine(69, 30)])))
        patch = self.write("a.nacci", f"[scene]\nname = {ROOT}/tests/data/shaders/grey.fs\nlevel = 0\n"
                           "[master]\ngain = 0\n"
                           "[audio]\nthru = 1\n[map/a]\nfrom = /audio/level\nto = /scene/level\n")
        player = self.play(patch, "--size", "64x64", "--no-audio", "--audio-in", "beep.wav", "--video-out", "a.mov")
        peer = Peer(self, player.port)
        wait_for("the tone on the screen", lambda: screenshot(self)[2, 2, 0] > 128)
        end = peer.get("/transport/step") + 8
        wait_for("a second more", lambda: peer.get("/transport/step") > end)
        self.assertEqual(player.stop(), 0)
        self.tool("ffmpeg", "-i", "a.mov", "-ac", 1, "-ar", 48000, "-f", "f32le", "a.raw", "-s", "2x2", "-pix_fmt",
                  "gray",
                  "-f", "rawvideo", "v.raw")
        heard_s = np.argmax(np.abs(np.fromfile(self.folder / "a.raw", "<f4")) > 0.01) / 48000
        seen_s = np.argmax(np.fromfile(self.folder / "v.raw", "u1")[::4] > 128) / 30
        self.assertAlmostEqual(heard_s, 2, delta=0.002)
        self.assertGreater(seen_s, 1.8)

    def read_from_pipewire(self):
        wait_for("the source", lambda: "nacci-video" in self.tool("pw-dump").stdout)
        self.tool("timeout", 30, "gst-launch-1.0", "pipewiresrc", "target-object=nacci-video", "num-buffers=5", "!",
                  "video/x-raw", "!", "filesink", "location=a.raw")
        return np.fromfile(self.folder / "a.raw", np.uint8).reshape(5, 48, 64, 4)[-1, :, :, 2::-1]

    def test_gstreamer_reads_the_picture_from_pipewire_even_after_a_restart(self):
        server, manager = start_pipewire(self)
        player = self.show_quadrants("--video-out", "pipewire", "--video-size", "64x48")
        np.testing.assert_array_equal(quarters_of(self.read_from_pipewire()), COLOURS)
        server.stop(), manager.stop()
        player.wait_to_say("PipeWire does not answer")
        start_pipewire(self)
        np.testing.assert_array_equal(quarters_of(self.read_from_pipewire()), COLOURS)
        self.assertEqual((player.stop(), player.output().count("does not answer")), (0, 1))

    def test_the_preview_and_thumbnails_are_served(self):
        def picture_at(path):
            status, body = fetch(player.port, path)
            return status == 200 and Image.open(io.BytesIO(body)).convert("RGB")

        self.write(".local/share/nacci/patches/mine.nacci", f"[scene]\nname = {SHOWER}\nphoto = {self.folder}/a.png\n")
        self.write(".local/share/nacci/patches/broken.nacci", "[scene]\nname = gone.fs\n")
        player = self.show_quadrants()
        for path in ("/preview.jpg", "/thumbnail/patch/mine"):
            np.testing.assert_allclose(quarters_of(np.asarray(wait_for(path, lambda: picture_at(path)))), COLOURS,
                                       atol=6)
        self.assertEqual(len(list(self.folder.glob(".cache/nacci/thumbnails/*"))), 1)
        wait_for("the failure", lambda: fetch(player.port, "/thumbnail/patch/broken")[0] == 204)
        self.assertEqual(player.output().count("a thumbnail cannot be drawn"), 1)
        self.assertEqual(fetch(player.port, f"/thumbnail/scene/{SHOWER}")[0], 404)

    def test_the_flash_limit_holds_any_shader_and_leaves_slow_ones_alone(self):
        def watched(colour, rate_hz, limit):
            self.write("strobe.fs", STROBE % (colour, float(rate_hz)))
            patch = self.write("a.nacci", f"[scene]\nname = strobe.fs\n[master]\nflash_limit = {limit}\n")
            return flashes.watch(self, patch, 0, 4)

        self.assertEqual(flashes.most_flashes_a_second(watched("vec3(1)", 10, 0)), 10)
        for colour, rate_hz, limit in (("vec3(1)", 15, 3), ("vec3(1)", 4, 3), ("vec3(1, 0, 0)", 7, 1)):
            self.assertIn(flashes.most_flashes_a_second(watched(colour, rate_hz, limit)), (limit - 0.5, limit))
        np.testing.assert_array_equal(watched("vec3(1)", 2, 3), watched("vec3(1)", 2, 0))
