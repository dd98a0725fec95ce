"""What is played, as midicsv reads it back from a render."""
import csv
from collections import namedtuple

import numpy as np

from listening import onsets_of, pitch_of
from osc import Peer
from rig import Rig, settings, wait_for

Note = namedtuple("Note", "start end pitch velocity channel")
STEP = 240
SOLO = {"/seq/voices": 1, "/music/root": "C4", "/music/scale": "major", "/voice/*/octave": 0,
        "/voice/*/trigger": "every", "/voice/*/notes": (0, 1, 2)}
SLENDRO = "! slendro.scl\n!\nA gamelan's\n 5\n!\n 231.0 cents\n 21/16 the second\n717.\n 7/4\n 2\n"
SLENDRO_PITCHES = [0, 2.31, 4.708, 7.17, 9.688, 12]


class Composition(Rig):
    def score(self, values, steps=16, *arguments):
        """Each voice's notes, with times in ticks. The other rows are left in `rows`."""
        self.nacci("render", self.write("empty.nacci", ""), *settings(values), "--duration", steps / 8, *arguments,
                   "-o", "a.mid")
        self.rows = list(csv.reader(self.tool("midicsv", "a.mid").stdout.splitlines(), skipinitialspace=True))
        self.assertEqual((self.rows[0][3], self.rows[0][5]), ("1", "960"))
        voices, bend = [[] for _ in range(int(self.rows[0][4]) - 1)], 0
        for track, tick, kind, *data in self.rows:
            if kind == "Pitch_bend_c":
                bend = int(data[1]) / 4096 - 2
            if kind == "Note_on_c":
                voices[int(track) - 2].append(Note(int(tick), None, int(data[1]) + bend, int(data[2]), int(data[0])))
            if kind == "Note_off_c":
                voices[int(track) - 2][-1] = voices[int(track) - 2][-1]._replace(end=int(tick))
        return voices

    def values(self, source, *arguments):
        return [[-1 if word == "-" else int(word) for word in line.split()]
                for line in self.nacci("seq", source, *arguments).stdout.splitlines()]

    def test_midi_has_every_voices_notes_times_and_tempo(self):
        voices = self.score({**SOLO, "/seq/source": "mobius", "/seq/voices": 12, "/seq/delay": 1,
                             "/transport/swing": 0.25}, 32)
        steps = self.values("mobius", "--voices", 12, "--delay", 1)
        times = [STEP * step + 60 * (step % 2) for step in range(33)]
        for index, notes in enumerate(voices):
            self.assertEqual([note[:3] for note in notes], [(times[t], times[t + 1], 60 + 2 * steps[t][index])
                                                            for t in range(index, 32)])
        self.assertEqual([notes[0].channel for notes in voices], [0, 1, 2, 3, 4, 5, 6, 7, 8, 10, 11, 12])
        self.assertEqual([row[3] for row in self.rows if row[2] == "Tempo"], ["500000"])

    def test_midi_from_the_middle_keeps_a_held_note(self):
        notes = self.score({**SOLO, "/seq/source": "pattern:0,0,0,1", "/voice/1/trigger": "change"}, 4,
                           "--start", 0.125)
        self.assertEqual([note[:3] for note in notes[0]], [(0, 480, 60), (480, 720, 62), (720, 960, 60)])

    def test_midi_follows_a_moving_tempo(self):
        notes = self.score({**SOLO, "/map/m/from": "/lfo/1/value", "/map/m/to": "/transport/bpm",
                            "/map/m/out": (0, 60)})
        self.assertEqual([note.start for note in notes[0]], [STEP * step for step in range(len(notes[0]))])
        ticks, tempos = np.array([(row[1], row[3]) for row in self.rows if row[2] == "Tempo"], float).T
        self.assertGreater(np.ptp(60e6 / tempos), 20)
        self.assertAlmostEqual((np.diff(ticks, append=notes[0][-1].end) * tempos).sum() / 960e6, 2, delta=0.002)

    def test_division_offset_and_gate(self):
        notes = self.score({**SOLO, "/voice/1/division": 8, "/voice/1/offset": 4, "/voice/1/gate": 0.25,
                            "/voice/1/instrument": "snare"})[0]
        self.assertEqual(notes, [Note(step * STEP, (step + 2) * STEP, 38, 112, 9) for step in (4, 12)])

    def test_accents_come_from_another_voice(self):
        notes = self.score({**SOLO, "/seq/voices": 2, "/voice/1/accent_from": 2, "/voice/1/accent": 0.75})[0]
        self.assertEqual([note.velocity for note in notes],
                         [112 if step[1] else 28 for step in self.values("fibonacci", "--steps", 16)])

    def test_drums_have_their_general_midi_keys(self):
        drums = ("kick", "snare", "hat", "clap", "open_hat", "tom")
        voices = self.score({**SOLO, "/seq/voices": 6, "/seq/source": "pattern:1,2,3", "/voice/*/tune": 3,
                             "/voice/6/notes": (0, 2, 5, -2),
                             **{f"/voice/{i + 1}/instrument": drum for i, drum in enumerate(drums)}})
        self.assertEqual([{note.pitch for note in notes} for notes in voices[:5]], [{36}, {38}, {42}, {39}, {46}])
        self.assertEqual([note.pitch for note in voices[5]],
                         [(41, 45, 50, 48)[step[5]] for step in self.values("pattern:1,2,3", "--voices", 6)[:16]])
        self.assertEqual({note.channel for notes in voices for note in notes}, {9})

    def test_values_choose_velocity_gate_and_ratchets(self):
        notes = self.score({**SOLO, "/seq/source": "tribonacci", "/seq/voices": 3, "/transport/swing": 0.25,
                            "/voice/1/velocities": (100, 50, "-"), "/voice/1/gate": 0.5, "/voice/1/gates": (100, 40),
                            "/voice/1/gate_from": 2, "/voice/1/ratchets": (1, 3), "/voice/1/ratchet_from": 3}, 32)[0]
        times, wanted = [STEP * step + 60 * (step % 2) for step in range(33)], []
        for step, (own, second, third) in enumerate(self.values("tribonacci", "--voices", 3, "--steps", 32)):
            hits = (1, 3)[third % 2]
            for start in np.linspace(times[step], times[step + 1], hits, endpoint=False) if own < 2 else ():
                wanted.append((start, start + (120, 48)[second % 2] / hits, (112, 56)[own]))
        self.assertEqual([(note.start, note.end, note.velocity) for note in notes], wanted)
        self.assertGreater(len(notes), 32)

    def test_ratchets_sound_on_their_frames(self):
        samples = self.sound({**SOLO, "/seq/source": "pattern:0,1,2", "/voice/1/ratchets": (1, 7, 4),
                              "/voice/1/division": 2, "/voice/1/instrument": "hat", "/voice/1/decay": 0.01,
                              "/voice/1/reverb": 0}, 0.75)[:, 0]
        wanted = [12000 * (step + hit / hits) for step, hits in enumerate((1, 4, 7)) for hit in range(hits)]
        # A hit is heard within the first 20 frames of its attack.
        np.testing.assert_allclose(onsets_of(samples, 500), np.array(wanted) + 10, atol=10)

    def test_unevenness_is_bounded_seeded_and_the_same_in_sound_and_midi(self):
        values = {**SOLO, "/seq/voices": 2, "/voice/*/humanise_time": 0.025, "/voice/*/humanise_level": 0.25,
                  "/voice/*/instrument": "hat", "/voice/*/decay": 0.01, "/voice/*/reverb": 0, "/voice/2/gain": 0}
        notes, others = self.score(values, 64)
        late = np.array([note.start for note in notes]) - STEP * np.arange(64)
        velocities = [note.velocity for note in notes]
        self.assertTrue(0 <= late.min() < 8 and 40 < late.max() <= 48, late)
        self.assertTrue(84 <= min(velocities) < 88 and 108 < max(velocities) <= 112, velocities)
        self.assertLess(abs(np.corrcoef(late, velocities)[0, 1]), 0.4)
        self.assertNotEqual(others, notes)
        self.assertEqual(self.score(values, 64)[0], notes)
        self.assertNotEqual(self.score({**values, "/music/seed": 1}, 64)[0], notes)
        later = self.score({**values, "/seq/position": 32}, 32)[0]
        self.assertEqual([note.velocity for note in later], velocities[32:])
        np.testing.assert_allclose(onsets_of(self.sound(values, 2)[:, 0], 500),
                                   [25 * note.start + 10 for note in notes[:16]], atol=10 + 25 / 2)

    def test_solo_and_mute(self):
        voices = self.score({**SOLO, "/seq/voices": 4, "/voice/[23]/solo": True, "/voice/3/mute": True})
        self.assertEqual([len(notes) for notes in voices], [0, 16, 0, 0])

    def test_a_voice_moves_the_harmony_on_the_bar(self):
        notes = self.score({**SOLO, "/seq/source": "pattern:0,1,2", "/voice/1/notes": 0, "/harmony/from": 1,
                            "/harmony/bars": 1, "/harmony/degrees": (0, 3, -1)}, 64)[0]
        self.assertEqual([note.pitch for note in notes], [pitch for pitch in (60, 65, 59, 60) for _ in range(16)])

    def test_voices_spread_and_agree_with_no_settings(self):
        for source, count, scale in (("fibonacci", 4, "minor"), ("word:7", 9, "chromatic"),
                                     ("numbers:8:7", 64, "blues")):
            voices = self.score({"/seq/source": source, "/seq/voices": count, "/music/scale": scale}, 128)
            pitches = {note.pitch for notes in voices for note in notes}
            self.assertTrue(min(pitches) < 48 and max(pitches) >= 72)
            self.assertLessEqual({(high - low) % 12 for high in pitches for low in pitches}, {0, 3, 4, 5, 7, 8, 9})

    def test_custom_scales_and_scala_files(self):
        run = {**SOLO, "/seq/source": "pattern:0,1,2,3,4,5", "/voice/*/notes": (0, 1, 2, 3, 4, 5)}
        for scale, pitches in (("0 1.5 7", [0, 1.5, 7, 12, 13.5, 19]),
                               (self.write("a b.scl", SLENDRO), SLENDRO_PITCHES)):
            notes = self.score({**run, "/music/scale": scale}, 6)[0]
            np.testing.assert_allclose([note.pitch - 60 for note in notes], pitches, atol=0.001)
        samples = self.sound({**run, "/music/scale": "a b.scl", "/voice/*/notes": 2, "/voice/1/trigger": "change",
                              "/seq/source": "pattern:0"}, 1)
        self.assertAlmostEqual(pitch_of(samples[:, 0], 48000), 64.708, delta=0.01)

    def test_a_wrong_scala_file_is_placed(self):
        for text, cause in ((SLENDRO.replace("717.", "717,5"), r"a.scl:8: .*comma"),
                            (SLENDRO.replace("7/4", "-7/4"), r"a.scl:9: .*-7/4"),
                            (SLENDRO.replace(" 5\n", " 6\n"), "ends after 5 of its 6")):
            self.write("a.scl", text)
            self.assertRegex(self.nacci("list", "params", "--set", "/music/scale=a.scl", status=1).stderr, cause)

    def test_b_files_with_comments_negative_and_huge_terms(self):
        terms = [(-1)**n * 7**(90 * n) - n for n in range(9)]
        lines = "".join(f"{index} {term}\r\n" for index, term in enumerate(terms, -2))
        self.write("b1.txt", f"# A000000\n\n{lines}\n# the end")
        self.assertEqual(self.values("bfile:5:b1.txt", "--voices", 1, "--steps", 18),
                         [[term % 5] for term in terms * 2])
        for text, cause in (("1 2\n3 4\n", "b1.txt:2: index 3 follows 1"), ("1 2.5\n", "b1.txt:1: '2.5'"),
                            ("#", "no terms")):
            self.write("b1.txt", text)
            self.assertIn(cause, self.nacci("seq", "bfile:5:b1.txt", status=1).stderr)

    def test_a_saved_patch_finds_its_files_and_osc_reaches_none(self):
        self.write("set/b.txt", "0 1\n1 2\n")
        self.write("set/t.scl", SLENDRO)
        patch = self.write("set/p.nacci", "[seq]\nsource = bfile:3:b.txt\n[music]\nscale = t.scl\n")
        player = self.play(patch, "--no-video", "--no-audio")
        peer = Peer(self, player.port)
        peer.send("/seq/source", "s", f"bfile:2:{self.write('other.txt', '0 0')}")
        peer.send("/music/scale", "s", str(self.write("other.scl", "\n1\n2")))
        peer.send("/patch/save", "s", "saved")
        # A save waits for the loads before it.
        player.wait_to_say("saved /")
        self.assertEqual((peer.get("/seq/source"), peer.get("/music/scale")), ("b.txt", "t.scl"))
        np.testing.assert_array_equal(self.sound({}, 1, "saved"), self.sound({}, 1, patch))

    def test_a_position_is_reached_while_the_beat_goes_on(self):
        peer = Peer(self, self.play("--no-video", "--no-audio").port)
        wait_for("two beats", lambda: peer.get("/transport/beat") > 2)
        peer.send("/seq/position", "i", 1000000)
        wait_for("the jump", lambda: peer.get("/transport/step") > 1000004)
        # It has neither started again nor gone to that step's own beat, which is 250000.
        self.assertTrue(3 < peer.get("/transport/beat") < 200)
        peer.send("/seq/position", "i", 1000000)
        wait_for("the same jump again", lambda: peer.get("/transport/step") < 1000004)
        notes = self.score({**SOLO, "/seq/position": 5000})[0]
        self.assertEqual([[(note.pitch - 60) // 2] for note in notes],
                         self.values("fibonacci", "--voices", 1, "--from", 5000, "--steps", 16))
