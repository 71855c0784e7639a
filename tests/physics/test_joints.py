"""Joints, springs between bodies, driven positions and force laws. In a dry tank the air takes under 0.2 %."""
import json
import shutil

import numpy as np
import pytest

import engine
from measures import G, WATER, mean_over, period_of

pytestmark = pytest.mark.schemes("sharp")

DRY = """
tank: {size: [1, 1]}
mesh: {cell_size: 0.03125, levels: 1}
time: {end: 1, step: 0.01}
"""
DRY_3D = """
tank: {size: [1, 1, 1]}
mesh: {cell_size: 0.0625, levels: 1}
time: {end: 1, step: 0.01}
"""
WEIGHT = DRY + "bodies: [{name: a, shape: cylinder, radius: 0.1, position: [0.5, 0.5], mass: 200, inertia: 2}]\n"
PAIR = DRY + """
bodies:
  - {name: a, shape: cylinder, radius: 0.1, position: [0.3, 0.5], mass: 200, inertia: 2}
  - {name: b, shape: cylinder, radius: 0.1, position: [0.6, 0.5], mass: 200, inertia: 2}
"""
FLAP = """
tank: {size: [2.56, 0.64], depth: 0.4, absorbers: {right: 0.9}}
mesh: {cell_size: 0.02, levels: 1}
time: {end: 1}
waves: {height: 0.03, period: 0.8, zone_length: 0.7, ramp: 0.4}
bodies: [{name: flap, shape: box, size: [0.08, 0.5], position: [1.1, 0.25], density: 20}]
joints: [{name: pto, type: hinge, body: flap, at: [1.1, 0], damping: 30}]
"""


def integral(run, column):
    return np.sum((run[column][1:] + run[column][:-1]) / 2 * np.diff(run["t"]))


def test_a_pendulum_keeps_its_period_its_swing_and_its_hinge(simulate):
    """From level, its period is 4 K(1/2) / omega, with the elliptic integral K."""
    run = simulate(WEIGHT, "time.end=3", "bodies.a.position=[0.2, 0.6]",
                   "joints=[{type: hinge, body: a, at: [0.5, 0.6]}]")
    inertia, angle = 2 + 200 * 0.3**2, np.radians(run["joint1.angle"] + 90)
    assert period_of(run["t"], angle) == pytest.approx(4 * np.sqrt(inertia / (200 * G * 0.3)) * 1.854075, rel=0.003)
    assert np.abs(angle[run["t"] > 2]).max() == pytest.approx(np.pi / 2, rel=0.005)
    np.testing.assert_allclose(np.hypot(run["a.x"] - 0.5, run["a.z"] - 0.6), 0.3, atol=1e-7)
    assert run["joint1.fz"].max() == pytest.approx(200 * G * (1 + 2 * 200 * 0.3**2 / inertia), rel=0.005)


@pytest.mark.parametrize("link, power", [
    ("joints=[{type: slider, body: a, to: b, axis: [1, 0], stiffness: 16000, damping: 500}]", "joint1.power"),
    ("bodies.a.springs=[{to: b, anchor: [0, 0], stiffness: 16000, damping: 500}]", "a.spring1.power")])
def test_a_damper_between_two_masses_takes_their_relative_energy_alone(simulate, link, power):
    run = simulate(PAIR, "tank.gravity=0", "time.end=2", "bodies.a.velocity=[0.1, 0]", link)
    stretch = run["b.x"] - run["a.x"] - 0.3
    assert period_of(run["t"], stretch) == pytest.approx(2 * np.pi / np.sqrt(160 - 2.5**2), rel=0.005)
    assert integral(run, power) == pytest.approx(100 * 0.1**2 / 2, rel=0.01)
    np.testing.assert_allclose(run["a.u"] + run["b.u"], 0.1, rtol=0.002)


def test_a_light_link_carries_a_heavy_weight_at_the_automatic_step(simulate):
    run = simulate(WEIGHT, "time={end: 3}", "bodies.a.velocity=[0.02, 0]", "bodies.a.inertia=0.1",
                   "bodies.link={shape: box, size: [0.1, 0.2], position: [0.5, 0.8], mass: 1}",
                   "joints=[{type: hinge, body: link, at: [0.5, 0.9]}, "
                   "{type: hinge, body: a, to: link, at: [0.5, 0.7]}]")
    assert np.abs(run["link.pitch"]).max() < 2 and len(run["t"]) < 100
    np.testing.assert_allclose(run["joint1.fz"][1:], 201 * G, rtol=0.005)


def test_a_weld_shares_a_starting_velocity_by_mass(simulate):
    run = simulate(PAIR, "tank.gravity=0", "time.end=0.2", "bodies.a.velocity=[0.1, 0.1]",
                   "joints=[{type: fixed, body: a, to: b}]")
    assert run["b.u"][0] == pytest.approx(0.05, rel=1e-3)
    assert np.radians(run["b.pitch"][-1]) == pytest.approx(0.2 * 200 * 0.1 * 0.15 / (2 * (2 + 200 * 0.15**2)), rel=1e-3)


def test_an_end_stop_bears_the_weight_and_lets_go(simulate):
    run = simulate(WEIGHT, "joints=[{type: slider, body: a, axis: [0, 1], limits: [-0.1, 0.05]}]",
                   f"bodies.a.force=[0, 't > 0.5 ? {400 * G} : 0']")
    assert (run["joint1.travel"].min(), run["joint1.travel"].max()) == pytest.approx((-0.1, 0.05), abs=1e-7)
    assert mean_over(run["t"], run["joint1.fz"], 0.3, 0.45) == pytest.approx(200 * G, rel=0.002)
    assert run["joint1.fz"][-1] == pytest.approx(-200 * G, rel=0.002)


def test_a_driven_crank_moves_a_closed_loop_in_3d_and_does_its_work(simulate):
    """A parallelogram of four hinges, three of whose constraints follow from the others."""
    run = simulate(DRY_3D + """
bodies:
  - {name: crank, shape: box, size: [0.1, 0.2, 0.3], position: [0.3, 0.5, 0.65], mass: 10}
  - {name: rocker, shape: box, size: [0.1, 0.2, 0.3], position: [0.6, 0.5, 0.65], mass: 10}
  - {name: beam, shape: box, size: [0.4, 0.2, 0.1], position: [0.45, 0.5, 0.5], mass: 100}
joints:
  - {name: motor, type: hinge, body: crank, at: [0.3, 0.5, 0.8], axis: [0, 1, 0],
     drive: {position: -20 * (1 - cos(pi * t))}}
  - {type: hinge, body: rocker, at: [0.6, 0.5, 0.8], axis: [0, 1, 0]}
  - {type: hinge, body: beam, to: crank, at: [0.3, 0.5, 0.5], axis: [0, 1, 0]}
  - {type: hinge, body: beam, to: rocker, at: [0.6, 0.5, 0.5], axis: [0, 1, 0]}""", "time.step=0.02")
    angle = np.radians(20 * (1 - np.cos(np.pi * run["t"])))
    np.testing.assert_allclose(run["beam.x"], 0.45 + 0.3 * np.sin(angle), atol=1e-6)
    np.testing.assert_allclose(run["beam.pitch"], 0, atol=1e-4)
    assert -integral(run, "motor.power") == pytest.approx(110 * G * 0.3 * (1 - np.cos(angle[-1])), rel=0.005)


def test_a_ball_joint_keeps_the_angular_momentum_of_a_conical_pendulum(simulate):
    speed = 0.2 * np.sqrt(G / 0.3)
    run = simulate(DRY_3D + f"""
bodies: [{{name: a, shape: sphere, radius: 0.15, position: [0.7, 0.5, 0.5], mass: 100, inertia: 0.001,
          velocity: [0, {speed}, 0]}}]
joints: [{{type: ball, body: a, at: [0.5, 0.5, 0.8]}}]""", "time.end=0.6")
    np.testing.assert_allclose(run["a.z"], 0.5, atol=1e-3)
    assert np.unwrap(np.arctan2(run["a.y"] - 0.5, run["a.x"] - 0.5))[-1] == pytest.approx(0.6 * speed / 0.2, rel=0.005)


def test_a_joint_on_a_symmetry_side_is_given_whole(simulate):
    run = simulate(WEIGHT, "tank.boundaries.right=symmetry", "bodies.a.position=[1, 0.5]",
                   "joints=[{type: slider, body: a, axis: [0, 1], stiffness: 20000, damping: 4000}]")
    assert run["joint1.travel"][-1] == pytest.approx(-200 * G / 20000, rel=0.002)
    assert run["joint1.fz"][-1] == pytest.approx(200 * G, rel=0.002)
    assert integral(run, "joint1.power") == pytest.approx((200 * G)**2 / 20000 / 2, rel=0.01)


def test_a_light_flap_with_a_stiff_take_off_feels_what_a_fixed_one_does(simulate):
    held = simulate(FLAP, "joints.pto.damping=1.0e+7", "joints.pto.stiffness=1.0e+9")
    fixed = simulate(FLAP, "joints=[]", "bodies.flap.dofs=locked")
    moment = fixed["flap.my"] + 0.25 * fixed["flap.fx"]
    assert len(held["t"]) < 1.1 * len(fixed["t"])
    taken = -np.interp(fixed["t"], held["t"], held["pto.my"])
    np.testing.assert_allclose(taken, moment, atol=0.05 * np.abs(moment).max())


def test_a_driven_flap_through_the_walls_makes_biesels_wave_and_pays_for_it(simulate):
    run = simulate("""
tank: {size: [3.84, 0.64], depth: 0.4, boundaries: {top: open}, absorbers: {right: 1.8}}
mesh: {cell_size: 0.02, levels: 1}
time: {end: 6}
bodies: [{name: flap, shape: box, size: [0.6, 1.2], position: [0, 0.3]}]
joints: [{type: hinge, body: flap, at: [0.3, 0], drive: {position: "3 * sin(2 * pi * t) * min(t / 2, 1)"}}]""")
    k = 4.2926  # omega^2 = g k tanh(k h)
    kh = 0.4 * k
    ratio = 4 * np.sinh(kh) / kh * (kh * np.sinh(kh) - np.cosh(kh) + 1) / (np.sinh(2 * kh) + 2 * kh)
    amplitude, group_speed = ratio * 0.4 * np.radians(3), np.pi / k * (1 + 2 * kh / np.sinh(2 * kh))
    assert -mean_over(run["t"], run["joint1.power"], 3.25, 5.25) == pytest.approx(
        WATER * G * amplitude**2 / 2 * group_speed, rel=0.1)


@pytest.mark.parametrize("force, speed", [
    ("-40000 * w", -200 * G / 40000), ("-1.0e+7 * w * abs(w)", -np.sqrt(200 * G / 1e7)),
    ("-1.0e+10 * (z - 0.5)", 0), ("-3000 * sign(w)", 0)])
def test_a_stiff_force_law_is_stable_at_the_automatic_step(simulate, force, speed):
    run = simulate(WEIGHT, "time.step=auto", f"bodies.a.force=[0, {force}]")
    np.testing.assert_allclose(run["a.w"][run["t"] > 0.7], speed, atol=2e-4)


def test_a_moment_law_is_in_degrees_and_adds_no_damping(simulate):
    run = simulate(WEIGHT, "tank.gravity=0", "time.end=2", "bodies.a.moment=3 * (10 - pitch)")
    assert period_of(run["t"], run["a.pitch"] - 10) == pytest.approx(2 * np.pi * np.sqrt(2 / np.degrees(3)), rel=0.003)
    assert run["a.pitch"][run["t"] > 1.3].max() == pytest.approx(20, rel=0.003)


def test_a_run_with_a_table_and_a_live_take_off_resumes_exactly_from_its_own_folder(tmp_path):
    times = np.arange(0, 1.05, 0.05)
    table = tmp_path / "stroke.csv"
    table.write_text("t (ms);Stroke (mm)\n" + "".join(f"{1000 * t:g};{10 * (1 - np.cos(6 * t)):.6f}\n" for t in times))
    settings = ["time.step=0.01", "output={field_interval: 0}", "changes=[{time: 0.3, set: {joints.pto.damping: 5}}]",
                "bodies.buoy={shape: cylinder, radius: 0.06, position: [1.5, 0.4], force: [0, -20 * w], "
                "dofs: {surge: {position: {file: stroke.csv, column: stroke}}}, "
                "springs: [{to: flap, anchor: [0, 0.2], stiffness: 100, damping: 5}]}"]
    whole = engine.run(FLAP, tmp_path / "whole", *settings)
    np.testing.assert_allclose(whole["buoy.x"], 1.5 + 0.01 * (1 - np.cos(6 * whole["t"])), atol=5e-5)
    for span, damping in ((whole["t"] < 0.25, 30), (whole["t"] > 0.35, 5)):
        assert np.sum(whole["pto.my"][span]**2) / np.sum(whole["pto.power"][span]) == pytest.approx(damping, rel=0.1)
    engine.run(FLAP, tmp_path / "part", *settings, "time.end=0.5")
    shutil.copytree(tmp_path / "part", tmp_path / "shared")
    table.unlink()
    resumed = engine.resume(tmp_path / "part", "time.end=1")
    for column in whole.history:
        np.testing.assert_array_equal(resumed[column], whole[column], column)
    on_two = engine.resume(tmp_path / "shared", "time.end=1", ranks=2)
    np.testing.assert_allclose(on_two["pto.angle"], whole["pto.angle"], atol=1e-3 * np.ptp(whole["pto.angle"]))


def test_analyze_gives_a_joints_power_and_its_capture_width(simulate):
    run = simulate(FLAP, "time.end=4")
    found = json.loads(engine.call("analyze", run.folder, "--json", "--from", "2.4").stdout)["joints"]["pto"]
    omega = 2 * np.pi / 0.8
    assert found["mean_power"] == pytest.approx(30 * (omega * np.radians(found["amplitude"]))**2 / 2, rel=0.05)
    assert found["max_power"] == pytest.approx(run["pto.power"][run["t"] > 2.4].max())
    k = 6.368  # omega^2 = g k tanh(k h)
    flux = WATER * G * 0.015**2 / 2 * omega / k / 2 * (1 + 0.8 * k / np.sinh(0.8 * k))
    assert found["capture_width"] == pytest.approx(found["mean_power"] / flux, rel=0.01)


HINGE = "joints=[{type: hinge, body: a, at: [0.3, 0.8]}]"


@pytest.mark.parametrize("settings, is_error, words", [
    ([HINGE, "joints.1.to=c"], True, "no body of that name"),
    ([HINGE, "joints.1.to=a"], True, "to itself"),
    ([HINGE, "joints.1.name=b"], True, "second column"),
    ([HINGE, "joints.1.type=slider"], True, "axis is missing"),
    ([HINGE, "joints.1.limits=[10, 20]"], True, "with 0 between them"),
    ([HINGE, "joints.1.limits=[-5, 5]", "joints.1.drive=10"], True, "runs into an end stop"),
    ([HINGE, "bodies.a.dofs.heave=0.1"], True, "would pull it apart"),
    ([HINGE, "bodies.a.dofs.pitch=locked", "joints.1.drive=10"], True, "contradicts the locks"),
    ([HINGE, "bodies.a.dofs.pitch=locked"], False, "cannot move"),
    ([HINGE, "numerics.scheme=refined"], True, "needs `numerics.scheme: sharp`"),
    ([HINGE, "tank.boundaries.left=symmetry", "bodies.a.position=[0, 0.5]"], True, "is not symmetric"),
    (["bodies.a.springs=[{to: a, anchor: [0, 0], damping: 1}]"], True, "own body"),
    (["bodies.a.force=[0, 1 / w]"], True, "no finite value"),
    (["bodies.a.force=[0, speed]"], True, "roll, pitch"),
    (["bodies.a.dofs.heave.position.file=none.csv"], True, "no such file"),
    (["bodies.a.dofs.heave.position={file: short.csv, column: y}"], True, "take z (column 2"),
    (["bodies.a.dofs.heave.position.file=short.csv"], False, "ends at t = 0.5 s"),
    (["bodies.a.dofs.heave.position=0.01 * cos(t)"], False, "would jump to 0.01"),
    (["bodies.a.dofs.heave.position=0.1 * t - 0.01 * (t > 0.3)"], False, "jumps at t = 0.3 s")])
def test_bad_machines_are_named(tmp_path, scheme, settings, is_error, words):
    (tmp_path / "case.yaml").write_text(PAIR)
    (tmp_path / "short.csv").write_text("t,z\n0,0\n0.5,0.1\n")
    process = engine.call("check", tmp_path / "case.yaml", *engine.set_flags([scheme, *settings]))
    assert (process.returncode != 0) == is_error
    assert words in process.stdout + process.stderr
