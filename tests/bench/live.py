"""What someone who watches gets: 3D against the clock, the cost of snapshots, and a machine that is busy."""
import json
import subprocess
import sys

import engine

from .runs import case_file, print_table, run

NO_FILES = "output={field_interval: 0, checkpoint_interval: 0}"
QUARTER = ("tank.size=[1.92, 1.92, 1.44]", "tank.boundaries={right: symmetry, back: symmetry}",
           "tank.absorbers={left: 0.9, front: 0.9}")
LIVE_CASES = (("Sphere, 5 cells per radius", "buoy", ()),
              ("The same, a quarter of it", "buoy", QUARTER),
              ("The same whole, with `surface: finest`", "buoy", ("mesh.refine.surface=finest",)),
              ("Sphere, 10 cells per radius", "buoy", ("mesh.cell_size=0.015",)),
              ("`boat-in-waves`", "boat-in-waves", ("time.end=6",)),
              ("The same, 40 cells along the hull", "boat-in-waves",
               ("time.end=6", "mesh.cell_size=[0.2, 0.167, 0.1]")))


def live_row(label: str, case: str, settings: tuple[str, ...]) -> list[str]:
    result = run(case, NO_FILES, *settings, threads=2)
    report = json.loads(engine.call("check", case_file(case), "--json", *engine.set_flags(settings)).stdout)
    end = result.summary["time"]
    return [label, f"{result.cells:,.0f}", f"{end / result.wall:.2f}", f"{end / report['run_seconds']:.2f}"]


def live() -> None:
    print_table("3D on two threads, from the start of the run to its end.",
                ["case", "cells", "× real time", "`check` foretells"], (live_row(*case) for case in LIVE_CASES))


def snapshots_row(case: str, interval: float) -> list[str]:
    bare, written = (min((run(case, f"output.field_interval={every}") for _ in range(2)), key=lambda r: r.wall)
                     for every in (0, interval))
    each = written.summary["phase_seconds"]["output"] - bare.summary["phase_seconds"]["output"]
    each /= written.summary["time"] / interval + 1
    return [case, f"{1e3 * each:.1f}", f"{each / (bare.wall / bare.summary['steps']):.2f}"]


def snapshots() -> None:
    print_table("One snapshot, on one thread.", ["case", "ms", "steps"],
                (snapshots_row(case, 0.05) for case in ("heave", "buoy")))


def busy_row(case: str) -> list[str]:
    one, two = (max(run(case, threads=threads).wall for _ in range(2)) for threads in (1, 2))
    return [case, f"{two / one:.2f}"]


def busy() -> None:
    with subprocess.Popen([sys.executable, "-c", "while True: pass"]) as other:
        try:
            print_table("Beside a program that takes one core, the worse of two runs.",
                        ["case", "time on two threads over one"], map(busy_row, ("heave", "buoy")))
        finally:
            other.kill()
