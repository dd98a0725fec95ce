"""How true the live picture is."""
import json

import numpy as np

from rig import ROOT, load_png, settings

VIEWS = ("bulb", "morph", "box", "inside")
FRAMES = 30


def patch_of(view):
    return ROOT / f"tests/bench/{view}.nacci"


def bench_patch(rig, patch, values=None, size="640x360"):
    return json.loads(rig.nacci("bench", patch, "--size", size, "--frames", FRAMES, *settings(values or {}),
                                "-o", "last.png").stdout)


def bench(rig, view, values=None, size="640x360"):
    return bench_patch(rig, patch_of(view), values, size)


def last_frame_error_db(rig, view):
    """After bench(): its mean squared error over a plain march's. The truth is that march at twice the size."""
    plain, large = (rig.picture({"/quality/shortcuts": False}, patch_of(view), size, (FRAMES - 1) / 60)
                    for size in ("640x360", "1280x720"))
    truth = large.reshape(360, 2, 640, 2, 3).mean(axis=(1, 3))
    return 10 * np.log10(np.mean((load_png(rig.folder / "last.png") - truth)**2) / np.mean((plain - truth)**2))
