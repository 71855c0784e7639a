"""Water at rest, alone and around bodies."""
import numpy as np
import pytest

from measures import AIR, G, WATER, mean_over

pytestmark = pytest.mark.schemes("refined", "sharp")

# The solver's default tolerance [m/s]. Water that is exactly in balance moves less than this.
STILL = 1e-4

CALM = """
tank: {size: [1, 2], depth: 1.203}
mesh: {cell_size: 0.0078125, levels: 4}
time: {end: 0.2}
probes:
  - {name: bed, type: pressure, at: [0, 0]}
  - {name: edge, type: pressure, at: [0.5, 1]}
  - {name: deep, type: pressure, at: [0.71, 0.537]}
  - {name: air, type: pressure, at: [0.3, 1.7]}
  - {name: level, at: [0.4]}
"""
CALM_3D = """
tank: {size: [0.5, 0.5, 2], depth: 1.203}
mesh: {cell_size: 0.03125, levels: 2}
time: {end: 0.2}
probes:
  - {name: bed, type: pressure, at: [0, 0, 0]}
  - {name: edge, type: pressure, at: [0.25, 0.25, 1]}
  - {name: deep, type: pressure, at: [0.41, 0.13, 0.537]}
  - {name: air, type: pressure, at: [0.3, 0.5, 1.7]}
  - {name: level, at: [0.4, 0.1]}
"""


@pytest.mark.parametrize("case, settings, ranks", [
    (CALM, [], 1),
    (CALM, [], 3),
    (CALM, ["tank.boundaries={top: open, left: open, right: open}"], 1),
    (CALM, ["tank.boundaries={left: periodic, right: periodic}"], 1),
    (CALM, ["mesh={cell_size: [0.03125, 0.00390625], levels: 2}"], 1),
    (CALM_3D, [], 1),
], ids=["closed", "3 ranks", "open", "periodic", "flat cells", "3D"])
def test_calm_water_is_hydrostatic_across_levels(simulate, case, settings, ranks):
    """u = 0, and p is the weight of all that lies above. The discrete balance is exact."""
    assert_calm(simulate(case, *settings, ranks=ranks))


@pytest.mark.schemes("paper")
def test_calm_water_is_hydrostatic_under_the_papers_scheme(simulate):
    assert_calm(simulate(CALM))


def assert_calm(run):
    assert run["max_speed"].max() < STILL
    np.testing.assert_allclose(run["level"], 0, atol=1e-6)
    for probe, z in {"bed": 0, "edge": 1, "deep": 0.537, "air": 1.7}.items():
        weight = G * (AIR * (2 - z) + (WATER - AIR) * max(1.203 - z, 0))
        np.testing.assert_allclose(run[probe], weight, atol=0.01, err_msg=probe)


POOL = """
tank: {size: [1, 1], depth: 0.5}
mesh: {cell_size: 0.015625, levels: 1}
time: {end: 0.3}
"""


def held(shape, z):
    return f"bodies.it={{{shape}, position: [0.503, {z}], dofs: locked}}"


@pytest.mark.parametrize("z, share", [(0.25, 1), (0.5, 0.5)], ids=["submerged", "half submerged"])
@pytest.mark.schemes("refined", "paper", "sharp")
def test_a_held_cylinder_feels_the_weight_of_what_it_displaces(simulate, z, share):
    """Archimedes. The error in a volume is of order (h / R)^2, which is 1.5 % here."""
    run = simulate(POOL, held("shape: cylinder, radius: 0.125", z))
    buoyancy = G * np.pi * 0.125 ** 2 * (share * WATER + (1 - share) * AIR)
    np.testing.assert_allclose(run["it.fz"], buoyancy, rtol=0.005)
    np.testing.assert_allclose(run["it.fx"], 0, atol=1e-6 * buoyancy)
    assert run["max_speed"].max() < STILL


@pytest.mark.parametrize("shape, area, arm", [
    ("shape: wedge, width: 0.4, deadrise: 40", 0.04 * np.tan(np.radians(40)), 0),
    ("shape: polygon, points: [[-0.2, -0.1], [0.2, -0.1], [0.2, 0], [0, 0], [0, 0.1], [-0.2, 0.1]]", 0.06, 0),
    ("shape: difference, center_of_mass: [0.1, 0],"
     " parts: [{shape: box, size: [0.4, 0.3]}, {shape: box, size: [0.2, 0.2], position: [0, 0.05]}]", 0.08, 0.1),
], ids=["wedge", "polygon", "tub"])
def test_buoyancy_acts_at_the_centroid_of_any_shape(simulate, shape, area, arm):
    run = simulate(POOL, "time.end=0.05", held(shape, 0.25))
    np.testing.assert_allclose(run["it.fz"], WATER * G * area, rtol=0.01)
    np.testing.assert_allclose(run["it.my"] / run["it.fz"], arm, atol=0.015625 / 30)


def test_a_held_sphere_feels_the_weight_of_what_it_displaces(simulate):
    """(h / R)^2 is 4 % here."""
    run = simulate("tank: {size: [0.6, 0.6, 0.6], depth: 0.6}\nmesh: {cell_size: 0.025, levels: 1}\ntime: {end: 0.05}",
                   "bodies.it={shape: sphere, radius: 0.125, position: [0.3, 0.31, 0.29], dofs: locked}")
    np.testing.assert_allclose(run["it.fz"], WATER * G * 4 / 3 * np.pi * 0.125 ** 3, rtol=0.025)


@pytest.mark.schemes("refined", "paper", "sharp")
def test_a_heeled_box_feels_its_righting_moment(simulate):
    """The wall-sided formula: GZ = sin(a) (GM + BM tan(a)^2 / 2), with BM = B^2 / 12 T."""
    beam, draft, heel = 0.5, 0.1, np.radians(15)
    run = simulate(POOL, held("shape: box, size: [0.5, 0.2], rotation: 15", 0.5))
    metacentric_radius = beam ** 2 / (12 * draft)
    lever = np.sin(heel) * (metacentric_radius * (1 + np.tan(heel) ** 2 / 2) - draft / 2)
    np.testing.assert_allclose(run["it.my"], -(WATER - AIR) * G * beam * draft * lever, rtol=0.012)


@pytest.mark.schemes("refined", "paper", "sharp")
def test_a_pressure_probe_on_a_body_reads_the_fluid(simulate):
    run = simulate(POOL, held("shape: box, size: [0.3, 0.2]", 0.25),
                   "probes=[{name: keel, type: pressure, at: [0.5, 0.15]},"
                   " {name: side, type: pressure, at: [0.353, 0.3]}]")
    for probe, z in {"keel": 0.15, "side": 0.3}.items():
        np.testing.assert_allclose(run[probe], G * (WATER * (0.5 - z) + AIR * 0.5), atol=0.01)


@pytest.mark.schemes("paper")
def test_full_gravity_stirs_the_water_around_a_held_body_and_balanced_gravity_does_not(simulate):
    """The truth is rest. With the body's own weight in the solve, no pressure can balance gravity."""
    body = held("shape: cylinder, radius: 0.125", 0.5)
    assert simulate(POOL, body, "numerics.gravity=balanced")["max_speed"].max() < STILL
    assert simulate(POOL, body, "numerics.gravity=full")["max_speed"].max() > 100 * STILL


@pytest.mark.parametrize("shape", ["shape: cylinder, radius: 0.125", "shape: box, size: [0.4, 0.2]"],
                         ids=["cylinder", "box"])
def test_a_body_afloat_at_its_draft_stays_there(simulate, shape):
    """To a small part of a cell, and with currents under 0.5 % of the speed of its waves."""
    run = simulate(POOL, "time.end=2", f"bodies.it={{{shape}, position: [0.503, 0.5], density: {(WATER + AIR) / 2}}}")
    np.testing.assert_allclose(run["it.z"], 0.5, atol=0.015625 / 200)
    np.testing.assert_allclose(run["it.x"], 0.503, atol=0.015625 / 40)
    assert run["max_speed"].max() < 0.005 * np.sqrt(G * 0.125)


@pytest.mark.parametrize("weight, density", [("density: 300", 300), ("mass: 56", 700)])
def test_a_box_settles_at_the_draft_that_bears_its_weight(simulate, weight, density):
    """Draft = height (rho - rho_air) / (rho_water - rho_air), under a level that the box itself changes."""
    run = simulate(POOL, "time.end=4", "fluids.water.viscosity=20",
                   f"bodies.it={{shape: box, size: [0.4, 0.2], position: [0.5, 0.5], {weight}}}")
    draft = 0.2 * (density - AIR) / (WATER - AIR)
    level = 0.5 + 0.4 * (draft - 0.1)
    assert mean_over(run["t"], run["it.z"], 3, 4) == pytest.approx(level - draft + 0.1, abs=0.015625 / 50)
    assert mean_over(run["t"], run["it.fz"], 3, 4) == pytest.approx(density * 0.08 * G, rel=5e-4)


DIVIDED = """
tank: {size: [2, 1], depth: 0.3}
mesh: {cell_size: 0.015625, levels: 1}
bodies: [{name: wall, shape: box, size: [0.1, 1], position: [1, 0.5], dofs: locked}]
probes: [{name: left, at: [0.5]}, {name: right, at: [1.5]}]
"""


def test_a_locked_wall_holds_its_head(simulate):
    """Both levels stay, and the thrust is rho g (d1^2 - d2^2) / 2."""
    run = simulate(DIVIDED, "time.end=3", "tank.boundaries.top=open",
                   "initial.water=[{shape: box, size: [1, 0.5], position: [0.5, 0.25]}]")
    np.testing.assert_allclose(run["left"], 0.2, atol=2e-5)
    np.testing.assert_allclose(run["right"], 0, atol=2e-5)
    np.testing.assert_allclose(run["wall.fx"], (WATER - AIR) * G * (0.5 ** 2 - 0.3 ** 2) / 2, rtol=0.002)


@pytest.mark.parametrize("ranks", [1, 3])
def test_a_splash_moves_no_water_to_the_other_side_of_a_wall(simulate, ranks):
    """What the level set loses in the splash must be given back to that pool alone."""
    run = simulate(DIVIDED, "time.end=1", "initial.water=[{shape: cylinder, radius: 0.12, position: [0.4, 0.6]}]",
                   ranks=ranks)
    assert np.ptp(run["left"]) > 0.05
    np.testing.assert_allclose(run["right"], 0, atol=0.015625 / 1000)


@pytest.mark.schemes("refined", "paper", "sharp")
def test_a_drop_holds_the_laplace_pressure(simulate):
    assert_laplace_pressure(simulate, dimensions=2, cells=64)


def test_a_drop_holds_the_laplace_pressure_in_3d(simulate):
    assert_laplace_pressure(simulate, dimensions=3, cells=24)


def assert_laplace_pressure(simulate, dimensions, cells):
    """The jump is sigma / R in 2D and 2 sigma / R in 3D, to order (smeared width / R)^2, and the drop is at rest."""
    def point(value):
        return [value] * dimensions

    radius, sigma = 0.003, 0.07
    run = simulate(f"""
        tank: {{size: {point(0.01)}, gravity: 0}}
        fluids: {{surface_tension: {sigma}, water: {{viscosity: 0.05}}}}
        initial: {{water: [{{shape: sphere, radius: {radius}, position: {point(0.005)}}}]}}
        mesh: {{cell_size: {0.01 / cells}, levels: 1}}
        time: {{end: 0.01}}
        probes:
          - {{name: inside, type: pressure, at: {point(0.005)}}}
          - {{name: outside, type: pressure, at: {point(0.0005)}}}
        """)
    assert (run["inside"] - run["outside"])[-1] == pytest.approx((dimensions - 1) * sigma / radius,
                                                                 rel=(1.5 * 0.01 / cells / radius) ** 2)
    assert run["max_speed"][-1] < 0.01 * np.sqrt(sigma / (WATER * radius))
