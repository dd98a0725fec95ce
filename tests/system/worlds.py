"""The endless sets and the hybrids in double precision, written from their definitions and not the shaders.

Points are arrays of shape (3, rows, columns). Each endless set gives its distance estimate and its members."""
import numpy as np

from formulas import about_axes, apply, box_fold, column, gauge, norm, triplex_power


def mirrored_into(p, limit):
    """Folds until nothing is left beyond the limit."""
    while np.any(np.abs(p) > limit):
        p = box_fold(p, limit)
    return p


def pseudokleinian(p, values):
    limit = column(values["fold"])
    v, slope = mirrored_into(p, limit), 1
    for _ in range(values["iterations"]):
        v = box_fold(v, limit)
        k = np.maximum(values["size"] / norm(v)**2, 1)
        v, slope = k * v + column(values["c"]), k * slope
    v = v - column((0, 0, values["level"]))
    rho = np.hypot(v[0], v[1])
    lace = np.maximum(rho - values["girth"] * values["size"]**0.5, rho * abs(v[2]) / norm(v))
    gap = np.abs(v[2]) if values["ending"] == "plane" else lace
    return gap / (2 * slope), gap < 0.01 * slope


def apollonian(p, values):
    v, slope = p, 1
    for _ in range(values["iterations"]):
        v = v - 2 * np.round(v / 2)
        k = values["size"] / norm(v)**2
        v, slope = k * v, k * slope
    cage = values["cage"]
    gap = np.maximum(np.abs(v[2]), np.abs(v[:2]).min(axis=0) - 0.03 - 0.7 * (1 - cage) / max(cage**0.5, 1e-6))
    return gap / (4 * slope), gap < 0.01 * slope


def kleinian(p, values):
    """Leys has y as the height, where nacci has z."""
    a, b = values["trace"], values["twist"]
    (x, z, y), slope, is_within = p, np.ones(p.shape[1:]), np.ones(p.shape[1:], bool)
    for _ in range(values["iterations"]):
        u, w = (x + b * y / a + 1) % 2 - 1 - b * y / a, (z + 1) % 2 - 1
        is_above = y >= a * (0.5 + 0.2 * np.sin(np.copysign(np.pi, b) * (u + b / 2)))
        u, v, w = np.where(is_above, (-b - u, a - y, -w), (u, y, w))
        q = 1 / (u * u + v * v + w * w)
        x, y, z, slope = np.where(is_within, (q * u - b, a - q * v, -q * w, q * slope), (x, y, z, slope))
        is_within &= (y >= 0) & (y <= a)
    return np.minimum(np.minimum(y, a - y), 0.25) / np.maximum(slope, 2), ~is_within


def sphere_folded(v, slope, scale):
    k = scale / np.clip(norm(v)**2, 0.25, 1)
    return k * v, np.abs(k) * slope + 1


def surf(p, values):
    scale, count = values["scale"], values["iterations"]
    v, slope = np.array([*mirrored_into(p[:2], values["tile"]), p[2]]), 1
    for _ in range(count):
        v, slope = sphere_folded(np.array([*box_fold(v[:2], 1), v[2]]), slope, scale)
        v = apply(about_axes(values, "turn"), v + column(values["c"]))
    distance = (norm(v) - abs(scale - 1)) / slope - abs(scale)**(1 - count)
    return distance, distance < 0


ENDLESS = {"pseudokleinian": pseudokleinian, "apollonian": apollonian, "kleinian": kleinian, "surf": surf}


def descending(v):
    return -np.sort(-v, axis=0)


def icosahedral(v):
    """Reflects in the three mirrors of the cell until the point lies in it."""
    golden = (1 + 5**0.5) / 2
    slant = column((-golden / 2, -0.5, 0.5 / golden))
    for _ in range(8):
        v = np.abs(v)
        v = v - 2 * np.minimum((v * slant).sum(axis=0), 0) * slant
    return v, 3**0.5 * column((0, 1, golden)) / np.hypot(1, golden)


def kaleidoscope(formula, v, sides):
    """The folded point, and the corner from which it is scaled away."""
    ones, sizes = column((1, 1, 1)), descending(np.abs(v))
    if formula == "menger":
        return np.array([sizes[0], sizes[1], 1 / 3 + np.abs(sizes[2] - 1 / 3)]), ones
    if formula == "tetrahedron":
        return np.array([sizes[0], sizes[1], sizes[2] * np.sign(v.prod(axis=0))]), ones
    if formula == "octahedron":
        return sizes, column((3**0.5, 0, 0))
    if formula == "icosahedron":
        return icosahedral(v)
    angle, radius = np.arccos(np.cos(sides * np.arctan2(v[1], v[0]))) / sides, np.hypot(v[0], v[1])
    return np.array([radius * np.cos(angle), radius * np.sin(angle), np.abs(v[2])]), column((1, 0, 1))


def hybrid_step(slot, v, c, values):
    formula, scale, power = (values[f"{key}_{slot}"] for key in ("formula", "scale", "power"))
    v = apply(about_axes(values, f"turn_{slot}"), v)
    if formula == "box":
        return sphere_folded(box_fold(v, 1), 1, scale)[0] + c
    if formula == "surf":
        return sphere_folded(np.array([*box_fold(v[:2], 1), v[2]]), 1, scale)[0] + c
    if formula == "bulb":
        return triplex_power(v, power) + c
    if formula == "pine":
        (x, y, z), t = v, v[1]**2 + v[2]**2
        m = 2 * x / np.sqrt(t)
        return np.array([x * x - t + c[0], 2 * m * y * z, m * (y * y - z * z)])
    if formula == "pseudokleinian":
        return box_fold(v, 1) * np.maximum(scale / norm(box_fold(v, 1))**2, 1)
    if formula == "inversion":
        return v * scale / gauge(values["shape"], v, {})**2
    v, corner = kaleidoscope(formula, v, power)
    return scale * v - (scale - 1) * corner


def hybrid(p, values, letter):
    """The members. `letter(n)` is the word's nth letter."""
    first, onward = int(np.floor(values["offset"])), values["offset"] % 1
    c = column(values["c"]) if values["julia"] else p
    v, is_member = p, norm(p) <= values["bailout"]
    for i in range(first, first + values["iterations"]):
        own, later = (hybrid_step(letter(n) % values["slots"], v, c, values) for n in (i, i + 1))
        direction = (1 - onward) * own / norm(own) + onward * later / norm(later)
        v = direction / norm(direction) * ((1 - onward) * norm(own) + onward * norm(later))
        is_member &= norm(v) <= values["bailout"]
        v = np.where(is_member, v, 1)
    return is_member
