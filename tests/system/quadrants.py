"""A picture whose four quarters tell every turn and mirroring apart."""
import numpy as np
from PIL import Image

COLOURS = np.array([[(255, 0, 0), (0, 255, 0)], [(0, 0, 255), (255, 255, 0)]], np.uint8)


def quadrants(width=64, height=48):
    return Image.fromarray(COLOURS).resize((width, height), Image.NEAREST)


def quarters_of(picture):
    height, width = picture.shape[:2]
    return picture[np.ix_((height // 4, 3 * height // 4), (width // 4, 3 * width // 4))]


def middle_of(picture):
    return picture[picture.shape[0] // 2, picture.shape[1] // 2]
