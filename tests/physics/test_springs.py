"""Springs, ropes and dampers. In a dry tank the air's buoyancy, added mass and drag take under 0.2 %."""
import numpy as np
import pytest

import engine
from measures import G, WATER, curvature_error, decay_rate, mean_over, period_of

pytestmark = pytest.mark.schemes("refined", "sharp")

MASS = 200
HANGING = f"""
tank: {{size: [1, 1]}}
mesh: {{cell_size: 0.03125, levels: 1}}
time: {{end: 1.5}}
bodies: [{{name: it, shape: cylinder, radius: 0.125, position: [0.5, 0.5], mass: {MASS}}}]
"""


def hung_by(*springs):
    return f"bodies.it.springs=[{', '.join('{' + spring + '}' for spring in springs)}]"


def over_steps(run, column):
    """The integral of a column that holds each step's mean."""
    return np.sum(run[column][1:] * np.diff(run["t"]))


@pytest.mark.schemes("refined", "paper", "sharp")
def test_a_mass_on_a_spring_keeps_its_period_and_its_swing(simulate, scheme):
    run = simulate(HANGING, "time={end: 3, step: 0.01}", hung_by("anchor: [0.5, 1], stiffness: 20000"))
    stretch, period = MASS * G / 20000, 2 * np.pi * np.sqrt(MASS / 20000)
    assert period_of(run["t"], run["it.z"] - 0.5 + stretch) == pytest.approx(period, rel=0.006)
    kept = np.ptp(run["it.z"][run["t"] > 3 - period]) / (2 * stretch)
    assert 0.97 < kept < 1.002
    # A row's tension is the mean over a step: the one around the row under `sharp`, and else the one before it.
    z = np.convolve(run["it.z"], [0.25, 0.5, 0.25] if scheme.endswith("sharp") else [0, 0.5, 0.5], "valid")
    np.testing.assert_allclose(run["it.spring1.tension"][1:-1], 20000 * (0.5 - z), atol=1e-4 * MASS * G)
    assert not run["it.spring1.power"].any()


def test_a_damper_absorbs_the_work_that_is_done_on_it(simulate):
    """That is the energy which the weight and the spring have lost; the swing decays at c / 2m."""
    run = simulate(HANGING, "time={end: 2.5, step: 0.01}", hung_by("anchor: [0.5, 1], stiffness: 20000, damping: 400"))
    fall = 0.5 - run["it.z"][-1]
    work = MASS * G * fall - 20000 * fall ** 2 / 2 - MASS * run["it.w"][-1] ** 2 / 2
    assert over_steps(run, "it.spring1.power") == pytest.approx(work, rel=0.01)
    assert decay_rate(run["t"], run["it.w"], 2 * np.pi / np.sqrt(99)) == pytest.approx(1, rel=0.008)


def test_a_driven_body_works_its_damper(simulate):
    run = simulate(HANGING, "time.end=0.3", "bodies.it.dofs={surge: 0.5, heave: locked, pitch: locked}",
                   hung_by("anchor: [0, 0.5], damping: 40"))
    np.testing.assert_allclose(run["it.spring1.tension"], 40 * 0.5)
    np.testing.assert_allclose(run["it.spring1.power"], 40 * 0.5 ** 2)


@pytest.mark.parametrize("rod", ["stiffness: 1.0e+8", "stiffness: 1.0e+14, damping: 1.0e+9"])
def test_a_stiff_spring_makes_a_pendulum(simulate, rod):
    """At the automatic step, which is hundreds of times the spring's own period or more."""
    run = simulate(HANGING, "time.end=3.2", "bodies.it.position=[0.57, 0.5]", hung_by(f"anchor: [0.5, 0.9], {rod}"))
    length = np.hypot(0.07, 0.4)
    angle = np.arcsin(0.07 / length)
    assert run.summary["retries"] == 0
    np.testing.assert_allclose(np.hypot(run["it.x"] - 0.5, run["it.z"] - 0.9), length, atol=2e-4)
    assert period_of(run["t"], run["it.x"] - 0.5) == pytest.approx(
        2 * np.pi * np.sqrt(length / G) * (1 + angle ** 2 / 16), rel=0.005)
    assert run["it.x"][run["t"] > 1.9].max() == pytest.approx(0.57, abs=0.002)
    tension = MASS * G * (3 * (0.9 - run["it.z"]) / length - 2 * np.cos(angle))
    np.testing.assert_allclose(run["it.spring1.tension"][5:], tension[5:], rtol=0.01)


def test_lines_under_great_tension_hold_a_body_still(simulate):
    """It would swing across them, and turn, many times in a step."""
    run = simulate(HANGING, "time.end=0.6", "bodies.it.rotation=1",
                   hung_by(*(f"anchor: [{x}, 0.5], attach: [{side}, 0], stiffness: 1.0e+8, length: 0.3"
                             for x, side in ((0, -0.1), (1, 0.1)))))
    np.testing.assert_allclose(run["it.z"][run["t"] > 0.3], 0.5 - MASS * G / (2 * 1e7 / 0.4), atol=2e-5)
    assert abs(run["it.pitch"]).max() < 1.01
    assert run["it.spring2.tension"][-1] == pytest.approx(1e7, rel=0.004)


def test_a_rope_is_idle_until_it_is_taut_and_never_pushes(simulate):
    run = simulate(HANGING, hung_by("anchor: [0.5, 1], length: 0.6, stiffness: 100000, damping: 2000, slack: true"))
    falling = run["t"] < 0.12
    np.testing.assert_allclose(run["it.z"][falling], 0.5 - G * run["t"][falling] ** 2 / 2, atol=3e-4)
    assert not run["it.spring1.tension"][falling].any() and not run["it.spring1.power"][falling].any()
    assert run["it.spring1.tension"].min() == 0
    assert run["it.z"][-1] == pytest.approx(0.4 - MASS * G / 100000, abs=2e-5)
    assert run["it.spring1.tension"][-1] == pytest.approx(MASS * G, rel=0.002)


@pytest.mark.parametrize("stiffness", [5000, 1e10])
def test_a_tether_carries_a_light_floats_buoyancy(simulate, scheme, stiffness):
    run = simulate(HANGING, "tank.depth=1", "time.end=2", "bodies.it.mass=10",
                   hung_by(f"anchor: [0.5, 0], stiffness: {stiffness:f}, damping: 1000, slack: true"))
    lift = (WATER * np.pi * 0.125 ** 2 - 10) * G
    excess = (lift + 10 * G) * curvature_error(scheme, 0.03125, 0.125)
    assert mean_over(run["t"], run["it.spring1.tension"], 1.7, 2) == pytest.approx(lift, abs=0.002 * lift + excess)
    assert run["it.z"][-1] == pytest.approx(0.5 + lift / stiffness, abs=1e-4 + excess / stiffness)


def test_three_lines_share_a_weight_by_its_levers_in_3d(simulate):
    corners = (-0.2, -0.1), (0.1, -0.1), (0, 0.15)
    run = simulate(HANGING, "tank.size=[1, 1, 1]", "mesh.cell_size=0.0625", "time.end=0.4",
                   f"bodies.it={{shape: box, size: [0.5, 0.4, 0.3], position: [0.5, 0.5, 0.5], mass: {MASS}}}",
                   hung_by(*(f"anchor: [{0.5 + x}, {0.5 + y}, 1], attach: [{x}, {y}, 0.15], stiffness: 1.0e+9"
                             for x, y in corners)))
    shares = np.linalg.solve([[1, 1, 1], *np.transpose(corners)], [1, 0, 0])
    assert [run[f"it.spring{n}.tension"][-1] for n in (1, 2, 3)] == pytest.approx(MASS * G * shares, rel=0.001)


def test_springs_follow_changes_and_a_resume(simulate):
    settings = (hung_by("anchor: [0.5, 1], stiffness: 20000, damping: 4000"), "output.checkpoint_interval=5",
                "changes=[{time: 0.3, set: {bodies.it.springs.1.stiffness: 40000}}]", "time.step=0.02")
    whole = simulate(HANGING, *settings)
    assert whole["it.z"][-1] == pytest.approx(0.5 - MASS * G / 40000, abs=5e-5)
    resumed = engine.resume(simulate(HANGING, *settings, "time.end=0.4").folder, "time.end=1.5")
    for name in "it.z", "it.spring1.tension", "it.spring1.power":
        np.testing.assert_allclose(resumed[name], whole[name], rtol=1e-9, atol=1e-9)
