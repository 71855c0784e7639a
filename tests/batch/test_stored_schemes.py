"""A folder goes on with the scheme that wrote it, though its case names none."""
import json
import shutil

import h5py
import pytest

import engine
from batch_cases import ENDLESS, TINY, contents, row_count, running, wait_until


def scheme_of(folder):
    return json.loads((folder / "summary.json").read_text())["scheme"]


def test_a_run_of_the_first_release_stays_refined(tmp_path):
    folder = shutil.copytree(engine.STORED_RUNS / "3d", tmp_path / "stored")
    case = (folder / "case.yaml").read_text()
    for _ in range(2):
        engine.resume(folder)
        assert scheme_of(folder) == "refined" and (folder / "case.yaml").read_text() == case


def test_the_checkpoint_alone_tells_the_scheme(tiny_run):
    (tiny_run / "summary.json").unlink()
    engine.resume(tiny_run, "time.end=0.12", "numerics.cycles=3")
    with h5py.File(tiny_run / "checkpoint.h5") as file:
        assert (scheme_of(tiny_run), file.attrs["scheme"], file.attrs["format"]) == ("sharp", b"sharp", 2)


@pytest.mark.parametrize("scheme, status", [("sharp", 0), ("refined", 2)])
def test_only_its_own_scheme_may_be_named_later(tiny_run, scheme, status):
    before = contents(tiny_run)
    reply = engine.call("resume", tiny_run, "--set", f"numerics.scheme={scheme}")
    assert reply.returncode == status, reply.stderr
    assert status == 0 or ("numerics.scheme was sharp" in reply.stderr and contents(tiny_run) == before)


def test_a_killed_run_is_analysed_with_its_scheme(tmp_path):
    """With any other, its case would be refused."""
    folder = tmp_path / "run"
    body = "bodies.b={shape: box, size: [0.4, 0.4], position: [0.6, 0.5], inside: dry}"
    with running(*engine.run_words(TINY, folder, ENDLESS, body)) as process:
        wait_until(lambda: row_count(folder) > 20, process)
        process.kill()
    reply = engine.call("analyze", folder, "--from", 0)
    assert reply.returncode == 0 and not (folder / "summary.json").exists(), reply.stderr


def test_a_sweep_keeps_the_default_with_which_it_began(tmp_path):
    out = tmp_path / "out"

    def sweep(depths):
        reply = engine.call("sweep", engine.case_argument(TINY, tmp_path / "case"), "-o", out, "--jobs", 1,
                            "--threads", 1, "--vary", f"tank.depth={depths}")
        assert reply.returncode == 0, reply.stderr
        return scheme_of(out / "runs" / f"tank.depth={depths.split(',')[-1]}")

    assert sweep("0.3") == "sharp"
    index = json.loads((out / "sweep.json").read_text())
    del index["default_scheme"]  # as version 0.1.0 wrote it
    (out / "sweep.json").write_text(json.dumps(index))
    assert (sweep("0.4"), sweep("0.4,0.5")) == ("refined", "refined")
