"""The answer does not depend on how the work is shared."""
import subprocess

import numpy as np
import pytest

import engine
from batch_cases import TINY, assert_close_histories, messages, read_fields


@pytest.mark.parametrize("dimensions, ranks, threads", [(2, 8, 1), (3, 2, 2)])
def test_many_ranks_agree_with_one_on_probes_at_their_borders(unbroken, simulate, dimensions, ranks, threads):
    case, reference = unbroken[dimensions]
    result = simulate(case, ranks=ranks, threads=threads)
    assert_close_histories(result, reference)
    shared, alone = (read_fields(run.snapshots()[-1][1]) for run in (result, reference))
    assert len(set(shared["rank"])) > ranks / 2
    assert np.array_equal(shared["points"], alone["points"])
    np.testing.assert_allclose(shared["phi"], alone["phi"], atol=1e-6)


def test_more_ranks_than_blocks(simulate, tmp_path):
    engine.run(TINY, tmp_path / "run", ranks=3)
    result = engine.resume(tmp_path / "run", "time.end=0.2", ranks=2)
    assert_close_histories(result, simulate(TINY, "time.end=0.2"))
    assert len(read_fields(result.snapshots()[-1][1])["phi"]) == 256


def test_an_error_on_one_rank_ends_all_with_one_message(tmp_path):
    """The second rank stands in another folder, as on a node that lacks the file."""
    (tmp_path / "case.yaml").write_text(TINY)
    (tmp_path / "elsewhere").mkdir()
    words = ["run", "case.yaml", "-o", str(tmp_path / "run")]
    last_rank = [":", "-n", "1", "-wdir", str(tmp_path / "elsewhere"), *engine.command(*words)]
    reply = subprocess.run(engine.command(*words, ranks=2) + last_rank, cwd=tmp_path, env=engine.environment(3),
                           capture_output=True, text=True, timeout=engine.PATIENCE_SECONDS)
    assert reply.returncode == 2 and len(messages(reply, "case.yaml")) == 1
    assert not (tmp_path / "run").exists()


def test_a_bad_command_line_has_one_message():
    reply = engine.call("run", "--fast", ranks=3)
    assert reply.returncode == 2 and len(messages(reply, "--fast")) == 1


def test_a_team_that_changes_its_size_changes_no_result(simulate, tmp_path):
    """More threads are offered than the mesh can feed, or than most machines have cores to spare."""
    case = ("tank: {size: [4, 2], depth: 1.2}\nmesh: {cell_size: 0.01, levels: 3}\ntime: {end: 0.6}\n"
            "bodies: [{name: log, shape: cylinder, radius: 0.15, position: [2, 1.4], density: 500}]\n"
            "output: {field_interval: 0}")
    environment = {name: value for name, value in engine.environment().items() if not name.startswith("OMP_")}
    folder = tmp_path / "team"
    shared = engine.finished(folder, engine.call(*engine.run_words(case, folder, threads=12), env=environment))
    assert shared.summary["threads"] == 12 and shared.summary["regrids"] > 0
    np.testing.assert_equal(shared.history, simulate(case).history)
