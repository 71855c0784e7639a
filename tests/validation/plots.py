"""The look of the figures."""
from collections.abc import Sequence
from pathlib import Path

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from PIL import Image

from .tables import Array

# Okabe and Ito's colours, which the colour-blind can tell apart. The finest grid is always blue.
COARSE, MIDDLE, FINE = GRID_COLOURS = "#e69f00", "#009e73", "#0072b2"

matplotlib.rcParams.update({
    "font.size": 9, "axes.titlesize": 9, "axes.titlelocation": "left", "axes.grid": True, "grid.color": "#e8e8e8",
    "axes.spines.top": False, "axes.spines.right": False, "axes.axisbelow": True, "lines.linewidth": 1.4,
})


def blank_figure(height: float) -> Figure:
    return Figure(figsize=(8.8, height), dpi=100, layout="constrained")


def side_by_side(schemes: Sequence[str], rows: int, height: float) -> tuple[Figure, dict[str, list[Axes]]]:
    """A column of panels for each scheme. The panels of a row have the same axes."""
    figure = blank_figure(height)
    panels = figure.subplots(rows, len(schemes), squeeze=False, sharex="row", sharey="row")
    for scheme, top in zip(schemes, panels[0]):
        name_scheme(top, scheme)
    return figure, {scheme: list(column) for scheme, column in zip(schemes, panels.T)}


def name_scheme(axes: Axes, scheme: str) -> None:
    axes.set_title(scheme, loc="right", fontweight="bold")


def plot_measured(axes: Axes, x: Array, y: Array, credit: str) -> None:
    axes.plot(x, y, "o", color="black", markerfacecolor="none", markersize=3.5, markeredgewidth=0.8, label=credit)


def plot_theory(axes: Axes, x: Array, y: Array, credit: str) -> None:
    axes.plot(x, y, "--", color="black", linewidth=1, label=credit, zorder=3)


def save(figure: Figure, path: Path) -> None:
    """Add one key for all the panels, and save with a palette, which takes a third of the bytes."""
    entries = {label: line for axes in figure.axes for line, label in zip(*axes.get_legend_handles_labels())}
    key_share = 0.3 / figure.get_figheight()
    figure.get_layout_engine().set(rect=(0, key_share, 1, 1 - key_share))
    figure.legend(entries.values(), entries.keys(), loc="lower center", ncol=len(entries), frameon=False)
    path.parent.mkdir(parents=True, exist_ok=True)
    figure.savefig(path)
    with Image.open(path) as image:
        small = image.convert("RGB").quantize(128, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE)
    small.save(path, optimize=True)
