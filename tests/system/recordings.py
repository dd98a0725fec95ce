"""Sound files and a SoundFont, made of sines so that they can be measured."""
import io
import struct
import wave

import numpy as np

from listening import hertz_of

PAN, INSTRUMENT, KEYS, TRANSPOSE, SAMPLE, LOOP = 17, 41, 43, 51, 53, 54


def sine(note, seconds=1, rate=48000):
    return 0.5 * np.sin(2 * np.pi * hertz_of(note) * np.arange(int(seconds * rate)) / rate)


def shorts_of(samples):
    return np.round(np.asarray(samples) * 32767).astype("<i2").tobytes()


def wav_of(samples, rate=48000):
    """A column a channel."""
    written = io.BytesIO()
    with wave.open(written, "wb") as file:
        file.setparams((samples.shape[1] if samples.ndim > 1 else 1, 2, rate, 0, "NONE", ""))
        file.writeframes(shorts_of(samples))
    return written.getvalue()


def chunk(name, *parts):
    body = b"".join(parts)
    return name + struct.pack("<I", len(body)) + body


def zones(prefix, generators):
    """The three lists that give each preset, or each instrument, one zone with these generators."""
    starts = np.cumsum([0] + [len(each) for each in generators])
    return (chunk(prefix + b"bag", *(struct.pack("<HH", start, 0) for start in starts)),
            chunk(prefix + b"mod", bytes(10)),
            chunk(prefix + b"gen", *(struct.pack("<Hh", *pair) for each in generators for pair in each), bytes(4)))


def font_of_sines(root=69):
    """A loop of 440 Hz that is said to be the key `root`. Program 0 plays it as it is, 1 on the left, 2 only up to key
    50, 12 an octave up, the same in bank 1 two octaves up, and the first kit an octave up."""
    presets = ((0, 0, []), (0, 1, [(PAN, -500)]), (0, 2, [(KEYS, 50 << 8)]), (0, 12, [(TRANSPOSE, 12)]),
               (1, 12, [(TRANSPOSE, 24)]), (128, 0, [(TRANSPOSE, 12)]))
    headers = [struct.pack("<20sHHH12x", b"sine", program, bank, index)
               for index, (bank, program, _) in enumerate(presets + ((0, 0, []),))]
    return chunk(
        b"RIFF", b"sfbk",
        chunk(b"LIST", b"INFO", chunk(b"ifil", struct.pack("<HH", 2, 1)), chunk(b"isng", b"EMU8000\0"),
              chunk(b"INAM", b"Sines\0")),
        chunk(b"LIST", b"sdta", chunk(b"smpl", shorts_of(sine(69, 0.1, 44000)), bytes(92))),
        chunk(b"LIST", b"pdta", chunk(b"phdr", *headers),
              *zones(b"p", [generators + [(INSTRUMENT, 0)] for _, _, generators in presets]),
              chunk(b"inst", struct.pack("<20sH20sH", b"sine", 0, b"EOI", 1)), *zones(b"i", [[(LOOP, 1), (SAMPLE, 0)]]),
              chunk(b"shdr", struct.pack("<20s5IBbHH", b"sine", 0, 4400, 1000, 4000, 44000, root, 0, 0, 1), bytes(46))))
