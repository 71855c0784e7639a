"""What only three dimensions have: tumbling, and bodies, sides and waves across the tank."""
import numpy as np
import pytest

import engine
from measures import G, WATER, curvature_error

pytestmark = pytest.mark.schemes("refined", "sharp")

ROOM = "tank: {size: [1, 1, 1]}\nmesh: {cell_size: 0.042, levels: 1}\n"


def turn_of(run, name):
    """The matrices Rz(yaw) Ry(pitch) Rx(roll), one for each row of the history."""
    def about(axis, degrees):
        turn = np.tile(np.eye(3), (len(degrees), 1, 1))
        first, second = (axis + 1) % 3, (axis + 2) % 3
        turn[:, first, first] = turn[:, second, second] = np.cos(np.radians(degrees))
        turn[:, second, first] = np.sin(np.radians(degrees))
        turn[:, first, second] = -turn[:, second, first]
        return turn

    return about(2, run[f"{name}.yaw"]) @ about(1, run[f"{name}.pitch"]) @ about(0, run[f"{name}.roll"])


def tumbled(turn, spin, moments, time, steps=1000):
    """Euler's torque-free body: R' = w x R, with w = R I^-1 R^T L and L constant."""
    momentum = turn @ (moments * (turn.T @ spin))

    def rate(at):
        return np.cross(at @ (at.T @ momentum / moments), at, axisb=0, axisc=0)

    for _ in range(steps):
        turn = turn + time / steps * rate(turn + time / steps / 2 * rate(turn))
    return turn


def degrees_between(first, second):
    return np.degrees(np.arccos(min((np.trace(first.T @ second) - 1) / 2, 1)))


@pytest.mark.parametrize("share", [1, 0.6], ids=["solid", "given inertia"])
def test_a_heavy_box_tumbles_as_euler_says(simulate, share):
    """It is spun up and let go. After half a turn it is far from where a steady spin would have taken it."""
    size, spin = np.array([0.6, 0.42, 0.25]), np.array([150, 200, 100])
    moments = 300 * (np.sum(size ** 2) - size ** 2) / 12 * [share, 1, 1]
    run = simulate(ROOM, "tank.gravity=0", "time={end: 0.7, step: 0.007}",
                   f"bodies.it={{shape: box, size: {size.tolist()}, position: [0.5, 0.5, 0.5], mass: 300,"
                   f" inertia: {moments.tolist()}, dofs: {{roll: {spin[0]}, pitch: {spin[1]}, yaw: {spin[2]}}}}}",
                   "changes=[{time: 0.03, set: {bodies.it.dofs: {roll: free, pitch: free, yaw: free}}}]")
    turns, start = turn_of(run, "it"), np.searchsorted(run["t"], 0.03)
    exact, steady = (tumbled(turns[start], np.radians(spin), inertia, 0.7 - run["t"][start])
                     for inertia in (moments, np.ones(3)))
    assert degrees_between(steady, exact) > 25
    assert degrees_between(turns[-1], exact) < 2.2
    np.testing.assert_allclose([run[f"it.{axis}"][-1] for axis in "xyz"], 0.5, atol=1e-5)


SHAPES = {
    "shape: sphere, radius: 0.25": 4 / 3 * np.pi * 0.25 ** 3,
    "shape: cylinder, radius: 0.2, length: 0.5": np.pi * 0.2 ** 2 * 0.5,
    "shape: wedge, width: 0.6, deadrise: 50, length: 0.5": 0.3 ** 2 * np.tan(np.radians(50)) * 0.5,
    "shape: polygon, points: [[-0.3, -0.2], [0.3, -0.2], [0.1, 0.2], [-0.1, 0.2]], length: 0.4": 0.4 * 0.4 * 0.4,
    "shape: difference, parts: [{shape: box, size: [0.6, 0.4, 0.5]}, {shape: cylinder, radius: 0.1, length: 1}]":
        (0.3 - np.pi * 0.1 ** 2) * 0.4,
}


@pytest.mark.parametrize("shape", SHAPES, ids=lambda shape: shape.split()[1].strip(","))
def test_every_shape_displaces_its_volume_and_hovers_at_the_waters_density(simulate, scheme, shape):
    run = simulate(ROOM, "tank.depth=1", "time.end=0.1",
                   f"bodies.it={{{shape}, position: [0.5, 0.5, 0.5], rotation: [20, 30, 40], density: {WATER}}}")
    curved = curvature_error(scheme, 0.042, 0.25, 0.25) if "sphere" in shape else 0
    assert run["it.fz"][-1] == pytest.approx(WATER * G * SHAPES[shape], rel=0.001 + curved)
    assert run["max_speed"].max() < 0.005


def test_a_float_moves_alike_along_x_and_y(simulate):
    """The same tank, turned a quarter round: the absorber, the open side, the probes and the tilt go with it."""
    def run(along):
        def point(first, second, *up):
            return [first, second, *up] if along == "x" else [1 - second, first, *up]

        far, open_side = ("right", "left") if along == "x" else ("back", "front")
        return simulate(ROOM, "tank.depth=0.5", "time={end: 0.3, step: 0.02}", "numerics.tolerance=1.0e-6",
                        f"tank.absorbers.{far}=0.2", f"tank.boundaries.{open_side}=open",
                        f"bodies.it={{shape: box, size: [0.4, 0.3, 0.26], position: {point(0.45, 0.4, 0.55)},"
                        f" rotation: [0, 15, {0 if along == 'x' else 90}]}}",
                        f"probes.level={{at: {point(0.75, 0.4)}}}",
                        f"probes.deep={{type: pressure, at: {point(0.45, 0.3, 0.2)}}}",
                        f"probes.flow={{type: velocity, at: {point(0.7, 0.4, 0.4)}}}")

    first, second = run("x"), run("y")
    same = {name: name for name in ("it.z", "it.pitch", "level", "deep")} | {"it.u": "it.v", "flow.u": "flow.v"}
    for ours, theirs in same.items():
        np.testing.assert_allclose(second[theirs], first[ours], atol=1e-4 * np.ptp(first[ours]), err_msg=ours)


# Waves, absorbers, a tumbling float on a rope, a brick that lands on the bed, and a fixed post.
HARBOUR = """
tank: {size: [1.5, 0.5, 0.5], depth: 0.28, absorbers: {right: 0.25}}
mesh: {cell_size: 0.03125, levels: 2}
time: {end: 0.16}
waves: {height: 0.03, period: 0.6, zone_length: 0.3, ramp: 0.1}
bodies:
  - {name: float, shape: box, size: [0.25, 0.2, 0.19], position: [0.55, 0.25, 0.3], rotation: [10, 5, 20],
     springs: [{anchor: [0.4, 0.1, 0], attach: [-0.1, 0, -0.1], stiffness: 200, damping: 5, length: 0.2, slack: true}]}
  - {name: brick, shape: box, size: [0.2, 0.2, 0.19], position: [0.9, 0.25, 0.115], rotation: [6, 4, 0], density: 3000}
  - {name: post, shape: box, size: [0.19, 0.19, 0.4], position: [1.2, 0.095, 0.2], dofs: locked}
probes: [{name: level, at: [0.25, 0.25]}]
numerics: {tolerance: 1.0e-9}
"""


def test_a_busy_case_has_one_history_on_three_ranks_and_across_a_resume(simulate):
    whole = simulate(HARBOUR, "time.step=0.01")
    part = simulate(HARBOUR, "time={end: 0.12, step: 0.01}", "output.checkpoint_interval=5", ranks=3)
    resumed = engine.resume(part.folder, "time.end=0.16")
    assert whole["float.spring1.tension"].max() > 0 and np.diff(whole["brick.w"]).max() > 0.02
    for name, column in whole.history.items():
        np.testing.assert_allclose(resumed[name], column, atol=1e-6 * abs(column).max() + 1e-9, err_msg=name)
