"""What nacci hears in its audio input: drums, silence and the beat."""
import numpy as np

from club import RATE_HZ, beat_times, beats_of, club_loop, f_measure, hits_of, listen
from rig import ROOT, Rig, load_wav

SOUNDS = ROOT / "tests/data/sound"
CLICKS = {"/seq/voices": 1, "/voice/1/instrument": "hat", "/voice/1/trigger": "every", "/voice/1/notes": 0,
          "/transport/steps_per_beat": 1, "/voice/1/reverb": 0, "/sync/follow": "audio"}


class Hearing(Rig):
    def read(self, path):
        self.tool("ffmpeg", "-y", "-i", path, "-ar", RATE_HZ, "-af", "pan=mono|c0=c0", "-f", "f32le", "in.raw")
        return np.fromfile(self.folder / "in.raw", "<f4")

    def save(self, sound, name):
        sound.astype("<f4").tofile(self.folder / "out.raw")
        self.tool("ffmpeg", "-y", "-f", "f32le", "-ar", RATE_HZ, "-i", "out.raw", "-ar", 44100, name)
        return name

    def assert_hits(self, heard, name, expected):
        found = hits_of(heard, name)
        found = found[found > 0.3]
        self.assertEqual(len(found), len(expected), f"{name}: {found}")
        np.testing.assert_allclose(found - expected, 0.015, atol=0.015, err_msg=name)

    def test_each_kick_of_limited_music_is_found_at_any_loudness(self):
        sound, kicks = self.read(SOUNDS / "limited-kick.flac"), 0.5 + 0.46875 * np.arange(16)
        for gain in (1, 0.1, 0.01):
            for name in ("kick", "onset"):
                self.assert_hits(listen(gain * sound), name, kicks)
        for bpm in (70, 128, 190):
            self.assert_hits(listen(club_loop(beat_times(bpm, 0.5, 7.7), 8)), "kick", beat_times(bpm, 0.5, 7.7))

    def test_kick_snare_and_hat_are_told_apart(self):
        heard = listen(self.read(SOUNDS / "loop.flac"))
        self.assert_hits(heard, "onset", 0.5 + 0.25 * np.arange(30))
        self.assert_hits(heard, "kick", 0.5 + np.arange(8))
        self.assert_hits(heard, "snare", 1.0 + np.arange(7))
        self.assertGreater(f_measure(hits_of(heard, "hat"), 0.75 + 0.5 * np.arange(15), 0.03), 0.8)

    def test_silence_hiss_hum_and_dc_are_nothing(self):
        time = np.arange(6 * RATE_HZ) / RATE_HZ
        hiss = np.random.default_rng(1).standard_normal(len(time))
        pink = np.fft.irfft(np.fft.rfft(hiss) / np.sqrt(np.arange(len(time) // 2 + 1) + 120))
        hum = np.sin(2 * np.pi * 50 * time) + 0.3 * np.sin(2 * np.pi * 150 * time)
        for name, sound, from_s in (("silence", 0 * time, 0), ("hiss", 1e-3 * hiss, 0), ("dc", 0.3 + 0 * time, 0),
                                    ("hum", 2e-3 * hum, 0), ("loud hum", 0.02 * hum + 1e-3 * hiss, 1.4),
                                    ("loud hiss", 0.01 * hiss, 1.4), ("pink", 0.01 * pink / pink.std(), 1.4)):
            heard = listen(sound)
            late = heard.pop("time") > from_s
            self.assertLess(max(values[late].max() for values in heard.values()), 0.01, name)

    def assert_on_the_beat(self, heard, beats, from_s, to_s):
        expected, found = (each[(each > from_s - 0.1) & (each < to_s + 0.1)] for each in (beats, beats_of(heard)))
        self.assertLess(np.abs(expected[1:-1, None] - found).min(axis=1).max(), 0.03)
        self.assertAlmostEqual(len(found), len(expected), delta=1)

    def test_the_beat_is_found_within_eight_seconds(self):
        for bpm in (70, 82, 95, 110, 128, 140, 160, 174, 190):
            with self.subTest(bpm=bpm):
                beats = beat_times(bpm, 0.2, 14)
                heard = listen(club_loop(beats, 14))
                np.testing.assert_allclose(heard["bpm"][heard["time"] > 8], bpm, rtol=0.005)
                self.assert_on_the_beat(heard, beats, 8, 13.5)

    def test_it_rides_a_break_a_pitch_fader_and_a_change_of_track(self):
        steady = beat_times(124, 0.2, 38)
        faded = steady[-1] + np.cumsum(60 / np.concatenate([np.linspace(124, 131, 16), np.full(16, 131)]))
        other = beat_times(100, faded[-1] + 0.8, 70)
        beats = np.concatenate([steady, faded, other])
        heard = listen(club_loop(beats[(beats < 16) | (beats > 31)], 70))
        self.assert_on_the_beat(heard, beats, 8, steady[-1])
        self.assertLess(np.abs(faded[:, None] - beats_of(heard)).min(axis=1).max(), 0.07)
        self.assertAlmostEqual(np.interp(faded[-1], heard["time"], heard["bpm"]), 131, delta=0.7)
        self.assert_on_the_beat(heard, beats, other[0] + 8, 69)

    def steps_with(self, song, events=""):
        """The times of the steps after ten seconds, from the rendered sound."""
        self.nacci("render", self.write("a.nacci", ""), *(f"--set={key}={value}" for key, value in CLICKS.items()),
                   "--audio-in", song, "--events", self.write("a.events", events), "--duration", 16, "-o", "a.wav")
        rate, sound = load_wav(self.folder / "a.wav")
        loud = np.flatnonzero(np.abs(sound[:, 0]) > 0.3 * np.abs(sound).max())
        starts = loud[np.diff(loud, prepend=0) > 0.12 * rate] / rate
        return starts[starts > 10]

    def test_the_voices_follow_and_taps_and_buttons_correct_them(self):
        beats = beat_times(100, 0.25, 16)
        song, late = self.save(club_loop(beats, 16), "song.m4a"), beats[beats > 10]
        np.testing.assert_allclose(self.steps_with(song), late, atol=0.015)
        for action, bpm in (("half", 50), ("double", 200)):
            np.testing.assert_allclose(60 / np.diff(self.steps_with(song, f"8 /transport/{action}\n")), bpm, rtol=0.03)
        taps = "".join(f"{time + 0.32} /transport/tap\n" for time in beats[10:14])
        np.testing.assert_allclose(self.steps_with(song, taps) % 0.6, 0.55, atol=0.03)

    def test_a_music_video_has_the_whole_song_in_it_in_sync(self):
        song = self.save(club_loop(beat_times(120, 0.5, 2), 2) * 0.5, "song.m4a")
        self.nacci("render", ROOT / "tests/data/shaders/grey.fs", "--size", "16x16", "--audio-in", song, "--set",
                   "/audio/thru=1", "--set", "/master/gain=0", "-o", "video.mov")
        expected, found = self.read(song), self.read("video.mov")
        self.assertAlmostEqual(len(found), len(expected), delta=RATE_HZ / 25)
        self.assertLess((found[:40000] - expected[:40000]).std(), 0.03 * expected.std())
