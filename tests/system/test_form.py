"""Sections, in rendered files and live. At 120 bpm a bar is 2 s, or 96000 frames."""
import csv
import itertools
import time

import numpy as np

from osc import Peer
from rig import ROOT, Rig, load_png, load_wav, settings, wait_for

BAR = 96000
ONE_VOICE = """
[seq]
source = pattern:0
voices = 1
[voice/1]
instrument = sine
trigger = every
division = 4
gate = 0.5
notes = 0
octave = 1
reverb = 0
"""
# The pitch of each note tells its section: C4, then 2, 4 and 7 semitones up.
FOUR = ONE_VOICE + "".join(f"[section/{number}]\nbars = {bars}\n/music/transpose = {semitones}\n"
                           for number, bars, semitones in ((1, 1, 0), (2, 2, 2), (3, 1, 4), (4, 1, 7)))
SECTION_OF_KEY = {60: 1, 62: 2, 64: 3, 67: 4}
SHOWS_LEVEL = """/*{"INPUTS": [{"NAME": "level", "TYPE": "float", "DEFAULT": 0.2, "MIN": 0, "MAX": 1}]}*/
void main() { gl_FragColor = vec4(vec3(level), 1); }"""
LEVELS = """
[scene]
name = level.fs
[section/1]
bars = 1
[section/2]
bars = 2
glide = 1
/scene/level = 1
[section/3]
bars = 1
glide = 0.5
"""


class Form(Rig):
    def midi(self, patch, values=None, events="", *arguments):
        self.write("played.events", events)
        self.nacci("render", self.write("form.nacci", patch), *settings(values or {}), "--events", "played.events",
                   *arguments, "-o", "form.mid")
        rows = list(csv.reader(self.tool("midicsv", "form.mid").stdout.splitlines(), skipinitialspace=True))
        self.ticks = int(rows[0][5])
        return rows

    def notes(self, *arguments):
        """Each note's beat and key."""
        return [(int(row[1]) / self.ticks, int(row[4])) for row in self.midi(*arguments)
                if row[2] == "Note_on_c" and row[5] != "0"]

    def bars(self, values=None, events="", duration=20):
        """The section of each bar."""
        notes = self.notes(FOUR, values, events, "--duration", duration - 0.1)
        return [SECTION_OF_KEY[key] for _, key in notes[::4]]

    def wav(self, patch, *arguments):
        self.nacci("render", self.write("form.nacci", patch), *arguments, "-o", "form.wav")
        return load_wav(self.folder / "form.wav")[1][:, 0]

    def test_sections_come_in_turn_in_a_written_order_or_by_the_source(self):
        self.assertEqual(self.bars(), [1, 2, 2, 3, 4] * 2)
        self.assertEqual(self.bars({"/form/order": "4 1 4 2"}), [4, 1, 4, 2, 2] * 2)
        # The Tribonacci word begins 0 1 0 2 0 1 0 0.
        self.assertEqual(self.bars({"/form/order": "source", "/seq/source": "tribonacci"}),
                         [1, 2, 2, 1, 3, 1, 2, 2, 1, 1])

    def test_a_section_changes_on_its_own_sample(self):
        """At this tempo the bar line lies within a block."""
        patch = ONE_VOICE + "[transport]\nbpm = 131\n[section/1]\nbars = 1\n/voice/1/mute = on\n[section/2]\nbars = 1\n"
        edge = round(4 * 60 * 48000 / 131)
        self.assertEqual(np.flatnonzero(self.wav(patch, "--duration", 3))[0], edge + np.flatnonzero(
            self.wav(ONE_VOICE, "--duration", 0.1))[0])
        held = patch.replace("/voice/1/mute = on", "").replace("gate = 0.5", "gate = 1")
        plain, changed = (self.wav(held + more, "--duration", 3)
                          for more in ("", "/voice/1/gain = 0.2\n/voice/1/cutoff = 300"))
        self.assertIn(np.flatnonzero(plain != changed)[0] - edge, range(130))

    def test_no_click_at_an_edge(self):
        held = ONE_VOICE.replace("every", "change").replace("gate = 0.5", "sustain = 1") + "[transport]\nbpm = 131\n"
        for line in ("/voice/1/gain = 0.1", "/voice/1/pan = 1", "/voice/1/cutoff = 100", "/voice/1/mute = on",
                     "/master/filter = 0.8",
                     "/master/gain = 0", "/transport/bpm = 90"):
            with self.subTest(line):
                sound = self.wav(held + f"[section/1]\nbars = 1\n[section/2]\nbars = 1\n{line}", "--duration",
                                 4.2)[48000:]
                # A click is a jump in the wave or in its slope, which a 262 Hz sine's third difference would show.
                self.assertLess(np.abs(np.diff(sound, 3)).max(), 0.002 * np.abs(sound).max())

    def test_the_voices_run_on_and_a_new_scheme_is_ready_on_the_bar(self):
        patch = "[voice/*]\ntrigger = every\n[seq]\nvoices = 3\n"
        form = patch + "[section/1]\nbars = 2\n[section/2]\nbars = 2\n/seq/source = tribonacci\n/seq/voices = 5\n"
        first, second, both = (self.notes(text, values, "", "--duration", 11.9) for text, values in (
            (patch, {}), (patch, {"/seq/source": "tribonacci", "/seq/voices": 5}), (form, {})))
        self.assertEqual(sorted(both), sorted([note for note in first if not 8 <= note[0] < 16] +
                                              [note for note in second if 8 <= note[0] < 16]))

    def test_a_section_has_its_own_tempo_metre_and_instrument(self):
        patch = ONE_VOICE + """[section/1]\nbars = 1\n[section/2]\nbars = 1\n/transport/bpm = 60
/transport/beats_per_bar = 3\n/transport/steps_per_beat = 8\n"""
        self.assertEqual([beat for beat, _ in self.notes(patch, {}, "", "--duration", 5.6)],
                         [0, 1, 2, 3, 4, 4.5, 5, 5.5, 6, 6.5, 7, 8])
        bell = self.wav(ONE_VOICE + "[section/1]\nbars = 1\n/voice/1/instrument = bell", "--duration", 1)
        np.testing.assert_array_equal(bell, self.wav(ONE_VOICE, "--set", "/voice/1/instrument=bell", "--duration", 1))

    def test_the_picture_glides_there_and_back(self):
        self.write("level.fs", SHOWS_LEVEL)
        self.nacci("render", self.write("form.nacci", LEVELS), "--size", "4x4", "--fps", 2, "--duration", 8, "-o",
                   "f%d.png")
        levels = [load_png(self.folder / f"f{frame}.png")[0, 0, 0] / 255 for frame in range(16)]
        np.testing.assert_allclose(levels, [0.2] * 5 + [0.4, 0.6, 0.8] + [1] * 5 + [0.6, 0.2, 0.2], atol=0.005)

    def test_starting_anywhere_gives_the_state_of_playing_up_to_there(self):
        self.write("level.fs", SHOWS_LEVEL)
        patch = self.write("form.nacci", LEVELS)
        self.write("locate.events", "0.5 /transport/locate 5\n")
        for arguments in (("--start", 3), ("--start", 11), ("--start", 1, "--events", "locate.events"),
                          ("--start", 1, "--set", "/seq/position=16")):
            with self.subTest(arguments):
                self.nacci("render", patch, "--size", "4x4", *arguments, "-o", "still.png")
                self.assertAlmostEqual(load_png(self.folder / "still.png")[0, 0, 0] / 255, 0.6, delta=0.005)
        tune = FOUR.replace("pattern:0", "tribonacci").replace("notes = 0",
                                                               "notes = 0 2 4") + "/transport/steps_per_beat = 3"
        played = [key for beat, key in self.notes(tune, {}, "", "--duration", 20) if beat >= 24]
        located = [key for _, key in self.notes(tune, {}, "0 /transport/locate 24\n", "--duration", 7.9)]
        self.assertEqual(located, played[:len(located)])

    def test_a_performer_holds_and_jumps_on_the_bar(self):
        self.assertEqual(self.bars(events="2.5 /form/hold 1\n10.5 /form/hold 0"), [1, 2, 2, 2, 2, 2, 2, 3, 4, 1])
        self.assertEqual(self.bars(events="2.5 /form/go 4\n8.1 /form/go 3"), [1, 2, 4, 1, 2, 3, 4, 1, 2, 2])
        self.assertEqual(self.bars({"/form/order": "1 3"}, "0.5 /form/go 4\n6.5 /form/back", 12), [1, 4, 3, 1, 4, 3])

    def test_a_knob_that_is_moved_stays_in_the_performers_hand(self):
        self.assertEqual(self.bars(events="3.9 /music/transpose 0\n13.9 /form/release"), [1, 2, 1, 1, 1, 1, 1, 2, 3, 4])

    def test_a_piece_ends_with_its_tail(self):
        dry, wet = (self.wav(FOUR, *settings({"/form/loop": "off", "/voice/1/reverb": send, "/reverb/decay": 6}))
                    for send in (0, 1))
        self.assertTrue(5 * BAR <= len(dry) < 5.6 * BAR and 6.5 * BAR < len(wet) < 9 * BAR, (len(dry), len(wet)))
        self.assertGreater(np.abs(wet[5 * BAR:]).max(), 0.01)
        self.assertLess(np.abs(wet[-4800:]).max(), 0.001)
        self.assertEqual(len(self.notes(FOUR, {"/form/loop": "off"})), 20)
        self.assertEqual(len(self.wav(FOUR)), 15 * BAR)
        held = self.nacci("render", "form.nacci", *settings({"/form/loop": "off", "/form/hold": "on"}), "-o", "a.wav",
                          status=1)
        self.assertIn("--duration", held.stderr)

    def test_a_set_moves_on_when_a_piece_ends(self):
        self.write("ending.nacci", FOUR + "[form]\norder = 3 2\nloop = off")
        self.write("other.nacci", ONE_VOICE + "[music]\ntranspose = 7")
        notes = self.notes("[cue/1]\npatch = ending.nacci\n[cue/2]\npatch = other.nacci\nfade = 0", {}, "",
                           "--duration", 9.9)
        self.assertEqual([SECTION_OF_KEY[key] for _, key in notes], [3] * 4 + [2] * 8 + [4] * 8)

    def test_a_midi_file_marks_the_sections(self):
        rows = self.midi(FOUR, {"/section/2/name": "build", "/form/loop": "off"})
        self.assertEqual([(int(row[1]) / self.ticks, row[3]) for row in rows if row[2] == "Marker_t"],
                         [(0, "Section 1"), (4, "build"), (12, "Section 3"), (16, "Section 4")])

    def test_mistakes_are_named_by_their_line(self):
        for line, cause in (("/voice/1/mutee = on", "nearest is /voice/1/mute"),
                            ("/voice/1/gain = loud", "not a number"),
                            ("/scene/name = kifs", "cannot change a shader"), ("/seq/position = 4", "cannot steer"),
                            ("/master/blackout = on", "belongs to the show"), ("/master/panic = 1", "only knobs"),
                            ("[section/33]\n/look/fog = 1", "from 1 to 32"),
                            ("[form]\norder = 1 b", "'b' is not a section")):
            with self.subTest(line):
                said = self.nacci("check", self.write("bad.nacci", f"[section/1]\nbars = 1\n{line}"), status=1).stderr
                self.assertRegex(said, f"bad.nacci:{3 + line.count(chr(10))}: .*{cause}")
        self.assertIn("has no 'bars'",
                      self.nacci("check", self.write("bad.nacci", "[section/1]\n/look/fog = 1")).stderr)

    def test_a_live_show_is_steered_saved_and_replayed(self):
        patch = self.write("form.nacci", FOUR + "/lamp/1/colour = #ff6a00 ; orange\n[transport]\nbpm = 600")
        player = self.play(patch, "--no-video", "--no-audio", "--record", "show.events")
        peer = Peer(self, player.port)
        peer.send("/form/hold", "i", 1)
        peer.send("/form/go", "i", 3)
        wait_for("section 3", lambda: peer.get("/form/section") == 3)
        peer.send("/music/transpose", "i", 7)
        wait_for("the knob", lambda: peer.get("/voice/1/note") == 67)
        peer.send("/patch/save", "s", "kept")
        saved = self.folder / ".local/share/nacci/patches/kept.nacci"
        wait_for("the file", saved.exists)
        self.assertEqual(player.stop(), 0)
        self.assertIn("\n/music/transpose = 7\n/lamp/1/colour = #ff6a00\n", saved.read_text().replace('"', ""))
        self.assertEqual([SECTION_OF_KEY[key] for _,
                          key in self.notes(saved.read_text(), {}, "", "--duration", 1.95)[::4]],
                         [1, 2, 2, 3, 4])
        keys = [key for _, key in self.notes(patch.read_text(), {}, (self.folder / "show.events").read_text(),
                                             "--duration", 120)]
        self.assertEqual(set(keys[-40:]), {67})

    def test_a_resumed_show_is_in_its_section_with_the_performers_knobs(self):
        patch = self.write("form.nacci",
                           FOUR.replace("bars = 1\n/music/transpose = 4", "bars = 999\n/music/transpose = 4"))
        player = self.play(patch, "--no-video", "--no-audio", "--resume", "--set", "/section/1/bars=500")
        peer = Peer(self, player.port)
        peer.send("/form/go", "i", 3)
        wait_for("section 3", lambda: peer.get("/form/section") == 3)
        peer.send("/music/transpose", "i", 2)
        state = self.folder / ".local/state/nacci/resume/0.nacci"
        wait_for("the state", lambda: state.exists() and "; taken: /music/transpose" in state.read_text())
        player.process.kill()
        player.wait()
        peer = Peer(self, self.play("--no-video", "--no-audio", "--resume").port)
        wait_for("the same place", lambda: (peer.get("/form/section"), peer.get("/voice/1/note")) == (3, 62))

    def test_an_edit_of_the_file_changes_the_section_and_takes_no_knob(self):
        text = ONE_VOICE + "[transport]\nbpm = 600\n[music]\ntranspose = %d\n"
        text += "[section/1]\nbars = 99\n/music/transpose = %d"
        peer = Peer(self, self.play(self.write("form.nacci", text % (0, 2)), "--no-video", "--no-audio").port)
        wait_for("the section", lambda: peer.get("/voice/1/note") == 62)

        def has_reloaded():
            if peer.get("/music/transpose") != 1:
                self.write("form.nacci", text % (1, 4) + "\n;" + "." * next(saves))
                time.sleep(1)
            return peer.get("/voice/1/note") == 64

        saves = itertools.count()
        wait_for("the edit", has_reloaded)

    def test_the_manuals_example_builds_breaks_and_ends(self):
        page = (ROOT / "docs/music.md").read_text()
        sound = self.wav(page.partition("## Form")[2].split("```")[1].removeprefix("ini"))
        bars = sound[:36 * BAR].reshape(36, BAR)
        level_db = 10 * np.log10((bars**2).mean(axis=1))
        above_2khz_db = 10 * np.log10((np.abs(np.fft.rfft(bars))[:, 4000:]**2).sum(axis=1))
        intro, drop, rest, again = (level_db[first:first + 3].mean() for first in (1, 13, 21, 25))
        self.assertGreater(drop - max(intro, rest), 5)
        self.assertAlmostEqual(again, drop, delta=1.5)
        self.assertTrue((np.diff(above_2khz_db[7:12]) > 1).all(), above_2khz_db)
        self.assertLess(level_db[35], drop - 10)

    def test_a_form_can_yield_to_set_and_to_another_scene(self):
        patch = self.write("a.nacci", "[form]\nyield = on\n[section/1]\nbars = 9\n/camera/distance = 6\n"
                           "/camera/path = off\n")
        for values in ({"/camera/distance": 3}, {"name": "quaternion"}):
            np.testing.assert_array_equal(self.picture(values, patch, "48x36"), self.picture(values, None, "48x36"))
        flying = {"/camera/speed": 1, "/camera/distance": 3}
        np.testing.assert_array_equal(self.picture(flying, patch, "48x36", 1), self.picture(flying, None, "48x36", 1))
        self.assertGreater(np.abs(self.picture({}, patch, "48x36") - self.picture({}, None, "48x36")).mean(), 5)
