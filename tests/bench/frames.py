"""What the window's frames cost the engine."""
import engine

from .runs import output_of, print_table

PRESETS = ("moored-buoy", "pool", "pile-in-waves", "heaving-sphere", "dam-break-box", "boat-in-waves")


def frames_row(preset: str) -> list[str]:
    program = engine.BUILD / "tests" / "bench" / "bench_frames"
    cells, size, step, frame, blend, triangles = map(float, output_of([program, preset], engine.environment(1)).split())
    return [f"`{preset}`", f"{cells:,.0f}", f"{size / 1e3:.0f}", f"{1e3 * step:.1f}", f"{1e3 * frame:.2f}",
            f"{frame / (step + frame):.1%}", f"{1e3 * (blend + triangles):.1f}"]


def frames() -> None:
    print_table("A frame after every step, in CPU time on one thread. The last column is the window's work.",
                ["preset", "cells", "kB a frame", "step, ms", "making and sending a frame, ms", "of the engine's time",
                 "blending and triangles, ms"], map(frames_row, PRESETS))
