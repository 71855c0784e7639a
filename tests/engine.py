"""Runs the built engine as a user would, and reads what it wrote."""
import csv
import json
import os
import subprocess
from pathlib import Path

import numpy as np

ROOT = Path(__file__).resolve().parent.parent
BUILD = Path(os.environ.get("WAVETANK_BUILD", ROOT / "build")).resolve()
ENGINE = BUILD / "engine" / "wavetank-engine"
STORED_RUNS = ROOT / "tests" / "stored_runs"

# Only a guard against a hang: no test depends on how fast the machine is.
PATIENCE_SECONDS = 600

# Tests run more ranks and threads than there are cores, on this machine alone, and often as root.
ENVIRONMENT = {"OMP_WAIT_POLICY": "passive", "OMP_DYNAMIC": "false", "OPENBLAS_NUM_THREADS": "1"}
MPI_ENVIRONMENT = {
    "OMPI_ALLOW_RUN_AS_ROOT": "1",
    "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
    "OMPI_MCA_pml": "ob1",
    "OMPI_MCA_btl": "self,vader",
    "OMPI_MCA_hwloc_base_binding_policy": "none",
    "OMPI_MCA_rmaps_base_oversubscribe": "1",
    "PRTE_MCA_hwloc_default_binding_policy": "none",
    "PRTE_MCA_rmaps_default_mapping_policy": ":oversubscribe",
    "OMPI_MCA_mpi_yield_when_idle": "1",
    "OMPI_MCA_odls_base_sigkill_timeout": "0",
    "HWLOC_COMPONENTS": "-gl,-opencl",
}


def launcher(ranks):
    return ["mpiexec", "-n", ranks] if ranks > 1 else []


def command(*words, ranks=1):
    return [str(word) for word in (*launcher(ranks), ENGINE, *words)]


def environment(ranks=1):
    return os.environ | ENVIRONMENT | (MPI_ENVIRONMENT if ranks > 1 else {})


def call(*words, ranks=1, **options):
    """Run the engine with these arguments, and return the completed process whatever its exit status."""
    options.setdefault("env", environment(ranks))
    return subprocess.run(command(*words, ranks=ranks), stdin=subprocess.DEVNULL, capture_output=True,
                          encoding="utf-8", errors="replace", timeout=PATIENCE_SECONDS, **options)


def set_flags(settings):
    return [word for setting in settings for word in ("--set", setting)]


def case_argument(case, folder):
    """A path or a preset's name as it is; YAML text is first saved beside the run folder."""
    if isinstance(case, Path) or ":" not in case:
        return case
    path = folder.with_name(folder.name + ".yaml")
    path.write_text(case, encoding="utf-8")
    return path


def run_words(case, folder, *settings, threads=1):
    return ["run", case_argument(case, folder), "-o", folder, "--quiet", "--threads", threads, *set_flags(settings)]


def read_history(folder):
    """The columns of history.csv by name."""
    with open(folder / "history.csv", newline="", encoding="utf-8") as file:
        header, *rows = csv.reader(file)
    return dict(zip(header, np.array(rows, dtype=float).reshape(len(rows), len(header)).T))


class Run:
    """A run folder. run["buoy.z"] is a column of its history."""

    def __init__(self, folder):
        self.folder = folder
        self.history = read_history(folder)
        self.summary = json.loads((folder / "summary.json").read_text(encoding="utf-8"))

    def __getitem__(self, column):
        return self.history[column]

    def snapshots(self):
        """(time, path) of each field snapshot, as the series file lists them."""
        series = json.loads((self.folder / "fields.hdf.series").read_text(encoding="utf-8"))
        return [(entry["time"], self.folder / entry["name"]) for entry in series["files"]]


def finished(folder, process):
    assert process.returncode == 0, process.stderr
    result = Run(folder)
    assert result.summary["status"] == "finished", result.summary["message"]
    return result


def run(case, folder, *settings, ranks=1, threads=1):
    """Run a case (YAML text, a path or a preset's name) to its end, with settings such as "time.end=2"."""
    return finished(folder, call(*run_words(case, folder, *settings, threads=threads), ranks=ranks))


def resume(folder, *settings, ranks=1, threads=1):
    """Take a run on from its checkpoint to its end."""
    return finished(folder, call("resume", folder, "--quiet", "--threads", threads, *set_flags(settings), ranks=ranks))
