"""The 2D dam break against OpenFOAM's interFoam, on the same cells and steps. cases/interfoam is that flow."""
import os
import re
import shutil
import sys
import tempfile

from .machine import quickest
from .runs import CASES, output_of, print_table

PROGRAMS = ("blockMesh", "setFields", "interFoam")

# Debian's programs do not find their own files. An installation that has been sourced keeps its settings.
DEFAULTS = {"WM_PROJECT_DIR": "/usr/share/openfoam", "HWLOC_COMPONENTS": "-gl"}


def run_interfoam() -> tuple[int, float]:
    """Its cells times its steps, and the CPU seconds of the solver alone."""
    with tempfile.TemporaryDirectory() as name:
        case = shutil.copytree(CASES / "interfoam", f"{name}/case")
        meshing, _, solving = (output_of([program, "-case", case], DEFAULTS | os.environ) for program in PROGRAMS)
    cells = int(re.findall(r"nCells: (\d+)", meshing)[-1])
    seconds = re.findall(r"^ExecutionTime = (\S+) s", solving, re.MULTILINE)
    return cells * len(seconds), float(seconds[-1])


def interfoam() -> None:
    if not all(map(shutil.which, PROGRAMS)):
        print("\nThe comparison with interFoam is skipped: OpenFOAM is not on the PATH. On Debian, install `openfoam`.")
        return
    ours = quickest("dam-break").summary
    cell_steps, seconds = run_interfoam()
    if cell_steps != ours["cell_steps"]:
        sys.exit(f"The two cases differ: interFoam made {cell_steps} cell-steps, and Wavetank {ours['cell_steps']}.")
    print_table("The 2D dam break on one core, in CPU seconds: one run of interFoam, and the better of two of ours.",
                ["interFoam", "Wavetank", "times as fast"],
                [[f"{seconds:.1f}", f"{ours['cpu_seconds']:.2f}", f"{seconds / ours['cpu_seconds']:.0f}"]])
