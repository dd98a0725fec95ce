"""How true the live picture is."""
import json
from typing import NamedTuple

import numpy as np

from rig import ROOT, load_png, settings

VIEWS = ("bulb", "morph", "box", "inside", "flight")
FRAMES = 30


def patch_of(view):
    return ROOT / f"tests/bench/{view}.nacci"


def bench_patch(rig, patch, values=None, size="640x360", frames=FRAMES):
    return json.loads(rig.nacci("bench", patch, "--size", size, "--frames", frames, *settings(values or {}),
                                "-o", "last.png").stdout)


def bench(rig, view, values=None, size="640x360"):
    return bench_patch(rig, patch_of(view), values, size)


class Fidelity(NamedTuple):
    error_db: float  # the mean squared error from the truth, over the plain march's
    detail: float  # how much of the truth's fine detail is there, over the plain march's share
    flicker: float  # the change from the frame before, over the truth's own


def live_plain_and_truth(rig, view, frames):
    """The truth is the plain march at twice the size, averaged down."""
    bench_patch(rig, patch_of(view), frames=frames)
    plain, large = (rig.picture({"/quality/shortcuts": False}, patch_of(view), size, (frames - 1) / 60)
                    for size in ("640x360", "1280x720"))
    return load_png(rig.folder / "last.png"), plain, large.reshape(360, 2, 640, 2, 3).mean(axis=(1, 3))


def shared_detail(picture, truth):
    return sum((np.diff(picture.mean(axis=2), axis=axis) * np.diff(truth.mean(axis=2), axis=axis)).sum()
               for axis in (0, 1))


def fidelity(rig, view):
    live_before, _, truth_before = live_plain_and_truth(rig, view, FRAMES - 1)
    live, plain, truth = live_plain_and_truth(rig, view, FRAMES)
    return Fidelity(10 * np.log10(np.mean((live - truth)**2) / np.mean((plain - truth)**2)),
                    shared_detail(live, truth) / shared_detail(plain, truth),
                    np.sqrt(np.mean((live - live_before)**2) / np.mean((truth - truth_before)**2)))
