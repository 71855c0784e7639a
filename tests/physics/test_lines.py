"""Mooring lines, and probes that ride on a body. In a dry tank the air's share is under 0.2 %."""
import json

import numpy as np
import pytest

import engine
from measures import AIR, G, WATER, curvature_error, mean_over, period_of

pytestmark = pytest.mark.schemes("sharp")

ONE_BODY = """
tank: {size: [2, 2]}
mesh: {cell_size: 0.0625, levels: 1}
time: {end: 1}
bodies: [{name: it, shape: cylinder, radius: 0.2, position: [1, 1], mass: 200}]
"""
FULL, HELD = "tank.depth=2", "bodies.it.dofs=locked"


def moored_by(*lines):
    return f"bodies.it.lines=[{', '.join('{' + line + '}' for line in lines)}]"


def wet_weight(mass_per_length, diameter):
    return (mass_per_length - WATER * np.pi * diameter ** 2 / 4) * G


def test_a_chain_starts_at_rest_in_its_catenary(simulate):
    """It leaves the bed along z = a (cosh(x / a) - 1), so that its tension is w (a + z). Its anchor is outside."""
    a, weight = 0.8, wet_weight(2, 0.02)
    run_off_bed, hanging = a * np.arccosh(1 + 1 / a), np.sqrt(1 + 2 * a)
    run = simulate(ONE_BODY, FULL, HELD, moored_by(
        f"anchor: [{0.3 - run_off_bed}, 0], length: {hanging + 0.7}, mass_per_length: 2, diameter: 0.02"))
    np.testing.assert_allclose(run["it.line1.tension"], weight * (a + 1), rtol=0.003)
    np.testing.assert_allclose(run["it.line1.anchor_tension"], weight * a, rtol=0.006)
    assert np.ptp(run["it.line1.tension"]) < 1e-4 * weight
    found = json.loads(engine.call("analyze", run.folder, "--json").stdout)["bodies"]["it"]["line1"]
    assert [found["min_tension"], found["max_tension"]] == pytest.approx([weight * (a + 1)] * 2, rel=0.003)
    assert found["max_anchor_tension"] == pytest.approx(weight * a, rel=0.006)


def test_a_hanging_chain_swings_with_bernoullis_period(simulate):
    """omega = 1.2024 sqrt(g / L), from the first zero of J0. A gentle tilt of gravity spares the higher modes."""
    run = simulate(ONE_BODY, "bodies.it.mass=0.5", "time={end: 7, step: 0.025}",
                   "tank.acceleration=['0.1 * min(t / 0.9, 1)', 0]",
                   moored_by("anchor: [1, 2], length: 1, mass_per_length: 2000, drag: 0"))
    period, late = 2 * np.pi / (1.2024 * np.sqrt(G)), run["t"] > 0.9
    swing = run["it.x"] - (1 - 0.1 / G)
    assert period_of(run["t"][late], swing[late]) == pytest.approx(period, rel=0.006)
    assert np.ptp(swing[run["t"] > 7 - period]) > 0.85 * np.ptp(swing[late])
    assert mean_over(run["t"], run["it.line1.anchor_tension"], 1, 7) == pytest.approx(2000 * G, rel=0.002)


def test_a_weight_bounces_on_an_elastic_line(simulate):
    """A third of the line's mass moves with it."""
    run = simulate(ONE_BODY, "time={end: 2.5, step: 0.01}",
                   moored_by("anchor: [1, 2], length: 0.97, mass_per_length: 6, axial_stiffness: 19400"))
    rest = 2 - 0.97 - (200 + 3 * 0.97) * G / 20000
    assert period_of(run["t"], run["it.z"] - rest) == pytest.approx(2 * np.pi * np.sqrt(202 / 20000), rel=0.006)
    assert np.ptp(run["it.z"][run["t"] > 1.8]) == pytest.approx(2 * (1 - rest), rel=0.03)


@pytest.mark.parametrize("stiffness", ["1.0e+5", "1.0e+12"])
def test_a_tether_catches_a_light_float_at_the_automatic_step(simulate, scheme, stiffness):
    run = simulate(ONE_BODY, FULL, "bodies.it.mass=1", "time.end=3", moored_by(
        f"anchor: [1, 0], attach: [0, -0.2], length: 0.9, mass_per_length: 0.5, diameter: 0.01, "
        f"axial_stiffness: {stiffness}"))
    lift = (WATER * np.pi * 0.2 ** 2 - 1) * G
    assert run.summary["retries"] == 0
    assert mean_over(run["t"], run["it.line1.tension"], 2, 3) == pytest.approx(
        lift, rel=0.005 + curvature_error(scheme, 0.0625, 0.2))
    assert mean_over(run["t"], run["it.z"], 2, 3) == pytest.approx(1.1 + 0.9 * lift / float(stiffness), abs=1e-3)
    assert run["it.z"].max() < 1.16


def test_the_water_drags_a_towed_line(simulate):
    """A weightless line bows under the drag q, which stretches it until T^3 = EA (q L)^2 / 24."""
    towed = "shape: box, size: [0.3, 0.004], dofs: {surge: '0.5 * min(t / 0.3, 1)', heave: locked, pitch: locked}"
    run = simulate(ONE_BODY, FULL, "tank.gravity=0", "time.end=1.5", f"bodies.it={{position: [0.3, 1.8], {towed}}}",
                   f"bodies.other={{position: [0.3, 0.2], {towed}}}", moored_by(
                       "to: other, anchor: [0, 0.3], attach: [0, -0.3], length: 1, mass_per_length: 0.1, "
                       "diameter: 0.01, axial_stiffness: 1.0e+4"))
    drag = WATER * 1.2 * 0.01 * 0.5 ** 2 / 2
    assert run["it.line1.tension"][-1] == pytest.approx((1e4 * drag ** 2 / 24) ** (1 / 3), rel=0.02)


def test_the_bed_holds_a_dragged_chain_back(simulate):
    """The two ends' tensions differ by the friction of all that lies between them."""
    dragged = "shape: box, size: [0.4, 0.4], dofs: {surge: '0.2 * min(t / 0.3, 1)', heave: locked, pitch: locked}"
    run = simulate(ONE_BODY, f"bodies.it={{position: [1.4, 1], {dragged}}}",
                   f"bodies.other={{position: [0.4, 1], {dragged}}}", moored_by(
                       "to: other, anchor: [0, -1], attach: [0, -1], length: 0.99, mass_per_length: 2, "
                       "axial_stiffness: 2000, friction: 0.6"))
    held = run["it.line1.tension"][-1] - run["it.line1.anchor_tension"][-1]
    assert held == pytest.approx(0.6 * 2 * G * 0.99 * 31 / 32, rel=0.01)


def test_a_line_between_bodies_shares_their_momentum(simulate):
    run = simulate(ONE_BODY, "tank.gravity=0", "time.end=1.2",
                   "bodies.it.velocity=[0.3, 0]", "bodies.it.position=[1.1, 1]",
                   "bodies.other={shape: cylinder, radius: 0.2, position: [0.4, 1], mass: 400}",
                   moored_by("to: other, anchor: [0.2, 0], attach: [-0.2, 0], length: 0.35, mass_per_length: 0.1"))
    np.testing.assert_allclose(200 * run["it.u"] + 400 * run["other.u"], 60, rtol=0.003)
    assert (run["it.x"] - run["other.x"]).max() < 0.75 + 0.1 * 0.0625
    assert 0 < run["other.u"][-1] - run["it.u"][-1] < 0.3  # the snap gives back no more than it took


def test_half_a_moored_buoy_moves_as_the_whole_in_3d(simulate):
    buoy = ("tank={size: [2, 2, 1], depth: 0.6}", "mesh.cell_size=0.125", "time.end=0.6", "numerics.tolerance=1.0e-7",
            "bodies.it={shape: box, size: [0.7, 0.7, 0.3], position: [1, 1, 0.62]}",
            moored_by(*(f"anchor: [{1 + 3 * x}, {1 + 3 * y}, 0], attach: [{x}, {y}, -0.15], length: 0.9, "
                        "mass_per_length: 10" for x, y in ((-0.3, 0), (0.15, 0.26), (0.15, -0.26)))))
    whole = simulate(ONE_BODY, *buoy)
    half = simulate(ONE_BODY, *buoy, "tank.size=[2, 1, 1]", "tank.boundaries.back=symmetry")
    assert np.ptp(whole["it.z"]) > 0.03
    np.testing.assert_allclose(half["it.z"], whole["it.z"], atol=0.01 * np.ptp(whole["it.z"]))
    np.testing.assert_allclose(half["it.line1.tension"], whole["it.line1.tension"], rtol=0.01)
    np.testing.assert_allclose(half["it.line3.tension"], (whole["it.line2.tension"] + whole["it.line3.tension"]) / 2,
                               rtol=0.015)


def test_lines_and_riding_probes_resume_exactly_on_other_ranks(simulate):
    case = (ONE_BODY, "tank.depth=1", "numerics.tolerance=1.0e-10", "output.checkpoint_interval=5", "time.step=0.02",
            "bodies.it={shape: box, size: [0.5, 0.3], position: [1.2, 1.05], rotation: 10}", "time.end=0.6",
            moored_by("anchor: [0.1, 0], attach: [-0.2, -0.15], length: 1.5, mass_per_length: 8"),
            "changes=[{time: 0.1, set: {bodies.it.lines.1.drag: 3}}]",
            "probes=[{name: side, body: it, at: [0.25]}, {name: keel, body: it, type: pressure, at: [0, -0.15]}]")
    whole = simulate(*case)
    for ranks, share in (1, 1e-12), (2, 1e-8):  # other ranks solve for the pressure with other round-off
        resumed = engine.resume(simulate(*case, "time.end=0.3").folder, "time.end=0.6", ranks=ranks)
        for name in "it.z", "it.line1.tension", "side", "keel":
            np.testing.assert_allclose(resumed[name], whole[name], atol=share * abs(whole[name]).max(), rtol=0)
        # What lies slack on the bed buckles, which magnifies that.
        np.testing.assert_allclose(resumed["it.line1.anchor_tension"], whole["it.line1.anchor_tension"], rtol=0,
                                   atol=1e4 * share * whole["it.line1.anchor_tension"].max())


@pytest.mark.parametrize("hull", [
    "shape: box, size: [0.5, 0.6]",
    "shape: difference, parts: [{shape: box, size: [0.5, 0.6]}, {shape: box, size: [0.46, 0.6], position: [0, 0.02]}]",
], ids=["solid", "thin"])
def test_probes_go_down_with_their_hull(simulate, hull):
    run = simulate(ONE_BODY, "tank.depth=1", "time.end=4", "probes.free={at: [0.3]}",
                   f"bodies.it={{{hull}, position: [1, 1.1]}}",
                   "bodies.it.dofs={surge: locked, pitch: locked, heave: -t / 80}",
                   "probes.side={body: it, at: [0.25, -0.3]}", "probes.keel={body: it, type: pressure, at: [0, -0.3]}")
    draft = 1 + run["free"] - (run["it.z"] - run["it.z"][0] + 0.8)
    np.testing.assert_allclose(run["side"], draft, atol=0.004)
    np.testing.assert_allclose(run["keel"], G * (WATER * draft + AIR), rtol=0.015)


def test_a_moored_raft_comes_to_the_rest_that_check_foretells(simulate):
    """Syrup stills it. Its two floats are hinged, and each hangs a chain from its far end."""
    def pontoon(x, side):
        return (f"{{shape: box, size: [0.7, 0.3], position: [{x}, 1], lines: [{{anchor: [{2 + 2 * side}, 0], "
                f"attach: [{0.35 * side}, 0], length: 1.8, mass_per_length: 12}}]}}")

    run = simulate(ONE_BODY, "tank={size: [4, 2], depth: 1}", "fluids.water.viscosity=100", "time.end=5",
                   f"bodies.it={pontoon(1.55, -1)}", f"bodies.other={pontoon(2.45, 1)}",
                   "joints=[{type: hinge, body: it, to: other, at: [2, 1]}]")
    rest = json.loads(engine.call("check", run.folder / "case.yaml", "--json").stdout)["bodies"]["it"]
    assert rest["rest_rotation"] < -2
    assert run["it.pitch"][-1] == pytest.approx(rest["rest_rotation"], rel=0.1)
