"""Constants, linear wave theory, and what the physics tests measure in a run."""
import h5py
import numpy as np

G, WATER, AIR = 9.81, 1000, 1.2

HISTORY_ONLY = "output={field_interval: 0, checkpoint_interval: 0}"
FIRST_AND_LAST_FIELDS = "output.field_interval=1000"


def pressure_phase(scheme):
    """How far through its step a row's pressure and loads were found, under the `scheme` fixture's setting."""
    return 1 if scheme.endswith("sharp") else 0.5


def curvature_error(scheme, cell, *radii):
    """By what share a curved body's volume may be out. `sharp` cuts each half cell with a plane, which adds
    (h / R)^2 / 48 for each radius of curvature. The markers are weighted to the exact volume."""
    return sum((cell / radius) ** 2 / 48 for radius in radii) if scheme.endswith("sharp") else 0


def wave_number(period, depth):
    """The root of omega^2 = g k tanh(k d), by a damped fixed-point iteration."""
    deep = k = (2 * np.pi / period) ** 2 / G
    for _ in range(100):
        k = (k + deep / np.tanh(k * depth)) / 2
    return k


def period_of(t, values):
    """Twice the mean time between the crossings of zero."""
    n = np.flatnonzero(values[:-1] * values[1:] < 0)
    crossings = t[n] - values[n] * (t[n + 1] - t[n]) / (values[n + 1] - values[n])
    assert len(crossings) >= 3, "less than one whole period"
    whole_periods = (len(crossings) - 1) // 2
    return (crossings[2 * whole_periods] - crossings[0]) / whole_periods


def harmonic(t, values, period, start, end, order=1):
    """The complex c in values = Re(c exp(-i order omega t)), over whole periods. Order 0 gives twice the mean."""
    even = np.linspace(start, end, 2000, endpoint=False)
    return 2 * np.mean(np.interp(even, t, values) * np.exp(2j * np.pi * order * even / period))


def mean_over(t, values, start, end):
    return harmonic(t, values, 1, start, end, order=0).real / 2


def decay_rate(t, values, period, start=0):
    """[1/s], from the amplitudes in the period after `start` and in the last one a whole number of periods later."""
    span = ((t[-1] - start) // period - 1) * period
    first, last = (abs(harmonic(t, values, period, begin, begin + period)) for begin in (start, start + span))
    return np.log(first / last) / span


def slope(run, column, start=0):
    """The rate of change that best fits a column after a time."""
    late = run["t"] >= start
    return np.polyfit(run["t"][late], run[column][late], 1)[0]


def last_fields(run):
    """The last snapshot's cell arrays, with each cell's `centre` as (x, y, z) and its `size` as area or volume."""
    with h5py.File(run.snapshots()[-1][1]) as file:
        grid = file["VTKHDF"]
        fields = {name: values[:].astype(float) for name, values in grid["CellData"].items()}
        corners = grid["Points"][:].astype(float)[grid["Connectivity"][:].reshape(len(fields["phi"]), -1)]
    sides = np.ptp(corners, axis=1)
    return fields | {"centre": corners.mean(axis=1), "size": np.where(sides > 0, sides, 1).prod(axis=1)}
