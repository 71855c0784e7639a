"""Linear potential flow around a half-immersed circle that heaves on deep water, by Ursell's multipoles.

Lengths are in radii and times in sqrt(radius / g), and the water's density is 1. So the wave number is omega^2.
"""
import numpy as np

MASS, STIFFNESS = np.pi / 2, 2
MULTIPOLES = 16
ANGLES = (np.arange(100) + 0.5) * np.pi / 200  # from the keel to the waterline


def wave_source(k):
    """The potential on the circle of a source at its centre whose waves run outwards, and its radial derivative."""
    z = -k * np.exp(-1j * ANGLES)
    n = np.arange(1, 80)[:, None]
    exponential_integral = -np.euler_gamma - np.log(z) - (np.cumprod(-z / n, axis=0) / n).sum(axis=0)
    local, wave = np.exp(z) * (exponential_integral + 1j * np.pi), np.pi * np.exp(z)
    return local.real + 1j * wave.real, (z * local - 1).real + 1j * (z * wave).real


def complex_added_mass(omega):
    """added mass + i damping / omega. The multipoles, which make no waves, are
    cos(n a) / r^n + k cos((n - 1) a) / ((n - 1) r^(n - 1)) for even n."""
    k, n = omega ** 2, 2 * np.arange(1, MULTIPOLES + 1)[:, None]
    source, source_slope = wave_source(k)
    potentials = np.vstack([source, np.cos(n * ANGLES) + k / (n - 1) * np.cos((n - 1) * ANGLES)])
    slopes = np.vstack([source_slope, -n * np.cos(n * ANGLES) - k * np.cos((n - 1) * ANGLES)])
    strengths = np.linalg.lstsq(slopes.T, np.cos(ANGLES), rcond=None)[0]
    return -np.pi * np.mean(strengths @ potentials * np.cos(ANGLES))


def free_heave(t):
    """z / z0 after a release from rest: the cosine transform of -i omega M / (stiffness - omega^2 M)."""
    spacing = 0.02
    omega = np.arange(spacing / 2, 3, spacing)
    inertia = MASS + np.array([complex_added_mass(each) for each in omega])
    spectrum = (-1j * omega * inertia / (STIFFNESS - omega ** 2 * inertia)).real
    return 2 / np.pi * spacing * np.cos(np.outer(t, omega)) @ spectrum
