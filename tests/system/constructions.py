"""The solids that are not escape-time sets, each built from its copies and not by folding as the shaders do."""
import itertools

import numpy as np

from formulas import column, gauge, norm

GOLDEN = (1 + 5**0.5) / 2


def signed_rounds(point):
    return np.unique([np.roll(np.multiply(point, signs), turn) + 0.0
                      for signs in itertools.product((1, -1), repeat=3) for turn in range(3)], axis=0)


def unit(points):
    return np.array(points) / np.linalg.norm(points, axis=1)[:, None]


def kifs(p, values):
    """The union of the smallest copies, with nothing turned."""
    cube, tetrahedron = signed_rounds((1, 1, 1)), [(1, 1, 1), (1, -1, -1), (-1, 1, -1), (-1, -1, 1)]
    corners, faces, factor = {
        "tetrahedron": (unit(tetrahedron), -unit(tetrahedron), 2),
        "octahedron": (signed_rounds((1, 0, 0)), unit(cube), 2),
        "cube": (np.vstack([cube, signed_rounds((1, 1, 0))]) / 3**0.5, signed_rounds((1, 0, 0)), 3),
        "icosahedron": (unit(signed_rounds((0, 1, GOLDEN))),
                        unit(np.vstack([cube, signed_rounds((1 / GOLDEN, 0, GOLDEN))])), GOLDEN**2),
    }[values["symmetry"]]
    heights, inside = np.tensordot(faces, p, 1), False
    for path in itertools.product(corners, repeat=values["iterations"]):
        centre = sum(corner * (1 - 1 / factor) / factor**depth for depth, corner in enumerate(path))
        inside |= (heights - column(faces @ centre)).max(axis=0) < (faces @ corners[0]).max() / factor**len(path)
    return inside


def inversion3(p, values):
    """Inverts in whichever of the twelve shapes holds the point."""
    corners = unit(signed_rounds((0, 1, GOLDEN)))
    shapes = []
    for centre in corners:
        kind = values[("shape", "third_shape", "second_shape")[np.argmin(np.abs(centre))]]
        halves = [(other - centre) / 2 for other in corners if 0.1 < np.linalg.norm(other - centre) < 1.1]
        touching = min(gauge(kind, column(half), values).item() for half in halves)
        shapes.append((column(centre), kind, values["size"] * touching))
    inverted = np.zeros(p.shape[1:], bool)
    for _ in range(values["iterations"]):
        done = np.zeros_like(inverted)
        for centre, kind, size in shapes:
            depth = gauge(kind, p - centre, values) / size
            holds = (depth < 1) & ~done
            p, done = np.where(holds, centre + (p - centre) / depth**2, p), done | holds
        inverted |= done
    # The pearls stand where the shapes' common orthogonal sphere is cut at right angles by balls that touch.
    orthogonal = np.abs(corners).max()
    radius = orthogonal / GOLDEN**2
    pearls = np.hypot(orthogonal, radius) * unit(np.vstack([signed_rounds((1, 1, 1)),
                                                            signed_rounds((1 / GOLDEN, 0, GOLDEN))]))
    in_pearl = np.any([norm(p - column(pearl)) < values["pearls"] * radius for pearl in pearls], axis=0)
    return in_pearl | (norm(p) < values["core"]) | (inverted & (norm(p) > values["horizon"]))


def doyle3(p, values):
    """Tries every lattice point within some turns of the spiral."""
    sixth, eyes, plane = np.exp(1j * np.pi / 3), values["eyes"], p[0] + 1j * p[1]
    closure = 2j * np.pi / (values["p"] + values["q"] * sixth)
    double = values["spiral"] == "double"
    z = (plane + eyes) / (eyes - plane) if double else plane
    step_length = np.abs(closure * (2 * eyes * z / (1 + z)**2 if double else z))
    inside = False
    for i, j in itertools.product(range(-40, 40), range(values["q"])):
        centre = np.exp(closure * (i + values["slide"][0] + (j + values["slide"][1]) * sixth))
        inside |= np.hypot(np.abs(np.log(z / centre) / closure), p[2] / step_length) < values["size"] / 2
    return inside
