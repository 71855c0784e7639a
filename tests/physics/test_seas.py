"""Steep, long, solitary, random and focused waves in the tank, and waves on a current."""
import numpy as np
import pytest

import engine
from measures import G, harmonic, mean_over

pytestmark = pytest.mark.schemes("refined", "sharp")

DEPTH = 0.4
GAUGES = np.linspace(2.8, 4.6, 7)
FLUME = f"""
tank: {{size: [7.68, 0.64], depth: {DEPTH}, boundaries: {{top: open, bottom: slip}}, absorbers: {{right: 3}}}}
mesh: {{cell_size: [0.04, 0.02], levels: 1}}
probes: [{", ".join(f"{{name: g{n}, at: [{x}]}}" for n, x in enumerate(GAUGES))}]
"""
SEA = "waves={theory: jonswap, height: 0.05, period: 1.5, seed: 3, zone_length: 2, ramp: 1}"

from_both_makers = pytest.mark.parametrize("generation", ["waves.generation=relaxation", "waves.generation=inlet"])


def doppler_wave_number(period, current, height=0):
    """The first root of omega = k U + sigma, where sigma has Stokes's third order, and U is less the waves' flux."""
    k = np.linspace(0.5 if height else 0.01, 20, 20000)
    tanh, a = np.tanh(k * DEPTH), height / 2
    sigma = np.sqrt(G * k * tanh * (1 + (k * a) ** 2 * (9 - 10 * tanh ** 2 + 9 * tanh ** 4) / (8 * tanh ** 4)))
    return k[np.argmax(k * (current - G * a ** 2 * k / (2 * sigma * DEPTH)) + sigma > 2 * np.pi / period)]


@pytest.mark.parametrize("generation, current", [("relaxation", 0.25), ("inlet", -0.2)])
def test_a_current_shifts_the_wavelength_and_the_level_holds(simulate, generation, current):
    height, period, end = 0.04, 1.2, 13
    run = simulate(FLUME, f"waves={{height: {height}, period: {period}, current: {current}}}",
                   f"waves.generation={generation}", f"time.end={end}", "probes.deep={type: velocity, at: [3.5, 0.1]}")
    late = end - 2 * period, end
    first = np.array([harmonic(run["t"], run[f"g{n}"], period, *late) for n in range(len(GAUGES))])
    assert np.polyfit(GAUGES, np.unwrap(np.angle(first)), 1)[0] == pytest.approx(
        doppler_wave_number(period, current, height), rel=0.007)
    assert 2 * abs(first).mean() == pytest.approx(height, rel=0.025)
    assert mean_over(run["t"], run["deep.u"], *late) == pytest.approx(current, rel=0.03)
    assert mean_over(run["t"], run["water_volume"], *late) / 7.68 == pytest.approx(DEPTH, abs=0.01 * height)


@pytest.mark.parametrize("ends", ["no_slip", "open", "periodic"])
def test_a_current_alone_stays_uniform(simulate, ends):
    run = simulate(FLUME, "waves={height: 0, period: 1, current: 0.3}", "time.end=2",
                   f"tank.boundaries.left={ends}", f"tank.boundaries.right={ends}")
    np.testing.assert_allclose(run["max_speed"], 0.3, rtol=1e-4)
    np.testing.assert_allclose(run["g3"], 0, atol=1e-5)


@from_both_makers
def test_cnoidal_waves_keep_their_shape(simulate, generation):
    """At an Ursell number of 50 a sine would have split within a wavelength. The crest of a cn^2 wave is
    H (1 - E / K) / m above still water: here 0.69 H."""
    height, period, end = 0.1, 3, 12
    run = simulate(FLUME, f"waves={{theory: cnoidal, height: {height}, period: {period}, ramp: 3}}", generation,
                   "tank.size=[20.48, 0.64]", "tank.absorbers.right=8", "mesh.cell_size=[0.08, 0.02]",
                   "probes=[{name: near, at: [6]}, {name: far, at: [11]}]", f"time.end={end + 3}")
    for gauge in "near", "far":
        eta = run[gauge][run["t"] > end]
        assert np.ptp(eta) == pytest.approx(height, rel=0.03)
        assert eta.max() / np.ptp(eta) == pytest.approx(0.69, abs=0.02)


@from_both_makers
def test_a_solitary_wave_keeps_its_height_and_speed(simulate, generation):
    height = 0.1
    run = simulate(FLUME, f"waves={{theory: solitary, height: {height}}}", generation, "tank.size=[12.8, 0.64]",
                   "probes=[{name: near, at: [3.5]}, {name: far, at: [8.5]}]", "time.end=7")
    near, far = (np.average(run["t"], weights=np.maximum(run[gauge] - height / 2, 0)) for gauge in ("near", "far"))
    assert run["far"].max() == pytest.approx(height, rel=0.03)
    assert 5 / (far - near) == pytest.approx(np.sqrt(G * (DEPTH + height)), rel=0.01)
    assert abs(run["near"][run["t"] > near + 2]).max() < 0.015 * height


@from_both_makers
def test_a_group_focuses_where_it_is_aimed(simulate, generation):
    run = simulate(FLUME, "waves={theory: focused, period: 1.5, focus: {x: 3.7, time: 8, amplitude: 0.02}}", generation,
                   "time.end=9")
    assert run["g3"].max() == pytest.approx(0.02, rel=0.06)
    assert run["t"][run["g3"].argmax()] == pytest.approx(8, abs=0.05)


@from_both_makers
def test_a_sea_travels_as_linear_theory_says(simulate, generation):
    """One gauge's record, carried along by the dispersion relation, gives that of the next."""
    run = simulate(FLUME, SEA, "waves.height=0.03", generation, "time.end=20", "probes.start={at: [2]}")
    t = np.arange(0, 20, 0.02)
    periods = 1 / np.fft.rfftfreq(2 * len(t), 0.02)[1:100]
    spectrum = np.fft.rfft(np.interp(t, run["t"], run["start"]), 2 * len(t))[:100]
    spectrum[1:] *= np.exp(-1j * (GAUGES[3] - 2) * np.array([doppler_wave_number(period, 0) for period in periods]))
    expected, found = np.fft.irfft(spectrum, 2 * len(t))[:len(t)], np.interp(t, run["t"], run["g3"])
    assert 4 * found.std() == pytest.approx(0.03, rel=0.08)
    assert (found - expected).std() < 0.2 * expected.std()


def test_a_sea_is_the_same_across_ranks_a_change_and_a_longer_resume(scheme, tmp_path):
    settings = (scheme, SEA, "waves.current=0.1", "mesh.levels=2", "time.step=0.01", "output.field_interval=0",
                "changes=[{time: 1, set: {waves.height: 0.07, waves.period: 1.3}}]")
    whole = engine.run(FLUME, tmp_path / "whole", *settings, "time.end=3")
    engine.run(FLUME, tmp_path / "parts", *settings, "time.end=1.5")
    parts = engine.resume(tmp_path / "parts", "time.end=3", ranks=2)
    assert np.ptp(whole["g0"]) > 0.01
    np.testing.assert_allclose(parts["g0"], whole["g0"], atol=1e-6)


@from_both_makers
def test_a_sea_on_a_current_is_the_same_in_three_dimensions(simulate, generation):
    common = (SEA, "waves.current=0.1", generation, "time={end: 2.5, step: 0.02}", "waves.zone_length=1.2",
              "mesh.cell_size=0.04", "tank.absorbers.right=1")
    flat = simulate(FLUME, *common, "tank.size=[3.2, 0.64]", "probes=[{name: g, at: [1.6]}]")
    solid = simulate(FLUME, *common, "tank.size=[3.2, 0.32, 0.64]", "probes=[{name: g, at: [1.6, 0.1]}]",
                     "tank.boundaries.front=slip", "tank.boundaries.back=slip")
    assert np.ptp(flat["g"]) > 0.02
    np.testing.assert_allclose(solid["g"], flat["g"], atol=0.005 * np.ptp(flat["g"]))
