"""What one machine gives: speed, memory, two cores, and the kernels against the memory's bandwidth."""
from concurrent.futures import ThreadPoolExecutor

import engine

from .runs import CASES, Measured, output_of, print_table, run

SPEED_CASES = ("dam-break", "heave", "dam-break-3d", "sphere")
PHASES = ("solve", "transport", "level_set", "bodies")


def quickest(case: str, ranks: int = 1, threads: int = 1) -> Measured:
    return min((run(case, ranks=ranks, threads=threads) for _ in range(2)), key=lambda result: result.wall)


def speed_row(case: str, idle_bytes: int) -> list[str]:
    result = quickest(case)
    summary, phases = result.summary, result.summary["phase_seconds"]
    shares = [phases[phase] / sum(phases.values()) for phase in PHASES]
    return [case, f"{result.cells:,.0f}", f"{1e-6 / result.seconds_per_cell_step:.1f}",
            f"{summary['time'] / result.wall:.2g}", *(f"{share:.0%}" for share in (*shares, 1 - sum(shares))),
            f"{summary['pressure_iterations'] / summary['steps']:.1f}", str(summary["krylov_iterations"]),
            f"{(result.peak_bytes - idle_bytes) / result.cells:.0f}"]


def speed() -> None:
    idle_bytes = run("dam-break", "mesh.cell_size=0.0625", "time.end=0.001").peak_bytes
    print_table(f"One core. The program itself takes {idle_bytes / 1e6:.0f} MB, which the last column leaves out.",
                ["case", "cells", "million cell-steps a second", "× real time", "solve", "transport", "level set",
                 "bodies", "rest", "multigrid cycles a step", "FGMRES iterations", "bytes a cell"],
                (speed_row(case, idle_bytes) for case in SPEED_CASES))


def cores_row(case: str) -> list[str]:
    with ThreadPoolExecutor(2) as pool:
        apart = max(result.wall for result in pool.map(quickest, [case] * 2))
    return [case, *(f"{apart / (2 * quickest(case, *sharing).wall):.2f}" for sharing in ((1, 2), (2, 1)))]


def cores() -> None:
    print_table("Efficiency on two cores: one shared run against two separate runs at once.",
                ["case", "two threads", "two ranks"], map(cores_row, ("heave", "dam-break-3d")))


def kernels() -> None:
    program = engine.BUILD / "tests" / "bench" / "bench_kernels"
    lines = output_of([program, CASES / "dam-break-3d.yaml"], engine.environment(2)).splitlines()
    (_, triad_bytes, triad_seconds), *passes = (line.split("\t") for line in lines)
    bandwidth = float(triad_bytes) / float(triad_seconds)
    rates = [(name, float(seconds), float(size) / float(seconds)) for name, size, seconds in passes]
    print_table(f"Passes of `sharp` over the 3D dam break. One core moves {bandwidth / 1e9:.1f} GB/s in a triad.",
                ["pass", "ms", "GB/s", "of the bandwidth"],
                ([name, f"{1e3 * seconds:.1f}", f"{rate / 1e9:.1f}", f"{rate / bandwidth:.0%}"]
                 for name, seconds, rate in rates))
