"""Floating sections: a circle and a box that are shaken, and a ship's section in waves."""
import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes

from . import plots, potential, signals
from .convergence import plot_errors
from .runs import SCHEMES, Runner
from .study import Outcome, Row, Study, compare, for_each_scheme, percent
from .tables import Array, Table

# As cases/shaken.yaml has them.
DEPTH, TANK, WATER, AIR = 0.403, (10.24, 0.64), 1000, 0.1
MIDDLE = TANK[0] / 2 + 0.003

PERIOD, AMPLITUDE = 0.8, 0.002
OMEGA = 2 * math.pi / PERIOD
QUANTITIES = [f"{dof} {name}" for dof in ("surge", "heave") for name in ("added mass, kg", "damping, kg/s")]


class Section(NamedTuple):
    name: str
    shape: str
    outline: potential.Outline
    waterline: float
    grids: dict[int, tuple[float, int]]  # by the cells over its radius or width: their size, and the levels
    surfaces: Sequence[float]  # where the still surface is put, in cells above a face


CIRCLE = Section("circle", "shape: cylinder, radius: 0.1", potential.circle(0.1), 0.2,
                 {5: (0.02, 1), 10: (0.01, 2), 20: (0.005, 3)}, (0.05, 0.38, 0.72))
BOX = Section("box", "shape: box, size: [0.3, 0.2]", potential.box(0.3, 0.1), 0.3,
              {15: (0.02, 1), 30: (0.01, 2), 60: (0.005, 3)}, (0.3,))


def shaking(dof: str) -> str:
    """The DOFs for a motion of AMPLITUDE sin(omega t), which grows as sin^2 over three periods."""
    w = OMEGA
    growing = f"cos({w} * t) * sin({w / 12} * t)^2 + sin({w} * t) * sin({w / 6} * t) / 12"
    dofs = dict.fromkeys(("surge", "heave", "pitch"), "locked")
    dofs[dof] = f'"{AMPLITUDE * w} * (t < {3 * PERIOD} ? {growing} : cos({w} * t))"'
    return ", ".join(f"{name}: {value}" for name, value in dofs.items())


def shake(runner: Runner, section: Section, dof: str, count: int, surface: float) -> tuple[float, float]:
    """The added mass and the damping, from the last two periods. The cells are made a little lower, to put the
    surface in its place."""
    cell, levels = section.grids[count]
    height = DEPTH / (round(0.4 / cell) + surface)
    run = runner.run("shaken", f"{section.name}-{dof}-{count}-{surface}",
                     f"tank.size=[{TANK[0]}, {height * TANK[1] / cell:.9f}]",
                     f"mesh.cell_size=[{cell}, {height * 1.000001:.9f}]", f"mesh.levels={levels}",
                     f"bodies.it={{{section.shape}, position: [{MIDDLE}, {DEPTH}], dofs: {{{shaking(dof)}}}}}")
    axis, late = "z" if dof == "heave" else "x", run["t"] > run["t"][-1] - 2 * PERIOD
    force, motion = (signals.harmonics(run["t"][late], run[f"it.{column}"][late], PERIOD)[1][0]
                     for column in (f"f{axis}", axis))
    stiffness = (WATER - AIR) * signals.GRAVITY * section.waterline if dof == "heave" else 0
    return ((force / motion).real + stiffness) / OMEGA**2, (force / motion).imag / OMEGA


def coefficients(runner: Runner, section: Section) -> Array:
    """Indexed by the grid, the surface's place and the quantity."""
    return np.array([[[value for dof in ("surge", "heave") for value in shake(runner, section, dof, count, surface)]
                      for surface in section.surfaces] for count in section.grids])


def exact_coefficients(section: Section) -> Array:
    masses = [WATER * potential.complex_added_mass(section.outline, DEPTH, PERIOD, heave) for heave in (False, True)]
    return np.array([value for mass in masses for value in (mass.real, OMEGA * mass.imag)])


def shaken_circle(runner: Runner, _: list[Table]) -> Outcome:
    exact, counts = exact_coefficients(CIRCLE), list(CIRCLE.grids)
    found = {scheme: coefficients(runner.under(scheme), CIRCLE) for scheme in SCHEMES}
    errors = {scheme: np.sqrt(np.mean((values / exact - 1) ** 2, axis=1)) for scheme, values in found.items()}

    figure = plots.blank_figure(3.4)
    table = [["quantity", "scheme", *(f"error at {count} cells" for count in counts), "order"]]
    for n, (quantity, panel) in enumerate(zip(QUANTITIES, figure.subplots(1, len(QUANTITIES)))):
        name = quantity.split(",")[0]
        for scheme in SCHEMES:
            order = -np.polyfit(np.log(counts), np.log(errors[scheme][:, n]), 1)[0]
            table.append([name if scheme == SCHEMES[0] else "", f"`{scheme}`", *map(percent, errors[scheme][:, n]),
                          f"{order:.1f}"])
        plot_errors(panel, counts, {scheme: list(100 * errors[scheme][:, n]) for scheme in SCHEMES})
        first = 100 * errors[SCHEMES[0]][0, n]
        plots.plot_theory(panel, np.array(counts, dtype=float), first * (np.array(counts) / counts[0]) ** -1.5,
                          "order 1.5")
        panel.set(title=name.capitalize(), xlabel="cells per radius", ylabel="" if n else "r.m.s. error, %")

    def worst(values: Array, truth: float) -> float:
        return float(values[np.abs(values - truth).argmax()])

    return Outcome(figure, {scheme: [compare(f"{quantity}, worst at {counts[1]} cells per radius",
                                             worst(found[scheme][1, :, n], exact[n]), exact[n], 2)
                                     for n, quantity in enumerate(QUANTITIES)] for scheme in SCHEMES}, table)


def shaken_box(runner: Runner, panels: list[Axes], _: list[Table]) -> list[Row]:
    exact, found, (axes,) = exact_coefficients(BOX), coefficients(runner, BOX)[:, 0], panels
    places = np.arange(len(QUANTITIES))
    for n, (count, colour) in enumerate(zip(BOX.grids, plots.GRID_COLOURS)):
        axes.bar(places + (n - 1) / 4, 100 * (found[n] / exact - 1), 0.23, color=colour, label=f"{count} cells across")
    axes.set_xticks(places, [quantity.split(",")[0].replace(" ", "\n", 1) for quantity in QUANTITIES])
    axes.set(ylabel="departure from potential flow, %")
    return [compare(f"{quantity}, {list(BOX.grids)[1]} cells across", found[1, n], exact[n], 1)
            for n, quantity in enumerate(QUANTITIES)]


def ship(runner: Runner, panels: list[Axes], data: list[Table]) -> list[Row]:
    measured, resonance = data[0], 1.238
    periods = [0.8971, 1.158, 1.21, resonance, 1.516]
    runs = [int(np.argmax(measured["period_s"] == period)) for period in periods]
    waves = measured["wave_amplitude_m"]
    motions = [("roll", "pitch", "degrees", 1, np.degrees(measured["roll_amplitude_rad"])),
               ("heave", "z", "mm", 1000, 1000 * measured["heave_amplitude_m"])]
    rows = []
    for count, levels, colour in ((10, 1, plots.COARSE), (20, 2, plots.FINE)):
        results = [runner.run("ship", f"{count}-{period}", f"mesh.cell_size={0.4 / count}", f"mesh.levels={levels}",
                              f"waves.period={period}", f"waves.height={2 * waves[n]}")
                   for period, n in zip(periods, runs)]
        for panel, (name, column, unit, scale, theirs) in zip(panels, motions):
            ours = np.array([scale * signals.last_amplitude(run["t"], run[f"ship.{column}"], period)
                             for run, period in zip(results, periods)])
            panel.plot(periods, ours / (1000 * waves[runs]), "o-", color=colour, markersize=4,
                       label=f"{count} cells across")
            at = periods.index(resonance)
            rows.append(compare(f"{name} at resonance, {count} cells across, {unit}", ours[at], theirs[runs[at]], 1))
    for panel, (name, _, unit, _, theirs) in zip(panels, motions):
        plots.plot_measured(panel, measured["period_s"], theirs / (1000 * waves), "Sundsdal et al. (2025)")
        panel.set(xlabel="wave period, s", ylabel=f"{name}, {unit} per mm of wave", xlim=(0.85, 1.55))
    return sorted(rows, key=lambda row: not row.quantity.startswith("roll"))


STUDIES = [
    Study("shaken-circle", "Shaken circle", shaken_circle),
    Study("shaken-box", "Shaken box", for_each_scheme(shaken_box, 1, 3.2)),
    Study("ship", "Ship section", for_each_scheme(ship, 2, 5.2), {
        "sundsdal2025_section/response.csv":
            ("period_s", "wave_amplitude_m", "heave_amplitude_m", "roll_amplitude_rad"),
    }),
]
