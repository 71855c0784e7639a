"""Fast flows: water entry, and a collapsing column."""
import numpy as np
from matplotlib.axes import Axes

from . import fields, plots, signals
from .runs import Runner
from .study import Row, Study, compare, for_each_scheme, percent
from .tables import Array, Table

WEDGE_DATA: dict[str, tuple[str, ...]] = {"yettou2006_wedge/measured.csv": ("t_s", "downward_speed_m_per_s")}


def campbell_weynberg(depth: Array) -> Array:
    """The slamming coefficient F / (rho R V^2), at a penetration in radii."""
    return np.asarray(5.15 * (1 / (1 + 19 * depth / 2) + 0.107 * depth / 2))


def slamming(runner: Runner, panels: list[Axes], _: list[Table]) -> list[Row]:
    radius, surface, density, speed = 0.055, 0.66, 1000, 1
    (axes,) = panels
    for count, cell, levels, colour in ((11, 0.005, 3, plots.COARSE), (22, 0.0025, 4, plots.FINE)):
        run = runner.run("slamming", str(count), f"mesh.cell_size={cell}", f"mesh.levels={levels}")
        depth = (surface + radius - run["cylinder.z"]) / radius
        angle = 2 * np.arccos(1 - depth.clip(0, 2))
        buoyancy = density * signals.GRAVITY * radius**2 * (angle - np.sin(angle)) / 2
        coefficient = (run["cylinder.fz"] - buoyancy) / (density * radius * speed**2)
        axes.plot(depth, coefficient, color=colour, label=f"{count} cells per radius")
    wet = np.linspace(0, 1, 200)
    formula = campbell_weynberg(wet)
    plots.plot_theory(axes, wet, formula, "Campbell and Weynberg's fit (1980)")
    axes.set(xlabel="penetration, radii", ylabel="slamming coefficient", xlim=(-0.4, 1))

    rows = [compare("peak coefficient", coefficient[np.abs(depth) < 0.3].max(), formula[0], 2),
            Row("its integral up to contact, radii", f"{0.5 * signals.mean(depth, coefficient, -0.5, 0):.3f}", "0")]
    for at in (0.3, 0.5, 0.7):
        ours, theirs = (signals.mean(x, y, at - 0.05, at + 0.05) for x, y in ((depth, coefficient), (wet, formula)))
        rows.append(compare(f"coefficient at {at} radii", ours, theirs, 2))
    return rows


def wedge_speeds(runner: Runner, axes: Axes, case: str, grids: list[tuple[int, float, int]], data: Table) -> list[Row]:
    """A grid is its cells across the wedge, their size, and its levels."""
    centre_at_contact = 1.1865
    t_measured, measured = data["t_s"], data["downward_speed_m_per_s"]
    rows = []
    for (count, cell, levels), colour in zip(grids, (plots.COARSE, plots.FINE)):
        run = runner.run(case, str(count), f"mesh.cell_size={cell}", f"mesh.levels={levels}")
        t = run["t"] - np.interp(-centre_at_contact, -run["wedge.z"], run["t"])
        error = signals.rms_error(t, -run["wedge.w"], t_measured, measured)
        rows.append(Row(f"r.m.s. error in speed, {count} cells across, m/s", f"{error:.2f}"))
        axes.plot(1000 * t, -run["wedge.w"], color=colour, label=f"{count} cells across")
    plots.plot_measured(axes, 1000 * t_measured, measured, "Yettou et al. (2006)")
    axes.set(xlabel="time since the keel reached the still surface, ms", ylabel="downward speed, m/s", xlim=(-10, 42),
             ylim=(0, 5.5))
    return rows


def wedge(runner: Runner, panels: list[Axes], data: list[Table]) -> list[Row]:
    return wedge_speeds(runner, panels[0], "wedge", [(60, 0.02, 2), (120, 0.01, 3)], data[0])


def surge_front(snapshot: fields.Snapshot) -> float:
    """How far the water reaches within three of the finest cells of the bed."""
    wet = (snapshot.phi < 0) & (snapshot.z < 3 * snapshot.height.min())
    return float((snapshot.x + snapshot.width / 2)[wet].max())


def column(runner: Runner, panels: list[Axes], data: list[Table]) -> list[Row]:
    width = 0.05715
    run = runner.run("column")
    t, front = np.array([(snapshot.time, surge_front(snapshot)) for snapshot in fields.snapshots(run)]).T
    t, front = t * np.sqrt(2 * signals.GRAVITY / width), front / width
    t_measured, measured = data[0]["t_sqrt_2g_over_a"], data[0]["front_over_a"]

    (axes,) = panels
    axes.plot(t, front, color=plots.FINE, label="Wavetank")
    plots.plot_measured(axes, t_measured, measured, "Martin and Moyce (1952), a = 57 mm")
    axes.set(xlabel=r"time, $t\,\sqrt{2g/a}$", ylabel="front, in column widths a")
    lead = np.interp(t_measured, t, front) / measured - 1
    volume = run["water_volume"]
    return [Row("front's lead, mean and worst", f"{percent(lead.mean(), '+')} and {percent(max(lead, key=abs), '+')}"),
            Row("water's volume, largest change", percent(np.abs(volume / volume[0] - 1).max()), "0")]


STUDIES = [
    Study("slamming", "Slamming", for_each_scheme(slamming, 1, 3.4)),
    Study("wedge", "Falling wedge", for_each_scheme(wedge, 1, 3.2), WEDGE_DATA),
    Study("column", "Collapsing column", for_each_scheme(column, 1, 3.2),
          {"martin_moyce_dam_break/front_a_2.25in.csv": ("t_sqrt_2g_over_a", "front_over_a")}),
]
