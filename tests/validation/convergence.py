"""One case on three grids, under every scheme."""
from collections.abc import Sequence
from typing import NamedTuple

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from . import plots
from .runs import ALL_SCHEMES, Run, Runner


class Grid(NamedTuple):
    cells: int  # to the length that matters in the case
    cell_size: float | list[float]
    levels: int
    step: float


def run_grids(runner: Runner, case: str, grids: Sequence[Grid]) -> list[Run]:
    return [runner.run(case, str(grid.cells), f"mesh.cell_size={grid.cell_size}", f"mesh.levels={grid.levels}",
                       f"time.step={grid.step}") for grid in grids]


def new_figure() -> tuple[Figure, dict[str, Axes], Axes]:
    """A wide panel for each scheme's curves, and one beside them for the errors."""
    figure = plots.blank_figure(6.2)
    panels = figure.subplot_mosaic([[scheme, "errors"] for scheme in ALL_SCHEMES], width_ratios=[2.4, 1])
    for scheme in ALL_SCHEMES:
        plots.name_scheme(panels[scheme], scheme)
    panels[ALL_SCHEMES[-1]].set(xlabel="time, s")
    return figure, {scheme: panels[scheme] for scheme in ALL_SCHEMES}, panels["errors"]


def plot_errors(axes: Axes, counts: Sequence[int], errors: dict[str, list[float]]) -> None:
    """Each scheme's error against the grid, on logarithmic axes."""
    lowest = min(values[-1] for values in errors.values())
    for scheme, values in errors.items():
        axes.loglog(counts, values, color="#555555" if scheme == ALL_SCHEMES[0] else "#bbbbbb", linewidth=1.2)
        axes.scatter(counts, values, color=plots.GRID_COLOURS, zorder=3)
        axes.annotate(scheme, (counts[-1], values[-1]), xytext=(6, 0), textcoords="offset points",
                      va="center_baseline" if values[-1] == lowest else "bottom")
    axes.minorticks_off()
    axes.set_xticks(counts, map(str, counts))
    axes.set_xlim(counts[0] / 1.2, counts[-1] * 1.8)
    every = [value for values in errors.values() for value in values]
    ticks = [m * 10.0**e for e in range(-4, 3) for m in (1, 2, 5) if min(every) / 2.5 < m * 10.0**e < max(every) * 2.5]
    axes.set_yticks(ticks, [f"{tick:g}" for tick in ticks])
