"""What the engine says to good and bad command lines."""
import json
import os
import re

import pytest

import engine
from batch_cases import PLANE, TINY, messages

CORES = len(os.sched_getaffinity(0))


def test_help_and_version():
    assert "resume RUN_DIR" in engine.call("run", "--help").stdout
    assert re.fullmatch(r"wavetank-engine \d+\.\d+\.\d+\n", engine.call("--version").stdout)


def test_every_preset_is_listed_and_passes_the_check():
    names = engine.call("presets").stdout.split()
    assert sorted(names) == sorted(path.stem for path in (engine.ROOT / "presets").glob("*.yaml"))
    assert names and all(engine.call("check", name).returncode == 0 for name in names)


@pytest.mark.parametrize("preset", ["floating-bodies", "heaving-cylinder", "two-fluids", "heaving-sphere"])
def test_check_foretells_the_cells_of_an_adaptive_mesh(preset, tmp_path):
    foretold = json.loads(engine.call("check", preset, "--json").stdout)["cells"]
    run = engine.run(preset, tmp_path / "run", "time.end=0.001", "output={field_interval: 0, checkpoint_interval: 0}")
    assert foretold == pytest.approx(run["cells"][0], rel=0.2)


@pytest.mark.parametrize("line, clue", [
    ("", "give a command"),
    ("walk case.yaml", '"walk" is no command'),
    ("run case.yaml", "-o RUN_DIR"),
    ("run -o out", "a case file"),
    ("run case.yaml -o", "followed by RUN_DIR"),
    ("run case.yaml -o --quiet", "followed by RUN_DIR"),
    ("run my case.yaml -o out", "put quotes"),
    ("run case.yaml -o out --threads 0", "from 1 to"),
    ("run case.yaml -o out --threads=two", '"two"'),
    ("run case.yaml -o out -threads 2", "two dashes"),
    ("run case.yaml -o out --force=no", "takes no value"),
    ("run case.yaml -o out --max-wall-time 1:30", "1:30:00"),
    ("run case.yaml -o out --max-wall-time 1,5h", '"1,5h"'),
    ("run case.yaml -o out --fast", "no option --fast"),
    ("run case.yaml -o out --set time.ends=1", "time.ends"),
    ("run missing.yaml -o out", "missing.yaml"),
    ("run case.yaml -o case.yaml/out", "cannot make a folder"),
    ("resume out", "no such folder"),
    ("resume . --force", "no option --force"),
    ("analyze", "a run's folder"),
    ("analyze out", "no such folder"),
    ("analyze .", "history.csv"),
    ("analyze . --from 1,5", '"1,5"'),
    ("analyze . --from 3 --to 2", "later than 3 s"),
    ("sweep case.yaml -o out", "--vary KEY"),
    ("sweep case.yaml --vary tank.depth=0.4", "-o DIR"),
    ("sweep case.yaml -o out --vary tank.dept=0.4,0.5", "tank.dept"),
    ("sweep case.yaml -o out --vary tank.depth=0.4, 0.5", "put quotes"),
    ("sweep case.yaml -o out --with tank.depth=0.4", "must follow"),
    ("sweep case.yaml -o out --vary tank.depth=0.4 --from 5", "ends at t = 0.1 s"),
    ("sweep case.yaml -o . --vary tank.depth=0.4", "not empty"),
])
def test_bad_input_is_explained_and_writes_nothing(tmp_path, line, clue):
    (tmp_path / "case.yaml").write_text(TINY)
    reply = engine.call(*line.split(), cwd=tmp_path)
    assert reply.returncode == 2 and clue in reply.stderr
    assert os.listdir(tmp_path) == ["case.yaml"]


def test_check_reports_in_words_and_in_json(tmp_path):
    case = engine.case_argument(PLANE, tmp_path / "case")
    words = engine.call("check", case)
    assert words.returncode == 0 and "buoy" in words.stdout
    report = json.loads(engine.call("check", case, "--json", "--set", "bodies.buoy.density=250").stdout)
    assert report["errors"] == [] and report["bodies"]["buoy"]["mass"] == pytest.approx(250 * 0.2 * 0.1)


def test_check_and_run_refuse_alike(tmp_path):
    case = engine.case_argument(TINY.replace("depth", "dept"), tmp_path / "case")
    checked, ran = engine.call("check", case, "--json"), engine.call("run", case, "-o", tmp_path / "out")
    assert checked.returncode == ran.returncode == 2
    assert ran.stderr.startswith(f"{case}:1:") and ran.stderr == checked.stderr
    assert json.loads(checked.stdout)["errors"]


def test_progress_is_shown_unless_quiet(tmp_path):
    case = engine.case_argument(TINY, tmp_path / "case")
    loud = engine.call("run", case, "-o", tmp_path / "loud")
    assert re.search(r"^t = 0.01 of 0.1 s, 256 cells, \S+ x real time, .+ left$", loud.stderr, re.MULTILINE)
    quiet = engine.call("run", case, "-o", tmp_path / "quiet", "--quiet")
    assert (quiet.returncode, quiet.stdout, quiet.stderr) == (0, "", "")


def test_petsc_options_are_passed_on(tmp_path):
    words = engine.run_words(TINY, tmp_path / "run", "numerics={scheme: refined, tolerance: 1.0e-13}")
    reply = engine.call(*words, "-ksp_monitor", "-log_view", f":{tmp_path}/log", "-ksp_monitr")
    assert reply.returncode == 0 and "KSP Residual norm" in reply.stdout
    assert "PETSc Performance Summary" in (tmp_path / "log").read_text()
    assert messages(reply, "did not use") == ["warning: PETSc did not use the option -ksp_monitr"]


@pytest.mark.parametrize("ranks, variable, flags, expected", [
    (1, None, [], CORES),
    (2, None, [], max(1, CORES // 2)),
    (1, "3", [], 3),
    (1, "3", ["--threads", 2], 2),
])
def test_threads_share_the_cores(tmp_path, ranks, variable, flags, expected):
    environment = {name: value for name, value in engine.environment(ranks).items() if name != "OMP_NUM_THREADS"}
    environment |= {"OMP_NUM_THREADS": variable} if variable else {}
    folder = tmp_path / "run"
    reply = engine.call("run", engine.case_argument(TINY, folder), "-o", folder, *flags, ranks=ranks, env=environment)
    summary = engine.finished(folder, reply).summary
    assert (summary["ranks"], summary["threads"]) == (ranks, expected)


@pytest.mark.parametrize("binding", [{"OMP_PROC_BIND": "close"}, {"OMP_PLACES": "threads"}])
def test_binding_threads_hides_no_core(tmp_path, binding):
    case = engine.case_argument(TINY, tmp_path / "case")
    bound = engine.environment() | binding
    assert engine.call("check", case, env=bound).stdout == engine.call("check", case).stdout
    reply = engine.call("sweep", case, "--vary", "tank.depth=0.4,0.5", "-o", tmp_path / "sweep", env=bound)
    assert f"2 runs to do, {min(2, CORES)} at a time" in reply.stderr
