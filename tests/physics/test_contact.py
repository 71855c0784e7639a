"""Bodies against the walls and each other."""
import numpy as np
import pytest

from measures import AIR, G, WATER, slope

pytestmark = pytest.mark.schemes("refined", "sharp")

CELL = 0.015625
TOUCHING = 1e-5  # [m] contact acts on the exact shapes, so this owes nothing to the cells
DRY = f"tank: {{size: [1, 0.75]}}\nmesh: {{cell_size: {CELL}, levels: 1}}\n"


@pytest.mark.parametrize("depth, fluid", [(0, AIR), (0.65, WATER)], ids=["in air", "in water"])
def test_blocks_come_to_rest_on_the_bed_and_on_each_other(simulate, depth, fluid):
    run = simulate(DRY, f"tank.depth={depth}", "time.end=2",
                   "bodies.lower={shape: box, size: [0.4, 0.1], position: [0.5, 0.12], density: 2400}",
                   "bodies.upper={shape: box, size: [0.2, 0.1], position: [0.5, 0.33], density: 2400}")
    assert run["lower.z"].min() > 0.05 - TOUCHING
    assert (run["upper.z"] - run["lower.z"]).min() > 0.1 - TOUCHING
    late = run["t"] > 1.7
    for name, z in {"lower": 0.05, "upper": 0.15}.items():
        np.testing.assert_allclose(run[f"{name}.z"][late], z, atol=TOUCHING)
        np.testing.assert_allclose(run[f"{name}.w"][late], 0, atol=1e-4)
        np.testing.assert_allclose(run[f"{name}.pitch"][late], 0, atol=0.01)
    np.testing.assert_allclose(run["upper.fz"][late], fluid * G * 0.02, atol=0.04 * fluid * G * 0.02 + 0.1)


def test_a_float_comes_to_rest_under_the_lid(simulate):
    run = simulate(DRY, "tank.depth=0.75", "time.end=1",
                   "bodies.it={shape: cylinder, radius: 0.1, position: [0.5, 0.55], density: 300}")
    assert run["it.z"].max() < 0.65 + TOUCHING
    np.testing.assert_allclose(run["it.z"][run["t"] > 0.7], 0.65, atol=TOUCHING)


@pytest.mark.parametrize("bed", ["slip", "no_slip"])
def test_a_block_without_friction_glides_on_the_bed(simulate, bed):
    """Whether the air slips there makes no difference."""
    run = simulate(DRY, "time.end=0.3", f"tank.boundaries.bottom={bed}",
                   "bodies.it={shape: box, size: [0.2, 0.1], position: [0.3, 0.05], density: 3000, velocity: [1, 0],"
                   " friction: 0}")
    np.testing.assert_allclose(run["it.u"], 1, atol=0.002)


def assert_skids_to_rest(run, friction, **start):
    """It keeps its direction, slows at mu g, and stays where it stops, u0^2 / (2 mu g) from its start."""
    t, speed = run["t"], np.linalg.norm(list(start.values()))
    sliding, stopped = t < 0.9 * speed / (friction * G), t > 1.1 * speed / (friction * G)
    for name, part in start.items():
        velocity, place = run[f"it.{name}"], run["it.x" if name == "u" else "it.y"]
        assert np.polyfit(t[sliding], velocity[sliding], 1)[0] == pytest.approx(-friction * G * part / speed, rel=0.02)
        assert place[-1] - place[0] == pytest.approx(part * speed / (2 * friction * G), rel=0.035)
        assert abs(velocity[stopped]).max() < 1e-4


def test_a_block_skids_to_rest_on_the_bed(simulate):
    run = simulate(DRY, "time.end=0.45", "bodies.it={shape: box, size: [0.2, 0.1], position: [0.3, 0.05],"
                                         " density: 3000, velocity: [1, 0], friction: 0.3}")
    assert_skids_to_rest(run, 0.3, u=1)


def test_friction_opposes_an_oblique_skid_in_3d(simulate):
    """A limit along each axis, in place of Coulomb's cone, would stop the slower part first."""
    run = simulate("tank: {size: [0.8, 0.8, 0.4]}\nmesh: {cell_size: 0.025, levels: 1}\ntime: {end: 0.3}",
                   "bodies.it={shape: box, size: [0.25, 0.25, 0.125], position: [0.3, 0.3, 0.0625], density: 3000,"
                   " velocity: [0.8, 0.4, 0], friction: 0.4}")
    assert_skids_to_rest(run, 0.4, u=0.8, v=0.4)


@pytest.mark.parametrize("share", [0.9, 1.1])
def test_a_sunken_block_slips_when_the_tank_accelerates_at_mu_g(simulate, share):
    """Buoyancy lessens its weight and the push on it alike."""
    run = simulate(DRY, "tank.depth=0.75", f"tank.acceleration=[{share * 0.3 * G}, 0]", "time.end=0.4",
                   "bodies.it={shape: box, size: [0.2, 0.1], position: [0.6, 0.05], density: 2000, friction: 0.3}")
    assert (abs(run["it.u"][-1]) < 1e-4) if share < 1 else (run["it.u"][-1] < -0.01)


def on_a_slope(simulate, shape, height, degrees, friction, *settings):
    """The run of a body whose centre starts `height` above a fixed ramp, with its speed down the ramp."""
    angle = np.radians(degrees)
    down, up = np.array([np.cos(angle), -np.sin(angle)]), np.array([np.sin(angle), np.cos(angle)])
    start = [0.5, 0.3] - 0.2 * down + (0.05 + height) * up
    common = f"rotation: {degrees}, friction: {friction}"
    run = simulate(DRY, "time.end=0.3",
                   f"bodies.ramp={{shape: box, size: [0.9, 0.1], position: [0.5, 0.3], dofs: locked, {common}}}",
                   f"bodies.it={{{shape}, position: {start.tolist()}, density: 3000, {common}}}", *settings)
    run.history["speed"] = down @ [run["it.u"], run["it.w"]]
    np.testing.assert_allclose(up @ [run["it.x"] - start[0], run["it.z"] - start[1]], 0, atol=CELL / 100)
    return run


@pytest.mark.parametrize("degrees, friction", [(25, 0.5), (28, 0.5), (20, 0.1), (20, 0)])
def test_a_block_holds_or_slides_as_the_tangent_of_the_slope_says(simulate, degrees, friction):
    """a = g (sin - mu cos) where that is positive. With mu = 0.5 it slips at 26.6 degrees."""
    run = on_a_slope(simulate, "shape: box, size: [0.2, 0.1]", 0.05, degrees, friction)
    exact = G * max(np.sin(np.radians(degrees)) - friction * np.cos(np.radians(degrees)), 0)
    assert slope(run, "speed") == pytest.approx(exact, rel=0.01, abs=0.0005 * G)


def test_two_bodies_rub_with_the_geometric_mean_of_their_frictions(simulate):
    run = on_a_slope(simulate, "shape: box, size: [0.2, 0.1]", 0.05, 25, 0.9, "bodies.it.friction=0.1")
    assert slope(run, "speed") == pytest.approx(G * (np.sin(np.radians(25)) - 0.3 * np.cos(np.radians(25))), rel=0.01)


def test_a_cylinder_rolls_down_a_slope_at_two_thirds_of_a_sliders_pace(simulate):
    run = on_a_slope(simulate, "shape: cylinder, radius: 0.094", 0.094, 20, 0.8)
    assert slope(run, "speed") == pytest.approx(2 / 3 * G * np.sin(np.radians(20)), rel=0.008)


def test_stacked_boxes_stay_still_in_3d(simulate):
    run = simulate("tank: {size: [0.6, 0.6, 0.4]}\nmesh: {cell_size: 0.025, levels: 1}\ntime: {end: 0.3}",
                   "bodies.lower={shape: box, size: [0.3, 0.25, 0.1], position: [0.3, 0.3, 0.05]}",
                   "bodies.lower.rotation=[0, 0, 30]",
                   "bodies.upper={shape: box, size: [0.15, 0.15, 0.12], position: [0.32, 0.31, 0.16], density: 2000}")
    for name in "lower.x", "lower.z", "upper.x", "upper.y", "upper.z":
        assert np.ptp(run[name]) < 1e-5, name


def test_a_tilted_box_lands_on_a_face_in_3d(simulate):
    run = simulate("tank: {size: [0.6, 0.6, 0.4]}\nmesh: {cell_size: 0.025, levels: 1}\ntime: {end: 0.4}",
                   "bodies.it={shape: box, size: [0.3, 0.25, 0.15], position: [0.3, 0.3, 0.15], rotation: [12, 8, 30]}")
    assert run["it.z"].min() > 0.075 - TOUCHING
    assert run["it.z"][-1] == pytest.approx(0.075, abs=TOUCHING)
    assert [run["it.roll"][-1], run["it.pitch"][-1]] == pytest.approx([0, 0], abs=0.01)


@pytest.mark.schemes("sharp")
def test_a_wheel_that_is_slid_rolls_on_at_two_thirds_of_its_speed(simulate):
    run = simulate("tank: {size: [1.6, 0.32]}\nmesh: {cell_size: 0.02, levels: 1}\ntime: {end: 2}",
                   "bodies.it={shape: cylinder, radius: 0.08, position: [0.15, 0.08], density: 7800,"
                   " velocity: [0.9, 0]}")
    rolling = run["t"] > 0.1
    np.testing.assert_allclose(run["it.u"][rolling], 0.6, rtol=0.01)
    assert np.radians(slope(run, "it.pitch", start=0.1)) * 0.08 == pytest.approx(0.6, rel=0.01)
