"""Random bars of dance music, made from sines and noise, with the times at which each drum is hit."""
import numpy as np

RATE_HZ = 24000
KINDS = ("kick", "snare", "hat")


def times(seconds):
    return np.arange(int(seconds * RATE_HZ), dtype=np.float32) / RATE_HZ


def between(rng, low, high):
    """A random number whose logarithm is even."""
    return float(np.exp(rng.uniform(np.log(low), np.log(high))))


def shaped(sound, gain_at):
    return np.fft.irfft(np.fft.rfft(sound) * gain_at(np.fft.rfftfreq(len(sound), 1 / RATE_HZ) + 1), len(sound))


def normalised(sound):
    return sound / (np.abs(sound).max() + 1e-9)


def noise(rng, count, low_hz, high_hz):
    return normalised(shaped(rng.standard_normal(count), lambda hz: 1 / (1 + (low_hz / hz)**3 + (hz / high_hz)**2)))


def tone(hertz):
    return np.sin(2 * np.pi * np.cumsum(hertz) / RATE_HZ)


def faded(sound):
    return normalised(sound) * np.minimum(1, np.arange(len(sound))[::-1] / 300)


def kick(rng):
    t = times(rng.choice([0.1, 0.2, 0.4]))
    hertz = between(rng, 38, 85) + between(rng, 20, 550) * np.exp(-t / between(rng, 0.01, 0.07))
    hertz += rng.choice([0, 1]) * between(rng, 100, 2000) * np.exp(-t / between(rng, 0.001, 0.008))
    body = tone(hertz) * np.exp(-t / between(rng, 0.035, 0.4))
    body *= 1 - rng.choice([0, 0.4, 0.7]) * np.exp(-((t - rng.uniform(0, 0.03)) / 0.025)**2)
    body *= np.minimum(1, t / rng.choice([1e-4, 1e-4, 0.003, 0.012]))
    thud = noise(rng, len(t), 50, between(rng, 150, 800)) * np.exp(-t / 0.04) * rng.choice([0, 0, 0.5, 1.2])
    click = noise(rng, len(t), 300, between(rng, 1000, 8000)) * np.exp(-t / between(rng, 0.001, 0.015))
    return faded(np.tanh(between(rng, 0.3, 3) * (rng.choice([-1, 1]) * body + thud + rng.choice([0, 0.2, 0.8])
                                                 * click)))


def snare(rng):
    t = times(0.4)
    is_clap = rng.random() < 0.3
    rattle = noise(rng, len(t), between(rng, 500 if is_clap else 200, 1500), between(rng, 1800, 20000))
    rattle *= np.exp(-np.where(is_clap & (t < 0.03), 8 * (t % rng.uniform(0.008, 0.012)), t) / between(rng, 0.03, 0.14))
    body = tone(between(rng, 160, 380) * (1 + rng.uniform(0, 0.5) * np.exp(-t / 0.01)))
    return faded(rattle + (not is_clap) * between(rng, 0.2, 1.3) * body * np.exp(-t / between(rng, 0.02, 0.1)))


def hat(rng):
    t = times(0.4)
    hiss = noise(rng, len(t), between(rng, 3500, 11000), 20000) + rng.choice([0, 0.15]) * noise(rng, len(t), 400, 4000)
    return faded(hiss * np.exp(-t / between(rng, 0.008, 0.12)))


def timbre(rng, attacks_s):
    """Returns a function that plays a note of one random instrument."""
    slope, attack_s, decay_s = rng.uniform(0.7, 3), between(rng, *attacks_s), between(rng, 0.08, 5)
    vibrato, drive, pluck = rng.choice([0, 0, 0.015]), between(rng, 0.2, 3), rng.choice([0, 0, 1])
    harmonics = np.arange(1, 25)
    levels = harmonics**-slope * rng.uniform(0.3, 1, len(harmonics)) ** (harmonics > 1)
    waves = np.sin(np.outer(np.arange(2048) * 2 * np.pi / 2048, harmonics))

    def play(hertz, seconds):
        t = times(seconds)
        place = (2048 * hertz * (t + vibrato / 35 * np.sin(35 * t))).astype(int) % 2048
        bright = np.tanh(drive * waves @ (levels * (hertz * harmonics < RATE_HZ / 2)))[place]
        sound = bright + pluck * (1 - np.exp(-t / 0.08)) * (waves[place, 0] * bright.max() - bright)
        return faded(sound * np.minimum(1, t / attack_s) * np.exp(-t / decay_s))
    return play


def limited(sound, drive, recovery):
    sound = normalised(sound) * drive
    peaks = np.maximum(np.abs(sound).reshape(-1, 48).max(axis=1), 1)
    fall = np.arange(len(peaks)) * np.log(recovery)
    held = np.maximum(np.exp(np.maximum.accumulate(np.log(np.maximum(peaks, np.roll(peaks, -1))) - fall) + fall), 1)
    return np.clip(sound / np.interp(np.arange(len(sound)), 48 * np.arange(len(held)), held), -1, 1)


class Loop:
    def __init__(self, rng, seconds):
        self.rng, self.seconds, self.step_s = rng, seconds, 15 / rng.uniform(70, 190)
        self.sound = np.zeros(len(times(seconds)))
        self.hits = {kind: [] for kind in KINDS}

    def starts(self, *patterns):
        """Times for one of the patterns, which give each sixteenth's chance in tenths."""
        chances = [int(digit) / 9 for digit in self.rng.choice(patterns)]
        return [0.3 + step * self.step_s for step in range(int((self.seconds - 0.4) / self.step_s))
                if self.rng.random() < chances[step % len(chances)]]

    def add(self, sound, start_s):
        first = int(start_s * RATE_HZ)
        self.sound[first:first + len(sound)] += sound[:len(self.sound) - first]

    def add_notes(self, low_hz, high_hz, gain):
        play, root_hz = timbre(self.rng, (0.001, 0.02)), between(self.rng, low_hz, high_hz)
        starts = self.starts("0090", "0999", "9090", "4", "9", "9000000000000000", "2")
        share = self.rng.choice([0.5, 0.85, 1])
        for start_s, end_s in zip(starts, starts[1:] + [self.seconds]):
            note = play(root_hz * 2**(self.rng.choice([0, 0, 0, 3, 5, 7, 12]) / 12), share * (end_s - start_s))
            self.add(gain * note, start_s)

    def add_held_notes(self):
        if self.rng.random() < 0.6:
            play, gain = timbre(self.rng, (0.01, 1)), between(self.rng, 0.03, 0.2)
            for _ in range(4):
                self.add(gain * play(between(self.rng, 130, 700), self.seconds), 0)
        if self.rng.random() < 0.3:
            hertz = between(self.rng, 38, 90) + 0 * times(self.seconds)
            self.add(between(self.rng, 0.2, 1) * np.tanh(between(self.rng, 0.3, 3) * tone(hertz)), 0)
        if self.rng.random() < 0.4:
            self.sound += between(self.rng, 0.005, 0.2) * noise(self.rng, len(self.sound), between(self.rng, 30, 3000),
                                                                9000)

    def add_drum(self, kind, sound, starts):
        for start_s in starts if self.rng.random() < 0.85 else ():
            self.add(sound * self.rng.uniform(0.8, 1), start_s)
            self.hits[kind].append(start_s)


def random_loop(rng, seconds):
    """Returns the sound, and the times of each of KINDS."""
    loop = Loop(rng, seconds)
    loop.add_held_notes()
    for low_hz, high_hz, loudest in ((36, 100, 0.7), (130, 900, 0.5), (130, 900, 0.3)):
        if rng.random() < 0.6:
            loop.add_notes(low_hz, high_hz, between(rng, loudest / 4, loudest))
    loop.add_drum("kick", between(rng, 0.6, 1.3) * kick(rng), loop.starts("9000", "9000", "9000003090300010", "8021"))
    loop.add_drum("snare", between(rng, 0.18, 0.9) * snare(rng), loop.starts("00009000", "00009001", "0010"))
    loop.add_drum("hat", between(rng, 0.04, 0.4) * hat(rng), loop.starts("0090", "90", "7"))
    tilt = rng.uniform(-0.15, 0.15)
    sound = limited(shaped(loop.sound, lambda hz: (hz / 500)**tilt), between(rng, 0.8, 5), rng.uniform(0.95, 0.995))
    return np.tanh(rng.choice([0.1, 0.1, 2]) * sound), loop.hits
