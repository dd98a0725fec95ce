"""A voice's filter, drive, chorus, unison and ducking, and the master's compressor and filter, as measured."""
import numpy as np

from listening import alias_db, decibels, gain_db, hertz_of, level_of, pitch_of
from rig import Rig, load_wav, settings

RATE = 48000
DRONE = {"/seq/source": "pattern:0", "/seq/voices": 1, "/music/root": "A3", "/voice/*/octave": 0, "/voice/*/reverb": 0,
         "/voice/*/sustain": 1, "/voice/*/cutoff": 20000, "/voice/*/instrument": "sine"}
# Its harmonics are every multiple of 55 Hz.
BUZZ = {"/music/root": "A1", "/voice/1/instrument": "saw", "/voice/1/gain": 0.1}
EVERYTHING = {"/seq/voices": 4, "/voice/*/trigger": "every", "/voice/1/instrument": "kick", "/voice/1/division": 4,
              "/voice/2/instrument": "saw", "/voice/2/unison": 5, "/voice/2/drive": 0.5, "/voice/[23]/duck_from": 1,
              "/voice/3/chorus": 1, "/voice/3/filter": "bandpass", "/voice/3/echo": 0.5, "/voice/4/instrument": "clap",
              "/voice/4/ratchets": (1, 3), "/voice/*/humanise_time": 0.02, "/voice/*/humanise_level": 0.3,
              "/compressor/ratio": 6, "/compressor/threshold": -30, "/master/filter": 0.1, "/master/gain": 0.4}


def two_pole_db(hertz, cutoff, mode, damping=2**0.5):
    """The analogue filter's response, through the bilinear transform."""
    s = 1j * np.tan(np.pi * hertz / RATE) / np.tan(np.pi * cutoff / RATE)
    return decibels(abs({"lowpass": 1, "bandpass": damping * s, "highpass": s * s}[mode] / (s * s + damping * s + 1)))


class Mix(Rig):
    def drone(self, values, duration=1.25):
        """Without its first quarter of a second."""
        return self.sound({**DRONE, **values}, duration)[RATE // 4:]

    def test_each_filter_mode_has_its_response(self):
        plain = self.drone(BUZZ)[:, 0]
        for mode in ("lowpass", "highpass", "bandpass"):
            for resonance in (0, 0.7):
                samples = self.drone({**BUZZ, "/voice/1/filter": mode, "/voice/1/cutoff": 880,
                                      "/voice/1/resonance": resonance})[:, 0]
                for hertz in (110, 440, 880, 1760, 7040):
                    wanted = two_pole_db(hertz, 880, mode, 2**0.5 * np.exp(-2.65 * resonance))
                    self.assertAlmostEqual(gain_db(samples, plain, RATE, hertz), wanted, delta=0.2, msg=(mode, hertz))

    def test_the_master_filter_closes_from_either_end(self):
        plain = self.drone(BUZZ)[:, 0]
        for position, mode, cutoff in ((-1, "lowpass", 80), (-0.5, "lowpass", 1265), (0.5, "highpass", 447),
                                       (1, "highpass", 10000), (0.01, "highpass", 1)):
            samples = self.drone({**BUZZ, "/master/filter": position, "/master/resonance": 0})[:, 1]
            for hertz in (220, 880, 3520):
                self.assertAlmostEqual(gain_db(samples, plain, RATE, hertz), two_pole_db(hertz, cutoff, mode),
                                       delta=0.3, msg=(position, hertz))

    def test_drive_adds_harmonics_and_little_level(self):
        plain, thirds = self.drone({})[:, 0], []
        for drive in (0.1, 0.3, 1):
            samples = self.drone({"/voice/1/drive": drive})[:, 0]
            spectrum = np.abs(np.fft.rfft(samples))
            thirds.append(decibels(spectrum[660] / spectrum[220]))
            self.assertLess(abs(decibels(level_of(samples) / level_of(plain))), 3)
        # A square wave's third harmonic is at -9.5 dB.
        np.testing.assert_allclose(thirds, [-46, -16.6, -9.7], atol=1)

    def test_drive_does_not_alias(self):
        for instrument in ("sine", "saw", "pulse"):
            for root in (61, 96, 108):
                with self.subTest(instrument=instrument, root=root):
                    samples = self.drone({"/voice/1/instrument": instrument, "/music/root": root, "/voice/1/drive": 1},
                                         2)[RATE // 4:, 0]
                    self.assertLess(alias_db(samples, RATE, root), -60)
        screaming = self.drone({"/voice/1/instrument": "saw", "/music/root": 108, "/voice/1/drive": 1,
                                "/voice/1/cutoff": 8372, "/voice/1/resonance": 1}, 2)[RATE // 4:, 0]
        self.assertLess(alias_db(screaming, RATE, 108), -60)

    def test_chorus_adds_a_copy_on_each_side_that_swings_against_the_other(self):
        plain, samples = (self.drone({"/music/root": "A5", "/voice/1/chorus": amount}, 2) for amount in (0, 1))
        copies = samples - plain * 0.5**0.5
        for side, cents in ((0, 12), (1, -12)):
            self.assertAlmostEqual(level_of(copies[:, side]) / level_of(plain), 0.5**0.5, delta=0.01)
            # The delay changes fastest at 0.91 s, half way through the swing.
            self.assertAlmostEqual(100 * (pitch_of(copies[28000:35000, side], RATE) - 81), cents, delta=1)

    def test_unison_is_detuned_wide_and_no_louder(self):
        values = {"/music/root": "A5", "/voice/1/unison": 3, "/voice/1/detune": 40}
        plain, wide = self.drone({}), self.drone({**values, "/voice/1/width": 1})
        spectra = np.abs(np.fft.rfft(wide * np.blackman(RATE)[:, None], 8 * RATE, axis=0))
        flat, true, sharp = (spectra[round(8 * hertz_of(note))] / spectra.max() for note in (80.6, 81, 81.4))
        np.testing.assert_allclose([flat, true, sharp], [[0, 1], [0.5, 0.5], [1, 0]], atol=0.05)
        narrow = self.drone({**values, "/voice/1/width": 0})
        np.testing.assert_allclose(narrow[:, 0], narrow[:, 1], atol=1e-6)
        for samples in (wide, narrow):
            self.assertAlmostEqual(decibels(level_of(samples) / level_of(plain)), 0, delta=0.5)

    def test_both_sides_of_a_unison_are_filtered_and_driven(self):
        values = {"/voice/1/instrument": "saw", "/voice/1/unison": 2, "/voice/1/width": 1, "/voice/1/detune": 100,
                  "/voice/1/cutoff": 500, "/voice/1/drive": 0.6}
        samples = self.drone(values, 2)[RATE // 4:]
        # Each side holds one saw, so distortion makes only that saw's harmonics.
        self.assertLess(alias_db(samples[:, 0], RATE, 58), -60)
        self.assertLess(alias_db(samples[:, 1], RATE, 56), -60)

    def test_ducking_has_its_depth_and_recovers_in_its_time(self):
        values = {**DRONE, "/music/root": "A6", "/seq/voices": 2, "/voice/2/instrument": "kick", "/voice/2/gain": 0,
                  "/voice/2/trigger": "every", "/voice/2/division": 8, "/voice/2/offset": 1,
                  "/voice/1/duck": 0.8, "/voice/1/duck_release": 0.4}
        plain = self.sound(values, 1.6)[:, 0]
        for velocity in (100, 50):
            samples = self.sound({**values, "/voice/1/duck_from": 2, "/voice/2/velocities": velocity}, 1.6)[:, 0]
            for kick in (6000, 54000):
                for after_s, dip in ((-0.002, 0), (0.01, 0.8), (0.1, 0.68), (0.2, 0.4), (0.3, 0.13), (0.41, 0)):
                    around = slice(kick + int(after_s * RATE) - 60, kick + int(after_s * RATE) + 60)
                    self.assertAlmostEqual(level_of(samples[around]) / level_of(plain[around]),
                                           1 - dip * velocity / 100, delta=0.01, msg=after_s)

    def test_ducking_that_is_switched_on_at_a_note_takes_that_note(self):
        self.write("a.events", "0.5 /voice/1/duck_from 2\n")
        values = {**DRONE, "/seq/voices": 2, "/voice/2/gain": 0, "/voice/2/trigger": "every", "/voice/2/division": 4}
        self.nacci("render", self.write("empty.nacci", ""), *settings(values), "--events", "a.events",
                   "--duration", 0.6, "-o", "a.wav")
        samples = load_wav(self.folder / "a.wav")[1][:, 0]
        self.assertLess(level_of(samples[24480:25440]), 0.3 * level_of(samples[22080:23040]))

    def test_the_compressor_follows_its_curve(self):
        full_db = decibels(np.abs(self.drone({"/voice/1/gain": 1})).max())
        for over_db, wanted_db in ((-10, -10), (-3, -3), (0, -0.56), (3, 0.75), (12, 3), (24, 6)):
            samples = self.drone({"/voice/1/gain": 10**((over_db - 30 - full_db) / 20), "/compressor/ratio": 4,
                                  "/compressor/threshold": -30, "/compressor/makeup": 6, "/master/gain": 0.5})
            self.assertAlmostEqual(decibels(np.abs(samples).max() / 0.5) + 30 - 6, wanted_db, delta=0.1)

    def test_the_compressor_attacks_and_releases_in_its_times(self):
        values = {**DRONE, "/music/root": "A5", "/seq/source": "pattern:0,1", "/transport/bpm": 15, "/voice/1/notes": 0,
                  "/voice/1/velocities": (100, 1), "/voice/1/attack": 0.001, "/voice/1/release": 0.01}
        plain = self.sound(values, 1.5)[:, 0]
        samples = self.sound({**values, "/compressor/ratio": 10, "/compressor/threshold": -35,
                              "/compressor/attack": 0.05, "/compressor/release": 0.3}, 1.5)[:, 0]
        attacked, full, released = (decibels(level_of(samples[at - 100:at + 100]) / level_of(plain[at - 100:at + 100]))
                                    for at in (2400, 47000, 62400))
        self.assertLess(full, -15)
        self.assertAlmostEqual(attacked / full, 1 - 1 / np.e, delta=0.03)
        # The release is followed through the attack's pole too.
        self.assertAlmostEqual(released / full, 0.3 / (0.3 - 0.05) / np.e, delta=0.03)

    def test_stems_and_parts_add_up_to_the_mix(self):
        patch = self.write("empty.nacci", "")
        mix = self.sound(EVERYTHING, 1.5)
        self.assertLess(level_of(mix), 0.5 * level_of(self.sound({**EVERYTHING, "/compressor/ratio": 1}, 1.5)))
        self.nacci("render", patch, *settings(EVERYTHING), "--duration", 1.5, "-o", "stem%d.wav")
        stems = [load_wav(self.folder / f"stem{number}.wav")[1] for number in range(1, 5)]
        np.testing.assert_allclose(sum(stems), mix, atol=5e-6)
        parts = []
        for start in (0, 0.75):
            self.nacci("render", patch, *settings(EVERYTHING), "--start", start, "--duration", 0.75, "-o", "part.wav")
            parts.append(load_wav(self.folder / "part.wav")[1])
        np.testing.assert_array_equal(np.concatenate(parts), mix)
