"""Viscosity and surface tension: a bubble, small waves and a drop."""
import numpy as np
from matplotlib.axes import Axes

from . import fields, plots, signals
from .runs import Runner
from .study import Row, Study, compare, for_each_scheme, percent
from .tables import Table


def bubble(runner: Runner, panels: list[Axes], data: list[Table]) -> list[Row]:
    series, outline = data
    snapshots = list(fields.snapshots(runner.run("bubble")))
    t = np.array([snapshot.time for snapshot in snapshots])
    centroid = np.array([np.average(snapshot.z, weights=snapshot.air_area()) for snapshot in snapshots])
    rise = np.array([np.average(snapshot.w, weights=snapshot.air_area()) for snapshot in snapshots])

    shape_axes, centroid_axes, rise_axes = panels
    last = snapshots[-1]
    near = np.abs(last.phi) < 3 * last.height
    shape_axes.tricontour(last.x[near], last.z[near], last.phi[near], [0], colors=plots.FINE)
    centroid_axes.plot(t, centroid, color=plots.FINE, label="Wavetank")
    rise_axes.plot(t, rise, color=plots.FINE)
    credit = "Hysing et al. (2009), computed with MooNMD"
    plots.plot_theory(centroid_axes, series["t_s"], series["centroid_y_m"], credit)
    plots.plot_theory(rise_axes, series["t_s"], series["rise_velocity_m_per_s"], credit)
    x, z = outline["x_m"], outline["y_m"]
    around = np.argsort(np.arctan2(z - z.mean(), x - 0.5))
    plots.plot_theory(shape_axes, x[around], z[around], credit)
    shape_axes.set(title="Outline at 3 s", xlabel="x, m", ylabel="z, m", xlim=(-0.25, 1.25), ylim=(0.8, 1.35))
    centroid_axes.set(title="Centroid", xlabel="time, s", ylabel="z, m")
    rise_axes.set(title="Rise velocity", xlabel="time, s", ylabel="m/s")
    return [
        compare("centroid at 3 s, m", centroid[-1], float(np.interp(3, series["t_s"], series["centroid_y_m"])), 4),
        compare("highest rise velocity, m/s", rise.max(), series["rise_velocity_m_per_s"].max(), 4),
    ]


def viscous_waves(runner: Runner, panels: list[Axes], data: list[Table]) -> list[Row]:
    start = 0.01
    rows = []
    for kind, exact, panel in zip(("gravity", "capillary"), data, panels):
        errors = []
        for count, colour in ((32, plots.COARSE), (64, plots.FINE)):
            run = runner.run(f"viscous-{kind}-wave", str(count), f"mesh.cell_size={1 / count}")
            # The probes see +-cos(45 degrees) of the amplitude, and none of the second harmonic.
            signed = (run["left"] - run["right"]) / np.sqrt(2) / start
            amplitude = np.abs(np.interp(exact["t_s"], run["t"], signed))
            errors.append(signals.rms(amplitude - exact["abs_amplitude_m"] / start))
            panel.plot(exact["t_s"], amplitude, color=colour, label=f"{count} cells per wavelength")
        plots.plot_theory(panel, exact["t_s"], exact["abs_amplitude_m"] / start, "Prosperetti's solution")
        panel.set(title=f"{kind.capitalize()} wave", xlabel="time, s", ylabel="relative amplitude")
        rows.append(Row(f"{kind} wave: r.m.s. error over the first amplitude, 32 and 64 cells",
                        " and ".join(map(percent, errors))))
    return rows


def drop(runner: Runner, panels: list[Axes], _: list[Table]) -> list[Row]:
    radius, tension = 0.002, 0.0728
    laplace = tension / radius
    jump_axes, speed_axes = panels
    rows = []
    for count, colour in zip((4, 8, 16), plots.GRID_COLOURS):
        run = runner.run("drop", str(count), f"mesh.cell_size={radius / count}")
        t, jump, speed = 1000 * run["t"][1:], (run["inside"] - run["outside"])[1:], 1000 * run["max_speed"][1:]
        jump_axes.plot(t, jump, color=colour, label=f"{count} cells per radius")
        speed_axes.semilogy(t, speed, color=colour)
        rows.append(compare(f"pressure jump, Pa, {count} cells per radius", signals.mean(t, jump, 25, 50), laplace, 2))
    rows.append(Row("highest stray speed, mm/s, 16 cells per radius", f"{speed.max():.2g}", "0"))
    plots.plot_theory(jump_axes, t, np.full_like(t, laplace), r"Laplace, $\sigma/R$")
    jump_axes.set(title="Pressure jump", xlabel="time, ms", ylabel="Pa")
    speed_axes.set(title="Highest stray speed", xlabel="time, ms", ylabel="mm/s")
    return rows


STUDIES = [
    Study("bubble", "Rising bubble", for_each_scheme(bubble, 3, 6.4), {
        "hysing2009_rising_bubble/case1_series.csv": ("t_s", "centroid_y_m", "rise_velocity_m_per_s"),
        "hysing2009_rising_bubble/case1_shape_t3.csv": ("x_m", "y_m"),
    }),
    Study("viscous-waves", "Viscous waves", for_each_scheme(viscous_waves, 2, 4.8), {
        "prosperetti_viscous_wave/gravity.csv": ("t_s", "abs_amplitude_m"),
        "prosperetti_viscous_wave/capillary.csv": ("t_s", "abs_amplitude_m"),
    }),
    Study("drop", "Drop at rest", for_each_scheme(drop, 2, 4.8)),
]
