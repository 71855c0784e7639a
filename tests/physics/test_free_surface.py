"""Water that sloshes, falls and breaks, with no bodies in it."""
import numpy as np
import pytest

import engine
from measures import AIR, FIRST_AND_LAST_FIELDS, G, HISTORY_ONLY, WATER, decay_rate, harmonic, last_fields, period_of

pytestmark = pytest.mark.schemes("refined", "sharp")

# Half a wavelength, in 32 cells.
BASIN = """
tank: {size: [1, 1], depth: 0.5, boundaries: {left: slip, right: slip, bottom: slip, top: slip}}
initial: {surface: 0.01 * cos(pi * x)}
mesh: {cell_size: 0.03125, levels: 1}
time: {end: 5, step: 0.01}
probes: [{name: left, at: [0]}, {name: right, at: [1]}]
"""
K = np.pi
OMEGA = np.sqrt(G * K * np.tanh(K * 0.5) * (WATER - AIR) / (WATER + AIR))
PERIOD = 2 * np.pi / OMEGA


def first_mode(run):
    """The difference between the ends, in which the second harmonic cancels."""
    return (run["left"] - run["right"]) / 2


@pytest.mark.parametrize("settings", [[], ["mesh.cell_size=[0.0625, 0.0078125]"], ["time.step=auto"]],
                         ids=["square cells", "flat cells", "automatic step"])
def test_a_standing_wave_keeps_its_period_and_its_height(simulate, settings):
    """omega^2 = g k tanh(k d) (rho - rho_air) / (rho + rho_air). Water's viscosity takes under 0.1 % a period."""
    run = simulate(BASIN, *settings)
    assert period_of(run["t"], first_mode(run)) == pytest.approx(PERIOD, rel=0.007)
    assert abs(decay_rate(run["t"], first_mode(run), PERIOD)) * PERIOD < 0.005


@pytest.mark.parametrize("top", [0.25, 0.265])
def test_a_fixed_body_makes_the_water_shallower_and_takes_no_energy(simulate, top):
    """Its top lies on the cells' faces, or cuts the cells. Real water's boundary layer would take 0.3 % a period."""
    run = simulate(BASIN, "initial.surface=0.03 * cos(pi * x)", "fluids.water.viscosity=1.0e-6",
                   f"bodies.bed={{shape: box, size: [1, {top}], position: [0.5, {top / 2}], dofs: locked}}")
    period = 2 * np.pi / np.sqrt(G * K * np.tanh(K * (0.5 - top)))
    assert period_of(run["t"], first_mode(run)) == pytest.approx(period, rel=0.005)
    assert abs(decay_rate(run["t"], first_mode(run), period)) * period < 0.006


@pytest.mark.schemes("paper")
def test_the_papers_scheme_damps_a_wave_as_its_late_gravity_must(simulate):
    """Gravity taken half a step late turns x'' = -omega^2 x into x'' = -omega^2 (x + x' dt / 2)."""
    run = simulate(BASIN)
    assert period_of(run["t"], first_mode(run)) == pytest.approx(PERIOD, rel=0.004)
    assert decay_rate(run["t"], first_mode(run), PERIOD) == pytest.approx(OMEGA ** 2 * 0.01 / 4, rel=0.08)


def test_velocity_and_pressure_probes_follow_linear_theory(simulate):
    run = simulate(BASIN, "time.end=1.3", "probes.v={type: velocity, at: [0.3, 0.27]}",
                   "probes.p={type: pressure, at: [0.3, 0.27]}")
    speed = 0.01 * OMEGA / np.sinh(K * 0.5)
    exact = {"v.u": 1j * speed * np.sin(K * 0.3) * np.cosh(K * 0.27),
             "v.w": -1j * speed * np.cos(K * 0.3) * np.sinh(K * 0.27),
             "p": WATER * speed * OMEGA / K * np.cos(K * 0.3) * np.cosh(K * 0.27)}
    for column, amplitude in exact.items():
        assert harmonic(run["t"], run[column], PERIOD, 0, PERIOD) == pytest.approx(amplitude, rel=0.05), column


def test_viscosity_damps_a_deep_wave_at_lambs_rate(simulate):
    """exp(s t), where (s + 2 nu k^2)^2 + g k = 4 nu^2 k^3 sqrt(k^2 + s / nu). The smeared surface is of first
    order in k h, which is 0.1 here."""
    nu, s = 0.005, 1j * np.sqrt(G * K)
    for _ in range(50):
        s = 1j * np.sqrt(G * K - 4 * nu ** 2 * K ** 3 * np.sqrt(K ** 2 + s / nu)) - 2 * nu * K ** 2
    run = simulate(BASIN, "tank.size=[1, 1.5]", "tank.depth=1", f"fluids.water.viscosity={nu * WATER}", "time.end=6")
    assert decay_rate(run["t"], first_mode(run), 2 * np.pi / s.imag, start=1) == pytest.approx(-s.real, rel=0.03)


def test_a_capillary_wave_keeps_its_period(simulate):
    """omega^2 = sigma k^3 tanh(k d) / (rho + rho_air). Smearing the force is of first order in k h."""
    run = simulate(BASIN, "tank.gravity=0", "fluids.surface_tension=100", "time={end: 6}")
    omega = np.sqrt(100 * K ** 3 * np.tanh(K * 0.5) / (WATER + AIR))
    assert period_of(run["t"], first_mode(run)) == pytest.approx(2 * np.pi / omega, rel=0.03)


@pytest.mark.schemes("refined", "paper", "sharp")
def test_a_drop_falls_freely_and_keeps_its_shape(simulate):
    """z = z0 - g t^2 / 2. Buoyancy and the air's added mass take 0.25 %, and its drag about as much."""
    run = simulate("tank: {size: [1, 2]}\nmesh: {cell_size: 0.015625, levels: 2}\ntime: {end: 0.4, step: 0.00125}",
                   "initial.water=[{shape: cylinder, radius: 0.2, position: [0.5, 1.5]}]", FIRST_AND_LAST_FIELDS)
    fields, fall = last_fields(run), G * 0.4 ** 2 / 2
    near = abs(fields["phi"]) < 0.015625
    exact = np.linalg.norm(fields["centre"][near] - [0.5, 0, 1.5 - fall], axis=1) - 0.2
    np.testing.assert_allclose(fields["phi"][near], exact, atol=0.01 * fall)
    assert near.sum() > 100 and run.summary["regrids"] > 0


def test_a_bubble_starts_to_rise_against_its_added_mass(simulate):
    """a = g (b^2 - R^2) / (b^2 + R^2) in a round tank of radius b; this one has the same area. The smeared surface
    is of first order, so two meshes are extrapolated."""
    def acceleration(cell):
        run = simulate("tank: {size: [1, 1], depth: 1}\ntime: {end: 0.01, step: 0.002}", f"mesh.cell_size={cell}",
                       "initial.air=[{shape: cylinder, radius: 0.1, position: [0.5, 0.5]}]",
                       "probes.centre={type: velocity, at: [0.5, 0.5]}")
        return run["centre.w"][-1] / 0.01

    exact = G * (1 / np.pi - 0.1 ** 2) / (1 / np.pi + 0.1 ** 2)
    assert 2 * acceleration(1 / 256) - acceleration(1 / 128) == pytest.approx(exact, rel=0.03)


DAM = """
tank: {size: [2, 1]}
initial: {water: [{shape: box, size: [0.5, 0.5], position: [0.25, 0.25]}]}
mesh: {cell_size: 0.015625, levels: 2}
time: {end: 2}
probes: [{name: front, at: [1.5]}]
"""


def test_a_dam_break_keeps_its_water_and_gains_no_energy(simulate):
    run = simulate(DAM, FIRST_AND_LAST_FIELDS)
    np.testing.assert_allclose(run["water_volume"], 0.25, rtol=0.002)

    fields = last_fields(run)
    water = fields["size"] * np.clip(0.5 - fields["phi"] / 0.015625, 0, 1)
    assert water.sum() == pytest.approx(0.25, rel=0.002)
    energy = water @ (G * fields["centre"][:, 2] + (fields["velocity"] ** 2).sum(axis=1) / 2)
    assert 0.25 * G * 0.125 / 2 < energy < 0.25 * G * 0.25

    # Ritter's front, at 2 sqrt(g d), is the fastest possible. Real ones run at over half of that.
    arrival = run["t"][np.argmax(run["front"] > 0.005)]
    assert 1 < arrival * 2 * np.sqrt(G * 0.5) < 2


@pytest.mark.schemes("refined")
def test_only_consistent_transport_survives_a_breaking_wave(simulate, scheme, tmp_path):
    folder = tmp_path / "inconsistent"
    reply = engine.call(*engine.run_words("dam-break-inconsistent", folder, scheme, HISTORY_ONLY))
    failed = engine.Run(folder)
    assert reply.returncode == 1 and failed.summary["status"] == "failed"
    run = simulate("dam-break-inconsistent", "numerics.transport=consistent", f"time.end={failed['t'][-1] + 0.5}")
    np.testing.assert_allclose(run["water_volume"], run["water_volume"][0], rtol=0.002)
