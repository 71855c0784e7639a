"""Stopping a run, by request or by force, and going on."""
import os
import random
import shutil
import signal
from pathlib import Path

import h5py
import numpy as np
import pytest

import engine
from batch_cases import (ENDLESS, FAR_AHEAD, PLANE, TINY, assert_close_histories, assert_same_run,
                         assert_series_is_whole, contents, row_count, running, wait_until)

# Too short for anything, so each sitting takes the one step that it always does.
ONE_STEP = ("--max-wall-time", "0.001s")


def stopped(folder, process, cause):
    assert process.returncode == 0
    result = engine.Run(folder)
    assert result.summary["status"] == "stopped" and cause in result.summary["message"]
    return result


@pytest.mark.parametrize("dimensions", [2, 3])
def test_a_chain_of_short_jobs_repeats_the_unbroken_run(unbroken, tmp_path, dimensions):
    case, reference = unbroken[dimensions]
    folder = tmp_path / "run"
    stopped(folder, engine.call(*engine.run_words(case, folder), *ONE_STEP), "--max-wall-time")
    second = stopped(folder, engine.call("resume", folder, "--threads", 1, *ONE_STEP), "--max-wall-time")
    assert second.summary["steps"] == 2
    result = engine.resume(folder)
    assert_same_run(result, reference)
    assert result.summary["cpu_seconds"] > second.summary["cpu_seconds"]


@pytest.mark.parametrize("stop, ranks, threads", [
    (signal.SIGINT, 1, 1), (signal.SIGTERM, 1, 2), (signal.SIGUSR1, 2, 1),
], ids=str)
def test_a_signal_checkpoints_and_stops(simulate, tmp_path, stop, ranks, threads):
    folder = tmp_path / "run"
    words = engine.run_words(PLANE, folder, ENDLESS, "output.checkpoint_interval=0", threads=threads)
    with running(*words, ranks=ranks) as process:
        wait_until(lambda: row_count(folder) > 12, process)
        process.send_signal(stop)
        assert "wavetank-engine resume" in process.communicate()[1]
    first = stopped(folder, process, stop.name)
    assert_series_is_whole(first)

    end = f"time.end={first['t'][-1] + FAR_AHEAD}"
    how = {"ranks": ranks, "threads": threads}
    assert_same_run(engine.resume(folder, end, **how), simulate(PLANE, end, **how))


def last_rank_of(process, ranks):
    if ranks == 1:
        return process.pid
    return int(Path(f"/proc/{process.pid}/task/{process.pid}/children").read_text().split()[-1])


@pytest.mark.parametrize("ranks", [1, 2])
def test_kills_lose_nothing(simulate, tmp_path, ranks):
    """Killed while it steps, while it writes a snapshot, and while it writes a checkpoint."""
    folder = tmp_path / "run"
    often = "output={field_interval: 0.03, checkpoint_interval: 0.02}"
    words = engine.run_words(PLANE, folder, ENDLESS, often)
    for moment in ("history.csv", "fields/*.part", "checkpoint.h5.part"):
        rows = row_count(folder) + 3
        with running(*words, ranks=ranks) as process:
            wait_until(lambda: row_count(folder) > rows and any(folder.glob(moment)), process)
            os.kill(last_rank_of(process, ranks), signal.SIGKILL)
            assert process.wait() != 0 and not (folder / "summary.json").exists()
        words = ["resume", folder, "--threads", 1, "--quiet"]

    end = f"time.end={engine.read_history(folder)['t'][-1] + FAR_AHEAD}"
    assert_same_run(engine.resume(folder, end, ranks=ranks), simulate(PLANE, end, often, ranks=ranks))


def test_what_followed_the_checkpoint_is_replaced(simulate, tiny_run):
    checkpoint = (tiny_run / "checkpoint.h5").read_bytes()
    engine.resume(tiny_run, "time.end=0.35")
    (tiny_run / "checkpoint.h5").write_bytes(checkpoint)
    with open(tiny_run / "history.csv", "a") as history:
        history.write("0.36,0.4")
    (tiny_run / "fields" / "step-00000040.hdf.part").write_text("cut short")

    result, reference = engine.resume(tiny_run, "time.end=0.2"), simulate(TINY, "time.end=0.2")
    assert [time for time, _ in result.snapshots()] == pytest.approx([0, 0.1, 0.2])
    assert_series_is_whole(result)
    assert_close_histories(result, reference)


@pytest.mark.parametrize("dimensions, first_ranks, later_ranks", [(2, 3, 2), (3, 1, 3)])
def test_other_ranks_can_go_on(unbroken, tmp_path, dimensions, first_ranks, later_ranks):
    case, reference = unbroken[dimensions]
    folder = tmp_path / "run"
    stopped(folder, engine.call(*engine.run_words(case, folder), *ONE_STEP, ranks=first_ranks), "--max-wall-time")
    result = engine.resume(folder, ranks=later_ranks)
    assert_close_histories(result, reference)
    assert_series_is_whole(result)


def test_a_finished_run_is_left_as_it_is(tiny_run):
    before = contents(tiny_run)
    engine.resume(tiny_run)
    assert contents(tiny_run) | {"summary.json": b""} == before | {"summary.json": b""}


def test_deleted_snapshots_leave_the_series(tiny_run):
    shutil.rmtree(tiny_run / "fields")
    assert [time for time, _ in engine.resume(tiny_run, "time.end=0.2").snapshots()] == pytest.approx([0.2])


def test_step_end_and_output_may_change(tiny_run):
    case = tiny_run / "case.yaml"
    case.write_text("# Edited by hand.\n" + case.read_text().replace("step: 0.01", "step: 0.005"))
    result = engine.resume(tiny_run, "time.end=0.14", "output.field_interval=0.02")
    assert np.diff(result["t"]) == pytest.approx([0.01] * 10 + [0.005] * 8)
    assert [time for time, _ in result.snapshots()] == pytest.approx([0, 0.1, 0.12, 0.14])
    assert "0.14" in case.read_text()


def assert_refused(folder, clue, *settings, ranks=1):
    before = contents(folder)
    reply = engine.call("resume", folder, *engine.set_flags(settings or ["time.end=0.2"]), ranks=ranks)
    assert reply.returncode == 2 and reply.stderr.count(clue) == 1, reply.stderr
    assert contents(folder) == before


@pytest.mark.parametrize("setting, clue", [
    ("tank.depth=0.4", "tank.depth was 0.5"),
    ("fluids.water.density=900", "fluids.water.density was not given"),
    ("time.end=0.05", "the checkpoint is at 0.1 s"),
])
def test_other_changes_are_refused(tiny_run, setting, clue):
    assert_refused(tiny_run, clue, setting)


@pytest.mark.parametrize("name, spoil, clue", [
    ("case.yaml", lambda data: data.replace(b"[0.25]", b"[0.75]"), "probes.1.at.1 was 0.25"),
    ("history.csv", lambda data: data[:-5], "do not lead up to the checkpoint"),
    ("history.csv", lambda data: data.replace(b"\n0.05,", b"\n0.05,\n0.05,"), "do not lead up to the checkpoint"),
    ("history.csv", lambda data: data.replace(b",", b";"), "the header is not as this run wrote it"),
    ("checkpoint.h5", lambda data: data[:len(data) // 2], "checkpoint is damaged"),
    ("checkpoint.h5", lambda data: b"", "checkpoint is damaged"),
    ("checkpoint.h5", lambda data: data.replace(b"depth: 0.5", b"depth: 0.4"), "checkpoint is damaged"),
], ids=["edited case", "short history", "extra row", "history from a spreadsheet", "half", "empty", "stored case"])
def test_spoilt_files_are_named(tiny_run, name, spoil, clue):
    (tiny_run / name).write_bytes(spoil((tiny_run / name).read_bytes()))
    assert_refused(tiny_run, clue)


def flip_bit(path, offset):
    data = bytearray(path.read_bytes())
    data[offset] ^= 1
    path.write_bytes(data)


def test_one_wrong_bit_on_the_last_rank_is_found(unbroken, tmp_path):
    folder = shutil.copytree(unbroken[2][1].folder, tmp_path / "run")
    with h5py.File(folder / "checkpoint.h5") as file:
        array = next(iter(file["per_block"].values())).id
        last_value = array.get_offset() + array.get_storage_size() - 8
    flip_bit(folder / "checkpoint.h5", last_value)
    assert_refused(folder, "fails its checksum", "time.end=1", ranks=2)


def test_a_wrong_bit_anywhere_is_found_or_harmless(tiny_run, tmp_path):
    reference = engine.resume(shutil.copytree(tiny_run, tmp_path / "reference"), "time.end=0.12")
    statuses = []
    for offset in random.Random(1).sample(range(4096), 10):  # where HDF5 keeps its own records
        folder = shutil.copytree(tiny_run, tmp_path / str(offset))
        flip_bit(folder / "checkpoint.h5", offset)
        reply = engine.call("resume", folder, "--set", "time.end=0.12", "--threads", 1)
        statuses.append(reply.returncode)
        if reply.returncode == 0:
            assert_same_run(engine.Run(folder), reference)
        else:
            assert reply.returncode == 2 and "checkpoint is damaged" in reply.stderr
    assert 2 in statuses


def test_a_later_format_is_named(tiny_run):
    with h5py.File(tiny_run / "checkpoint.h5", "r+") as file:
        file.attrs["format"] = 99
    assert_refused(tiny_run, "has format 99")


@pytest.mark.parametrize("scheme, ranks", [("sharp", 1), ("refined", 2)])
def test_a_run_that_is_killed_before_any_checkpoint_starts_again(simulate, tmp_path, scheme, ranks):
    folder, settings = tmp_path / "run", (f"numerics.scheme={scheme}", "output.checkpoint_interval=0")
    with running(*engine.run_words(TINY, folder, ENDLESS, *settings)) as process:
        wait_until(lambda: row_count(folder) > 30, process)
    result = engine.resume(folder, "time.end=0.1", ranks=ranks)
    assert_close_histories(result, simulate(TINY, *settings))
    assert_series_is_whole(result)


def test_a_run_that_is_killed_before_it_has_a_case_is_run_again(tmp_path):
    folder = tmp_path / "run"
    folder.mkdir()
    (folder / "history.csv").write_text("t,water_volume,max_speed,cells,g\n")
    assert_refused(folder, "start one with `run`")
    assert engine.run(TINY, folder)["t"][-1] == pytest.approx(0.1)


def test_a_title_of_any_length_is_kept(simulate):
    title = "é" * 35_000 + "." * 35_000
    result = engine.resume(simulate(f"title: {title}\n{TINY}").folder, "time.end=0.12")
    with h5py.File(result.snapshots()[-1][1]) as file:
        assert result.summary["title"] == title and title.encode().startswith(file.attrs["title"])


def test_a_run_without_checkpoints_cannot_be_resumed(tiny_run):
    (tiny_run / "checkpoint.h5").unlink()
    assert_refused(tiny_run, "no checkpoint.h5")
