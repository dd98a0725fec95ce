import numpy as np

from listening import alias_db, level_of, pitch_of
from rig import ROOT, Rig, load_wav

PITCHED = ("sine", "saw", "pluck", "pulse", "triangle", "bell", "epiano", "pad", "sub")
DRUMS = ("kick", "snare", "hat", "clap", "open_hat", "tom")
NOTE = {"/seq/source": "pattern:0", "/seq/voices": 1, "/music/root": "A3", "/voice/1/octave": 0, "/voice/1/reverb": 0}


class Instruments(Rig):
    def note(self, instrument, duration=2, **values):
        voice = {f"/voice/1/{key}": value for key, value in values.items() if key != "root"}
        return self.sound({**NOTE, "/voice/1/instrument": instrument, "/music/root": values.get("root", "A3"), **voice},
                          duration)[:, 0]

    def test_each_is_within_a_cent(self):
        for instrument in PITCHED:
            for root in (33, 57, 96):
                with self.subTest(instrument=instrument, root=root):
                    samples = self.note(instrument, 6, root=root, timbre=0.3, decay=30, cutoff=20000)
                    self.assertAlmostEqual(pitch_of(samples, 48000, near=root), root, delta=0.01)

    def test_edges_do_not_alias(self):
        for instrument in ("saw", "pulse", "triangle"):
            for root in (60, 96, 108):
                with self.subTest(instrument=instrument, root=root):
                    samples = self.note(instrument, root=root, sustain=1, cutoff=20000)[24000:]
                    self.assertLess(alias_db(samples, 48000, root), -70)

    def test_all_are_about_as_loud_and_carry_no_offset(self):
        for instrument in PITCHED + DRUMS:
            with self.subTest(instrument):
                samples = self.note(instrument, 3)
                loudest = max(level_of(part) for part in samples.reshape(-1, 960))
                self.assertTrue(0.05 < loudest < 0.35, loudest)
                self.assertLess(abs(samples.mean()), 1e-4)

    def test_drums_lie_low_middle_and_high_and_die_away(self):
        for instrument, (low, high) in zip(DRUMS, ((40, 150), (800, 7000), (8000, 20000), (1000, 3000),
                                                   (8000, 14000), (80, 200))):
            samples = self.note(instrument)
            power = np.abs(np.fft.rfft(samples))**2
            centre = np.average(np.fft.rfftfreq(len(samples), 1 / 48000), weights=power)
            self.assertTrue(low < centre < high, instrument)
            self.assertLess(level_of(samples[48000:]), 1e-5)

    def test_tuning_moves_drums_and_notes(self):
        for instrument, pitch in (("kick", 30), ("tom", 41), ("sine", 57)):
            for tune in (0, 6, -2.5):
                samples = self.note(instrument, tune=tune, decay=30)[48000:]
                self.assertAlmostEqual(pitch_of(samples, 48000), pitch + tune, delta=0.1, msg=instrument)
        self.assertAlmostEqual(pitch_of(self.note("tom", notes=4, decay=30)[48000:], 48000), 48, delta=0.1)

    def test_a_clap_is_several_bursts_and_an_open_hat_rings(self):
        levels = [level_of(part) for part in self.note("clap", 0.04).reshape(-1, 120)]
        for burst in (4, 8, 12):
            self.assertGreater(max(levels[burst:burst + 2]), 2 * min(levels[burst - 2:burst]))
        closed, opened = (level_of(self.note(hat, 0.2)[4800:]) for hat in ("hat", "open_hat"))
        self.assertGreater(opened, 30 * closed)

    def test_a_glide_passes_between_the_notes(self):
        for instrument in ("sine", "saw", "pluck"):
            samples = self.sound({**NOTE, "/seq/source": "pattern:0,1", "/transport/bpm": 15, "/voice/1/notes": (0, 7),
                                  "/voice/1/instrument": instrument, "/voice/1/glide": 0.3, "/voice/1/release": 0.01,
                                  "/voice/1/decay": 9}, 2)[:, 0]
            self.assertAlmostEqual(pitch_of(samples[51840:53760], 48000), 69 - 12 / np.e, delta=0.4)
            self.assertAlmostEqual(pitch_of(samples[86000:], 48000), 69, delta=0.02)

    def test_a_release_overlaps_the_next_note(self):
        samples = self.sound({**NOTE, "/seq/source": "pattern:0,1", "/transport/bpm": 15, "/voice/1/notes": (0, 4),
                              "/voice/1/instrument": "sine", "/voice/1/release": 4}, 1.5)[48000:, 0]
        spectrum = np.abs(np.fft.rfft(samples * np.hanning(24000), 48000))
        self.assertEqual(spectrum[250:].argmax() + 250, 330)
        self.assertGreater(spectrum[220], 0.2 * spectrum[330])

    def test_the_echo_keeps_time_and_changes_sides(self):
        samples = self.sound({**NOTE, "/voice/1/instrument": "hat", "/voice/1/echo": 1, "/transport/bpm": 100,
                              "/echo/beats": 0.5, "/echo/feedback": 0.9}, 1)
        dry = self.sound({**NOTE, "/voice/1/instrument": "hat"}, 1)
        for side, frame in ((0, 14400), (1, 28800)):
            loud = np.abs(samples - dry)[:, side]
            self.assertAlmostEqual(np.argmax(loud > 0.5 * loud.max()), frame + 50, delta=50)

    def test_the_reverb_falls_by_60_db_in_its_time(self):
        samples = self.sound({**NOTE, "/voice/1/instrument": "snare", "/voice/1/cutoff": 1500, "/voice/1/reverb": 1,
                              "/reverb/decay": 3, "/reverb/damping": 0}, 2.5)
        fall_db = 20 * np.log10(level_of(samples[28800:48000]) / level_of(samples[100800:]))
        self.assertAlmostEqual(fall_db, 30, delta=3)

    def test_the_benchmarks_stems_all_sound_and_add_up_to_the_mix(self):
        patch, quiet = ROOT / "tests/bench/voices.nacci", {"/master/gain": 0.1}
        self.nacci("render", patch, "--set", "/master/gain=0.1", "--duration", 0.5, "-o", "voice%02d.wav")
        stems = [load_wav(self.folder / f"voice{number:02}.wav")[1] for number in range(1, 65)]
        self.assertGreater(min(map(level_of, stems)), 0.5 * max(map(level_of, stems)))
        np.testing.assert_allclose(sum(stems), self.sound(quiet, 0.5, patch), atol=2e-5)

    def test_flac_holds_the_same_sound(self):
        self.nacci("render", "mobius", "--duration", 1, "-o", "a.flac")
        self.tool("flac", "--decode", "--force-raw-format", "--endian=little", "--sign=signed", "a.flac")
        packed = np.fromfile(self.folder / "a.raw", np.uint8).reshape(-1, 3)
        decoded = np.pad(packed, ((0, 0), (1, 0))).view("<i4").reshape(-1, 2) / 2.0**31
        np.testing.assert_allclose(decoded, self.sound({}, 1, "mobius"), atol=3e-7)
