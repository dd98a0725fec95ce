"""Measurements of sound."""
import re

import numpy as np


def hertz_of(note):
    return 440 * 2**((note - 69) / 12)


def pitch_of(samples, rate, near=None):
    """The strongest partial, or the strongest within a tone of `near`, as a MIDI note number with its fraction."""
    spectrum = np.abs(np.fft.rfft(samples * np.blackman(len(samples)), 1 << 20))
    if near:
        spectrum[np.abs(np.fft.rfftfreq(1 << 20, 1 / rate) / hertz_of(near) - 1) > 0.12] = 0
    return 69 + 12 * np.log2(max(spectrum.argmax(), 1) * rate / (1 << 20) / 440)


def alias_db(samples, rate, note):
    """All that is not a harmonic, against all that is."""
    power = np.abs(np.fft.rfft(samples * np.kaiser(len(samples), 16)))**2
    harmonic = np.fft.rfftfreq(len(samples), 1 / rate) / hertz_of(note)
    is_harmonic = np.abs(harmonic - harmonic.round()) * hertz_of(note) < 8
    return 10 * np.log10(power[~is_harmonic].sum() / power[is_harmonic].sum())


def level_of(samples):
    return np.sqrt(np.mean(np.square(samples)))


def pitches_by_step(samples, rate, step_s, steps):
    """From the middle of each step, counting from the first sound."""
    first, step = np.argmax(np.abs(samples) > 1e-3), step_s * rate
    return [pitch_of(samples[int(first + (i + 0.25) * step):int(first + (i + 0.8) * step)], rate) for i in range(steps)]


def decibels(ratio):
    return 20 * np.log10(ratio)


def gain_db(samples, reference, rate, hertz):
    """How much stronger `samples` are than `reference`, within 3% of a frequency."""
    near = np.abs(np.fft.rfftfreq(len(samples), 1 / rate) / hertz - 1) < 0.03
    after, before = (level_of(np.abs(np.fft.rfft(x * np.blackman(len(x)))[near])) for x in (samples, reference))
    return decibels(after / before)


def onsets_of(samples, gap):
    """The frames at which a sound begins after `gap` frames of near silence."""
    loud = np.flatnonzero(np.abs(samples) > 0.02 * np.abs(samples).max())
    return loud[np.diff(loud, prepend=-gap - 1) > gap]


def loudness_of(rig, path):
    """The integrated loudness in LUFS, and the loudness range in LU."""
    said = rig.tool("ffmpeg", "-nostats", "-i", path, "-af", "ebur128=framelog=verbose", "-f", "null", "-").stderr
    return [float(re.findall(rf"{label}: +(\S+) LU", said)[-1]) for label in ("I", "LRA")]
