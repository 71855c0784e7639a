"""Hollow bodies: open hulls that stay dry, and upturned ones that ride on air."""
import numpy as np
import pytest

from measures import AIR, FIRST_AND_LAST_FIELDS, G, WATER, last_fields, mean_over

pytestmark = pytest.mark.schemes("sharp")

CELL, DEPTH, BEAM, HEIGHT, DRAFT = 0.02, 0.3, 0.5, 0.24, 0.1
POND = f"""
tank: {{size: [1.28, 0.64], depth: {DEPTH}, boundaries: {{top: open}}}}
mesh: {{cell_size: {CELL}, levels: 1}}
time: {{end: 2}}
"""
KEEL = DEPTH - DRAFT

# Of two cells, and of a third of one.
with_thick_and_thin_walls = pytest.mark.parametrize("wall", [2 * CELL, CELL / 3], ids=["thick", "thin"])


def tub(wall, keys, breadth=None):
    """An open box about its own middle. It is as broad as the 2D tank, unless a breadth is given."""
    outer, inner = ([side - less for side in (BEAM, breadth) if side] + [HEIGHT] for less in (0, 2 * wall))
    return (f"bodies.it={{shape: difference, {keys}, parts: [{{shape: box, size: {outer}}},"
            f" {{shape: box, size: {inner}, position: {[0] * (len(outer) - 1) + [wall]}}}]}}")


def ballasted(wall, keys=""):
    """It floats at DRAFT, with its centre of mass 0.07 m above the keel."""
    return tub(wall, f"position: [0.643, {KEEL + HEIGHT / 2}], mass: {(WATER - AIR) * BEAM * DRAFT}, inertia: 1.5,"
                     f" center_of_mass: [0, {0.07 - HEIGHT / 2}]{keys}")


def wet_cells_inside(run, wall):
    """How many cells of the hold have water at the end."""
    fields, pitch = last_fields(run), np.radians(run["it.pitch"][-1])
    x, _, z = (fields["centre"] - [run["it.x"][-1], 0, run["it.z"][-1]]).T
    along, up = x * np.cos(pitch) - z * np.sin(pitch), x * np.sin(pitch) + z * np.cos(pitch) + 0.07
    hold = (abs(along) < BEAM / 2 - wall) & (up > wall) & (up < HEIGHT)
    assert hold.sum() > 150
    return np.count_nonzero(fields["phi"][hold] < 0)


@with_thick_and_thin_walls
def test_an_open_hull_floats_at_rest_by_what_it_displaces(simulate, wall):
    run = simulate(POND, ballasted(wall), FIRST_AND_LAST_FIELDS)
    assert max(np.ptp(run["it.x"]), np.ptp(run["it.z"])) < CELL / 20
    assert abs(run["it.pitch"]).max() < 0.2
    np.testing.assert_allclose(run["water_volume"], 1.28 * DEPTH - BEAM * DRAFT, rtol=0.002)
    assert wet_cells_inside(run, wall) == 0


@with_thick_and_thin_walls
def test_a_rocking_hull_stays_dry_and_moves_as_a_solid_one(simulate, wall):
    """The air in its hold weighs 0.2 % of it."""
    hollow = simulate(POND, ballasted(wall, ", rotation: 10"), FIRST_AND_LAST_FIELDS)
    solid = simulate(POND, ballasted(wall, ", rotation: 10"), "bodies.it.parts=", "bodies.it.shape=box",
                     f"bodies.it.size=[{BEAM}, {HEIGHT}]")
    assert wet_cells_inside(hollow, wall) == 0
    assert hollow["it.pitch"].min() < -5
    np.testing.assert_allclose(np.interp(solid["t"], hollow["t"], hollow["it.pitch"]), solid["it.pitch"], atol=1)
    assert mean_over(hollow["t"], hollow["it.z"], 1, 2) == pytest.approx(mean_over(solid["t"], solid["it.z"], 1, 2),
                                                                         abs=CELL / 10)


@with_thick_and_thin_walls
def test_an_open_hull_floats_by_what_it_displaces_in_3d(simulate, wall):
    run = simulate(POND, "tank.size=[0.96, 0.64, 0.64]", f"mesh.cell_size={2 * CELL}", "time.end=0.5",
                   tub(2 * wall, f"position: [0.483, 0.325, {KEEL + HEIGHT / 2}], center_of_mass: [0, 0, -0.07],"
                                 f" mass: {(WATER - AIR) * BEAM * 0.4 * DRAFT}", breadth=0.4))
    assert max(np.ptp(run[f"it.{axis}"]) for axis in "xyz") < 2 * CELL / 10
    assert max(abs(run[f"it.{angle}"]).max() for angle in ("roll", "pitch")) < 0.5


@with_thick_and_thin_walls
def test_an_upturned_hull_rides_on_the_air_that_it_traps(simulate, wall):
    """Its rim is 0.14 m under water, and the level inside 0.08 m. The trapped air has the pressure of that level."""
    hold, rim = BEAM - 2 * wall, DEPTH - 0.14
    mass = (WATER - AIR) * (hold * 0.08 + 2 * wall * 0.14)
    run = simulate(POND, tub(wall, f"position: [0.643, {rim + HEIGHT / 2}], rotation: 180, mass: {mass},"
                                   " inside: flooded, dofs: {surge: locked, pitch: locked}"),
                   f"initial.air=[{{shape: box, size: [{hold + wall}, 0.12], position: [0.643, {DEPTH - 0.02}]}}]",
                   "probes.air={type: pressure, at: [0.643, 0.3]}")
    assert np.ptp(run["it.z"]) < CELL / 10
    assert mean_over(run["t"], run["air"], 1, 2) == pytest.approx(WATER * G * 0.08, rel=0.02)
