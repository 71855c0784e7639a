"""A surface that crosses the mesh's levels, against still water, linear waves and the finest mesh."""
import numpy as np
import pytest

from measures import FIRST_AND_LAST_FIELDS, G, last_fields

pytestmark = pytest.mark.schemes("sharp")

CELL = 0.0125


def surface_levels(run):
    fields = last_fields(run)
    return set(fields["level"][abs(fields["phi"]) < CELL * 2.0 ** (2 - fields["level"])])


@pytest.mark.parametrize("depth", [0.5, 0.508, 0.5125, 0.52, 0.6, 0.607])
@pytest.mark.parametrize("across", ["", "0.8, "], ids=["2D", "3D"])
def test_still_water_stays_still_wherever_it_meets_a_level_edge(simulate, depth, across):
    """The depths put the surface on a face, between the fine centres, at a coarse centre, and on a block's top."""
    box = f"{{size: [0.1, {'0.1, ' * bool(across)}0.1], position: [0.1, {'0.1, ' * bool(across)}{depth}]}}"
    run = simulate(f"tank: {{size: [{0.8 if across else 3.2}, {across}0.8], depth: {depth}}}\n"
                   f"mesh: {{cell_size: {CELL}, levels: 3, refine: {{boxes: [{box}]}}}}\n"
                   f"time: {{end: {0.04 if across else 1}}}", FIRST_AND_LAST_FIELDS)
    assert surface_levels(run) == {0, 1, 2}
    assert run["max_speed"].max() < 1e-6
    assert np.ptp(run["water_volume"]) < 1e-9


def test_made_waves_pass_level_edges_with_their_height_and_leave_no_echo(simulate):
    """Two patches of the finest cells lie across a flume of coarser ones. An echo from them would stand between
    the wave maker and the first, so that the gauges there, a quarter of a wave apart, would differ."""
    period, depth, height = 1.4, 0.51, 0.04
    k = 2.0
    for _ in range(50):
        k = (2 * np.pi / period) ** 2 / (G * np.tanh(k * depth))
    places = [*(2.9 + np.arange(4) * np.pi / (4 * k)), 4.8, 5.6, 7.4]
    run = simulate(f"""
        tank: {{size: [12.8, 0.8], depth: {depth}, absorbers: {{right: 5}}, boundaries: {{bottom: slip}}}}
        mesh: {{cell_size: {CELL}, levels: 3, refine: {{vorticity: 0, boxes: [
                {{size: [0.4, 0.1], position: [4.8, {depth}]}}, {{size: [0.4, 0.1], position: [6.6, {depth}]}}]}}}}
        waves: {{height: {height}, period: {period}, zone_length: 2.7}}
        time: {{end: 14}}
        probes: [{", ".join(f"{{name: g{n}, at: [{x}]}}" for n, x in enumerate(places))}]
        """, FIRST_AND_LAST_FIELDS)
    assert surface_levels(run) == {0, 1, 2}
    late = run["t"] > 14 - 3 * period
    phase = 2 * np.pi * run["t"][late] / period
    basis = np.column_stack([f(n * phase) for n in (1, 2) for f in (np.cos, np.sin)] + [np.ones_like(phase)])
    heights = [2 * np.hypot(*np.linalg.lstsq(basis, run[f"g{n}"][late], rcond=None)[0][:2]) for n in range(7)]
    np.testing.assert_allclose(heights, height, rtol=0.03)
    assert np.ptp(heights[:4]) / (2 * height) < 0.01


BOB = f"""
tank: {{size: [6.4, 1.6], depth: 0.9}}
mesh: {{cell_size: {CELL}, levels: 3}}
time: {{end: 2, step: 0.02}}
bodies: [{{name: it, shape: cylinder, radius: 0.15, position: [2.9, 0.94], density: 500}}]
probes: [{{name: far, at: [4.4]}}]
"""


def test_a_body_moves_as_on_the_finest_surface_with_far_fewer_cells_and_no_water_is_lost(simulate):
    graded, finest = simulate(BOB), simulate(BOB, "mesh.refine.surface=finest")
    np.testing.assert_allclose(graded["it.z"], finest["it.z"], rtol=0, atol=0.01 * 0.04)
    np.testing.assert_allclose(graded["far"], finest["far"], rtol=0, atol=0.1 * np.ptp(finest["far"]))
    assert graded["cells"].mean() < 0.6 * finest["cells"].mean()
    assert np.ptp(graded["water_volume"]) < 1e-6 * graded["water_volume"][0]


def test_ranks_agree_on_a_graded_surface(simulate):
    one, three = (simulate(BOB, "time.end=0.8", "numerics.tolerance=1e-7", ranks=ranks) for ranks in (1, 3))
    np.testing.assert_array_equal(three["cells"], one["cells"])
    for column in "it.z", "far":
        np.testing.assert_allclose(three[column], one[column], rtol=0, atol=1e-6)


def test_a_surface_that_turns_steep_takes_the_finest_cells(simulate):
    """A heavy body falls in, and its splash runs out over what were coarse cells."""
    run = simulate(BOB, FIRST_AND_LAST_FIELDS, "time={end: 0.7, step: auto}",
                   "bodies.it={shape: box, size: [0.6, 0.3], position: [2.9, 1.3], density: 3000}")
    fields = last_fields(run)
    spray = (abs(fields["phi"]) < CELL) & (fields["centre"][:, 2] > 0.9 + 0.2)
    assert spray.any() and set(fields["level"][spray]) == {2}
    assert surface_levels(run) > {2}
    assert np.ptp(run["water_volume"]) < 1e-3 * run["water_volume"][0]


def test_a_live_change_makes_the_whole_surface_finest(simulate):
    run = simulate(BOB, FIRST_AND_LAST_FIELDS, "time.end=0.6",
                   "changes=[{time: 0.4, set: {mesh.refine.surface: finest}}]")
    assert surface_levels(run) == {2}
    assert np.ptp(run["water_volume"]) < 1e-5 * run["water_volume"][0]
