"""Linear potential flow around a symmetric section that heaves or surges on water of finite depth, by panels.

Green's identity is solved on the half x > 0 with constant panels and the kernel ln(r), with its images in the bed
and in x = 0. The panels cover the section, the surface, and a cut far enough away for only the outgoing wave to
be left. Points are x + i z, with z up from the still surface.
"""
import functools
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from .signals import GRAVITY, wave_number
from .tables import Array

Points = NDArray[np.complex128]
Outline = Callable[[int], Points]  # the ends of about so many panels, from the keel to the waterline

REACH = 4  # of the surface, in depths
PANELS = 32  # on the section, in the coarsest of three solutions


def clustered(count: int) -> Array:
    """From 0 to 1, and closer towards both."""
    return np.asarray((1 - np.cos(np.linspace(0, np.pi, count + 1))) / 2)


def circle(radius: float) -> Outline:
    return lambda count: -1j * radius * np.exp(0.5j * np.pi * clustered(count))


def box(width: float, draft: float) -> Outline:
    return lambda count: np.concatenate([width / 2 * clustered(count // 2) - 1j * draft,
                                         width / 2 - 1j * draft * (1 - clustered(count // 2)[1:])])


def influences(points: Points, ends: Points) -> tuple[Array, Array]:
    """The integrals over each panel of ln(r), and of its derivative out of the water, which lies to their right."""
    lengths = np.abs(np.diff(ends))
    first = (points[:, None] - ends[:-1]) * lengths / np.diff(ends)
    second = first - lengths
    angle = np.where(np.abs(first.imag) < 1e-12, 0, np.angle(first / second))
    logarithms = first.real * np.log(np.abs(first)) - second.real * np.log(np.abs(second))
    return logarithms - lengths - first.imag * angle, angle


def solve(outline: Points, depth: float, period: float, heave: bool) -> complex:
    """Added mass + i damping / omega, over the water's density."""
    count, k = len(outline) - 1, wave_number(period, depth)
    surface = outline[-1] + REACH * depth * np.linspace(0, 1, 6 * count + 1)[1:] ** 1.5
    ends = np.concatenate([outline, surface, surface[-1] - 1j * depth * np.linspace(0, 1, count + 1)[1:]])
    middles, sides = (ends[1:] + ends[:-1]) / 2, np.diff(ends)
    single, double = np.zeros((2, len(sides), len(sides)))
    for sign, points in ((1, middles), (1 if heave else -1, -middles.conj())):
        for image in points, points.conj() - 2j * depth:
            sources, dipoles = influences(image, ends)
            single += sign * sources
            double += sign * dipoles

    # d(phi)/dn is the section's own velocity on it, omega^2 phi / g on the surface, and i k phi on the cut.
    normal_area = sides[:count].real if heave else -sides[:count].imag
    rate = np.repeat([0, (2 * np.pi / period) ** 2 / GRAVITY, 1j * k], [count, 6 * count, count])
    potential = np.linalg.solve(double - np.pi * np.eye(len(sides)) - single * rate,
                                single[:, :count] @ (normal_area / np.abs(sides[:count])))
    return complex(2 * potential[:count] @ normal_area)


@functools.cache
def complex_added_mass(outline: Outline, depth: float, period: float, heave: bool) -> complex:
    """As `solve`, with the panels' error taken out of each part by Aitken's extrapolation."""
    results = np.array([solve(outline(PANELS * 2**n), depth, period, heave) for n in range(3)])
    real, imaginary = (c - (c - b) ** 2 / (c - 2 * b + a) for a, b, c in (results.real, results.imag))
    return complex(real, imaginary)
