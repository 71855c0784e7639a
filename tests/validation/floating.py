"""Floating bodies: free decay, and motion in waves."""
import numpy as np
from matplotlib.axes import Axes

from . import convergence, plots, signals
from .convergence import Grid, plot_errors, run_grids
from .runs import Run, Runner
from .study import Outcome, Row, Study, compare, for_each_scheme
from .tables import Array, Table


def heave(runner: Runner, data: list[Table]) -> Outcome:
    depth, drop = 1.2192, 0.0254
    grids = [Grid(5, 0.015625, 2, 0.01), Grid(10, 0.0078125, 3, 0.005), Grid(20, 0.00390625, 4, 0.0025)]
    measured = data[0]["t_s"], data[0]["z_over_z0"]
    t = np.linspace(0, 2.5, 500)

    figure, panels, error_axes = convergence.new_figure()
    table = [["scheme", *(f"error at {grid.cells} cells" for grid in grids), "order"]]
    errors, rows = {}, {}
    for scheme, panel in panels.items():
        curves = [(np.interp(t, run["t"], run["cylinder.z"]) - depth) / drop
                  for run in run_grids(runner.under(scheme), "heave", grids)]
        errors[scheme] = [signals.rms_error(t, curve, *measured) for curve in curves]
        table.append([f"`{scheme}`", *(f"{error:.3f}" for error in errors[scheme]),
                      f"{signals.observed_order(*curves):.2f}"])
        rows[scheme] = [Row("r.m.s. error over the drop, 10 cells per radius", f"{errors[scheme][1]:.3f}")]
        for grid, curve, colour in zip(grids, curves, plots.GRID_COLOURS):
            panel.plot(t, curve, color=colour, label=f"{grid.cells} cells per radius")
        plots.plot_measured(panel, *measured, "Ito (1977)")
        panel.set(ylabel="heave over the drop", ylim=(-0.85, 1.05))
    plot_errors(error_axes, [grid.cells for grid in grids], errors)
    error_axes.set(title="Error against Ito", xlabel="cells per radius", ylabel="r.m.s. over the drop")
    return Outcome(figure, rows, table)


def last_periods(run: Run, period: float, span: float, measured_heave: tuple[Array, Array]) -> float:
    """When the run's last span begins that heaves in phase with the measurements, whose clock has no known origin."""
    earliest = float(run["t"][-1]) - span - period
    ours = signals.harmonics(*signals.window(run["t"] - earliest, run["box.z"], 0, span), period)[1][0]
    return earliest + signals.delay(ours, signals.harmonics(*measured_heave, period)[1][0], period)


def floating_box(runner: Runner, axes: list[Axes], data: list[Table]) -> list[Row]:
    period, span, depth = 1.2, 6, 0.4
    measurements = [(data[0]["t_s"], 1000 * data[0]["heave_m"]), (data[1]["t_s"], np.degrees(data[1]["pitch_rad"])),
                    (data[2]["t_s"], 1000 * data[2]["surge_m"])]
    names = [("heave", "mm"), ("pitch", "degrees"), ("surge", "mm")]

    for count, colour in ((30, plots.COARSE), (45, plots.FINE)):
        run = runner.run("floating-box", str(count), f"mesh.cell_size={0.3 / count}")
        start = last_periods(run, period, span, measurements[0])
        motions = [signals.window(run["t"] - start, motion, 0, span)
                   for motion in (1000 * (run["box.z"] - depth), run["box.pitch"], 1000 * run["box.x"])]
        # The measured surge has no known origin either.
        (t, surge), (t_measured, measured) = motions[2], measurements[2]
        surge += measured[0] - np.interp(t_measured[0], t, surge)
        for panel, motion in zip(axes, motions):
            panel.plot(*motion, color=colour, label=f"{count} cells along the box")

    rows = []
    for panel, (name, unit), finest, measurement in zip(axes, names, motions, measurements):
        plots.plot_measured(panel, *measurement, "Ren et al. (2015)")
        panel.set(ylabel=f"{name}, {unit}")
        drift, ours = signals.harmonics(*finest, period)
        measured_drift, theirs = signals.harmonics(*measurement, period)
        rows.append(compare(f"{name} amplitude, {unit}", abs(ours[0]), abs(theirs[0]), 1))
        if name == "surge":
            rows.append(compare("drift, mm/s", drift, measured_drift, 1))
    axes[-1].set(xlabel="time, s")

    solid = runner.run("floating-box", "solid", "bodies.box.inertia=")
    pitch = signals.window(solid["t"], solid["box.pitch"], solid["t"][-1] - span, solid["t"][-1])
    swing, measured_swing = (abs(signals.harmonics(*record, period)[1][0]) for record in (pitch, measurements[1]))
    rows.append(compare("pitch amplitude with a solid box's inertia, 30 cells", swing, measured_swing, 1))
    return rows


STUDIES = [
    Study("heave", "Heaving cylinder", heave, {"ito1977_cylinder_heave/measured.csv": ("t_s", "z_over_z0")}),
    Study("floating-box", "Box in waves", for_each_scheme(floating_box, 3, 5.4), {
        "ren2015_floating_box/H004_heave.csv": ("t_s", "heave_m"),
        "ren2015_floating_box/H004_pitch.csv": ("t_s", "pitch_rad"),
        "ren2015_floating_box/H004_surge.csv": ("t_s", "surge_m"),
    }),
]
