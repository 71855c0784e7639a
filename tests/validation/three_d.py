"""Experiments in three dimensions."""
import numpy as np
from matplotlib.axes import Axes

from . import plots, signals
from .impacts import WEDGE_DATA, wedge_speeds
from .runs import Runner
from .study import Row, Study, compare, for_each_scheme
from .tables import Table


def sphere(runner: Runner, panels: list[Axes], data: list[Table]) -> list[Row]:
    depth, drop = 0.9, 0.03
    measured = data[0]["t_s"], data[0]["z_over_z0"]
    (axes,) = panels
    rows = []
    for count, cell, levels, colour in ((5, 0.03, 2, plots.COARSE), (10, 0.015, 3, plots.FINE)):
        run = runner.run("sphere", str(count), f"mesh.cell_size={cell}", f"mesh.levels={levels}")
        heave = (run["sphere.z"] - depth) / drop
        error = signals.rms_error(run["t"], heave, *measured)
        rows.append(Row(f"r.m.s. error over the drop, {count} cells per radius", f"{error:.3f}"))
        axes.plot(run["t"], heave, color=colour, label=f"{count} cells per radius")
    plots.plot_measured(axes, *measured, "Kramer et al. (2021)")
    axes.set(xlabel="time, s", ylabel="heave over the drop", xlim=(0, 2))
    return rows


def settling(runner: Runner, panels: list[Axes], data: list[Table]) -> list[Row]:
    oils = [("E1", 1.5, 970, 0.373, 1.5), ("E4", 32, 960, 0.058, 1.0)]
    rows = []
    for (name, reynolds, density, viscosity, end), panel, measured in zip(oils, panels, data):
        run = runner.run("settling", name, f"fluids.water={{density: {density}, viscosity: {viscosity}}}",
                         f"time.end={end}")
        ours, theirs = -1000 * run["sphere.w"], -1000 * measured["w_m_per_s"]
        panel.plot(run["t"], ours, color=plots.FINE, label="Wavetank")
        plots.plot_measured(panel, measured["t_s"], theirs, "ten Cate et al. (2002)")
        panel.set(title=f"Reynolds number {reynolds}", xlabel="time, s", ylabel="downward speed, mm/s", xlim=(0, end))
        rows.append(compare(f"top speed at Re = {reynolds}, mm/s", ours.max(), theirs.max(), 1))
    return rows


def wedge(runner: Runner, panels: list[Axes], data: list[Table]) -> list[Row]:
    return wedge_speeds(runner, panels[0], "wedge-3d", [(30, 0.04, 1), (60, 0.02, 2)], data[0])


def dam_break(runner: Runner, panels: list[Axes], data: list[Table]) -> list[Row]:
    run, (pressures, heights) = runner.run("dam-break"), data
    rows = []
    for panel, name, up in zip(panels, ("P1", "P3"), (21, 101)):
        records = [(run["t"], run[name] / 1000), (pressures["t_s"], pressures[f"{name}_Pa"] / 1000)]
        panel.plot(*records[0], color=plots.FINE, label="Wavetank")
        plots.plot_theory(panel, *records[1], "MARIN (Kleefsman et al. 2005)")
        panel.set(title=f"{name}, {up} mm up the box's face", ylabel="pressure, kPa", xlim=(0, run["t"][-1]),
                  ylim=(-1, 16))
        (ours, when), (theirs, measured_when) = ((p[t < 0.6].max(), t[np.argmax(p[t < 0.6])]) for t, p in records)
        rows.append(compare(f"first peak at {name}, kPa", ours, theirs, 1))
        if name == "P1":
            rows.append(compare("its time, s", when, measured_when, 3))
    for panel, name, x in zip(panels[2:], ("H2", "H4"), (0.992, 2.638)):
        measured = heights["t_s"], heights[f"{name}_x{x}_m"]
        panel.plot(run["t"], run[name], color=plots.FINE)
        plots.plot_theory(panel, *measured, "")
        panel.set(title=f"{name}, at x = {x} m", xlabel="time, s", ylabel="water's height, m", xlim=(0, run["t"][-1]))
        error = signals.rms_error(run["t"], run[name], *measured)
        rows.append(Row(f"r.m.s. error in the height at {name}, mm", f"{1000 * error:.0f}"))
    return rows


STUDIES = [
    Study("sphere", "Heaving sphere", for_each_scheme(sphere, 1, 3.2),
          {"kramer2021_sphere_heave/drop_01D.csv": ("t_s", "z_over_z0")}),
    Study("settling", "Settling sphere", for_each_scheme(settling, 2, 4.8),
          {f"tencate2002_settling_sphere/{name}_velocity.csv": ("t_s", "w_m_per_s") for name in ("E1", "E4")}),
    Study("wedge-3d", "Falling wedge in 3D", for_each_scheme(wedge, 1, 3.2), WEDGE_DATA),
    Study("dam-break", "Dam break against a box", for_each_scheme(dam_break, 4, 8), {
        "marin_dam_break/pressure.csv": ("t_s", "P1_Pa", "P3_Pa"),
        "marin_dam_break/height.csv": ("t_s", "H2_x0.992_m", "H4_x2.638_m"),
    }),
]
