"""The bundled pieces over their whole length: loudness, flashes and the time of a frame."""
import json

import numpy as np

import quality
from flashes import most_flashes_a_second, watch
from listening import loudness_of
from rig import ROOT, load_wav

PIECES = sorted(path.stem for path in ROOT.glob("patches/*.nacci") if path.stem != "voyage")


def sections_of(values):
    """Each one's number, and its length in seconds."""
    bar_s = 60 * values["/transport/beats_per_bar"] / values["/transport/bpm"]
    return {number: bars * bar_s for number in range(1, 33) if (bars := values.get(f"/section/{number}/bars"))}


def length_of(rig, name):
    return sum(sections_of(rig.values_of(name)).values())


def measure_loudness(rig, _):
    for name in (each for each in PIECES if not each.startswith("dj-")):
        rig.nacci("render", name, "--duration", length_of(rig, name), "-o", "whole.wav")
        rig.nacci("render", name, "--start", 30, "--duration", 150, "-o", "middle.wav")
        peak_db = 20 * np.log10(np.abs(load_wav(rig.folder / "whole.wav")[1]).max())
        print(f"| `{name}` | {loudness_of(rig, 'whole.wav')[0]} LUFS | {loudness_of(rig, 'middle.wav')[1]} LU "
              f"| {peak_db:.1f} dB |")


def count_flashes(rig, _):
    for name in PIECES:
        print(f"| `{name}` | {most_flashes_a_second(watch(rig, name, 0, length_of(rig, name)))} |")


def time_sections(rig, _):
    """The slowest section of each piece, over the `inside` view."""
    def frame_ms(name, number):
        return json.loads(rig.nacci("bench", name, "--size", "640x360", "--frames", 5, "--set", f"/form/order={number}",
                                    "--set", f"/section/{number}/glide=0").stdout)["median_ms"]

    for name in PIECES:
        slowest, number = max((frame_ms(name, number), number) for number in sections_of(rig.values_of(name)))
        inside = quality.bench(rig, "inside")["median_ms"]
        print(f"| `{name}` | {number} | {slowest:.0f} ms | {slowest / inside:.2f} |", flush=True)
