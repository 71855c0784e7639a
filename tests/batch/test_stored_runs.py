"""Run folders that version 0.1.0 (commit ad0b0f9) wrote are still analysed and resumed. Never write them anew."""
import json
import shutil

import numpy as np
import pytest

import engine
from batch_cases import assert_close_histories, assert_series_is_whole, contents, read_fields


@pytest.fixture(params=["2d", "3d"])
def stored(request, tmp_path):
    return engine.Run(shutil.copytree(engine.STORED_RUNS / request.param, tmp_path / "stored"))


def pitch_of(run):
    """In 3D, the part about y of the tilt of the line in the body that was upright at the start."""
    if "float.roll" not in run.history:
        return run["float.pitch"]

    def about(axis, angle):
        unit = np.eye(3)[axis]
        cross = np.cross(np.eye(3), unit)
        return np.eye(3) + np.sin(angle) * cross + (1 - np.cos(angle)) * cross @ cross

    angles = np.radians([run["float.roll"], run["float.pitch"], run["float.yaw"]]).T
    attitudes = np.array([about(2, yaw) @ about(1, pitch) @ about(0, roll) for roll, pitch, yaw in angles])
    x, y, z = (attitudes @ attitudes[0, 2]).T
    return np.degrees(x / np.sinc(np.arctan2(np.hypot(x, y), z) / np.pi))


def test_it_is_analysed(stored):
    reply = engine.call("analyze", stored.folder, "--json", "--from", 0)
    assert reply.returncode == 0, reply.stderr
    report = json.loads(reply.stdout)
    probes, body = report["probes"], report["bodies"]["float"]
    results = {"gauge": probes["gauge"], "bed": probes["bed"], "flow.w": probes["flow"]["w"],
               "float.z": body["heave"]}
    for column, result in results.items():
        assert (result["min"], result["max"]) == pytest.approx((stored[column].min(), stored[column].max())), column
    pitch = pitch_of(stored)
    assert (body["pitch"]["min"], body["pitch"]["max"]) == pytest.approx((pitch.min(), pitch.max()))
    assert body["fz"]["max"] == pytest.approx(stored["float.fz"].max())


@pytest.mark.parametrize("ranks", [1, 2])
def test_it_goes_on_as_an_unbroken_run_of_its_scheme(stored, simulate, ranks):
    """Its case names no scheme. The 2D one has made one of its changes, and has the other to come."""
    before, end = contents(stored.folder), f"time.end={1.6 * stored['t'][-1]:g}"
    unbroken = simulate(stored.folder / "case.yaml", "numerics.scheme=refined", end)
    resumed = engine.resume(stored.folder, end, ranks=ranks)
    assert_close_histories(resumed, unbroken, share=1e-3)  # its solves have the default tolerance
    ours, theirs = (read_fields(run.snapshots()[-1][1]) for run in (resumed, unbroken))
    assert set(ours["level"]) == {0, 1}
    np.testing.assert_allclose(ours["phi"], theirs["phi"], atol=1e-5)

    assert_series_is_whole(resumed)
    after = contents(stored.folder)
    assert after["history.csv"].startswith(before["history.csv"])
    assert all(after[name] == data for name, data in before.items() if name.startswith("fields/"))
