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


def mandelbulb(z, values):
    radius, power = norm(z), values["power"]
    polar = power * np.arccos(z[2] / radius) + np.radians(values.get("curl", 0))
    azimuth = power * np.arctan2(z[1], z[0]) + np.radians(values.get("twist", 0))
    return radius**power * np.array([np.sin(polar) * np.cos(azimuth), np.sin(polar) * np.sin(azimuth), np.cos(polar)])


def mandelbox(z, values):
    z = 2 * np.clip(z, -values["fold"], values["fold"]) - z
    outer, inner = norm(z) / values["radius"], norm(z) / values["min_radius"]
    return values["scale"] * z * np.where(inner < 1, (inner / outer)**2, np.where(outer < 1, outer**-2, 1))


def members(values, width, height):
    step = globals()[values["name"]]
    z = slice_points(values, width, height)
    added = np.array(values["c"], float)[:, None, None] if values.get("julia") else z
    inside = norm(z) <= values["bailout"]
    with np.errstate(all="ignore"):
        for _ in range(values["iterations"]):
            z = step(z, values) + added
            inside &= norm(z) <= values["bailout"]
    return inside
