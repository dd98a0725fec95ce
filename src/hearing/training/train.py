"""train.py > src/hearing/drum_weights.inc: fits the network that tells drums apart. Its inputs are those of bands.c
and drums.c there."""
import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from loops import KINDS, RATE_HZ, random_loop

HOP_S, WINDOW, WINDOW_FALL = 0.005, 1024, 192
EDGES = (1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 15, 19, 24, 32, 44, 64, 96, 144, 216, 320, 460)
# Each input is a band's highest level from so many hops ago to so many.
SPANS = ((0, 0), (1, 1), (2, 2), (3, 3), (4, 5), (6, 9), (10, 17), (18, 33))
LOUDEST_FALL_S = 4
LOOPS, LOOP_S, HIDDEN, PASSES, BATCH, WEIGHT_STEPS = 2600, 2.5, 40, 14, 256, 64


def bands_of(sound):
    window = np.concatenate([np.hanning(2 * (WINDOW - WINDOW_FALL))[:WINDOW - WINDOW_FALL],
                             np.hanning(2 * WINDOW_FALL)[WINDOW_FALL:]])
    hop = round(HOP_S * RATE_HZ)
    frames = sliding_window_view(np.concatenate([np.zeros(WINDOW - hop), sound]), WINDOW)[::hop]
    spectrum = np.fft.rfft(frames * window)[:, :EDGES[-1]]
    return np.sqrt(np.add.reduceat(spectrum.real**2 + spectrum.imag**2, EDGES[:-1], axis=1)).astype(np.float32)


def inputs_of(bands):
    fall = np.arange(len(bands)) * HOP_S / LOUDEST_FALL_S
    loudest = np.exp(np.maximum.accumulate(np.log(np.linalg.norm(bands, axis=1) + 1e-9) + fall) - fall)
    reach = SPANS[-1][1]
    past = sliding_window_view(np.pad(bands, ((reach, 0), (0, 0))), reach + 1, axis=0)[:, :, ::-1]
    levels = np.hstack([past[:, :, first:last + 1].max(axis=2) for first, last in SPANS])
    inputs = np.sqrt(levels / loudest[:, None]).astype(np.float32)
    # The later spans are given as their difference from the newest hop, which is what tells an onset.
    inputs[:, len(bands[0]):] = 3 * (np.tile(inputs[:, :len(bands[0])], len(SPANS) - 1) - inputs[:, len(bands[0]):])
    return inputs


def targets_of(hits, count):
    """A hit is to be called 15 to 25 ms after it begins. A little sooner or later does not count either way."""
    ends_s = (np.arange(count) + 1) * HOP_S

    def within(starts, least_s, most_s):
        ages = ends_s[:, None] - np.array(starts)
        return ((ages >= least_s) & (ages < most_s)).any(axis=1)
    wanted = np.array([within(hits[kind], 0.015, 0.025) for kind in KINDS]).T
    free = np.array([within(hits[kind], 0, 0.05) for kind in KINDS]).T
    return wanted, wanted | ~free


def examples(rng):
    """Most of the hops in which nothing begins are left out."""
    parts = []
    for _ in range(LOOPS):
        sound, hits = random_loop(rng, LOOP_S)
        inputs = inputs_of(bands_of(sound))
        wanted, counts = targets_of(hits, len(inputs))
        kept = wanted.any(axis=1) | (rng.random(len(inputs)) < np.where(counts.all(axis=1), 0.25, 0.6))
        parts.append((inputs[kept], wanted[kept], counts[kept]))
    return [np.concatenate(each).astype(np.float32) for each in zip(*parts)]


def train(rng, inputs, wanted, counts):
    """One hidden layer of rectifiers, by Adam on the cross-entropy. A layer's last row is its bias."""
    layers = [(rng.standard_normal((rows + 1, columns)) / np.sqrt(rows)).astype(np.float32)
              for rows, columns in ((inputs.shape[1], HIDDEN), (HIDDEN, len(KINDS)))]
    means, squares = [0 * each for each in layers], [0 * each for each in layers]
    steps = PASSES * len(inputs) // BATCH
    for step in range(steps):
        batch = rng.integers(len(inputs), size=BATCH)
        given = inputs[batch]
        hidden = np.maximum(given @ layers[0][:-1] + layers[0][-1], 0)
        chances = 0.5 + 0.5 * np.tanh((hidden @ layers[1][:-1] + layers[1][-1]) / 2)
        errors = (chances - wanted[batch]) * counts[batch] / BATCH
        hidden_errors = errors @ layers[1][:-1].T * (hidden > 0)
        for layer, mean, square, (source, error) in zip(layers, means, squares, ((given, hidden_errors),
                                                                                 (hidden, errors))):
            slope = np.vstack([source.T @ error, error.sum(axis=0)]) + 1e-5 * layer
            mean += 0.1 * (slope - mean)
            square += 0.002 * (slope**2 - square)
            layer -= 0.005 * min(step / 300, 1 - step / steps) * mean / (np.sqrt(square) + 1e-8)
    return layers


def main():
    rng = np.random.default_rng(1)
    layers = train(rng, *examples(rng))
    print(f"/* training/train.py writes this. A unit's weights end in its bias, and count in {WEIGHT_STEPS}ths. */")
    names = ("HIDDEN_WEIGHTS[HIDDEN_UNITS][INPUTS + 1]", "OUTPUT_WEIGHTS[DRUM_COUNT][HIDDEN_UNITS + 1]")
    for name, layer in zip(names, layers):
        print(f"static const short {name} = {{")
        for unit in np.round(WEIGHT_STEPS * layer.T).astype(int):
            rows = (", ".join(map(str, unit[first:first + 20])) for first in range(0, len(unit), 20))
            print("    {" + ",\n     ".join(rows) + "},")
        print("};")


if __name__ == "__main__":
    main()
