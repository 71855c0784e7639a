"""Runs the benchmark's cases, and prints tables."""
import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import engine

CASES = Path(__file__).resolve().parent / "cases"

scheme = "sharp"  # of every run; the command line sets it

# Stands between the launcher and each rank, and notes the rank's peak memory in the folder that it is given.
GAUGE = """
import os, resource, subprocess, sys
status = subprocess.call(sys.argv[2:], close_fds=False)
with open(f"{sys.argv[1]}/{os.getpid()}.kib", "w") as file:
    file.write(str(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss))
sys.exit(status)
"""

# Open MPI's own counters, which also see what PETSc, hypre and p4est send.
COUNTING = {"OMPI_MCA_pml": "ob1,monitoring", "OMPI_MCA_pml_monitoring_enable": "2",
            "OMPI_MCA_pml_monitoring_enable_output": "3"}


@dataclass(frozen=True)
class Measured:
    summary: dict[str, Any]
    peak_bytes: int  # of the rank that has most
    counters: list[str]  # Open MPI's report for each rank, if it was asked for

    @property
    def wall(self) -> float:
        return self.summary["wall_seconds"]

    @property
    def cells(self) -> float:
        return self.summary["cell_steps"] / self.summary["steps"]

    @property
    def seconds_per_cell_step(self) -> float:
        stepping = sum(self.summary["phase_seconds"].values()) * self.summary["ranks"] * self.summary["threads"]
        return stepping / self.summary["cell_steps"]


def output_of(command: Sequence[object], environment: dict[str, str]) -> str:
    words = [str(word) for word in command]
    process = subprocess.run(words, env=environment, stdin=subprocess.DEVNULL, capture_output=True, text=True)
    if process.returncode != 0:
        sys.exit(f"A run of the benchmark failed:\n{process.stderr}")
    return process.stdout


def scheme_setting() -> str:
    return f"numerics.scheme={scheme}"


def case_file(case: str) -> Path:
    """One of the benchmark's, or else a preset."""
    own = CASES / f"{case}.yaml"
    return own if own.exists() else engine.ROOT / "presets" / f"{case}.yaml"


def run(case: str, *settings: str, ranks: int = 1, threads: int = 1, counting: bool = False) -> Measured:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        environment = {name: value for name, value in engine.environment(ranks).items()
                       if not name.startswith("OMP_")} | dict(os.environ)
        if counting:
            environment |= COUNTING | {"OMPI_MCA_pml_monitoring_filename": str(folder / "counters")}
        words = engine.run_words(case_file(case), folder / "run", scheme_setting(), *settings, threads=threads)
        output_of([*engine.launcher(ranks), sys.executable, "-c", GAUGE, folder, engine.ENGINE, *words], environment)
        return Measured(json.loads((folder / "run" / "summary.json").read_text(encoding="utf-8")),
                        max(1024 * int(path.read_text()) for path in folder.glob("*.kib")),
                        [path.read_text() for path in sorted(folder.glob("counters.*.prof"))])


def print_table(title: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    print(f"\n{title}\n\n| {' | '.join(header)} |\n|{'---|' * len(header)}")
    for row in rows:
        print(f"| {' | '.join(map(str, row))} |", flush=True)
