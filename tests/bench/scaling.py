"""What each rank sends and holds at a fixed load, and from that an estimate for a cluster."""
import json
import math
from dataclasses import dataclass

import engine

from .runs import CASES, Measured, print_table, run, scheme_setting

BASINS = ((1, 1), (2, 1), (2, 2), (4, 2), (4, 4))  # in metres, and so in ranks
STEP, FEW_STEPS, MORE_STEPS = 0.005, 2, 8

# The estimate's case, and the network that it assumes.
PAPER_SETTINGS = ("mesh={cell_size: 0.00625, levels: 4}", "time={end: 3, step: 0.001}")
PAPER_STEPS, CORES = 3000, 128
LATENCY, BYTES_PER_SECOND = 2e-6, 1e9


@dataclass(frozen=True)
class Traffic:
    """Of the busiest rank, in one step."""
    cells: float
    peers: int
    messages: float
    sent_bytes: float
    collectives: float
    collective_bytes: float
    cycles: float
    peak_bytes: int


def totals(report: str) -> list[int]:
    """Messages and their bytes, then collectives and theirs. A line of Open MPI's ends `N bytes, N msgs sent`."""
    sums = [0, 0, 0, 0]
    for kind, *fields in (line.split("\t") for line in report.splitlines()):
        if kind == "E":
            sums[0] += int(fields[3].split()[0])
            sums[1] += int(fields[2].split()[0])
        elif kind == "A2A":
            sums[2] += int(fields[2].split()[0])
        elif kind == "I":
            sums[3] += int(fields[2].split()[0])
    return sums


def peer_count(few: str, more: str) -> int:
    """The ranks to which the longer run sent more messages."""
    lines = ([line.split("\t") for line in report.splitlines() if line.startswith("E\t")] for report in (few, more))
    before, after = ({fields[2]: fields[4] for fields in report if fields[1] != fields[2]} for report in lines)
    return sum(count != before.get(peer) for peer, count in after.items())


def basin_run(length: int, width: int, steps: int) -> Measured:
    """It writes snapshots and a checkpoint, so that their memory counts; but only at its ends."""
    return run("basin", f"tank.size=[{length}, {width}, 2]", f"time.end={steps * STEP}",
               "output={field_interval: 1, checkpoint_interval: 1}", ranks=length * width, counting=length > 1)


def traffic(length: int, width: int) -> Traffic:
    """The difference of two runs, which leaves out the start and the end."""
    few, more = (basin_run(length, width, steps) for steps in (FEW_STEPS, MORE_STEPS))
    steps, pairs = MORE_STEPS - FEW_STEPS, list(zip(few.counters, more.counters))
    per_rank = [[(late - early) / steps for early, late in zip(totals(a), totals(b))] for a, b in pairs]
    messages, sent_bytes, collectives, collective_bytes = map(max, zip([0.0] * 4, *per_rank))
    return Traffic(more.cells / (length * width), max((peer_count(*pair) for pair in pairs), default=0), messages,
                   sent_bytes, collectives, collective_bytes,
                   (more.summary["pressure_iterations"] - few.summary["pressure_iterations"]) / steps, more.peak_bytes)


def estimate(widest: Traffic) -> None:
    words = ["check", CASES / "sphere.yaml", "--json", *engine.set_flags((scheme_setting(), *PAPER_SETTINGS))]
    cells = json.loads(engine.call(*words).stdout)["cells"]
    sphere = run("sphere")
    computing = cells / CORES * sphere.seconds_per_cell_step
    # A rank holds a column of the tank, so its border grows as the root of its cells.
    sending = widest.messages * LATENCY + widest.sent_bytes * math.sqrt(cells / CORES / widest.cells) / BYTES_PER_SECOND
    reducing = widest.collectives * 2 * math.log2(CORES) * LATENCY
    print_table(f"An estimate: the paper's sphere at 40 cells per radius, on {CORES} cores like this one.",
                ["million cells", "MB a rank", "ms a step: computing", "messages", "collectives",
                 f"minutes for {PAPER_STEPS} steps"],
                [[f"{cells / 1e6:.1f}", f"{widest.peak_bytes * cells / CORES / widest.cells / 1e6:.0f}",
                  *(f"{1e3 * seconds:.0f}" for seconds in (computing, sending, reducing)),
                  f"{PAPER_STEPS * (computing + sending + reducing) / 60:.0f}"]])


def scaling() -> None:
    counts = {length * width: traffic(length, width) for length, width in BASINS}
    print_table("The busiest rank in one step, at a fixed load for each.",
                ["ranks", "cells a rank", "peers", "messages", "MB sent", "collectives", "kB sent in them",
                 "multigrid cycles", "peak memory, MB"],
                ([ranks, f"{count.cells:,.0f}", count.peers, f"{count.messages:.0f}", f"{count.sent_bytes / 1e6:.1f}",
                  f"{count.collectives:.0f}", f"{count.collective_bytes / 1e3:.1f}", f"{count.cycles:.1f}",
                  f"{count.peak_bytes / 1e6:.0f}"] for ranks, count in counts.items()))
    estimate(counts[max(counts)])
