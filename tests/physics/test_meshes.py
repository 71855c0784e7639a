"""Where the mesh is fine, and what the answer must not depend on: levels, ranks, threads and dimensions."""
import functools

import numpy as np
import pytest

import engine
from measures import FIRST_AND_LAST_FIELDS, HISTORY_ONLY, last_fields

pytestmark = pytest.mark.schemes("refined", "sharp")

CELL = 0.0078125
SPLASH = f"""
tank: {{size: [1, 1], depth: 0.32}}
mesh: {{cell_size: {CELL}, levels: 3}}
time: {{end: 0.25, step: 0.00125}}
numerics: {{tolerance: 1.0e-7}}
bodies:
  - {{name: it, shape: box, size: [0.2, 0.1], position: [0.3, 0.39], rotation: 20, density: 1500}}
  - {{name: step, shape: box, size: [0.2, 0.1], position: [0.7, 0.05], dofs: locked}}
probes:
  - {{name: level, at: [0.625]}}
  - {{name: bed, type: pressure, at: [0.27, 0]}}
  - {{name: flow, type: velocity, at: [0.5, 0.25]}}
"""
MOTIONS, LOADS = ("level", "flow.u", "flow.w", "it.x", "it.z", "it.pitch", "it.w"), ("bed", "it.fz", "step.fx")


@pytest.fixture(scope="module")
def splash_under(tmp_path_factory):
    """Runs it once for each scheme."""
    return functools.cache(lambda scheme: engine.run(SPLASH, tmp_path_factory.mktemp("splash") / "run", scheme,
                                                     HISTORY_ONLY, FIRST_AND_LAST_FIELDS))


@pytest.fixture
def splash(splash_under, scheme):
    return splash_under(scheme)


def assert_agree(run, reference, share, columns=MOTIONS + LOADS):
    """To a share of the range that each column covers."""
    for column in columns:
        np.testing.assert_allclose(run[column], reference[column], rtol=0, atol=share * np.ptp(reference[column]),
                                   err_msg=column)


def assert_nearly_agree(run, reference, share, scheme):
    """A sharp surface's loads jump in the step in which it passes a cell's centre, and the least change can move
    that step. So they are compared by their r.m.s."""
    if not scheme.endswith("sharp"):
        return assert_agree(run, reference, share)
    assert_agree(run, reference, share, MOTIONS)
    for column in LOADS:
        assert np.sqrt(np.mean((run[column] - reference[column]) ** 2)) < share / 2 * np.ptp(reference[column]), column


def test_three_ranks_agree_with_one(simulate, splash):
    run = simulate(SPLASH, ranks=3)
    assert splash.summary["regrids"] > 0
    np.testing.assert_array_equal(run["cells"], splash["cells"])
    assert_agree(run, splash, 1e-5)


def test_two_threads_agree_with_one_exactly(simulate, splash):
    assert_agree(simulate(SPLASH, threads=2), splash, 0)


def test_levels_agree_with_a_uniform_mesh(simulate, scheme, splash):
    uniform = simulate(SPLASH, "mesh.levels=1")
    assert splash["cells"].max() < 0.75 * uniform["cells"][0]
    assert_nearly_agree(splash, uniform, 0.005, scheme)


def test_the_mirror_image_of_a_case_gives_the_mirror_image_of_its_answer(simulate, scheme):
    """Under `sharp` the two would regrid a block at different steps, so they have a uniform mesh, and must agree
    far better."""
    mesh, share = ("mesh.levels=1", 1e-4) if scheme.endswith("sharp") else ("mesh.levels=3", 1e-3)
    run = simulate(SPLASH, mesh, "bodies.it.position=[0.7, 0.39]", "bodies.it.rotation=-20",
                   "bodies.step.position=[0.3, 0.05]", "probes.level.at=[0.375]", "probes.bed.at=[0.73, 0]")
    run.history |= {name: -run[name] for name in ("flow.u", "it.pitch", "step.fx")} | {"it.x": 1 - run["it.x"]}
    assert_agree(run, simulate(SPLASH, mesh), share)


def test_the_surface_and_the_bodies_stay_on_the_finest_level(simulate):
    fields = last_fields(simulate(SPLASH, FIRST_AND_LAST_FIELDS, "mesh.refine.surface=finest", "time.step=auto"))
    near = (abs(fields["phi"]) < 3 * CELL) | (fields["psi"] < 3 * CELL)
    assert set(fields["level"][near]) == {2} and fields["level"].min() < 2


@pytest.mark.parametrize("axis", ["x", "y"])
@pytest.mark.schemes("refined", "paper", "sharp")
def test_3d_matches_2d_when_nothing_varies_across(simulate, axis):
    """The two differ only in the solves' tolerance and in how fast the level set is redistanced."""
    def point(along, across, *up):
        return [along, across, *up] if axis == "x" else [across, along, *up]

    common = "mesh: {cell_size: 0.03125, levels: 1}\ntime: {end: 0.6, step: 0.01}\nnumerics: {tolerance: 1.0e-6}\n"
    sides = "front: slip, back: slip" if axis == "x" else "left: periodic, right: periodic"
    flat = simulate(common + "tank: {size: [1, 0.5], depth: 0.25}", "initial.surface=0.04 * cos(pi * x)",
                    "probes=[{name: level, at: [0.1]}, {name: bed, type: pressure, at: [0.2, 0]}]")
    solid = simulate(common + f"tank: {{size: {point(1, 0.25, 0.5)}, depth: 0.25, boundaries: {{{sides}}}}}",
                     f"initial.surface=0.04 * cos(pi * {axis})", f"probes.level={{at: {point(0.1, 0.1)}}}",
                     f"probes.bed={{type: pressure, at: {point(0.2, 0.1, 0)}}}")
    assert_agree(solid, flat, 0.005, ["level", "bed"])
    assert solid["water_volume"][0] == pytest.approx(0.25 * flat["water_volume"][0], rel=1e-6)


FULL = f"tank: {{size: [2, 1], depth: 1, gravity: 0}}\nmesh: {{cell_size: {CELL}, levels: 3}}\n"


def test_a_refinement_box_keeps_the_finest_cells(simulate):
    """The box lies in 2 by 2 of the finest blocks. Their parent's three siblings and the other seven roots remain."""
    run = simulate(FULL, "time={end: 0.4, step: 0.01}", FIRST_AND_LAST_FIELDS,
                   "mesh.refine.boxes=[{size: [0.1, 0.1], position: [0.125, 0.125]}]")
    fields = last_fields(run)
    np.testing.assert_array_equal(fields["level"] == 2, fields["centre"].max(axis=1) < 0.25)
    np.testing.assert_array_equal(run["cells"], (4 + 3 + 7) * 256)


def test_a_wake_is_refined_only_if_asked(simulate):
    def wake(share):
        """The levels of the strongest vorticity that lies well behind a towed plate, and of the water far ahead."""
        fields = last_fields(simulate(
            FULL, "time.end=0.8", FIRST_AND_LAST_FIELDS, f"mesh.refine.vorticity={share}",
            "bodies.it={shape: box, size: [0.05, 0.12], position: [0.2, 0.25],"
            " dofs: {surge: 1, heave: locked, pitch: locked}}", "bodies.it.rotation=45"))
        x, vorticity = fields["centre"][:, 0], abs(fields["vorticity"])
        assert set(fields["level"][x > 1.75]) == {0}
        return fields["level"][np.argmax(vorticity * (x < 0.5))]

    assert wake(0.05) == 2
    assert wake(0) < 2
