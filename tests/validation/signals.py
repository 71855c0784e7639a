"""Arithmetic on time series with uneven steps, and the wave theory to compare them with."""
import math

import numpy as np
from numpy.typing import NDArray

from .tables import Array

GRAVITY = 9.81


def rms(values: Array) -> float:
    return float(np.sqrt(np.mean(np.square(values))))


def window(t: Array, y: Array, start: float, end: float, count: int = 1000) -> tuple[Array, Array]:
    """Evenly spaced samples between two times."""
    times = start + (end - start) * (np.arange(count, dtype=np.float64) + 0.5) / count
    return times, np.interp(times, t, y)


def mean(t: Array, y: Array, start: float, end: float) -> float:
    return float(window(t, y, start, end)[1].mean())


def rms_error(t: Array, y: Array, t_reference: Array, y_reference: Array) -> float:
    """Over those of the reference's times that the record covers."""
    covered = (t[0] <= t_reference) & (t_reference <= t[-1])
    return rms(np.interp(t_reference[covered], t, y) - y_reference[covered])


def harmonics(t: Array, y: Array, period: float, count: int = 4) -> tuple[float, NDArray[np.complex128]]:
    """Fit y = c + slope t + sum Re(a_n exp(-i n omega t)), and return the slope and a_1, a_2, ..."""
    phases = np.outer(t, 2 * np.pi / period * np.arange(1, count + 1))
    basis = np.column_stack([np.ones_like(t), t - t.mean(), np.cos(phases), np.sin(phases)])
    fit = np.linalg.lstsq(basis, y, rcond=None)[0]
    return float(fit[1]), fit[2:2 + count] + 1j * fit[2 + count:]


def last_amplitude(t: Array, y: Array, period: float) -> float:
    """Of the first harmonic, over the last three periods."""
    return float(abs(harmonics(*window(t, y, t[-1] - 3 * period, t[-1]), period)[1][0]))


def delay(computed: complex, measured: complex, period: float) -> float:
    """What to add to a measurement's times, within a period, to put its first harmonic in phase with ours."""
    return float(np.angle(computed / measured) / (2 * np.pi) % 1 * period)


def wave_number(period: float, depth: float) -> float:
    """Solve omega^2 = g k tanh(k depth)."""
    deep = (2 * math.pi / period) ** 2 / GRAVITY
    k = deep
    for _ in range(200):
        k = (k + deep / math.tanh(k * depth)) / 2
    return k


def stokes_elevation(x: float, t: Array, height: float, period: float, depth: float) -> Array:
    """A second-order Stokes wave with a crest at x = 0 when t = 0."""
    k = wave_number(period, depth)
    second = k * height**2 / 16 * math.cosh(k * depth) * (2 + math.cosh(2 * k * depth)) / math.sinh(k * depth) ** 3
    phase = k * x - 2 * np.pi * t / period
    return np.asarray(height / 2 * np.cos(phase) + second * np.cos(2 * phase))


def incident_and_reflected(k: float, gauges: dict[float, complex]) -> tuple[float, float]:
    """Split first harmonics at several x into the amplitudes of waves towards +x and -x."""
    basis = np.exp(1j * k * np.outer(list(gauges), [1, -1]))
    incident, reflected = np.abs(np.linalg.lstsq(basis, np.array(list(gauges.values())), rcond=None)[0])
    return float(incident), float(reflected)


def observed_order(coarse: Array, middle: Array, fine: Array) -> float:
    """Richardson's order from one signal on three grids, each twice as fine. It needs no exact answer."""
    return math.log2(rms(coarse - middle) / rms(middle - fine))
