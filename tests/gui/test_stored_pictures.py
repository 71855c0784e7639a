"""Run folders that version 0.1.0 wrote still open in the app."""
import shutil

import numpy as np
import pytest

import engine
from media import is_water, read_image
from test_render import render
from window_driver import APP

pytestmark = pytest.mark.skipif(not APP.exists(), reason="the window was not built")


def copy_of(name, tmp_path):
    return engine.Run(shutil.copytree(engine.STORED_RUNS / name, tmp_path / name))


def picture(run, *words):
    render(run.folder, "-o", run.folder.with_suffix(".png"), "--size", "200x400", "--bare", *words)
    return read_image(run.folder.with_suffix(".png"))


@pytest.mark.parametrize("row", [0, -1], ids=["first", "last"])
def test_the_2d_run_shows_its_water_and_its_float(tmp_path, row):
    run = copy_of("2d", tmp_path)
    image = picture(run, "--time", run["t"][row])
    assert is_water(image)[:, 60].sum() / 200 == pytest.approx(0.35 + run["gauge"][row], abs=0.01)
    rows, columns = np.nonzero(image[..., 0] > image[..., 2] + 100)
    assert (columns.mean() / 200, 2 - rows.mean() / 200) == pytest.approx(
        (run["float.x"][row], run["float.z"][row]), abs=0.01)


def test_the_3d_run_shows_its_water_and_its_float(tmp_path):
    run = copy_of("3d", tmp_path)
    first, last = (picture(run, "--time", time) for time in run["t"][[0, -1]])
    for image in first, last:
        assert is_water(image).mean() > 0.02 and (image[..., 0] > image[..., 2] + 80).mean() > 0.005
    assert (first != last).any()


@pytest.mark.parametrize("name", ["2d", "3d"])
def test_its_history_is_plotted(tmp_path, name):
    run = copy_of(name, tmp_path)
    render(run.folder, "-o", tmp_path / "heave.csv", "--plot", "heave")
    time, heave = np.loadtxt(tmp_path / "heave.csv", delimiter=",", skiprows=1, unpack=True)
    assert time == pytest.approx(run["t"])
    assert heave - heave[0] == pytest.approx(run["float.z"] - run["float.z"][0], abs=1e-6)
