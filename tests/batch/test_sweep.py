"""`sweep`: its table, and how it stops, goes on and fails."""
import csv
import json
import math
import os
import signal
import time
from xml.etree import ElementTree

import pytest

import engine
from batch_cases import ENDLESS, TINY, contents, row_count, running, wait_until

SLOSHING = """\
title: Sloshing <deep> & "shallow"
tank: {size: [1, 1], depth: 0.5, boundaries: {left: slip, right: slip, bottom: slip}}
initial: {surface: 0.02 * cos(pi * x)}
mesh: {cell_size: 0.03125, levels: 1}
time: {end: 3.5}
probes: [{name: "=a,b", type: elevation, at: [0.1]}]
output: {field_interval: 0}
"""


@pytest.fixture
def words(tmp_path):
    """A sweep of the tiny case into tmp_path / "out", one run at a time."""
    return ["sweep", engine.case_argument(TINY, tmp_path / "case"), "-o", tmp_path / "out", "--jobs", 1, "--threads", 1]


def table(folder):
    with open(folder / "sweep.csv", newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def statuses(folder):
    return [row["status"] for row in table(folder)]


def is_running(folder):
    """Whether any process has this folder in its command line."""
    def command(pid):
        try:
            with open(f"/proc/{pid}/cmdline", "rb") as file:
                return file.read()
        except OSError:
            return b""
    return any(os.fsencode(folder) in command(pid) for pid in os.listdir("/proc") if pid.isdigit())


def test_the_table_follows_the_dispersion_relation(tmp_path):
    out = tmp_path / "out"
    reply = engine.call("sweep", engine.case_argument(SLOSHING, tmp_path / "case"), "-o", out, "--json", "--jobs", 2,
                        "--vary", "tank.depth=0.25,0.5", "--vary", "tank.gravity=9.81,20")
    assert reply.returncode == 0, reply.stderr
    rows = table(out)
    assert [(row["tank.depth"], row["tank.gravity"]) for row in rows] == [
        ("0.25", "9.81"), ("0.5", "9.81"), ("0.25", "20"), ("0.5", "20")]
    for row in rows:
        omega = math.sqrt(float(row["tank.gravity"]) * math.pi * math.tanh(math.pi * float(row["tank.depth"])))
        assert float(row["probes.=a,b.natural_period"]) == pytest.approx(2 * math.pi / omega, rel=0.008)

    index = json.loads((out / "sweep.json").read_text())
    alone = json.loads(engine.call("analyze", out / rows[0]["folder"], "--json").stdout)
    del alone["probes"]["=a,b"]["spectrum"]
    assert index["runs"][0]["analysis"] == alone
    assert sorted(map(json.loads, reply.stdout.splitlines()), key=str) == sorted(index["runs"], key=str)
    plot = ElementTree.parse(out / "sweep.svg").getroot()
    assert (index["format"], rows[0]["format"], plot.get("data-format")) == (1, "1", "1")
    assert {'Sloshing <deep> & "shallow"', "tank.depth, m", "tank.gravity=20"} <= set(plot.itertext())
    assert len(plot.findall(".//{*}g")[0].findall("{*}circle")) == 4


def test_one_faulty_case_stops_all_before_any_runs(tmp_path, words):
    reply = engine.call(*words, "--vary", "tank.depth=0.4,7,0.6")
    assert reply.returncode == 2 and "tank.depth=7" in reply.stderr and "1 of the 3" in reply.stderr
    assert not (tmp_path / "out").exists()


def test_a_failed_run_does_not_end_it(tmp_path, words):
    rotor = "bodies=[{name: rotor, shape: cylinder, radius: 0.2, position: [0.5, 0.3], dofs: {surge: 0, heave: 0}}]"
    reply = engine.call(*words, "--set", rotor, "--vary", 'bodies.rotor.dofs.pitch=10,"t < 0.045 ? 0 : 1e9",20')
    rows = table(tmp_path / "out")
    assert reply.returncode == 1 and statuses(tmp_path / "out") == ["finished", "failed", "finished"]
    assert rows[1]["message"] in reply.stderr and "failed" in rows[1]["message"]
    assert [bool(row["probes.g.max"]) for row in rows] == [True, False, True]


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGKILL])
def test_it_stops_with_its_runs_and_goes_on(tmp_path, words, number):
    out = tmp_path / "out"
    first, second = (out / "runs" / f"tank.depth={depth}" for depth in (0.4, 0.5))
    vary = "--set", "output.field_interval=0", "--vary", "tank.depth=0.4,0.5,0.6", "--with"
    with running(*words, *vary, "time.end=0.1,10000,0.1") as process:
        wait_until(lambda: row_count(second) > 2, process)
        assert "another run is writing" in engine.call(*words, *vary, "time.end=1,1,1").stderr
        process.send_signal(number)
        assert process.wait() == (0 if number == signal.SIGINT else -number)
    deadline = time.monotonic() + engine.PATIENCE_SECONDS
    while is_running(second):
        assert time.monotonic() < deadline
        time.sleep(0.02)
    stopped = engine.Run(second)
    assert stopped.summary["status"] == "stopped"
    assert statuses(out) == ["finished", "stopped" if number == signal.SIGINT else "waiting", "waiting"]

    before, end = contents(first), stopped["t"][-1] + 0.05
    assert engine.call(*words, *vary, f"time.end=0.1,{end},0.1").returncode == 0
    assert statuses(out) == ["finished"] * 3 and contents(first) == before
    resumed = engine.Run(second)
    assert resumed["t"][-1] == pytest.approx(end) and resumed.summary["steps"] == stopped.summary["steps"] + 5
    assert "t = 0.01 of" not in (second / "log.txt").read_text()


def test_it_stops_within_its_wall_time(tmp_path, words):
    reply = engine.call(*words, "--set", ENDLESS, "--vary", "tank.depth=0.4,0.5", "--max-wall-time", "0.3s")
    assert reply.returncode == 0 and "same command again" in reply.stderr
    assert statuses(tmp_path / "out") == ["stopped", "waiting"]


def test_only_runs_of_the_same_case_are_kept(tmp_path, words):
    out, vary = tmp_path / "out", ("--vary", "tank.depth=0.4")
    assert engine.call(*words, *vary).returncode == 0
    words[1].write_text("# A comment changes nothing.\n" + TINY)
    assert "finished earlier" in engine.call(*words, *vary).stderr

    before, other = contents(out), ("--set", "tank.gravity=5")
    reply = engine.call(*words, *vary, *other)
    assert reply.returncode == 2 and "--force" in reply.stderr and contents(out) == before
    assert engine.call(*words, *vary, *other, "--force").returncode == 0
    assert "gravity: 5" in (out / table(out)[0]["folder"] / "case.yaml").read_text()

    (out / table(out)[0]["folder"] / "checkpoint.h5").write_text("damaged")
    assert engine.call(*words, *vary, *other, "--set", "time.end=0.2").returncode == 0
    assert table(out)[0]["to"] == "0.2"


def test_a_changed_mesh_file_is_another_case(tmp_path):
    def save_pyramid(height):
        (tmp_path / "hull.obj").write_text(f"v 0 0 0\nv 0.4 0 0\nv 0 0.4 0\nv 0 0 {height}\n"
                                           "f 1 3 2\nf 1 2 4\nf 2 3 4\nf 3 1 4\n")
    case = """\
tank: {size: [1, 1, 1], depth: 0.5}
mesh: {cell_size: 0.0625, levels: 1}
time: {end: 0.02}
bodies: [{name: hull, shape: mesh, file: hull.obj, position: [0.3, 0.3, 0.4]}]
"""
    words = ["sweep", engine.case_argument(case, tmp_path / "case"), "-o", tmp_path / "out", "--threads", 1,
             "--vary", "bodies.hull.density=400"]
    save_pyramid(0.4)
    assert engine.call(*words).returncode == 0 and table(tmp_path / "out")[0]["bodies.hull.mz.peak"]
    assert "finished earlier" in engine.call(*words).stderr
    save_pyramid(0.3)
    assert "another case" in engine.call(*words).stderr
