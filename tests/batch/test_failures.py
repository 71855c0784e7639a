"""Runs that cannot go on: the flow blows up, or the disk fills."""
import os
import re
import resource
import subprocess
from pathlib import Path

import numpy as np
import pytest

import engine
from batch_cases import ENDLESS, FAR_AHEAD, PLANE, TINY, assert_same_run, assert_series_is_whole, messages

# From t = 0.045 s the rotor would drive the water faster than sound.
RUNAWAY = TINY + """\
bodies:
  - {name: rotor, shape: cylinder, radius: 0.2, position: [0.5, 0.3],
     dofs: {surge: locked, heave: locked, pitch: "t < 0.045 ? 0 : 1e9"}}
"""

OFTEN = "output={field_interval: 0.05, checkpoint_interval: 0.05}"


def failed(folder, process, clue):
    """A failure is told once, and leaves a summary and whole rows."""
    assert process.returncode == 1 and len(messages(process, clue)) == 1, process.stderr
    result = engine.Run(folder)
    assert result.summary["status"] == "failed" and clue in result.summary["message"]
    assert (folder / "history.csv").read_text().endswith("\n")
    assert all(np.isfinite(column).all() for column in result.history.values())
    assert not list(folder.rglob("*.part*"))
    return result


@pytest.mark.parametrize("ranks", [1, 2])
def test_a_run_that_blows_up_says_when_and_where(tmp_path, ranks):
    folder = tmp_path / "run"
    result = failed(folder, engine.call(*engine.run_words(RUNAWAY, folder), ranks=ranks), "the run failed")
    when, x, z = (float(re.search(rf"\b{name} = (\S+)", result.summary["message"])[1]) for name in "txz")
    assert 0.04 <= when <= 0.045 and when == pytest.approx(result["t"][-1], rel=1e-4)
    assert np.hypot(x - 0.5, z - 0.3) < 0.35
    assert_series_is_whole(result)


@pytest.fixture
def small_disk(tmp_path):
    """A real file system of 4 MB, mounted where only one helper process sees it, which needs no privileges."""
    point = tmp_path / "disk"
    point.mkdir()
    script = 'mount -t tmpfs -o size=4m tmpfs "$0" && echo mounted && exec cat'
    with subprocess.Popen(["unshare", "--map-root-user", "--mount", "sh", "-c", script, point], text=True,
                          stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.STDOUT) as holder:
        reply = holder.stdout.readline()
        if reply != "mounted\n":
            pytest.skip(f"this system lets no user mount a small disk: {reply}")
        yield Path(f"/proc/{holder.pid}/root{point}")


def fill(disk, bytes_left):
    ballast, space = disk / "ballast", os.statvfs(disk)
    ballast.write_bytes(b"x" * (space.f_bavail * space.f_frsize - bytes_left))
    return ballast


@pytest.mark.parametrize("ranks", [1, 2])
def test_a_disk_that_fills_with_snapshots_loses_nothing(simulate, small_disk, ranks):
    folder = small_disk / "run"
    ballast = fill(small_disk, 2_000_000)
    reply = engine.call(*engine.run_words(PLANE, folder, ENDLESS, OFTEN), ranks=ranks)
    reached = failed(folder, reply, "No space left")["t"][-1]
    assert reached > 0.05 and "wavetank-engine resume" in reply.stderr

    ballast.unlink()
    end = f"time.end={reached + FAR_AHEAD}"
    assert_same_run(engine.resume(folder, end, ranks=ranks), simulate(PLANE, end, OFTEN, ranks=ranks))


def test_a_disk_that_fills_with_history_keeps_whole_rows(small_disk):
    folder = small_disk / "run"
    fill(small_disk, 49152)
    words = engine.run_words(TINY, folder, ENDLESS, "output={field_interval: 0, checkpoint_interval: 0}")
    assert len(failed(folder, engine.call(*words), "history.csv: cannot write it: No space left")["t"]) > 10


def test_no_room_for_a_checkpoint_keeps_the_last(simulate, tiny_run):
    """A limit on the size of files stands in for a quota."""
    checkpoint = (tiny_run / "checkpoint.h5").read_bytes()
    limit = len(checkpoint) // 2
    reply = engine.call("resume", tiny_run, "--threads", 1, "--set", "time.end=0.2", "--set", "output.field_interval=0",
                        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (limit, limit)))
    failed(tiny_run, reply, "checkpoint.h5: cannot write it")
    assert (tiny_run / "checkpoint.h5").read_bytes() == checkpoint
    assert np.diff(engine.resume(tiny_run)["t"]) == pytest.approx([0.01] * 20)
