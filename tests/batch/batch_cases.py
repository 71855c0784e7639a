"""Small cases for the batch tests, and ways to watch and compare runs."""
import contextlib
import signal
import subprocess
import time

import h5py
import numpy as np

import engine

# Waves, a free body, two levels and the automatic step: every kind of state that a checkpoint must hold.
# Blocks are 0.5 m wide on the coarse level, so the probes stand on their borders and corners.
PLANE = """\
title: Buoy
tank: {size: [2, 1], depth: 0.25, absorbers: {right: 0.5}}
mesh: {cell_size: 0.015625, levels: 2}
time: {end: 0.3}
waves: {height: 0.04, period: 0.7, zone_length: 0.5, ramp: 0.1}
bodies:
  - {name: buoy, shape: box, size: [0.2, 0.1], position: [1.1, 0.27], rotation: 10, density: 500}
probes:
  - {name: g, type: elevation, at: [0.5]}
  - {name: p, type: pressure, at: [1, 0.125]}
  - {name: v, type: velocity, at: [1, 0.25]}
numerics: {tolerance: 1.0e-9}
output: {field_interval: 0.1, checkpoint_interval: 0.1}
"""

SPACE = """\
tank: {size: [1, 0.5, 0.5], depth: 0.25}
mesh: {cell_size: 0.03125, levels: 2}
time: {end: 0.08}
bodies:
  - {name: buoy, shape: box, size: [0.25, 0.2, 0.15], position: [0.45, 0.25, 0.28], rotation: [10, 5, 20],
     density: 500}
probes:
  - {name: g, type: elevation, at: [0.75, 0.25]}
  - {name: p, type: pressure, at: [0.5, 0.25, 0.125]}
  - {name: v, type: velocity, at: [0.75, 0.25, 0.25]}
numerics: {tolerance: 1.0e-9}
output: {field_interval: 0.05, checkpoint_interval: 0.05}
"""

# One block of 16 by 16 cells.
TINY = """\
tank: {size: [1, 1], depth: 0.5}
initial: {surface: 0.05 * cos(pi * x)}
mesh: {cell_size: 0.0625, levels: 1}
time: {end: 0.1, step: 0.01}
probes:
  - {name: g, type: elevation, at: [0.25]}
"""

ENDLESS = "time.end=10000"

# The last steps are evened out to land on the end. In PLANE, an end that is this many seconds ahead alters none yet.
FAR_AHEAD = 0.6


def contents(folder):
    """Every file under a folder, to show that a refusal changed nothing."""
    return {str(path.relative_to(folder)): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def row_count(folder):
    path = folder / "history.csv"
    return path.read_bytes().count(b"\n") - 1 if path.exists() else 0


@contextlib.contextmanager
def running(*words, ranks=1):
    """The engine in the background. It does not outlive the block."""
    with subprocess.Popen(engine.command(*words, ranks=ranks), env=engine.environment(ranks),
                          stdin=subprocess.DEVNULL, stderr=subprocess.PIPE, encoding="utf-8") as process:
        try:
            yield process
        finally:
            process.send_signal(signal.SIGTERM if ranks > 1 else signal.SIGKILL)  # mpiexec must end its ranks


def wait_until(condition, process):
    deadline = time.monotonic() + engine.PATIENCE_SECONDS
    while not condition():
        assert process.poll() is None, process.stderr.read()
        assert time.monotonic() < deadline
        time.sleep(0.001)


def read_fields(path):
    with h5py.File(path) as file:
        grid = file["VTKHDF"]
        return {"points": grid["Points"][:]} | {name: data[:] for name, data in grid["CellData"].items()}


def assert_same_run(result, reference):
    """The same history to the byte, and the same snapshots. A run that was stopped has some more."""
    assert (result.folder / "history.csv").read_text() == (reference.folder / "history.csv").read_text()
    for counter in ("steps", "cell_steps", "time"):
        assert result.summary[counter] == reference.summary[counter]
    assert_series_is_whole(result)
    snapshots = dict(result.snapshots())
    for moment, path in reference.snapshots():
        np.testing.assert_equal(read_fields(snapshots[moment]), read_fields(path))


def assert_series_is_whole(result):
    times, paths = zip(*result.snapshots())
    assert list(paths) == sorted((result.folder / "fields").iterdir())
    assert np.all(np.diff(times) > 0) and set(times) <= set(result["t"])
    assert (times[0], times[-1]) == (0, result["t"][-1])
    assert not list(result.folder.glob("*.part*"))


def assert_close_histories(result, reference, share=1e-6):
    """Equal within the solver's tolerance: to a share of the range of each column that moves."""
    assert list(result.history) == list(reference.history)
    assert np.array_equal(result["cells"], reference["cells"])
    for name, column in reference.history.items():
        np.testing.assert_allclose(result[name], column, rtol=1e-8, atol=share * np.ptp(column) + 1e-8, err_msg=name)


def messages(process, word):
    return [line for line in process.stderr.splitlines() if word in line]
