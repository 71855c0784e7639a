"""Bodies are watertight: fixed or driven, thick or thin, alone, against each other and against the tank."""
import numpy as np
import pytest

from measures import AIR, G, WATER, mean_over

pytestmark = pytest.mark.schemes("sharp")

CELL, HIGH, LOW = 0.02, 0.3, 0.1
LOCK = f"""
tank: {{size: [1.28, 0.64], depth: {LOW}, boundaries: {{top: open}}}}
initial: {{water: [{{shape: box, size: [0.643, {HIGH}], position: [0.3215, {HIGH / 2}]}}]}}
mesh: {{cell_size: {CELL}, levels: 1}}
time: {{end: 1.5}}
probes: [{{name: left, at: [0.2]}}, {{name: right, at: [1.1]}}]
"""
THRUST = (WATER - AIR) * G * (HIGH ** 2 - LOW ** 2) / 2
HELD_BY_A_FORMULA = '{surge: locked, pitch: locked, heave: "t < 100 ? 0 : 0.1"}'


def assert_levels_hold(run):
    """A gap of a thousandth of a cell would move them by more."""
    np.testing.assert_allclose(run["left"], HIGH - LOW, atol=CELL / 200)
    np.testing.assert_allclose(run["right"], 0, atol=CELL / 200)


@pytest.mark.parametrize("dofs", ["locked", HELD_BY_A_FORMULA], ids=["locked", "driven"])
@pytest.mark.parametrize("thickness", [5 * CELL, CELL, CELL / 10])
def test_a_gate_holds_its_head(simulate, thickness, dofs):
    run = simulate(LOCK, f"bodies.gate={{shape: box, size: [{thickness}, 0.5], position: [0.643, 0.25], dofs: {dofs}}}")
    assert_levels_hold(run)
    np.testing.assert_allclose(run["gate.fx"], THRUST, rtol=0.005)


@pytest.mark.parametrize("degrees", [20, -45])
@pytest.mark.parametrize("thickness", [3 * CELL, CELL / 4])
def test_a_slanted_gate_holds_its_head(simulate, thickness, degrees):
    """It leans from a foot under the bed, and the load is along its normal."""
    lean = np.tan(np.radians(degrees))
    water = [[0, 0], [0.643 - 0.2 * lean, 0], [0.643 + (HIGH - 0.2) * lean, HIGH], [0, HIGH]]
    run = simulate(LOCK, f"initial.water=[{{shape: polygon, points: {water}}}]",
                   f"bodies.gate={{shape: box, size: [{thickness}, 0.8], position: [0.643, 0.2], rotation: {degrees},"
                   " dofs: locked}")
    assert_levels_hold(run)
    np.testing.assert_allclose(run["gate.fx"], THRUST, rtol=0.01)
    np.testing.assert_allclose(run["gate.fz"], -THRUST * lean, rtol=0.01)


@pytest.mark.parametrize("seam", [0.2, 0.207])
@pytest.mark.parametrize("dofs", ["locked", HELD_BY_A_FORMULA], ids=["locked", "driven"])
def test_bodies_that_abut_seal_and_share_the_load(simulate, seam, dofs):
    run = simulate(LOCK,
                   f"bodies.sill={{shape: box, size: [0.1, {seam}], position: [0.643, {seam / 2}], dofs: locked}}",
                   f"bodies.gate={{shape: box, size: [0.1, 0.3], position: [0.643, {seam + 0.15}], dofs: {dofs}}}")
    assert_levels_hold(run)
    np.testing.assert_allclose(run["sill.fx"] + run["gate.fx"], THRUST, rtol=0.005)
    np.testing.assert_allclose(run["gate.fx"], (WATER - AIR) * G * (HIGH - seam) ** 2 / 2, rtol=0.03)


@pytest.mark.parametrize("thickness", [0.1, CELL / 2])
def test_a_gate_that_spans_the_width_seals_against_the_sides(simulate, thickness):
    run = simulate(LOCK, "tank.size=[1.28, 0.32, 0.64]", f"mesh.cell_size={2 * CELL}", "time.end=0.6",
                   f"initial.water=[{{shape: box, size: [0.643, 0.32, {HIGH}], position: [0.3215, 0.16, {HIGH / 2}]}}]",
                   "probes=[{name: left, at: [0.2, 0.1]}, {name: right, at: [1.1, 0.1]}]",
                   f"bodies.gate={{shape: box, size: [{thickness}, 0.32, 0.5], position: [0.643, 0.16, 0.25],"
                   f" dofs: {HELD_BY_A_FORMULA}}}",
                   *(f"bodies.gate.dofs.{dof}=locked" for dof in ("sway", "roll", "yaw")))
    assert_levels_hold(run)
    np.testing.assert_allclose(run["gate.fx"], 0.32 * THRUST, rtol=0.01)


@pytest.mark.parametrize("thickness", [5 * CELL, CELL / 4])
def test_a_piston_that_slides_along_the_bed_lets_no_water_past(simulate, thickness):
    """It moves 0.2 m, slowly, and each pool keeps its volume."""
    run = simulate(LOCK, "initial=", "tank.depth=0.2", "time.end=5",
                   f"bodies.piston={{shape: box, size: [{thickness}, 0.5], position: [0.643, 0.25], dofs:"
                   ' {surge: "t < 4 ? 0.1 * sin(pi * t / 4)^2 : 0", heave: locked, pitch: locked}}')
    for probe, length, stroke in ("left", 0.643 - thickness / 2, 0.2), ("right", 0.637 - thickness / 2, -0.2):
        assert 0.2 + mean_over(run["t"], run[probe], 4, 5) == pytest.approx(0.2 * length / (length + stroke),
                                                                            abs=CELL / 20), probe


def test_a_free_piston_rests_on_the_water_that_it_shuts_in(simulate):
    """It fits the tank from wall to wall, and is thrice as dense as the water."""
    run = simulate(LOCK, "initial=", "tank={size: [0.32, 0.64], depth: 0.25, boundaries: {top: open}}",
                   "probes=[{name: bed, type: pressure, at: [0.1, 0]}]",
                   "bodies.piston={shape: box, size: [0.32, 0.1], position: [0.16, 0.253], density: 3000, friction: 0}")
    assert np.ptp(run["piston.z"]) < CELL / 100
    np.testing.assert_allclose(run["bed"][1:], G * (3000 * 0.1 + WATER * 0.203 + AIR * 0.337), rtol=0.002)


@pytest.mark.parametrize("thickness", [3 * CELL, CELL / 4])
def test_a_splash_stays_in_its_own_pool(simulate, thickness):
    run = simulate(LOCK, "initial.water=[{shape: box, size: [0.2, 0.3], position: [0.1, 0.15]}]",
                   "tank.boundaries.top=slip",
                   f"bodies.wall={{shape: box, size: [{thickness}, 0.64], position: [0.643, 0.32], dofs: locked}}")
    assert np.ptp(run["left"]) > 0.1
    np.testing.assert_allclose(run["right"], 0, atol=CELL / 1000)
    np.testing.assert_allclose(run["water_volume"], run["water_volume"][0], rtol=0.001)
