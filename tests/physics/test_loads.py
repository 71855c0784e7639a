"""Loads on sharp bodies: added mass, radiation, buoyancy, and what a body feels where it meets the tank's sides."""
import numpy as np
import pytest

import ursell
from measures import AIR, G, WATER, harmonic, mean_over, slope

pytestmark = pytest.mark.schemes("sharp")

HEAVE_ONLY = "surge: locked, pitch: locked"
HEAVE_ONLY_3D = "surge: locked, sway: locked, roll: locked, pitch: locked, yaw: locked"


@pytest.mark.parametrize("cells, margin", [("0.02", 0.1), ("0.01", 0.05), ("[0.02, 0.01]", 0.05)],
                         ids=["5 per radius", "10 per radius", "flat cells"])
def test_a_shaken_circle_has_ursells_added_mass_and_damping(simulate, cells, margin):
    """A load that came half a step late would add a third to the damping."""
    radius, period = 0.1, 0.7
    omega = 2 * np.pi / period
    ramp = f"(t < {2 * period} ? sin({omega / 8} * t)^2 : 1)"
    run = simulate(f"""
        tank: {{size: [2.88, 0.64], depth: 0.503, boundaries: {{top: open}}, absorbers: {{left: 1, right: 1}}}}
        mesh: {{cell_size: {cells}, levels: 1}}
        time: {{end: {5 * period}}}
        bodies:
          - {{name: it, shape: cylinder, radius: {radius}, position: [1.443, 0.503],
             dofs: {{{HEAVE_ONLY}, heave: "{0.004 * omega} * cos({omega} * t) * {ramp}"}}}}
        """)
    force, motion = (harmonic(run["t"], run[column], period, 3 * period, 5 * period) for column in ("it.fz", "it.z"))
    found = (force / motion + WATER * G * 2 * radius) / (WATER * radius ** 2 * omega ** 2)
    exact = ursell.complex_added_mass(omega * np.sqrt(radius / G))
    assert [found.real, found.imag] == pytest.approx([exact.real, exact.imag], rel=margin)


FULL = "tank: {size: [1.28, 1.28], depth: 1.28}\nmesh: {cell_size: 0.01, levels: 3}\n"


def test_a_load_is_that_of_its_rows_own_time(simulate):
    """Without a surface it is in phase with the acceleration, from the first row to the last. Half a step is 6 %."""
    run = simulate(FULL, "tank.gravity=0", "time={end: 0.4, step: 0.006}", "mesh.cell_size=0.02",
                   "bodies.it={shape: cylinder, radius: 0.1, position: [0.643, 0.645],"
                   f" dofs: {{{HEAVE_ONLY}, heave: 0.01 * sin(20 * t)}}}}")
    acceleration = 0.2 * np.cos(20 * run["t"])
    added = -run["it.fz"] @ acceleration / (acceleration @ acceleration)
    np.testing.assert_allclose(run["it.fz"], -added * acceleration, atol=0.015 * added * 0.2)
    assert added == pytest.approx(WATER * np.pi * 0.1 ** 2 * confinement(0.1), rel=0.04)


def confinement(radius, side=1.28):
    """By how much the walls of a square tank raise the added mass of a circle at its centre (Rayleigh's array)."""
    filled = np.pi * radius ** 2 / side ** 2
    return (1 + filled) / (1 - filled)


@pytest.mark.parametrize("thickness, pitch", [(0.005, 0), (0.001, 0), (0.003, 30)])
def test_a_plate_thinner_than_a_cell_has_a_plates_added_mass_and_its_own_buoyancy(simulate, thickness, pitch):
    """rho pi a^2 along its normal, where each edge may be out by half of a cell's extent along the plate."""
    plate = f"shape: box, size: [0.3, {thickness}], position: [0.643, 0.642], rotation: {pitch}"
    held = simulate(FULL, "time.end=0.02", f"bodies.it={{{plate}, dofs: locked}}")
    np.testing.assert_allclose(held["it.fz"], WATER * G * 0.3 * thickness, rtol=0.05)
    assert held["max_speed"].max() < 1e-4

    normal = np.array([np.sin(np.radians(pitch)), np.cos(np.radians(pitch))])
    driven = simulate(FULL, "tank.gravity=0", "time={end: 0.03, step: 0.005}",
                      f"bodies.it={{{plate}, dofs: {{surge: {normal[0]} * t, heave: {normal[1]} * t, pitch: locked}}}}")
    halves = 0.15 + np.array([-0.005, 0.005]) * normal.sum()
    least, most = WATER * np.pi * halves ** 2 * np.sqrt(confinement(halves))
    assert least < -normal @ [driven["it.fx"][-1], driven["it.fz"][-1]] < most


@pytest.mark.parametrize("density", [3, 300])
def test_a_balloon_rises_against_its_added_mass_in_every_step(simulate, density):
    run = simulate(FULL, "time={end: 0.06, step: 0.004}",
                   f"bodies.it={{shape: cylinder, radius: 0.1, position: [0.643, 0.63], density: {density}}}")
    exact = G * (WATER - density) / (density + WATER * confinement(0.1))
    np.testing.assert_allclose(np.diff(run["it.w"]) / np.diff(run["t"]), exact, rtol=0.05)


CUBE = "tank: {size: [1, 1, 1], depth: 1}\nmesh: {cell_size: 0.03125, levels: 1}\n"


def test_a_balloon_rises_at_twice_g_in_3d(simulate):
    """A sphere's added mass is half of what it displaces, and the walls add three times its share of the tank."""
    run = simulate(CUBE, "time={end: 0.03, step: 0.005}",
                   "bodies.it={shape: sphere, radius: 0.16, position: [0.503, 0.49, 0.5], density: 3}")
    added = WATER / 2 * (1 + 3 * 4 / 3 * np.pi * 0.16 ** 3)
    np.testing.assert_allclose(np.diff(run["it.w"]) / np.diff(run["t"]), G * (WATER - 3) / (3 + added), rtol=0.08)


@pytest.mark.parametrize("case, body", [
    (FULL, "shape: cylinder, radius: 0.1, position: [0.62, 0.643], velocity: [1, 0]"),
    (CUBE, "shape: sphere, radius: 0.2, position: [0.48, 0.5, 0.503], velocity: [1, 0, 0]"),
], ids=["2D", "3D"])
def test_a_launched_body_keeps_its_speed(simulate, case, body):
    """The water starts with the flow around it, which has no drag until it separates (d'Alembert)."""
    run = simulate(case, "tank.gravity=0", "time.end=0.03", f"bodies.it={{{body}, density: 300}}")
    np.testing.assert_allclose(run["it.u"], 1, atol=0.03)


SHORE = "tank: {size: [1.28, 0.32], depth: 0.153}\nmesh: {cell_size: 0.02, levels: 1}\ntime: {end: 0.1}\n"
THRUST = WATER * G * 0.153 ** 2 / 2


@pytest.mark.parametrize("shape, fx, fz", [
    ("shape: polygon, points: [[0.28, 0], [1.28, 0], [1.28, 0.25]]", 1, -4),
    ("shape: polygon, points: [[-0.12, -0.1], [1.48, -0.1], [1.48, 0.3]]", 1, -4),
    ("shape: box, size: [0.25, 0.32], position: [1.155, 0.16]", 1, 0),
    ("shape: box, size: [0.5, 0.5], position: [0.013, 0.16]", -1, 0),
    ("shape: box, size: [0.306, 0.1], position: [0.6, 0.05]", 0, -4 * 0.053 / 0.153),
], ids=["beach", "beach through the walls", "sea wall", "sea wall through the end", "sill"])
def test_a_body_on_the_tanks_sides_is_loaded_only_where_it_is_wet(simulate, shape, fx, fz):
    """In units of the thrust rho g d^2 / 2. The air's weight is under 1 % of it."""
    run = simulate(SHORE, "fluids.air.density=0.1", f"bodies.it={{{shape}, dofs: locked}}")
    np.testing.assert_allclose(run["it.fx"], fx * THRUST, rtol=0.01, atol=0.001 * THRUST)
    np.testing.assert_allclose(run["it.fz"], fz * THRUST, rtol=0.01, atol=0.001 * THRUST)
    assert run["max_speed"].max() < 1e-4


def test_a_beach_is_loaded_only_where_it_is_wet_in_3d(simulate):
    run = simulate(SHORE, "tank.size=[1.28, 0.16, 0.32]", "fluids.air.density=0.1", "time.end=0.03",
                   "bodies.it={shape: polygon, points: [[0.28, 0], [1.28, 0], [1.28, 0.25]], length: 0.16,"
                   " position: [0, 0.08, 0], dofs: locked}")
    assert [run[f"it.f{axis}"][-1] / (0.16 * THRUST) for axis in "xyz"] == pytest.approx([1, 0, -4], rel=0.01, abs=1e-3)


@pytest.mark.parametrize("shape, height",
                         [("shape: box, size: [0.2, 0.1]", 0.05), ("shape: cylinder, radius: 0.08", 0.08)],
                         ids=["box", "cylinder"])
def test_a_buoyant_body_leaves_the_bed(simulate, shape, height):
    """A flat one does so slowly at first, since the water must be drawn in through the gap."""
    run = simulate("tank: {size: [0.64, 0.64], depth: 0.5}\nmesh: {cell_size: 0.02, levels: 1}\ntime: {end: 1.2}",
                   f"bodies.it={{{shape}, position: [0.323, {height}], density: 500}}")
    assert run["it.z"][-1] > height + 0.1


@pytest.mark.parametrize("depth", [0.153, 0.16, 0.169])
def test_pressure_is_hydrostatic_up_to_the_waterline(simulate, depth):
    """In open water, on the tank's end and on a body, with the surface anywhere in its cell."""
    places = {f"p{n}{m}": (x, depth + rise) for n, x in enumerate((0, 0.3, 0.603))
              for m, rise in enumerate((-0.012, -0.0006, 0.004))}
    run = simulate(SHORE, f"tank.depth={depth}",
                   "bodies.it={shape: box, size: [0.2, 0.14], position: [0.703, 0.16], dofs: locked}",
                   *(f"probes.{name}={{type: pressure, at: [{x}, {z}]}}" for name, (x, z) in places.items()))
    for name, (x, z) in places.items():
        np.testing.assert_allclose(run[name], G * (AIR * (0.32 - z) + (WATER - AIR) * max(depth - z, 0)), atol=1,
                                   err_msg=f"x = {x}, z = {z}")


def test_bodies_feel_each_other_only_through_the_flow(simulate):
    """One that hovers a cell from a fixed one has its own buoyancy, and stays."""
    run = simulate(FULL, "mesh.cell_size=0.02", "time.end=0.5",
                   f"bodies.it={{shape: box, size: [0.2, 0.2], position: [0.503, 0.645], density: {WATER}}}",
                   "bodies.post={shape: box, size: [0.2, 0.4], position: [0.723, 0.6], dofs: locked}")
    assert mean_over(run["t"], run["post.fz"], 0, 0.5) == pytest.approx(WATER * G * 0.08, rel=0.002)
    assert max(np.ptp(run["it.x"]), np.ptp(run["it.z"])) < 0.02 / 20
    assert abs(slope(run, "it.pitch")) < 0.2
