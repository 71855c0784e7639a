"""A floating box's heave against the wave period, through the engine's own `sweep` and `analyze`."""
import json
import math

import numpy as np
from matplotlib.axes import Axes

from . import plots, signals
from .runs import Run, Runner, call
from .signals import GRAVITY
from .study import Row, Study, compare, for_each_scheme
from .tables import Array, Table

DEPTH, WIDTH, DRAFT = 0.44, 0.32, 0.16
PERIODS = [0.6, 0.75, 0.9, 1.0, 1.05, 1.1, 1.15, 1.25, 1.5, 2.0, 2.6]
RAMP = 6  # s: slow enough to start no swing at the box's own period
NEAR_PEAK = 1.1  # is run on finer cells too
BLOCK = 0.32  # along x: tanks of whole blocks all have the same cells


def group_speed(period: float) -> float:
    k = signals.wave_number(period, DEPTH)
    return 2 * math.pi / period / k * (0.5 + k * DEPTH / math.sinh(2 * k * DEPTH))


def added_mass_and_damping(period: float, modes: int = 60) -> tuple[float, float]:
    """Of linear potential flow, over the water's density, by matching eigenfunctions at the box's side x = b.

    Beside the box phi = sum A_n cos(k_n z) exp(-k_n (x - b)), with k_0 = -i k. In the gap g under it
    phi = (z^2 - x^2) / (2 g) + sum B_m cos(q_m z) cosh(q_m x) / cosh(q_m b), with q_m = m pi / g.
    """
    omega, b, gap = 2 * math.pi / period, WIDTH / 2, DEPTH - DRAFT
    roots = math.pi * np.arange(1, modes) / DEPTH
    for _ in range(100):
        roots = (math.pi * np.arange(1, modes) - np.arctan(omega**2 / (GRAVITY * roots))) / DEPTH
    k = np.concatenate([[-1j * signals.wave_number(period, DEPTH)], roots])
    q = math.pi * np.arange(round(modes * gap / DEPTH)) / gap

    z, dz = gap * (np.arange(2000) + 0.5) / 2000, gap / 2000
    outer, inner = np.cos(np.outer(k, z)), np.cos(np.outer(q, z))
    overlap, outer_norm = outer @ inner.T * dz, DEPTH / 2 + np.sin(2 * k * DEPTH) / (4 * k)
    system = np.block([[np.diag(-k * outer_norm), -overlap * q * np.tanh(q * b)],
                       [overlap.T, -np.diag((inner**2).sum(axis=1) * dz)]])
    known = np.concatenate([-b / gap * outer.sum(axis=1), inner @ (z**2 - b**2) / (2 * gap)]) * dz
    under = np.linalg.solve(system, known)[modes:]
    widths = np.concatenate([[b], np.tanh(q[1:] * b) / q[1:]])
    load = b * gap - b**3 / (3 * gap) + 2 * np.sum(under * np.cos(q * gap) * widths)
    return float(load.real), float(omega * load.imag)


def linear_response(period: float) -> float:
    """The exciting force follows from the damping, by Haskind's relation."""
    omega, (added, damping) = 2 * math.pi / period, added_mass_and_damping(period)
    force = math.sqrt(2 * GRAVITY * group_speed(period) * damping)
    return force / abs(GRAVITY * WIDTH - omega**2 * (WIDTH * DRAFT + added) - 1j * omega * damping)


def linear_natural_period() -> float:
    period = 1.0
    for _ in range(12):
        period = 2 * math.pi * math.sqrt((WIDTH * DRAFT + added_mass_and_damping(period)[0]) / (GRAVITY * WIDTH))
    return period


def settings_for(period: float) -> dict[str, str]:
    """A wavelength to make the waves, one to absorb them, and two blocks of open water on each side of the box."""
    zone = BLOCK * math.ceil(2 * math.pi / signals.wave_number(period, DEPTH) / BLOCK)
    place = zone + 2.5 * BLOCK
    end = RAMP + place / group_speed(period) + 5.1 * period  # two periods to settle, and three to analyse
    return {"waves.period": f"{period}", "waves.ramp": f"{RAMP:.2f}", "time.end": f"{end:.2f}",
            "tank.size": f"[{2 * place:.2f}, 0.64]", "tank.absorbers.right": f"{zone:.2f}",
            "bodies.box.position": f"[{place:.2f}, 0.42]"}


def peak_period(periods: Array, responses: Array) -> float:
    """Of the parabola through the highest point and its neighbours."""
    highest = int(np.clip(responses.argmax(), 1, len(responses) - 2))
    parabola = np.polyfit(periods[highest - 1:highest + 2], responses[highest - 1:highest + 2], 2)
    return float(-parabola[1] / (2 * parabola[0]))


def heave_of(run: Run) -> dict[str, float]:
    return dict(json.loads(call("analyze", run.folder, "--json"))["bodies"]["box"]["heave"])


def response(runner: Runner, panels: list[Axes], _: list[Table]) -> list[Row]:
    decay = heave_of(runner.run("response", "decay", "waves=", "tank.absorbers.left=2.4",
                                "bodies.box.position=[3.2, 0.44]", "time.end=6"))
    periods = np.array(PERIODS)
    analyses = runner.sweep("response", [settings_for(period) for period in PERIODS])
    ours = np.array([analysis["bodies"]["box"]["heave"]["rao"] for analysis in analyses])
    finer = heave_of(runner.run("response", "fine", "mesh={cell_size: [0.01, 0.005], levels: 2}",
                                *(f"{key}={value}" for key, value in settings_for(NEAR_PEAK).items())))["rao"]
    dense = np.linspace(PERIODS[0], PERIODS[-1], 201)
    theory = np.array([linear_response(period) for period in dense])

    (axes,) = panels
    axes.plot(periods, ours, "o-", color=plots.COARSE, markersize=4, label="16 cells across the box")
    axes.plot(NEAR_PEAK, finer, "o", color=plots.FINE, markersize=4, label="32 cells")
    plots.plot_theory(axes, dense, theory, "linear potential flow")
    axes.axvline(decay["period"], color="grey", linewidth=1, label="period of the free decay")
    axes.set(xlabel="wave period, s", ylabel="heave over wave amplitude", ylim=(0, 2.4))

    return [
        Row(f"response at {PERIODS[0]} s", f"{ours[0]:.3f}", f"{theory[0]:.3f}"),
        compare(f"response at {PERIODS[-1]} s", ours[-1], theory[-1], 3),
        compare(f"response at {NEAR_PEAK} s", ours[PERIODS.index(NEAR_PEAK)], linear_response(NEAR_PEAK), 2),
        compare(f"response at {NEAR_PEAK} s, 32 cells", finer, linear_response(NEAR_PEAK), 2),
        compare("period of the peak, s", peak_period(periods, ours), peak_period(dense, theory), 3),
        compare("natural period from the decay, s", decay["natural_period"], linear_natural_period(), 3),
    ]


STUDIES = [Study("response", "Response of a box", for_each_scheme(response, 1, 3.4))]
