"""The bundled pieces."""
import json
import re

import numpy as np

from flashes import most_flashes_a_second, watch
from listening import level_of, loudness_of
from rig import ROOT, Rig, load_png, load_wav


class Patches(Rig):
    def setUp(self):
        super().setUp()
        self.entries = json.loads(self.nacci("list", "patches", "--json").stdout)
        self.pieces = [entry["name"] for entry in self.entries if entry["name"] != "voyage"]

    def test_they_cover_every_scene_and_kind_of_source(self):
        pieces = [self.values_of(name) for name in self.pieces]
        self.assertEqual({*self.pieces, "voyage"}, {path.stem for path in ROOT.glob("patches/*.nacci")})
        self.assertGreaterEqual(len(pieces), 26)
        self.assertTrue(all(entry["title"] and entry["description"] for entry in self.entries))
        self.assertEqual({piece["/scene/name"] for piece in pieces},
                         {scene["name"] for scene in json.loads(self.nacci("list", "scenes", "--json").stdout)})
        self.assertTrue(all(piece["/macro/1/name"] and piece["/section/3/bars"] for piece in pieces))
        sources = {piece["/seq/source"] for piece in pieces}
        self.assertLessEqual({"fibonacci", "tribonacci", "mobius", "numbers:8:3", "numbers:2:2", "pattern:0,1"},
                             sources)
        self.assertLessEqual({"word", "bfile"}, {source.split(":")[0] for source in sources})

    def test_each_is_audible_at_once_and_as_loud_as_the_rest(self):
        for name in (each for each in self.pieces if not each.startswith("dj-")):
            with self.subTest(name):
                self.nacci("render", name, "--duration", 45, "-o", "a.wav")
                samples = load_wav(self.folder / "a.wav")[1]
                self.assertGreater(level_of(samples[:2 * 48000]), 0.01)
                self.assertLess(np.abs(samples).max(), 0.9)
                self.assertAlmostEqual(loudness_of(self, "a.wav")[0], -18, delta=2)

    def test_the_default_piece_has_a_build_and_a_break(self):
        self.nacci("render", "tribonacci", "--start", 30, "--duration", 150, "-o", "a.wav")
        self.assertGreaterEqual(loudness_of(self, "a.wav")[1], 5)

    def test_those_for_a_dj_are_silent_and_move_with_the_input(self):
        names = [name for name in self.pieces if name.startswith("dj-")]
        self.assertGreaterEqual(len(names), 3)
        for name in names:
            self.assertEqual(np.abs(self.sound({}, 2, name)).max(), 0)
            alone = self.picture({}, name, "80x60", start=2.55)
            self.nacci("render", name, "--audio-in", ROOT / "tests/data/sound/loop.flac", "--size", "80x60", "--start",
                       2.55, "--set", "/quality/samples=2", "-o", "a.png")
            self.assertGreater(np.abs(load_png(self.folder / "a.png") - alone).mean(), 3, name)

    def frames_of(self, name, events, count):
        self.nacci("render", name, "--events", self.write("a.events", events), "--size", "48x27", "--fps", 1, "--start",
                   1, "--duration", count, "--set", "/quality/samples=1", "-o", "f%d.png")
        return [load_png(self.folder / f"f{1 + number}.png") for number in range(count)]

    def test_each_macro_of_the_picture_changes_it(self):
        """The other macros move the sound, with a little bloom, or a trail, which shows only in motion."""
        for name in self.pieces:
            maps = re.findall(r"from = (/macro/\d/value)\nto = (?!/master|/voice|/look/bloom|/fx/\d/decay)(.*)",
                              (ROOT / f"patches/{name}.nacci").read_text())
            # A change of speed leaves the camera elsewhere for good, so it comes last.
            macros = list(dict(sorted(maps, key=lambda each: each[1] == "/camera/speed")))
            if not macros:
                continue
            events = "".join(f"{i + 0.1} {macro} 1\n{i + 1.1} {macro} 0\n" for i, macro in enumerate(macros))
            for macro, up, down in zip(macros, *(self.frames_of(name, each, len(macros)) for each in (events, ""))):
                with self.subTest(name=name, macro=macro):
                    self.assertGreater(np.abs(up - down).mean(), 3)

    def test_none_flashes(self):
        strobe = self.write("strobe.nacci", "[scene]\nname = domain\n[lfo/1]\nshape = square\nbeats = 0.5\n"
                                            "[map/m]\nfrom = /lfo/1/value\nto = /master/blackout\n")
        self.assertEqual(most_flashes_a_second(watch(self, strobe, 0, 2)), 4)
        for name in self.pieces:
            with self.subTest(name):
                self.assertLessEqual(most_flashes_a_second(watch(self, name, 30, 2)), 3)

    def test_the_set_runs_for_twenty_minutes(self):
        self.nacci("render", "voyage", "--duration", 1260, "-o", "a.mid")
        tempos = re.findall(r"(\d+), Tempo, (\d+)", self.tool("midicsv", "a.mid").stdout)
        ticks, beat_us = np.array(tempos, dtype=float).T
        again = np.flatnonzero(beat_us == beat_us[0])[-1]
        self.assertAlmostEqual(np.diff(ticks)[:again] @ beat_us[:again] / 960e6, 1200, delta=10)
        self.assertGreater(len(set(beat_us)), 12)
