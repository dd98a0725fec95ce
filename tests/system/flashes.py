"""Counts flashes of the whole screen, with WCAG 2's threshold: opposite changes of a tenth of full luminance."""
import numpy as np

FPS = 30


def watch(rig, patch, start, duration):
    """The screen's mean relative luminance, frame by frame."""
    rig.nacci("render", patch, "--size", "30x18", "--fps", FPS, "--start", start, "--duration", duration,
              "--set", "/quality/samples=1", "-o", "watched.mov")
    rig.tool("ffmpeg", "-y", "-i", "watched.mov", "-f", "rawvideo", "-pix_fmt", "rgb24", "watched.raw")
    frames = np.fromfile(rig.folder / "watched.raw", np.uint8).reshape(-1, 30 * 18, 3) / 255
    return (frames**2.2 @ [0.2126, 0.7152, 0.0722]).mean(1)


def most_flashes_a_second(luminances):
    changes, low, high, direction = [], luminances[0], luminances[0], 0
    for frame, level in enumerate(luminances):
        low, high = min(low, level), max(high, level)
        turn = 1 if direction <= 0 and level - low >= 0.1 else -1 if direction >= 0 and high - level >= 0.1 else 0
        if turn:
            changes.append(frame)
            direction, low, high = turn, level, level
    return max((sum(first <= frame < first + FPS for frame in changes) for first in changes), default=0) / 2
