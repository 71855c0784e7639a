"""The paths that easy runs never take: hypre at the bottom of the multigrid, and a step that is tried again."""
import numpy as np
import pytest

import engine
from measures import HISTORY_ONLY, WATER, pressure_phase

pytestmark = pytest.mark.schemes("refined", "sharp")


def push_a_full_tank(folder, scheme, size, *petsc_options, ranks=1):
    """The multigrid cycles of one step, and whether hypre had a part in them. The water stays at rest under the
    pressure -rho a x, which in a long tank only the bottom solve can carry from end to end. At its time, a = 2."""
    across = [0.25] * (len(size) - 1)
    push = f"2 * t / {0.005 * pressure_phase(scheme)}"
    case = f"""
        tank: {{size: {size}, depth: {size[-1]}, acceleration: {[push] + [0] * len(across)}}}
        mesh: {{cell_size: 0.03125, levels: 1}}
        time: {{end: 0.005, step: 0.005}}
        numerics: {{tolerance: 1.0e-8}}
        probes:
          - {{name: rear, type: pressure, at: {[0.25, *across]}}}
          - {{name: front, type: pressure, at: {[size[0] - 0.25, *across]}}}
        """
    reply = engine.call(*engine.run_words(case, folder, scheme, HISTORY_ONLY), *petsc_options,
                        "-bottom_pc_hypre_boomeramg_print_statistics", ranks=ranks)
    run = engine.finished(folder, reply)
    assert (run["rear"] - run["front"])[-1] == pytest.approx(WATER * 2 * (size[0] - 0.5), rel=1e-5)
    assert run["max_speed"][-1] < 1e-7
    assert run.summary["retries"] == run.summary["krylov_iterations"] == 0
    return run.summary["pressure_iterations"], "BoomerAMG" in reply.stdout


def test_hypre_takes_over_a_large_bottom_and_needs_few_more_cycles(scheme, tmp_path):
    """96 and 1,536 blocks. A direct solve is kept for up to 1,500."""
    few, hypre = push_a_full_tank(tmp_path / "short", scheme, [1.5, 1, 1])
    assert not hypre
    many, hypre = push_a_full_tank(tmp_path / "long", scheme, [24, 1, 1], ranks=2)
    assert hypre and many <= 1.5 * few


@pytest.mark.parametrize("ranks", [1, 3])
def test_hypre_can_be_asked_for_in_2d(scheme, tmp_path, ranks):
    few, hypre = push_a_full_tank(tmp_path / "direct", scheme, [16, 1])
    assert not hypre
    many, hypre = push_a_full_tank(tmp_path / "hypre", scheme, [16, 1], "-bottom_pc_type", "hypre", ranks=ranks)
    assert hypre and many <= 1.5 * few


def test_gamg_can_stand_in_for_hypre(scheme, tmp_path):
    """As it does where PETSc was built without hypre."""
    few, _ = push_a_full_tank(tmp_path / "direct", scheme, [16, 1])
    many, hypre = push_a_full_tank(tmp_path / "gamg", scheme, [16, 1], "-bottom_pc_type", "gamg")
    assert not hypre and many <= 2 * few


# The steps are powers of two, so that history.csv gives them exactly.
MOORED = """
tank: {size: [2, 1], depth: 0.25}
mesh: {cell_size: 0.015625, levels: 2}
time: {end: 0.1953125, step: 0.015625}
waves: {height: 0.04, period: 0.7, zone_length: 0.5, ramp: 0.1}
bodies:
  - {name: it, shape: box, size: [0.2, 0.1], position: [1.1, 0.27], rotation: 10,
     springs: [{anchor: [1, 0], stiffness: 500, damping: 20}]}
  - {name: brick, shape: box, size: [0.2, 0.1], position: [1.6, 0.05], density: 3000, velocity: [0.5, 0]}
probes: [{name: level, at: [0.6]}, {name: bed, type: pressure, at: [1.1, 0]}]
"""


@pytest.mark.parametrize("jolt, ranks", [("1e6", 1), ("1e6", 2), ("1e300", 1)])
def test_a_step_that_fails_is_halved_and_leaves_no_trace(simulate, scheme, jolt, ranks):
    """Only the sixth step's pressure meets the jolt. So the run must be the one that chose the half step itself."""
    step = 0.015625
    when = (5 + pressure_phase(scheme)) * step
    jolted = f'tank.acceleration=["abs(t - {when}) < 1e-4 ? {jolt} : 0", 0]'
    retried = simulate(MOORED, jolted, ranks=ranks)
    assert retried.summary["retries"] == 1
    np.testing.assert_array_equal(np.diff(retried["t"]), [step] * 5 + [step / 2] + [step] * 7)

    halved = (f"changes=[{{time: {5 * step}, set: {{time.step: {step / 2}}}}},"
              f" {{time: {5.5 * step}, set: {{time.step: {step}}}}}]")
    chosen = simulate(MOORED, jolted, halved, ranks=ranks)
    assert chosen.summary["retries"] == 0
    np.testing.assert_equal(retried.history, chosen.history)
