"""Chords as entries of `notes`: as text, as sound, and in a MIDI file."""
import csv
from collections import defaultdict

import numpy as np

from listening import hertz_of, pitch_of
from osc import Peer
from rig import Rig, settings, wait_for
from web import query

NOTES = "/voice/1/notes"
SOLO = {"/seq/source": "pattern:0,0,1,2", "/seq/voices": 1, "/music/root": "C4", "/music/scale": "major",
        "/voice/1/octave": 0, "/voice/1/reverb": 0, "/voice/1/instrument": "sine", "/voice/1/sustain": 1,
        NOTES: "0+2+4 -3+1 -"}
WIDEST = " ".join(["-128+128+-127+127+-100+-128"] * 32)


class Chords(Rig):
    def rows(self, values):
        self.nacci("render", self.write("empty.nacci", ""), *settings({**SOLO, **values}), "--duration", 0.5,
                   "-o", "a.mid")
        return list(csv.reader(self.tool("midicsv", "a.mid").stdout.splitlines(), skipinitialspace=True))

    def keys(self, values, kind="Note_on_c"):
        keys = defaultdict(list)
        for row in self.rows(values):
            if row[2] == kind:
                keys[int(row[1])].append(int(row[4]))
        return keys

    def test_text_is_read_back_and_released_spellings_keep_their_meaning(self):
        for text, expected in (("0+2+4, -3+0 - 4", "0+2+4 -3+0 - 4"), ("+2 1e+1 0+-3 +0++2", "2 10 0+-3 0+2"),
                               ("0+200", "0+128"), (WIDEST, WIDEST)):
            self.assertEqual(self.values_of("tribonacci", *settings({NOTES: text}))[NOTES], expected)

    def test_each_list_names_what_it_takes(self):
        for address, text, cause in ((NOTES, "0+ 2", "'0+' is not a chord"), (NOTES, "0+-", "not a chord"),
                                     (NOTES, "0+1+2+3+4+5+6", "more than 6 notes"), (NOTES, "C", "a scale degree"),
                                     ("/harmony/degrees", "0+2", "a scale degree"),
                                     ("/voice/1/velocities", "50+60", "a percentage"),
                                     ("/voice/1/gates", "1 " * 33, "32 percentages"),
                                     ("/voice/1/ratchets", "x", "a count of hits")):
            result = self.nacci("list", "params", "tribonacci", *settings({address: text}), status=None)
            self.assertNotEqual(result.returncode, 0)
            self.assertIn(cause, result.stderr)

    def test_they_go_over_osc_and_come_back_by_oscquery(self):
        player = self.play_unseen(SOLO, "--no-audio")
        peer = Peer(self, player.port)
        for arguments, expected in ((("sis", "0+4", 2, "-1+1+3"), "0+4 2 -1+1+3"), (("s", WIDEST), WIDEST)):
            peer.send(NOTES, *arguments)
            wait_for("the chords", lambda: peer.get(NOTES) == expected)
            self.assertEqual(query(player.port, NOTES)["VALUE"], [expected])

    def test_a_midi_file_holds_and_ratchets_them(self):
        self.assertEqual(self.keys({}), {0: [60, 64, 67], 480: [55, 62]})
        self.assertEqual(self.keys({}, "Note_off_c"), {480: [60, 64, 67], 720: [55, 62]})
        self.assertEqual(self.keys({"/voice/1/ratchets": (1, 2), NOTES: "0+0+7 -3+1 -"}),
                         {0: [60, 72], 480: [55, 62], 600: [55, 62]})

    def test_a_midi_file_carries_the_program(self):
        rows = self.rows({"/seq/voices": 3, "/voice/{1,2}/instrument": "soundfont", "/voice/1/preset": "Marimba",
                          "/voice/1/bank": 8, "/voice/2/preset": "jazz_kit"})
        self.assertEqual([row[2:] for row in rows if row[2] in ("Program_c", "Control_c")],
                         [["Control_c", "0", "0", "8"], ["Program_c", "0", "12"], ["Program_c", "9", "32"]])

    def test_six_notes_sound_alike_and_the_next_chord_ends_them(self):
        samples = self.sound({**SOLO, "/seq/source": "pattern:0,1", "/transport/bpm": 15, "/voice/1/gain": 0.2,
                              NOTES: "0+2+4+7+9+11 1+3+5+8+10+12"}, 2)[:, 0]
        pitches = np.array([[60, 64, 67, 72, 76, 79], [62, 65, 69, 74, 77, 81]])
        for step, part in enumerate((samples[24000:48000], samples[72000:])):
            levels = np.abs(np.exp(2j * np.pi * hertz_of(pitches)[..., None] * np.arange(24000) / 48000)
                            @ (part * np.blackman(24000)))
            self.assertLess(levels[step].max() / levels[step].min(), 1.05)
            self.assertLess(levels[1 - step].max(), 0.01 * levels[step].min())

    def test_each_note_glides_from_its_place_in_the_last_chord(self):
        samples = self.sound({**SOLO, "/seq/source": "pattern:0,1", "/transport/bpm": 15, NOTES: "0+14 1+12",
                              "/voice/1/glide": 3, "/voice/1/release": 0.01}, 2)[:, 0]
        left = np.exp(-0.7)
        for start, goal in ((60, 62), (84, 81)):
            expected = goal + (start - goal) * left
            self.assertAlmostEqual(pitch_of(samples[79200:84000], 48000, near=expected), expected, delta=0.05)
