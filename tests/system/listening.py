"""Measurements of sound."""
import numpy as np


def pitch_of(samples, rate):
    """The strongest partial, as a MIDI note number with its fraction."""
    spectrum = np.abs(np.fft.rfft(samples * np.blackman(len(samples)), 1 << 20))
    return 69 + 12 * np.log2(max(spectrum.argmax(), 1) * rate / (1 << 20) / 440)


def level_of(samples):
    return np.sqrt(np.mean(np.square(samples)))


def pitches_by_step(samples, rate, step_s, steps):
    """From the middle of each step, counting from the first sound."""
    first, step = np.argmax(np.abs(samples) > 1e-3), step_s * rate
    return [pitch_of(samples[int(first + (i + 0.25) * step):int(first + (i + 0.8) * step)], rate) for i in range(steps)]
