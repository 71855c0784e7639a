"""Waves from the inlet and the relaxation zone, and the zones that absorb them."""
import numpy as np
import pytest

from measures import decay_rate, harmonic, mean_over, wave_number

pytestmark = pytest.mark.schemes("refined", "sharp")

HEIGHT, PERIOD, DEPTH = 0.04, 1.2, 0.4
K = wave_number(PERIOD, DEPTH)
GAUGES = np.linspace(2.4, 4.2, 10)

# 48 cells to a wavelength and 4 to the height.
FLUME = f"""
tank: {{size: [7.68, 0.64], depth: {DEPTH}, boundaries: {{top: open, bottom: slip}}, absorbers: {{right: 3}}}}
mesh: {{cell_size: [0.04, 0.01], levels: 1}}
time: {{end: 12}}
waves: {{height: {HEIGHT}, period: {PERIOD}, theory: stokes2}}
probes: [{", ".join(f"{{name: g{n}, at: [{x}]}}" for n, x in enumerate(GAUGES))}]
"""


def at_gauges(run, order):
    """A harmonic at each gauge, over the last two periods."""
    end = run["t"][-1]
    return np.array([harmonic(run["t"], run[f"g{n}"], PERIOD, end - 2 * PERIOD, end, order)
                     for n in range(len(GAUGES))])


def split(amplitudes, *wave_numbers):
    """The amplitudes of the waves exp(i k x) that best add up to those at the gauges."""
    return abs(np.linalg.lstsq(np.exp(1j * np.outer(GAUGES, wave_numbers)), amplitudes, rcond=None)[0])


@pytest.mark.parametrize("generation", ["relaxation", "inlet"])
def test_the_wave_is_the_one_that_was_asked_for(simulate, generation):
    run = simulate(FLUME, f"waves.generation={generation}")
    first = at_gauges(run, 1)
    incident, reflected = split(first, K, -K)
    assert 2 * incident == pytest.approx(HEIGHT, rel=0.02)
    assert reflected < 0.01 * incident
    assert np.polyfit(GAUGES, np.unwrap(np.angle(first)), 1)[0] == pytest.approx(K, rel=0.01)

    bound, _ = split(at_gauges(run, 2), 2 * K, wave_number(PERIOD / 2, DEPTH))
    stokes = K * HEIGHT ** 2 / 16 * np.cosh(K * DEPTH) * (2 + np.cosh(2 * K * DEPTH)) / np.sinh(K * DEPTH) ** 3
    assert bound == pytest.approx(stokes, rel=0.05)

    assert abs(at_gauges(run, 0).real.mean() / 2) < 0.015 * HEIGHT
    assert mean_over(run["t"], run["water_volume"], 12 - 2 * PERIOD, 12) / 7.68 == pytest.approx(DEPTH,
                                                                                                 abs=0.015 * HEIGHT)


def test_a_small_float_rides_the_waves(simulate):
    """One that is a tenth of a wavelength long heaves with the surface, to order (k draft)."""
    run = simulate(FLUME, "mesh={cell_size: [0.02, 0.01], levels: 2}", "time.end=8",
                   "bodies.it={shape: box, size: [0.2, 0.08], position: [3, 0.42], density: 250,"
                   " dofs: {surge: locked, pitch: locked}}")
    heave = harmonic(run["t"], run["it.z"], PERIOD, 8 - 2 * PERIOD, 8)
    assert 2 * abs(heave) == pytest.approx(HEIGHT, rel=0.03)


def test_the_relaxation_zone_absorbs_what_a_wall_sends_back(simulate):
    """The wall reflects all, and the wave that runs towards it is still the one that was asked for."""
    run = simulate(FLUME, "tank.size=[4.48, 0.64]", "tank.absorbers=", "tank.boundaries.right=slip", "time.end=14",
                   "waves.theory=linear", "waves.height=0.02")
    assert split(at_gauges(run, 1), K, -K) == pytest.approx([0.01, 0.01], rel=0.035)


def test_damping_does_not_depend_on_the_step(simulate):
    """A weight applied once a step would damp four times as fast at a quarter of the step."""
    basin = """
        tank: {size: [2, 0.5], depth: 0.25, absorbers: {right: 0.15}}
        initial: {surface: 0.01 * cos(pi * x / 2)}
        mesh: {cell_size: 0.03125, levels: 1}
        probes: [{name: left, at: [0]}]
        """
    runs = [simulate(basin, f"time={{end: 5.5, step: {step}}}") for step in (0.02, 0.005)]
    long, short = (decay_rate(run["t"], run["left"], 2.6) for run in runs)
    assert long > 0.1
    assert short == pytest.approx(long, rel=0.1)


def test_an_absorber_at_the_back_acts_as_one_at_the_right(simulate):
    common = "mesh: {cell_size: 0.03125, levels: 1}\ntime: {end: 1.5, step: 0.02}\n"
    flat = simulate(common + "tank: {size: [1, 0.5], depth: 0.25, absorbers: {right: 0.4}}",
                    "initial.surface=0.03 * cos(pi * x)", "probes.level={at: [0.1]}")
    solid = simulate(common + "tank: {size: [0.25, 1, 0.5], depth: 0.25, absorbers: {back: 0.4}}",
                     "tank.boundaries={left: slip, right: slip}", "initial.surface=0.03 * cos(pi * y)",
                     "probes.level={at: [0.1, 0.1]}")
    assert abs(flat["level"][flat["t"] > 1]).max() < 0.5 * flat["level"][0]
    np.testing.assert_allclose(solid["level"], flat["level"], atol=0.006 * 0.03)
