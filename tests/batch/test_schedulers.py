"""What a scheduler or a launcher leaves in the environment never makes a command silently do the wrong thing."""
import pytest

import engine
from batch_cases import TINY

SECOND_TASK = {"SLURM_PROCID": "1", "SLURM_STEP_NUM_TASKS": "4"}


def call(variables, *words):
    return engine.call(*words, env=engine.environment() | variables)


@pytest.mark.parametrize("variables", [{"SLURM_PROCID": "1"}, SECOND_TASK, SECOND_TASK | {"PMIX_RANK": "1"}])
def test_any_task_can_sweep_and_analyse(tmp_path, variables):
    case, folder = engine.case_argument(TINY, tmp_path / "case"), tmp_path / "sweep"
    reply = call(variables, "sweep", case, "--vary", "tank.depth=0.4", "-o", folder, "--threads", 1)
    assert reply.returncode == 0, reply.stderr
    [run] = (folder / "runs").iterdir()
    assert '"probes"' in call(variables, "analyze", run, "--json").stdout


@pytest.mark.parametrize("variables, cure", [
    (SECOND_TASK, "--mpi=pmix"),
    ({"PMI_RANK": "1", "PMI_SIZE": "2", "MPI_LOCALRANKID": "1"}, "the MPI that the engine was built with"),
], ids=["bare srun", "another MPI's mpiexec"])
def test_tasks_that_mpi_has_not_joined_are_refused(tmp_path, variables, cure):
    reply = call(variables, *engine.run_words(TINY, tmp_path / "run"))
    assert reply.returncode == 2 and cure in reply.stderr and not (tmp_path / "run").exists()


def test_one_task_needs_no_pmi(tmp_path):
    step = {"SLURM_JOBID": "7", "SLURM_NODELIST": "localhost", "SLURM_STEP_ID": "0", "SLURM_STEPID": "0",
            "SLURM_PROCID": "0", "SLURM_STEP_NUM_TASKS": "1"}
    engine.finished(tmp_path / "run", call(step, *engine.run_words(TINY, tmp_path / "run")))
