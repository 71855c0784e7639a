"""No-slip, slip, open and periodic sides."""
import numpy as np
import pytest

from measures import AIR, G, WATER, period_of, slope

pytestmark = pytest.mark.schemes("refined", "sharp")

# Syrup pours through a vertical channel, with still air beyond its open ends.
CHANNEL = """
tank: {size: [0.1, 0.2], boundaries: {top: open, bottom: open}}
fluids: {water: {viscosity: 10}}
initial: {water: [{shape: box, size: [0.1, 0.2], position: [0.05, 0.1]}]}
mesh: {cell_size: 0.00625, levels: 1}
time: {end: 0.8}
probes:
  - {name: middle, type: velocity, at: [0.05, 0.1]}
  - {name: quarter, type: velocity, at: [0.025, 0.1]}
  - {name: wall, type: velocity, at: [0, 0.1]}
"""
PULL = G * (1 - AIR / WATER)


def starting_poiseuille_flow(x, t, width):
    odd = np.arange(1, 200, 2)[:, None] * np.pi / width
    return -(4 * PULL / (0.01 * width * odd ** 3) * np.sin(odd * x) * (1 - np.exp(-0.01 * odd ** 2 * t))).sum(axis=0)


@pytest.mark.parametrize("right, width", [("no_slip", 0.1), ("slip", 0.2)])
def test_no_slip_walls_give_poiseuille_flow(simulate, right, width):
    """w_t = -g + nu w_xx, to order (h / width)^2 = 0.4 % of the steady speed. A slip wall is a plane of symmetry."""
    run = simulate(CHANNEL, f"tank.boundaries.right={right}", "time.end=0.4")
    steady = PULL * width ** 2 / (8 * 0.01)
    for probe, x in {"middle": 0.05, "quarter": 0.025, "wall": 0}.items():
        np.testing.assert_allclose(run[f"{probe}.w"], starting_poiseuille_flow(x, run["t"], width),
                                   atol=0.004 * steady)
        np.testing.assert_allclose(run[f"{probe}.u"], 0, atol=1e-5 * steady)


def test_poiseuille_flow_crosses_level_edges(simulate):
    run = simulate(CHANNEL, "time.end=0.15", "mesh={cell_size: 0.003125, levels: 2}",
                   "mesh.refine={vorticity: 0, boxes: [{size: [0.1, 0.08], position: [0.05, 0.15]}]}")
    assert run["cells"][-1] == 5 * 256
    np.testing.assert_allclose(run["middle.w"], starting_poiseuille_flow(0.05, run["t"], 0.1),
                               atol=0.004 * PULL * 0.1 ** 2 / (8 * 0.01))


@pytest.mark.schemes("refined", "paper", "sharp")
def test_slip_walls_let_the_syrup_fall_freely(simulate):
    run = simulate(CHANNEL, "tank.boundaries.left=slip", "tank.boundaries.right=slip", "time.end=0.2")
    for probe in "middle", "wall":
        assert slope(run, f"{probe}.w") == pytest.approx(-PULL, rel=1e-6)


def test_a_column_swings_through_an_open_bottom(simulate):
    """A tube that stands in still water: omega^2 = g / depth, and its volume follows its level."""
    run = simulate("""
        tank: {size: [0.25, 1], depth: 0.5, boundaries: {top: open, bottom: open, left: slip, right: slip}}
        initial: {surface: 0.02}
        mesh: {cell_size: 0.015625, levels: 1}
        time: {end: 3}
        probes: [{name: level, at: [0.1]}]
        """)
    assert period_of(run["t"], run["level"]) == pytest.approx(2 * np.pi * np.sqrt(0.5 / G), rel=0.005)
    assert run["level"][run["t"] > 2].max() == pytest.approx(0.02, rel=0.002)
    np.testing.assert_allclose(run["water_volume"], 0.25 * (0.5 + run["level"]), rtol=1e-5)


def test_water_that_touches_an_open_top_falls_away_from_it(simulate):
    """Air follows it, so it falls freely and none is added."""
    run = simulate("""
        tank: {size: [1, 1], boundaries: {top: open}}
        initial: {water: [{shape: box, size: [0.15, 0.2], position: [0.5, 0.9]}]}
        mesh: {cell_size: 0.015625, levels: 1}
        time: {end: 0.3}
        probes: [{name: fall, type: velocity, at: [0.5, 0.46]}]
        """)
    np.testing.assert_allclose(run["water_volume"], 0.15 * 0.2, rtol=0.01)
    assert run["fall.w"][-1] == pytest.approx(-G * 0.3, rel=0.008)


def test_a_hump_leaves_through_an_open_end(simulate):
    """Still water lies beyond, so the mean level swings about it, with a quarter wavelength in the tank."""
    run = simulate("""
        tank: {size: [2, 0.5], depth: 0.25, boundaries: {top: open, right: open, bottom: slip}}
        initial: {surface: 0.02 * cos(pi * x / 4)}
        mesh: {cell_size: 0.03125, levels: 1}
        time: {end: 7}
        """)
    k = np.pi / 4
    assert period_of(run["t"], run["water_volume"] - 0.5) == pytest.approx(
        2 * np.pi / np.sqrt(G * k * np.tanh(k * 0.25)), rel=0.006)


RING = """
tank: {size: [2, 1], depth: 0.5, boundaries: {left: periodic, right: periodic, bottom: slip, top: slip}}
mesh: {cell_size: 0.015625, levels: 2}
time: {end: 0.6, step: 0.005}
numerics: {tolerance: 1.0e-7}
"""


def test_a_wave_that_no_walls_could_hold_stands_between_periodic_sides(simulate):
    """sin(k x) has its fastest flow through the ends."""
    run = simulate(RING, "initial.surface=0.01 * sin(pi * x)", "time={end: 2.5}", "probes=[{name: crest, at: [0.5]}]",
                   "mesh={cell_size: 0.03125, levels: 1}")
    assert period_of(run["t"], run["crest"]) == pytest.approx(2 * np.pi / np.sqrt(G * np.pi * np.tanh(np.pi / 2)),
                                                              rel=0.006)


def test_a_body_crosses_the_periodic_seam_as_it_would_any_other_place(simulate):
    assert_the_seam_is_as_any_place(simulate, "size: [0.2, 0.15]")


@pytest.mark.schemes("sharp")
def test_a_thin_plate_crosses_the_periodic_seam_as_it_would_any_other_place(simulate):
    assert_the_seam_is_as_any_place(simulate, "size: [0.2, 0.005], rotation: -5, density: 20000, dofs: {pitch: locked}")


def assert_the_seam_is_as_any_place(simulate, box):
    def launched_from(x):
        return simulate(RING, f"bodies.it={{shape: box, {box}, position: [{x}, 0.5], velocity: [0.6, 0]}}")

    across, inside = launched_from(1.875), launched_from(0.875)
    assert inside["it.x"][-1] > 1
    for column in "it.z", "it.u", "it.w", "water_volume":
        np.testing.assert_allclose(across[column], inside[column], atol=1e-6, err_msg=column)
