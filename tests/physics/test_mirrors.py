"""Symmetry sides: a half or a quarter against the whole tank, and against Archimedes."""
import numpy as np
import pytest

import engine
from measures import G, WATER

pytestmark = pytest.mark.schemes("sharp")

PLANE = """
tank: {size: [2, 1], depth: 0.5}
mesh: {cell_size: 0.03125, levels: 1}
time: {end: 0.6, step: 0.01}
numerics: {tolerance: 1.0e-7}
bodies:
  - {name: it, shape: cylinder, radius: 0.2, position: [1, 0.54], density: 500,
     springs: [{anchor: [0.2, 0], attach: [-0.1, 0], stiffness: 900, damping: 50},
               {anchor: [1.8, 0], attach: [0.1, 0], stiffness: 900, damping: 50}]}
probes:
  - {name: keel, type: pressure, at: [1, 0.25]}
  - {name: far, type: velocity, at: [1.3, 0.4]}
  - {name: gauge, at: [1.4]}
"""
RIGHT_HALF = ["tank.size=[1, 1]", "tank.boundaries.right=symmetry"]

BASIN = """
tank: {size: [1, 1, 1], depth: 0.5}
mesh: {cell_size: 0.0625, levels: 1}
time: {end: 0.3, step: 0.02}
numerics: {tolerance: 1.0e-7}
bodies: [{name: it, shape: box, size: [0.55, 0.45, 0.3], position: [0.5, 0.5, 0.53], density: 500}]
"""


def assert_alike(part, whole, columns, share):
    for column in columns:
        assert np.ptp(whole[column]) > 0, column
        np.testing.assert_allclose(part[column], whole[column], rtol=0, atol=share * np.ptp(whole[column]),
                                   err_msg=column)


def test_half_a_tank_gives_the_whole_motion_loads_and_probes(simulate):
    whole, half = simulate(PLANE), simulate(PLANE, *RIGHT_HALF)
    assert_alike(half, whole, ["it.z", "it.w", "it.fz", "it.spring1.tension", "it.spring2.power", "keel", "far.u",
                               "far.w", "gauge"], 0.002)
    assert not (half["it.fx"].any() or half["it.my"].any() or half["it.u"].any())
    np.testing.assert_allclose(2 * half["water_volume"], whole["water_volume"], rtol=1e-6)


def test_a_hull_pitches_in_half_a_basin_as_in_the_whole(simulate):
    tilt = "bodies.it.rotation=[0, 8, 0]"
    whole, half = simulate(BASIN, tilt), simulate(BASIN, tilt, "tank.size=[1, 0.5, 1]", "tank.boundaries.back=symmetry")
    assert_alike(half, whole, ["it.x", "it.z", "it.pitch", "it.fx", "it.fz", "it.my"], 0.005)
    assert not (half["it.fy"].any() or half["it.mx"].any() or half["it.mz"].any())


@pytest.mark.parametrize("sides, corner", [("{left: symmetry, front: symmetry}", 0),
                                           ("{right: symmetry, back: symmetry}", 0.5)])
def test_a_quarter_bears_the_whole_buoyancy(simulate, sides, corner):
    run = simulate(BASIN, "tank.size=[0.5, 0.5, 1]", f"tank.boundaries={sides}", "time.end=0.04",
                   f"bodies.it.position=[{corner}, {corner}, 0.25]", "bodies.it.dofs=locked",
                   "bodies.it.size=[0.5, 0.375, 0.25]")
    np.testing.assert_allclose(run["it.fz"], WATER * G * 0.5 * 0.375 * 0.25, rtol=0.003)


def test_a_body_beside_the_mirror_slides_on_its_image_with_no_friction(simulate):
    """It stops where it meets its image, and falls freely along it."""
    run = simulate("tank: {size: [1, 1], boundaries: {right: symmetry}}\nmesh: {cell_size: 0.0625, levels: 1}\n"
                   "time: {end: 0.25}\nbodies: [{name: it, shape: box, size: [0.4, 0.4], position: [0.75, 0.7], "
                   "density: 8000, velocity: [1, 0], friction: 1}]")
    assert run["it.x"][-1] == pytest.approx(0.8, abs=0.002)
    assert run["it.w"][-1] == pytest.approx(-G * 0.25, rel=0.003)


def test_two_twins_push_a_body_between_them_with_all_their_momentum(simulate):
    """They drop on a weightless raft of twice the mass of each, and all go on at half their speed."""
    run = simulate("tank: {size: [1, 1], gravity: 0, boundaries: {left: symmetry}}\n"
                   "mesh: {cell_size: 0.03125, levels: 1}\ntime: {end: 0.15}\nbodies:\n"
                   "  - {name: raft, shape: box, size: [1.2, 0.2], position: [0, 0.4], mass: 2000}\n"
                   "  - {name: twin, shape: box, size: [0.2, 0.2], position: [0.3, 0.65], mass: 1000,"
                   " velocity: [0, -1]}")
    assert [run["raft.w"][-1], run["twin.w"][-1]] == pytest.approx([-0.5, -0.5], rel=0.01)


def test_a_half_resumes_on_other_ranks(simulate):
    unbroken = simulate(PLANE, *RIGHT_HALF, "time.end=0.2")
    first = simulate(PLANE, *RIGHT_HALF, "time.end=0.1", "output.checkpoint_interval=0.1")
    assert_alike(engine.resume(first.folder, "time.end=0.2", ranks=2), unbroken, ["it.z", "it.fz", "keel"], 1e-4)
