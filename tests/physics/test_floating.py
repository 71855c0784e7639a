"""A floating body's free motion, against linear potential flow."""
import numpy as np
import pytest

import ursell
from measures import AIR, G, WATER, decay_rate, period_of

pytestmark = pytest.mark.schemes("refined", "sharp")

RADIUS, DEPTH, LIFT = 0.1, 0.9, 0.02

# Ten cells per radius, in inviscid water a wavelength deep. The waves that matter do not return in time.
BUOY = f"""
tank: {{size: [7.68, 1.28], depth: {DEPTH}}}
fluids: {{water: {{viscosity: 1.0e-6}}}}
mesh: {{cell_size: 0.01, levels: 3}}
time: {{end: 2}}
bodies:
  - {{name: it, shape: cylinder, radius: {RADIUS}, position: [3.84, {DEPTH + LIFT}], density: {(WATER + AIR) / 2}}}
"""


def test_the_theory_has_its_known_limits():
    """The decay starts from 1. Long waves damp by omega beam^2, and short ones leave a half circle's added mass."""
    assert ursell.free_heave([0]) == pytest.approx([1], abs=1e-3)
    assert ursell.complex_added_mass(0.01).imag == pytest.approx(4, rel=0.01)
    assert ursell.complex_added_mass(3).real == pytest.approx(np.pi / 2 * (1 - 4 / (3 * np.pi * 9)), rel=0.01)


def test_a_half_immersed_cylinder_heaves_with_ursells_period_and_damping(simulate):
    """Both are taken from the velocity, which the long waves' slow change of the level hardly touches."""
    run = simulate(BUOY)
    t = run["t"]
    heave = LIFT * ursell.free_heave(t * np.sqrt(G / RADIUS))
    velocity = np.gradient(heave, t)
    period = period_of(t[1:], velocity[1:])
    assert period_of(t[1:], run["it.w"][1:]) == pytest.approx(period, rel=0.04)
    assert decay_rate(t, run["it.w"], period, start=0.2) == pytest.approx(decay_rate(t, velocity, period, start=0.2),
                                                                          rel=0.04)
    assert np.sqrt(np.mean((run["it.z"] - DEPTH - heave) ** 2)) < 0.05 * LIFT
