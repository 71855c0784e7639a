"""The analysis page and the response curve, in the real window."""
import csv
import json
import re

import pytest

import engine
from window_driver import choose_file, focus, is_running, until, xdotool

BUOY = """\
title: Buoy
tank: {size: [3.84, 0.64], depth: 0.4, absorbers: {right: 1.2}}
mesh: {cell_size: [0.08, 0.04], levels: 1}
time: {end: 9}
waves: {height: 0.06, period: 1.2, zone_length: 1.2}
bodies:
  - {name: <b>&, shape: box, size: [0.48, 0.24], position: [2, 0.4], dofs: {surge: locked, pitch: locked}}
probes:
  - {name: gauge, type: elevation, at: [1.4]}
output: {field_interval: 3}
"""


def shown(window, title):
    return float(re.search(r": (\S+)", window.find(re.escape(title) + r": [\d.]+ .*").name)[1])


def test_a_folder_is_analysed_as_in_batch_and_swept(open_window, tmp_path, monkeypatch):
    monkeypatch.setenv("TMPDIR", str(tmp_path))
    folder = engine.run(BUOY, tmp_path / "buoy").folder
    rao = json.loads(engine.call("analyze", folder, "--json").stdout)["bodies"]["<b>&"]["heave"]["rao"]
    window = open_window(folder)
    window.click("Analysis")
    assert shown(window, "<b>&, heave, RAO") == pytest.approx(rao, rel=1e-3)
    window.find(r"Plot of Spectrum of gauge against Frequency, \d+ points")
    window.fill("Analyse From This Time", "7,5")
    window.find("The record is too short to trust: it holds only 1.2 periods.*")

    window.click("Sweep the Wave Period", role="push button")
    focus("^Response Curve$")
    window.press("alt+s")
    window.find(r"\d of 9 runs done")
    for name, value in (("Shortest Period", 0.7), ("Longest Period", 1.2), ("Number of Runs", 2)):
        window.find(name, role="spin button").queryValue().currentValue = value
    window.press("alt+s")
    window.find("Plot of <b>&, heave RAO against Wave period, 2 points")
    window.find("2 of 2 runs done")
    until(lambda: not list(tmp_path.glob("wavetank-sweep-*")), "the sweep's folder to go")

    window.press("alt+e")
    window.find("Table…")
    window.press("Down", "Return")
    choose_file(window, "Export the Table", tmp_path / "curve.csv")
    until((tmp_path / "curve.csv").exists, "the table")
    with open(tmp_path / "curve.csv", newline="", encoding="utf-8") as file:
        short, same = (float(row["bodies.<b>&.heave.rao"]) for row in csv.DictReader(file))
    assert same == pytest.approx(rao, rel=0.03) and short < 0.3 * same


def test_a_live_run_is_analysed_and_quitting_ends_its_sweep(open_window, tmp_path, monkeypatch):
    monkeypatch.setenv("TMPDIR", str(tmp_path))
    window = open_window(engine.case_argument(BUOY.replace("end: 9", "end: 900, step: 0.0005"), tmp_path / "buoy"))
    window.click("Analysis")
    span = window.find(r"From t = .* wave periods\.")
    window.find("The record is too short to trust: the start-up lasts.*")
    first = span.name
    until(lambda: span.name != first, "the analysis to follow the run")

    window.click("Sweep the Wave Period", role="push button")
    until(lambda: list(tmp_path.glob("wavetank-sweep-*/sweep/runs/*/history.csv")), "the first run")
    engines = window.engine_processes()
    xdotool("mousemove", 640, 8)
    focus("^Response Curve$")
    window.close()
    assert not any(map(is_running, engines)) and not list(tmp_path.glob("wavetank-sweep-*"))
