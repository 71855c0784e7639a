"""The sharp scheme's answer owes nothing to threads, ranks, a resume or a step that was tried again."""
import functools
import re

import numpy as np
import pytest

import engine
from measures import HISTORY_ONLY

pytestmark = pytest.mark.schemes("sharp")

# Waves, a float on a rope, a thin plate that falls across blocks, and a brick that skids; the mesh follows them.
BUSY = """
tank: {size: [1.92, 0.96], depth: 0.25, boundaries: {top: open}, absorbers: {right: 0.3}}
mesh: {cell_size: 0.015, levels: 2}
time: {end: 0.35}
numerics: {tolerance: 1.0e-9}
waves: {height: 0.04, period: 0.7, zone_length: 0.5, ramp: 0.1}
bodies:
  - {name: float, shape: box, size: [0.2, 0.1], position: [0.75, 0.27], rotation: 10,
     springs: [{anchor: [0.7, 0], stiffness: 500, damping: 20, slack: true}]}
  - {name: plate, shape: box, size: [0.2, 0.005], position: [1.1, 0.7], rotation: 60, density: 7800}
  - {name: brick, shape: box, size: [0.2, 0.1], position: [1.45, 0.05], density: 3000, velocity: [0.5, 0]}
probes: [{name: level, at: [0.55]}, {name: bed, type: pressure, at: [0.96, 0]}]
"""
BUSY_3D = """
tank: {size: [0.96, 0.64, 0.64], depth: 0.25, boundaries: {top: open}}
mesh: {cell_size: 0.04, levels: 1}
time: {end: 0.3}
numerics: {tolerance: 1.0e-9}
bodies:
  - {name: float, shape: box, size: [0.3, 0.25, 0.2], position: [0.3, 0.32, 0.3], rotation: [10, 5, 20]}
  - {name: plate, shape: box, size: [0.25, 0.25, 0.015], position: [0.7, 0.3, 0.4], rotation: [9, 60, 0], density: 7800}
"""
CASES = {"water": (BUSY,), "syrup": (BUSY, "fluids.water.viscosity=30"), "3D": (BUSY_3D,)}


@pytest.fixture(scope="module")
def plain_run(tmp_path_factory):
    """Runs each case once, on one rank and thread."""
    @functools.cache
    def run(name):
        case, *settings = CASES[name]
        return engine.run(case, tmp_path_factory.mktemp("plain") / "run", "numerics.scheme=sharp", HISTORY_ONLY,
                          *settings)

    return run


@pytest.mark.parametrize("name", CASES)
def test_threads_change_no_bit(simulate, plain_run, name):
    np.testing.assert_equal(simulate(*CASES[name], threads=2).history, plain_run(name).history)


def test_ranks_change_only_the_round_off(simulate, plain_run):
    run, plain = simulate(*CASES["syrup"], ranks=2), plain_run("syrup")
    assert plain.summary["regrids"] > 0
    for column, values in plain.history.items():
        np.testing.assert_allclose(run[column], values, rtol=0, atol=1e-5 * abs(values).max() + 1e-9, err_msg=column)


@pytest.mark.parametrize("name", CASES)
def test_a_resume_changes_no_bit(simulate, plain_run, name):
    """A change stops the first part, so that no step is shortened for its end."""
    plain = plain_run(name)
    part = simulate(*CASES[name], "output.checkpoint_interval=5", "changes=[{time: 0.15, set: {time.end: 0.15}}]")
    assert 0.1 < part["t"][-1] < 0.2
    np.testing.assert_equal(engine.resume(part.folder, f"time.end={plain['t'][-1]}").history, plain.history)


@pytest.mark.parametrize("settings, cure", [
    (['tank.acceleration=["t > 0.1 ? 1e9 : 0", 0]', "tank.boundaries.right=open"], "finer mesh"),
    (['bodies.brick.dofs={surge: "t > 0.1 ? 1e5 : 0"}', "time.step=0.005"], "time.step: auto"),
], ids=["water", "body"])
def test_a_flow_that_cannot_be_followed_stops_with_its_time_place_and_cure(scheme, tmp_path, settings, cure):
    folder = tmp_path / "run"
    reply = engine.call(*engine.run_words(BUSY, folder, scheme, HISTORY_ONLY, "numerics.tolerance=", *settings))
    run = engine.Run(folder)
    message = run.summary["message"]
    assert reply.returncode == 1 and run.summary["status"] == "failed"
    assert message in reply.stderr and cure in message
    when, x, z = map(float, re.search(r"t = (\S+) s, near x = (\S+) m, z = (\S+) m", message).groups())
    assert when == pytest.approx(run["t"][-1], rel=1e-5) and when == pytest.approx(0.1, abs=0.02)
    assert 0 <= x <= 1.92 and 0 <= z <= 0.96
    if "brick" in settings[0]:
        assert abs(x - 1.45) < 0.15 and z < 0.15
    assert len(run["t"]) == run.summary["steps"] + 1
    assert all(np.isfinite(column).all() for column in run.history.values())
