"""Made waves: against theory, over a bar, and for a long time."""
import numpy as np
from matplotlib.axes import Axes

from . import convergence, plots, signals
from .convergence import Grid, plot_errors, run_grids
from .runs import Run, Runner
from .study import Outcome, Row, Study, compare, for_each_scheme, percent
from .tables import Table

DEPTH = 0.4


def height_and_reflection(run: Run, gauges: dict[str, float], period: float, start: float,
                          end: float) -> tuple[float, float]:
    first = {x: signals.harmonics(*signals.window(run["t"], run[name], start, end), period)[1][0]
             for name, x in gauges.items()}
    incident, reflected = signals.incident_and_reflected(signals.wave_number(period, DEPTH), first)
    return 2 * incident, reflected / incident


def wave_a(runner: Runner, _: list[Table]) -> Outcome:
    height, period, start, end = 0.02, 2, 18, 22
    gauges = {"g1": 10.6, "g2": 10.1, "g3": 9.6}
    grids = [Grid(31, [0.12, 0.016], 1, 0.04), Grid(62, [0.06, 0.008], 1, 0.02), Grid(123, [0.03, 0.004], 1, 0.01)]
    t = np.linspace(start, end, 400, endpoint=False)
    theory = signals.stokes_elevation(gauges["g1"], t, height, period, DEPTH)

    figure, panels, error_axes = convergence.new_figure()
    table = [["scheme", *(f"error at {grid.cells} cells" for grid in grids), "order"]]
    errors, rows = {}, {}
    for scheme, panel in panels.items():
        runs = run_grids(runner.under(scheme), "wave-a", grids)
        curves = [np.interp(t, run["t"], run["g1"]) for run in runs]
        errors[scheme] = [signals.rms(curve - theory) / height for curve in curves]
        table.append([f"`{scheme}`", *map(percent, errors[scheme]), f"{signals.observed_order(*curves):.2f}"])
        made, reflection = height_and_reflection(runs[-1], gauges, period, start, end)
        rows[scheme] = [compare("incident height, mm", 1000 * made, 1000 * height, 2),
                        Row("reflection", percent(reflection))]
        for grid, curve, colour in zip(grids, curves, plots.GRID_COLOURS):
            panel.plot(t, 1000 * curve, color=colour, label=f"{grid.cells} cells per wavelength")
        plots.plot_theory(panel, t, 1000 * theory, "second-order Stokes")
        panel.set(ylabel="elevation, mm", ylim=(-12, 12))
    plot_errors(error_axes, [grid.cells for grid in grids],
                {scheme: [100 * e for e in values] for scheme, values in errors.items()})
    error_axes.set(title="Error against the theory", xlabel="cells per wavelength", ylabel="r.m.s., % of the height")
    return Outcome(figure, rows, table)


def mean_level(runner: Runner, panels: list[Axes], _: list[Table]) -> list[Row]:
    height, length, periods = 0.04, 5.12, 100
    gauges = {"g1": 2.6, "g2": 2.4, "g3": 2.2}
    starts = np.arange(periods, dtype=float)  # the period is 1 s

    level_axes, height_axes = panels
    rows = []
    for generation, colour in (("relaxation", plots.FINE), ("inlet", plots.COARSE)):
        run = runner.run("mean-level", generation, f"waves.generation={generation}")
        level = (run["water_volume"] / length - DEPTH) / height
        levels = np.array([signals.mean(run["t"], level, start, start + 1) for start in starts])
        heights = np.array([height_and_reflection(run, gauges, 1, start, start + 1)[0] for start in starts])
        level_axes.plot(starts + 0.5, 100 * levels, color=colour, label=f"generation: {generation}")
        height_axes.plot(starts + 0.5, 1000 * heights, color=colour)
        rows += [Row(f"`{generation}`: level over the height, worst period", percent(np.abs(levels).max()), "0"),
                 compare(f"`{generation}`: height in the last ten, mm", 1000 * heights[-10:].mean(), 1000 * height, 1)]
    plots.plot_theory(height_axes, starts, np.full(periods, 1000 * height), "height asked for")
    level_axes.set(title="Mean level of the whole flume", ylabel="% of the wave height", ylim=(-2, 2))
    height_axes.set(title="Incident wave", xlabel="periods", ylabel="height, mm", ylim=(0, 45))
    return rows


def submerged_bar(runner: Runner, panels: list[Axes], data: list[Table]) -> list[Row]:
    period = 2.02
    run, measured = runner.run("submerged-bar"), data[0]
    end = run["t"][-1]

    misses, errors, lags, shift = {}, {}, {}, 0.0
    for gauge, panel in enumerate(panels, start=4):
        x, t, eta = (measured[column][measured["gauge"] == gauge] for column in ("x_m", "t_s", "eta_m"))
        record = signals.window(run["t"], run[f"g{gauge}"], end - 3 * period, end)
        ours, theirs = signals.harmonics(*record, period)[1], signals.harmonics(t, eta, period)[1]
        if gauge == 4:  # the measurements share one clock, of unknown origin
            shift = signals.delay(ours[0], theirs[0], period)
        lags[gauge] = (signals.delay(ours[0], theirs[0], period) - shift + period / 2) % period - period / 2
        since = end - 2 * period
        folded = since + (t + shift - since) % (2 * period)
        misses[gauge] = 1000 * np.abs(np.abs(ours) - np.abs(theirs))[:3].max()
        errors[gauge] = 1000 * signals.rms_error(run["t"], run[f"g{gauge}"], folded, eta)
        panel.plot(record[0] - since, 1000 * record[1], color=plots.FINE, label="Wavetank")
        plots.plot_measured(panel, folded - since, 1000 * eta, "Beji and Battjes (1993), Luth et al. (1994)")
        panel.set(title=f"x = {x[0]:g} m: r.m.s. {errors[gauge]:.1f} mm", xlim=(0, 2 * period), ylim=(-18, 32),
                  xlabel="time, s", ylabel="mm")
        panel.label_outer()
    return [Row("error in three harmonics, worst of eight gauges, mm", f"{max(misses.values()):.1f}"),
            Row("lag of the first harmonic, worst gauge, s", f"{max(lags.values(), key=abs):.2f}"),
            Row("r.m.s. error, best and worst gauge, mm", f"{min(errors.values()):.1f} and {max(errors.values()):.1f}")]


STUDIES = [
    Study("wave-a", "Wave A", wave_a),
    Study("mean-level", "Mean level", for_each_scheme(mean_level, 2, 4.4)),
    Study("submerged-bar", "Submerged bar", for_each_scheme(submerged_bar, 8, 10),
          {"submerged_bar_luth/gauges.csv": ("gauge", "x_m", "t_s", "eta_m")}),
]
