"""Runs the validation cases, and keeps each run for as long as its case and the engine stay the same."""
import hashlib
import json
import os
import shutil
import subprocess
import sys
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from .tables import Array, read_table

ROOT = Path(__file__).resolve().parents[2]
CASES = Path(__file__).resolve().parent / "cases"
ENGINE = Path(os.environ.get("WAVETANK_BUILD", ROOT / "build")).resolve() / "engine" / "wavetank-engine"

# Every study compares the first two. The paper's scheme joins those of convergence.
ALL_SCHEMES = "sharp", "refined", "paper"
SCHEMES = ALL_SCHEMES[:2]


class RunFailed(Exception):
    """The engine did not take a case to its end."""


class RunMissing(RunFailed):
    """A scheme that is not to be run has no run of a case."""


class Run:
    """A finished run. run["box.z"] is a column of its history."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.history = read_table(folder / "history.csv")

    def __getitem__(self, column: str) -> Array:
        return self.history[column]


def call(*words: object) -> str:
    """The engine's output. The coarsest grids of a study draw warnings, so its errors are heard only if it fails."""
    process = subprocess.run([str(word) for word in (ENGINE, *words)], stdin=subprocess.DEVNULL, capture_output=True,
                             text=True, errors="replace")
    if process.returncode != 0:
        raise RunFailed(process.stderr.strip() or f"exit status {process.returncode}")
    return process.stdout


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


@dataclass(frozen=True)
class Runner:
    folder: Path
    threads: int | None
    kept_schemes: Sequence[str] = ()  # which are not run; their runs outlast a change of the engine
    scheme: str = SCHEMES[0]

    def under(self, scheme: str) -> "Runner":
        return replace(self, scheme=scheme)

    def run(self, case: str, variant: str = "", *settings: str) -> Run:
        """Run cases/CASE.yaml with settings such as "time.end=2". The variant goes into the folder's name."""
        words = [word for setting in settings for word in ("--set", setting)]
        threads = ["--threads", self.threads] if self.threads else []
        return Run(self._carry_out("run", case, variant, words, ["--quiet", *threads]))

    def sweep(self, case: str, runs: Sequence[dict[str, str]]) -> list[dict]:
        """The analysis of each run, which is given by its keys and their values."""
        words = [f"--{'with' if n else 'vary'}={key}={','.join(run[key] for run in runs)}"
                 for n, key in enumerate(runs[0])]
        cores = ["--jobs", self.threads, "--threads", 1] if self.threads else []
        return [run["analysis"] for run in reports(self._carry_out("sweep", case, "sweep", words, cores))]

    def _carry_out(self, command: str, case: str, variant: str, words: list[str], options: Sequence[object]) -> Path:
        """The folder of the results. `options` are the words that cannot change them."""
        path = CASES / f"{case}.yaml"
        folder = self.folder / "-".join(filter(None, (case, self.scheme, variant)))
        stamp = folder / "inputs.sha256"
        wanted = [digest(path.read_bytes() + repr(words).encode()), digest(ENGINE.read_bytes())]
        compared = 1 if self.scheme in self.kept_schemes else 2
        if stamp.exists() and stamp.read_text().split()[:compared] == wanted[:compared]:
            return folder
        if self.scheme in self.kept_schemes:
            raise RunMissing(f"{folder.name} is not among the runs that are kept")

        shutil.rmtree(folder, ignore_errors=True)
        self.folder.mkdir(parents=True, exist_ok=True)
        print(f"  running {folder.name}", file=sys.stderr)
        try:
            call(command, path, "-o", folder, "--set", f"numerics.scheme={self.scheme}", *words, *options)
        except RunFailed as error:
            raise RunFailed(f"{folder.name}: {error}") from error
        if any(report["status"] != "finished" for report in reports(folder)):
            raise RunFailed(f"{folder.name} was stopped")
        stamp.write_text("\n".join(wanted))
        return folder


def reports(folder: Path) -> list[dict]:
    """A run's summary, or what a sweep says of each of its runs."""
    if (folder / "sweep.json").exists():
        return list(json.loads((folder / "sweep.json").read_text(encoding="utf-8"))["runs"])
    return [json.loads((folder / "summary.json").read_text(encoding="utf-8"))]
