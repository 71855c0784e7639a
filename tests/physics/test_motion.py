"""Bodies that are free, or driven, in one fluid or two."""
import re

import numpy as np
import pytest

import engine
from measures import AIR, G, HISTORY_ONLY, WATER, curvature_error, mean_over, period_of, slope

pytestmark = pytest.mark.schemes("refined", "sharp")

DRY = "tank: {size: [1, 1]}\nmesh: {cell_size: 0.015625, levels: 1}\ntime: {end: 0.3}"
DRY_3D = "tank: {size: [1, 1, 1]}\nmesh: {cell_size: 0.042, levels: 1}\ntime: {end: 0.2}"


@pytest.mark.schemes("refined", "paper", "sharp")
def test_a_thrown_body_follows_a_parabola(simulate):
    """The air's buoyancy, added mass and drag take under 0.2 %."""
    run = simulate(DRY,
                   "bodies.it={shape: cylinder, radius: 0.1, position: [0.3, 0.7], density: 5000, velocity: [1, 0.5]}")
    t = run["t"]
    np.testing.assert_allclose(run["it.x"], 0.3 + t, atol=0.003)
    np.testing.assert_allclose(run["it.z"], 0.7 + 0.5 * t - G * t ** 2 / 2, atol=0.003)


def test_a_body_falls_out_through_an_open_bottom(simulate):
    run = simulate(DRY, "tank.boundaries={top: open, bottom: open}", "time.end=0.4",
                   "bodies.it={shape: cylinder, radius: 0.1, position: [0.5, 0.3], density: 5000}")
    np.testing.assert_allclose(run["it.z"], 0.3 - G * run["t"] ** 2 / 2, atol=0.01 * G * 0.4 ** 2 / 2)


# A cylinder of 10 cells' radius in the middle of a round cavity full of water.
CAVITY = """
tank: {size: [0.8, 0.8], depth: 0.8}
mesh: {cell_size: 0.01, levels: 1}
time: {end: 0.04, step: 0.002}
bodies:
  - {name: it, shape: cylinder, radius: 0.1, position: [0.4, 0.4]}
  - {name: cavity, shape: difference, position: [0.4, 0.4], dofs: locked,
     parts: [{shape: box, size: [0.8, 0.8]}, {shape: cylinder, radius: 0.36}]}
"""
DISPLACED = WATER * np.pi * 0.1 ** 2

# An immersed boundary is of first order: it must act as if it lay within half a cell of the true surface.
RADII = np.array([0.095, 0.105])


def added_mass(radius):
    """Stokes's result for concentric cylinders."""
    return WATER * np.pi * radius ** 2 * (0.36 ** 2 + radius ** 2) / (0.36 ** 2 - radius ** 2)


def test_a_driven_cylinder_feels_its_added_mass(simulate, scheme):
    run = simulate(CAVITY, "bodies.it.dofs={surge: 2 * t, heave: locked, pitch: locked}")
    least, most = added_mass(RADII)
    assert least < -mean_over(run["t"], run["it.fx"], 0.02, 0.04) / 2 < most
    assert mean_over(run["t"], run["it.fz"], 0.02, 0.04) == pytest.approx(
        DISPLACED * G, rel=1e-4 + curvature_error(scheme, 0.01, 0.1))


@pytest.mark.parametrize("density", [10, 500, 2000])
def test_a_released_cylinder_accelerates_with_its_added_mass(simulate, density):
    """(m + added mass) a = (displaced mass - m) g"""
    run = simulate(CAVITY, f"bodies.it.density={density}")
    mass = DISPLACED * density / WATER
    least, most = added_mass(RADII)
    assert least < (DISPLACED - mass) * G / slope(run, "it.w", start=0.02) - mass < most


@pytest.mark.parametrize("density", [1000, 2000])
def test_a_body_falls_back_in_an_accelerating_tank_as_it_sinks_under_gravity(simulate, density):
    """So one as dense as the water stays with it."""
    run = simulate(CAVITY, f"bodies.it.density={density}", "tank.acceleration=[4, 0]")
    np.testing.assert_allclose(run["it.u"], 4 / G * run["it.w"], rtol=0.004, atol=1e-4)
    assert (abs(run["it.u"][-1]) < 1e-4) == (density == WATER)


SYRUP = """
tank: {size: [0.64, 0.64], depth: 0.64}
fluids: {water: {viscosity: 20}}
mesh: {cell_size: 0.01, levels: 1}
time: {end: 0.6}
"""


def test_a_turning_cylinder_and_its_casing_feel_couettes_torque(simulate):
    """4 pi mu omega a^2 b^2 / (b^2 - a^2), at the automatic step."""
    run = simulate(SYRUP, "bodies.it={shape: cylinder, radius: 0.08, position: [0.322, 0.317],"
                          " dofs: {surge: locked, heave: locked, pitch: 30}}", "tank.gravity=0",
                   "bodies.casing={shape: difference, position: [0.322, 0.317], dofs: locked,"
                   " parts: [{shape: box, size: [0.8, 0.8]}, {shape: cylinder, radius: 0.2}]}")
    torque = 4 * np.pi * 20 * np.radians(30) * 0.08 ** 2 * 0.2 ** 2 / (0.2 ** 2 - 0.08 ** 2)
    assert [run["it.my"][-1], run["casing.my"][-1]] == pytest.approx([-torque, torque], rel=0.02)


@pytest.mark.schemes("sharp")
@pytest.mark.parametrize("cells", ["0.02", "[0.02, 0.01]"], ids=["square cells", "flat cells"])
def test_a_cylinder_that_is_let_go_spins_down_in_syrup(simulate, cells):
    """At the rate of Couette's torque over the inertia: its own, and the syrup's, which is 2 % of that."""
    a, b = 0.1, 0.24
    run = simulate(SYRUP, f"mesh.cell_size={cells}", "tank.gravity=0", "time.end=3",
                   f"bodies.it={{shape: cylinder, radius: {a}, position: [0.322, 0.317], inertia: 10,"
                   " dofs: {surge: locked, heave: locked, pitch: 30}}",
                   "bodies.casing={shape: difference, position: [0.322, 0.317], dofs: locked,"
                   f" parts: [{{shape: box, size: [0.8, 0.8]}}, {{shape: cylinder, radius: {b}}}]}}",
                   "changes=[{time: 0.3, set: {bodies.it.dofs.pitch: free}}]")
    r = np.linspace(a, b, 200)
    syrup = np.mean(2 * np.pi * WATER * r * (a ** 2 * (b ** 2 / r - r) / (b ** 2 - a ** 2)) ** 2) * (b - a)
    t, spin = run["t"][1:], np.diff(run["it.pitch"]) / np.diff(run["t"])
    rate = -np.polyfit(t[t > 1], np.log(spin[t > 1]), 1)[0]
    assert rate == pytest.approx(4 * np.pi * 20 * a ** 2 * b ** 2 / (b ** 2 - a ** 2) / (10 + syrup), rel=0.04)


def test_a_cylinder_sinks_along_a_channel_at_faxens_speed(simulate):
    run = simulate(SYRUP, "tank={size: [0.64, 1.28], depth: 1.28}", "fluids.water.viscosity=100", "time.end=0.3",
                   "bodies.it={shape: cylinder, radius: 0.07, position: [0.32, 0.64], density: 1300}")
    k = 0.07 / 0.32
    walls = -np.log(k) - 0.9157 + 1.7244 * k ** 2 - 1.7302 * k ** 4 + 2.4056 * k ** 6
    assert run["it.w"][-1] == pytest.approx((WATER - 1300) * G * 0.07 ** 2 / (4 * 100) * walls, rel=0.03)


@pytest.mark.schemes("refined", "paper", "sharp")
def test_prescribed_dofs_follow_their_formulas(simulate):
    run = simulate(DRY, "tank.depth=0.5", "time.end=0.6",
                   "bodies.it={shape: box, size: [0.3, 0.2], position: [0.4, 0.5],"
                   " dofs: {surge: 0.3 * sin(5 * t), heave: -0.4 * t, pitch: 60 * cos(3 * t)}}")
    t = run["t"]
    np.testing.assert_allclose(run["it.u"], 0.3 * np.sin(5 * t), atol=1e-7)
    np.testing.assert_allclose(run["it.x"], 0.4 + 0.06 * (1 - np.cos(5 * t)), atol=1e-6)
    np.testing.assert_allclose(run["it.z"], 0.5 - 0.2 * t ** 2, atol=1e-6)
    np.testing.assert_allclose(run["it.pitch"], 20 * np.sin(3 * t), atol=1e-4)


def test_free_locked_and_prescribed_dofs_mix_in_3d(simulate):
    run = simulate(DRY_3D, "bodies.it={shape: box, size: [0.4, 0.3, 0.3], position: [0.5, 0.4, 0.6], density: 5000,"
                           " dofs: {surge: locked, sway: 2 * t, roll: locked, pitch: locked, yaw: 90}}")
    t = run["t"]
    exact = {"x": 0.5, "y": 0.4 + t ** 2, "roll": 0, "pitch": 0, "yaw": 90 * t}
    for name, values in exact.items():
        np.testing.assert_allclose(run[f"it.{name}"], values, atol=1e-6, err_msg=name)
    np.testing.assert_allclose(run["it.z"], 0.6 - G * t ** 2 / 2, atol=0.001)


@pytest.mark.parametrize("inertia", [1.6])
def test_a_ballasted_cylinder_swings_like_a_pendulum(simulate, inertia):
    """Buoyancy B acts a distance e above the centre of mass: omega^2 = B e / (I + added mass e^2). The mesh's
    half cell around the body turns with it, and adds at most 2 % to the period."""
    run = simulate(DRY, "tank.depth=1", "time.end=3.5",
                   "bodies.it={shape: cylinder, radius: 0.125, position: [0.5, 0.5], rotation: 10, mass: 60,"
                   f" center_of_mass: [0, -0.02], inertia: {inertia}, dofs: {{surge: locked, heave: locked}}}}")
    displaced = WATER * np.pi * 0.125 ** 2
    omega = np.sqrt(displaced * G * 0.02 / (inertia + displaced * 0.02 ** 2))
    assert period_of(run["t"], run["it.pitch"]) == pytest.approx(2 * np.pi / omega, rel=0.02)
    assert abs(run["it.pitch"]).max() < 10.2


def test_a_square_log_of_half_the_waters_density_floats_on_its_corner(simulate):
    """Upright its metacentric height is -1/12 of its side. It is stable at 45 degrees."""
    run = simulate(DRY, "tank.depth=0.5", "time.end=6", "fluids.water.viscosity=10",
                   "bodies.it={shape: box, size: [0.25, 0.25], position: [0.5, 0.5], rotation: 15, density: 500}")
    assert mean_over(run["t"], run["it.pitch"], 4, 6) == pytest.approx(45, abs=0.5)


@pytest.mark.parametrize("shape", ["shape: cylinder, radius: 0.1", "shape: box, size: [0.3, 0.15], rotation: 10"],
                         ids=["cylinder", "box"])
@pytest.mark.parametrize("density", [10, 10000])
def test_the_lightest_and_heaviest_bodies_are_stable(simulate, shape, density):
    """Dropped from rest, a body never has more energy than at first. It ends afloat, or on the bed."""
    run = simulate(DRY, "tank.depth=0.4", "time.end=1.5",
                   f"bodies.it={{{shape}, position: [0.5, 0.56], density: {density}}}")
    energy = G * run["it.z"] + (run["it.u"] ** 2 + run["it.w"] ** 2) / 2
    assert energy.max() < energy[0] + G * 0.015625 / 10
    assert run.summary["retries"] == 0
    np.testing.assert_allclose(run["water_volume"], 0.4, rtol=0.002)
    half_height = 0.1 if "cylinder" in shape else 0.075
    rest = half_height + (0.4 if density < WATER else 0)
    assert mean_over(run["t"], run["it.z"], 1.2, 1.5) == pytest.approx(rest, abs=0.015625)


ENTRY = """
tank: {size: [0.64, 0.64], depth: 0.33}
mesh: {cell_size: 0.005, levels: 2}
time: {end: 0.2}
bodies:
  - {name: it, shape: cylinder, radius: 0.055, position: [0.32, 0.41], dofs: {surge: locked, heave: -1, pitch: locked}}
"""


def test_water_entry_peaks_between_von_karman_and_wagner(simulate):
    """The slamming coefficient F / (rho V^2 R) peaks between pi, less any smearing, and 2 pi."""
    run = simulate(ENTRY)
    assert run.summary["retries"] == 0
    assert 0.75 * np.pi < run["it.fz"].max() / (WATER * 0.055) < 2 * np.pi
    assert abs(run["it.fz"][run["t"] < 0.005]).max() < 30 * AIR * 0.055


@pytest.mark.schemes("refined")
def test_inconsistent_transport_stops_cleanly_when_water_entry_blows_up(scheme, tmp_path):
    """The air that is squeezed out from under the cylinder outruns this step, which makes the failure certain."""
    folder = tmp_path / "run"
    reply = engine.call(*engine.run_words(ENTRY, folder, scheme, HISTORY_ONLY, "numerics.transport=inconsistent",
                                          "time.step=0.003"))
    run = engine.Run(folder)
    assert reply.returncode == 1 and run.summary["status"] == "failed"
    message = run.summary["message"]
    assert message in reply.stderr and "numerics.transport" in message
    when, x, z = map(float, re.search(r"t = (\S+) s, near x = (\S+) m, z = (\S+) m", message).groups())
    assert when == pytest.approx(run["t"][-1], rel=1e-5) and 0 <= x <= 0.64 and 0 <= z <= 0.64
    assert len(run["t"]) == run.summary["steps"] + 1 > 1
    assert all(np.isfinite(column).all() for column in run.history.values())
