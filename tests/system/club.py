"""Dance loops with a kick over a bass and a pad, limited as club tracks are, and what the analyser makes of a sound."""
import subprocess

import numpy as np

from rig import BUILD

RATE_HZ = 24000
SIGNALS = ("time", "level", "bass", "mid", "treble", "kick", "snare", "hat", "onset", "bpm", "beat")


def beat_times(bpm, start_s, end_s):
    return np.arange(start_s, end_s, 60 / bpm)


def club_loop(beats, seconds):
    """A kick on each beat, a clap on every other, and a hat between them."""
    rng = np.random.default_rng(7)
    time, hit = np.arange(int(seconds * RATE_HZ)) / RATE_HZ, np.arange(RATE_HZ // 4) / RATE_HZ
    kick = np.sin(2 * np.pi * (50 * hit + 4 * (1 - np.exp(-hit / 0.03)))) * np.exp(-hit / 0.09) * np.minimum(1, 10 - 40
                                                                                                             * hit)
    clap = 0.3 * np.convolve(np.diff(rng.standard_normal(len(hit) + 4)), np.ones(4) / 2, "valid") * np.exp(-hit / 0.05)
    hat = 0.04 * np.diff(rng.standard_normal(len(hit) + 2), 2) * np.exp(-hit / 0.02)
    sound = 0.4 * np.sin(2 * np.pi * 55 * time) + sum(0.08 * np.sin(2 * np.pi * hz * time) for hz in (220, 262, 330,
                                                                                                      523))
    offbeats = beats[:-1] + np.minimum(np.diff(beats), np.median(np.diff(beats)) * 1.3) / 2
    for drum, starts in ((kick, beats), (clap, beats[1::2]), (hat, offbeats)):
        for first in (starts * RATE_HZ).astype(int):
            sound[first:first + len(drum)] += drum[:len(sound) - first]
    return 0.9 * np.tanh(1.5 * sound)


def listen(sound):
    """Each signal by its name, at each time that they are new."""
    result = subprocess.run([BUILD / "tests/listen", str(RATE_HZ)], input=sound.astype("<f4").tobytes(),
                            capture_output=True, check=True)
    return dict(zip(SIGNALS, np.frombuffer(result.stdout, "<f4").reshape(-1, len(SIGNALS)).T.astype(float)))


def hits_of(heard, name):
    return heard["time"][heard[name] == 1]


def beats_of(heard):
    after = np.flatnonzero(np.diff(heard["beat"]) < -0.5) + 1
    return heard["time"][after] - heard["beat"][after] * 60 / heard["bpm"][after]


def f_measure(found, true, reach_s=0.07):
    """The usual score of a beat tracker, from 0 to 1."""
    matches = (np.abs(found[:, None] - true) < reach_s).any(axis=0).sum()
    return 2 * matches / (len(found) + len(true))
