"""What a study needs, and what it hands back."""
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from . import plots
from .runs import SCHEMES, RunMissing, Runner
from .tables import Table


class Row(NamedTuple):
    """What one scheme gives for a line of the error table."""

    quantity: str
    result: str
    reference: str = ""


@dataclass(frozen=True)
class Outcome:
    figure: Figure
    rows: dict[str, list[Row]]  # for each scheme, with the same quantities
    grids: list[list[str]] = field(default_factory=list)  # a table in the study's own section, header first


@dataclass(frozen=True)
class Study:
    name: str  # on the command line, and of its figure
    heading: str  # of its section of the page
    carry_out: Callable[[Runner, list[Table]], Outcome]
    data: dict[str, tuple[str, ...]] = field(default_factory=dict)  # reference files, and their columns


def for_each_scheme(compare_one: Callable[[Runner, list[Axes], list[Table]], list[Row]], panels: int,
                    height: float) -> Callable[[Runner, list[Table]], Outcome]:
    """Make a study of a function that runs one scheme, and draws it in a column of so many panels. A kept
    scheme whose runs are missing is left out."""
    def draw(runner: Runner, data: list[Table], schemes: Sequence[str]) -> Outcome:
        figure, columns = plots.side_by_side(schemes, panels, height)
        rows = {scheme: compare_one(runner.under(scheme), column, data) for scheme, column in columns.items()}
        for panel in figure.axes:
            if not panel.get_subplotspec().is_first_col():
                panel.set(ylabel="")
        return Outcome(figure, rows)

    def carry_out(runner: Runner, data: list[Table]) -> Outcome:
        try:
            return draw(runner, data, SCHEMES)
        except RunMissing:
            if not (others := [scheme for scheme in SCHEMES if scheme not in runner.kept_schemes]):
                raise
            return draw(runner, data, others)

    return carry_out


def percent(share: float, sign: str = "") -> str:
    if abs(share) < 1e-4:
        return "under 0.01 %"
    return f"{100 * share:{sign}.{2 if abs(share) < 0.01 else 1}f} %"


def compare(quantity: str, computed: float, reference: float, digits: int) -> Row:
    return Row(quantity, f"{computed:.{digits}f} ({percent(computed / reference - 1, '+')})", f"{reference:.{digits}f}")
