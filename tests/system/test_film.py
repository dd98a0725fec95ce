"""Sets, event logs and video, rendered."""
import json
import re

import numpy as np

from listening import level_of, pitch_of
from osc import Peer
from rig import NACCI, Rig, load_png, load_wav, settings, wait_for
from servers import start_jack

FLAT = """/*{"INPUTS": [{"NAME": "tint", "TYPE": "color", "DEFAULT": [0, 0, 0, 1]}]}*/
void main() { gl_FragColor = tint; }"""
DRONE = """[seq]\nsource = pattern:0\nvoices = 1\n[voice/1]\ninstrument = sine\nsustain = 1\nreverb = 0\noctave = 0
[music]\nroot = {}\n[scene]\nname = flat.fs\ntint = {}\n[transport]\nbpm = 240\n[quality]\nsamples = 1\n"""
FLASH = """[seq]\nsource = pattern:0,0,0,0,1,0,0,0\nvoices = 1\n[voice/1]\ninstrument = hat\nnotes = - 0\nreverb = 0
[scene]\nname = flat.fs\ntint = 0 0.5 0.2\n[map/m]\nfrom = /voice/1/value\nto = /scene/tint/r\n"""
SMALL = ("--size", "48x27", "--fps", 12, "--set", "/quality/samples=2")


def level_at(samples, hertz):
    return np.abs(np.mean(samples * np.exp(2j * np.pi * hertz / 48000 * np.arange(len(samples)))))


class Film(Rig):
    def setUp(self):
        super().setUp()
        self.write("flat.fs", FLAT)

    def two_cues(self, fade):
        self.write("a.nacci", DRONE.format("A4", "1 0 0"))
        self.write("b.nacci", DRONE.format("E5", "0 0 1"))
        return self.write("set.nacci", f"[cue/1]\npatch = a.nacci\n[cue/2]\npatch = b.nacci\nfade = {fade}\n")

    def colours(self, patch, *arguments):
        self.nacci("render", patch, "--size", "6x6", "--fps", 4, "--duration", 3, *arguments, "-o", "f%d.png")
        return np.array([load_png(self.folder / f"f{i}.png")[0, 0] for i in range(12)])

    def test_picture_and_sound_crossfade_from_the_bar(self):
        arguments = (self.two_cues(1), "--events", self.write("go.events", "0.3 /cue/next\n"))
        blue = np.clip(np.arange(12) / 4 - 1, 0, 1) * 255
        np.testing.assert_allclose(self.colours(*arguments), np.transpose([255 - blue, 0 * blue, blue]), atol=2)
        self.nacci("render", *arguments, "--duration", 3, "-o", "a.wav")
        samples = load_wav(self.folder / "a.wav")[1][:, 0]
        levels = np.array([[level_at(samples[at:at + 4800], hertz) for hertz in (440, 659.255)]
                           for at in (40000, 69600, 100000)])
        np.testing.assert_allclose(levels / levels[0, 0], [[1, 0], [0.707, 0.707], [0, 1]], atol=0.03)
        self.assertLess(np.abs(np.diff(samples[4800:], 2)).max(), 0.005)

    def test_a_cut_rings_out_but_blackout_and_panic_do_not_wait(self):
        events = self.write("go.events", "0.1 /cue/next\n0.2 /master/blackout on\n0.6 /master/blackout off\n")
        self.assertEqual(self.colours(self.two_cues(0), "--events", events)[:5].tolist(),
                         [[255, 0, 0], [0, 0, 0], [0, 0, 0], [255, 0, 0], [0, 0, 255]])
        self.write("go.events", "0.1 /cue/next\n1.5 /transport/play off\n1.5 /master/panic\n")
        self.nacci("render", "set.nacci", "--events", events, "--set", "/voice/1/release=20", "--duration", 2, "-o",
                   "a.wav")
        samples = load_wav(self.folder / "a.wav")[1][:, 0]
        self.assertGreater(level_at(samples[60000:70000], 440), 0.03)
        self.assertAlmostEqual(pitch_of(samples[60000:70000], 48000), 76, delta=0.1)
        self.assertLess(level_of(samples[80000:]), 1e-3)

    def test_a_recording_replays_to_the_same_notes(self):
        start_jack(self, 44100)
        listener = Peer(self)
        patch = self.write("set.nacci", "[cue/1]\npatch = tribonacci\nbars = 2\n[cue/2]\npatch = mobius\n"
                                        "[transport]\nbpm = 400\n[seq]\ndelay = 1\n[voice/1]\ntrigger = every\n")
        old = self.write("take.events", "; precious\n")
        player = self.play(patch, "--no-video", "--record", old, "--duration", 4, "--set", "/music/transpose=2",
                           "--osc-out", f"127.0.0.1:{listener.port}")
        peer, heard = Peer(self, player.port), []
        moves = [("/map/m/from", "s", "/x"), ("/map/m/to", "s", "/music/root"), ("/map/m/out", "ii", 0, 12),
                 ("/snapshot/store", "i", 1), ("/x", "f", 0.5), ("/seq/source", "s", "tetranacci"), ("/x", "f", 0.2),
                 ("/transport/bpm", "f", 333), ("/seq/position", "i", 99), ("/snapshot/recall", "i", 1)]
        for move in moves * 4:
            heard += listener.receive_until("/step") + listener.receive_until("/step")
            peer.send(*move)
        self.assertEqual(player.wait(), 0)
        live = [values[0] for address, values in heard if address == "/voice/1/note"]
        self.nacci("render", patch, "--events", old, "--duration", 4, "-o", "a.mid")
        replayed = re.findall(r"(?m)^2, \d+, Note_on_c, \d+, (\d+), [1-9]", self.tool("midicsv", "a.mid").stdout)
        self.assertEqual([int(note) for note in replayed[:len(live)]], live)
        self.assertGreater(len(set(live)), 8)
        self.assertIn(" /cue/go 2\n", old.read_text())
        self.assertEqual((self.folder / "take.1.events").read_text(), "; precious\n")

    def test_a_wrong_log_names_its_lines(self):
        self.write("a.events", "1 /scene/power 3\nsoon /scene/power 4\n2 scene/power\n")
        self.assertRegex(self.nacci("check", "a.events", status=1).stderr, r"a.events:2: .*soon.*\na.events:3: ")
        self.write("a.events", "1 /scene/powr 3\n2 /music/scale purple\n")
        said = self.nacci("render", "tribonacci", "--events", "a.events", "-o", "a.wav", status=1).stderr
        self.assertRegex(said, r"a.events:1: warning.*/scene/power\na.events:2: .*purple")
        self.assertFalse((self.folder / "a.wav").exists())

    def test_videos_have_their_codecs_colours_and_sound_in_sync(self):
        patch = self.write("flash.nacci", FLASH)
        for name, codecs in (("-it's à: \"b\".mp4", ["h264", "aac"]), ("b.mov", ["prores", "pcm_s24le"]),
                             ("c%d.webm", ["vp9", "opus"])):
            self.nacci("render", patch, "--size", "65x33", "--start", 0.25, "--duration", 1, "--fps", 40, "-o", name)
            streams = json.loads(self.tool("ffprobe", "-show_streams", "-of", "json", f"file:{name}").stdout)["streams"]
            self.assertEqual([stream["codec_name"] for stream in streams], codecs)
            self.tool("ffmpeg", "-y", "-i", f"file:{name}", "-f", "rawvideo", "-pix_fmt", "rgb24", "-vsync", "0",
                      "v.raw",
                      "-f", "f32le", "-ac", 1, "a.raw")
            colours = np.fromfile(self.folder / "v.raw", np.uint8).reshape(40, 34, 66, 3)[:, 10, 10]
            self.assertEqual(np.flatnonzero(colours[:, 0] > 128).tolist(), [10, 11, 12, 13, 14])
            np.testing.assert_allclose(colours[0], [0, 128, 51], atol=4)
            sound = np.abs(np.fromfile(self.folder / "a.raw", "<f4"))
            self.assertAlmostEqual(np.argmax(sound > 0.3 * sound.max()) / 48000, 0.25, delta=0.008)
        self.assertEqual(list(self.folder.glob("*.wav")) + list(self.folder.glob("*.part")), [])

    def test_a_failing_ffmpeg_leaves_the_old_film(self):
        old = self.write("film.mp4", "precious")
        self.write("bin/ffmpeg", "#!/bin/sh\necho 'out of tape' >&2\nexit 1\n").chmod(0o755)
        for path, cause in (("bin", "out of tape"), ("nowhere", "ffmpeg program")):
            self.env["PATH"] = str(self.folder / path)
            said = self.nacci("render", self.write("flash.nacci", FLASH), "--duration", 1, "-o", old, status=1).stderr
            self.assertIn(cause, said)
            self.assertEqual((old.read_text(), list(self.folder.glob("film*"))), ("precious", [old]))

    def test_a_long_render_shows_progress_and_can_be_stopped(self):
        render = self.start(NACCI, "render", self.write("flash.nacci", FLASH), "--size", "64x36", "--duration", 9999,
                            "--fps", 100, "-o", "long.webm")
        render.wait_to_say(r"\d+%")
        self.assertEqual(render.stop(), 1)
        wait_for("the drafts to go", lambda: not list(self.folder.glob("long*")))

    def test_gnu_parallel_makes_the_same_frames_as_one_run(self):
        events = self.write("a.events", "0.4 /scene/power 5\n0.9 /camera/spin 40\n1.3 /x 1\n")
        trails = settings({"/fx/1/name": "trails", "/fx/1/decay": 0.1})
        for extra, preroll in (([], 0), (trails, 1)):
            common = ("render", "tribonacci", *SMALL, "--events", events, "--set", "/quality/shutter=0.5", *extra)
            self.nacci(*common, "--duration", 2, "-o", "whole%02d.png")
            self.tool("parallel", "--will-cite", "-q", "-j", 2, NACCI, *common, "--start", "{}", "--duration", 0.666667,
                      "--preroll", preroll, "-o", "part%02d.png", ":::", 0, 0.666667, 1.333333)
            whole, parts = (np.array([load_png(path) for path in sorted(self.folder.glob(f"{name}*.png"))])
                            for name in ("whole", "part"))
            self.assertEqual(len(whole), 24)
            np.testing.assert_array_equal(parts, whole)

    def test_hour_twelve_is_on_its_samples(self):
        # Twelve hours are 345600 steps, or two more than a multiple of this pattern's eleven, so the flash that comes
        # on step 4 at the start comes two steps into this second.
        patch = self.write("flash.nacci", FLASH + "[seq]\nsource = pattern:0,0,0,0,1,0,0,0,0,0,0\n"
                                                  "[transport]\nbpm = 120\n")
        self.nacci("render", patch, "--start", 43200, "--duration", 1, "--fps", 48, "--size", "4x4", "-o", "f%d.png")
        lit = [i for i in range(48) if load_png(self.folder / f"f{43200 * 48 + i}.png")[0, 0, 0] > 128]
        self.assertEqual(lit, list(range(12, 18)))
