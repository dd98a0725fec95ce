"""The escape-time formulas and the camera in double precision, written from their definitions and not the shaders."""
import numpy as np


def norm(z):
    return np.sqrt((z * z).sum(axis=0))


def camera_axes(yaw_deg, pitch_deg):
    yaw, pitch = np.radians([yaw_deg, pitch_deg])
    forward = -np.array([np.cos(pitch) * np.cos(yaw), np.cos(pitch) * np.sin(yaw), np.sin(pitch)])
    right = np.cross(forward, [0, 0, 1])
    right /= norm(right)
    return forward, right, np.cross(right, forward)


def slice_points(values, width, height):
    _, right, up = camera_axes(values["/camera/yaw"], values["/camera/pitch"])
    pixel = 2 * np.tan(np.radians(45 / 2)) * values["/camera/distance"] / height
    across, down = np.meshgrid(np.arange(width) + 0.5 - width / 2, np.arange(height) + 0.5 - height / 2)
    target = np.array(values["/camera/target"], float)[:, None, None]
    return target + pixel * (right[:, None, None] * across - up[:, None, None] * down)


def rotation(angles_deg, planes, size):
    """Each angle turns the first axis of its plane towards the second, one after another."""
    total = np.eye(size)
    for angle, (first, second) in zip(np.radians(angles_deg), planes):
        turn = np.eye(size)
        turn[first, first] = turn[second, second] = np.cos(angle)
        turn[second, first], turn[first, second] = np.sin(angle), -np.sin(angle)
        total = turn @ total
    return total


def about_axes(values, key, size=3):
    return rotation(values.get(key, (0, 0, 0)), ((1, 2), (2, 0), (0, 1)), size)


def into_w(values, key):
    return rotation(values.get(key, (0, 0, 0)), ((0, 3), (1, 3), (2, 3)), 4)


def apply(matrix, z):
    return np.tensordot(matrix, z, 1)


def column(numbers):
    return np.array(numbers, float)[:, None, None]


def gauge(shape, p, values):
    sphere, cube = norm(p), np.abs(p).max(axis=0)

    def gielis(angle):
        (n1, n2, n3), quarter = values["gielis"], values["lobes"] * angle / 4
        return (np.abs(np.cos(quarter))**n2 + np.abs(np.sin(quarter))**n3)**(-1 / n1)

    return {
        "sphere": lambda: sphere, "cube": lambda: cube, "octahedron": lambda: np.abs(p).sum(axis=0),
        "ellipsoid": lambda: norm(p / column(values["axes"])),
        "rounded": lambda: np.linalg.norm(p, values["exponent"], axis=0),
        "supershape": lambda: sphere / gielis(np.arctan2(p[1], p[0])) / gielis(np.arcsin(p[2] / sphere)),
        "union": lambda: np.minimum(cube, sphere / values["sphere_size"]),
        "intersection": lambda: np.maximum(cube, sphere / values["sphere_size"]),
        "blend": lambda: 1 / ((1 - values["blend"]) / sphere + values["blend"] / cube),
    }[shape]()


def triplex_power(z, power, curl=0, twist=0):
    radius = norm(z)
    polar = power * np.arccos(z[2] / radius) + np.radians(curl)
    azimuth = power * np.arctan2(z[1], z[0]) + np.radians(twist)
    return radius**power * np.array([np.sin(polar) * np.cos(azimuth), np.sin(polar) * np.sin(azimuth), np.cos(polar)])


def mandelbulb(z, values):
    return (triplex_power(z, values["power"], values.get("curl", 0), values.get("twist", 0))
            + values.get("pole", 0) * triplex_power(z, -values.get("pole_power", 0)))


def box_fold(z, fold):
    return 2 * np.clip(z, -fold, fold) - z


def mandelbox(z, values):
    z = apply(about_axes(values, "turn", len(z)), box_fold(z, values["fold"]))
    further = into_w(values, "shape_turn_w") if len(z) == 4 else np.eye(3)
    outer, inner = (gauge(values.get(f"{prefix}shape", "sphere"),
                          apply((further @ about_axes(values, f"{prefix}shape_turn", len(z))).T, z), values)
                    / values[f"{prefix}radius"] for prefix in ("", "min_"))
    ratio = values["radius"] / values["min_radius"] if values.get("inner") == "constant" else inner / outer
    return values["scale"] * z * np.where(inner < 1, ratio**2, np.where(outer < 1, outer**-2, 1))


mandelbox4 = mandelbox


def polybulb(v, values):
    x, y, z = v
    formula, (a, b, c, d) = values["formula"], values.get("quintic", (0, 0, 0, 0))
    rounds = ((x, y, z), (y, z, x), (z, x, y))
    if formula == "quadratic":
        return np.array([x * x - y * y - z * z, 2 * x * z, 2 * x * y])
    if formula == "nine":
        return np.array([((x + 1j * np.hypot(y, z))**9).real for x, y, z in rounds])
    if formula.startswith("cubic"):
        cubed = np.array([x**3 - 3 * x * (y * y + z * z), -y**3 + 3 * y * x * x - y * z * z,
                          z**3 - 3 * z * x * x + z * y * y])
        return cubed if formula == "cubic" else polybulb(cubed, {"formula": "cubic"})
    return (1 if formula == "quintic" else -1) * np.array([
        x**5 - 10 * x**3 * (y * y + a * y * z + z * z) + d * x * x * y * z * (y + z)
        + 5 * x * (y**4 + b * y**3 * z + c * y * y * z * z + b * y * z**3 + z**4) for x, y, z in rounds])


def rose(z, values):
    lifted = np.zeros_like(z)
    for first, second in ((0, 1), (1, 2), (2, 0)):
        if values["formula"] == "fold":
            mapped = box_fold(z[first], values["fold"]) + 1j * box_fold(z[second], values["fold"])
            mapped *= values["scale"] * np.exp(1j * np.radians(values["angle"]))
        else:
            mapped = (z[first] + 1j * z[second])**{"square": 2, "cube": 3}[values["formula"]]
        lifted[first] += mapped.real
        lifted[second] += mapped.imag
    return lifted


def quaternion(q, _):
    return np.array([q[0]**2 - norm(q[1:])**2, *(2 * q[0] * q[1:])])


def bicomplex(z, _):
    a, b = z[0] + 1j * z[1], z[2] + 1j * z[3]
    a, b = a * a - b * b, 2 * a * b
    return np.array([a.real, a.imag, b.real, b.imag])


def members(values, width, height):
    step = globals()[values["name"]]
    z = slice_points(values, width, height)
    constant = values.get("c")
    if "w" in values:
        z = apply(into_w(values, "turn_w"), np.concatenate([z, np.full_like(z[:1], values["w"])]))
        constant = (*values["c"], values["cw"])
    added = column(constant) if values.get("julia") else z
    inside = norm(z) <= values["bailout"]
    with np.errstate(all="ignore"):
        for _ in range(values["iterations"]):
            z = step(z, values) + added
            inside &= norm(z) <= values["bailout"]
    return inside
