"""What a mesh's number of triangles costs, in CPU seconds on one thread: a table for docs/meshes.md."""
import resource
import tempfile
from pathlib import Path

import numpy as np

import engine

from .runs import print_table, scheme_setting

CASE = """\
tank: {size: [1.2, 0.8, 0.8], depth: 0.4}
mesh: {cell_size: 0.025, levels: 1}
time: {end: 0.005, step: 0.005}
bodies: [{name: ball, position: [0.6, 0.4, 0.42], shape: sphere, radius: 0.2}]
output: {field_interval: 0, checkpoint_interval: 0}
"""
STEPS = 40


def sphere(rings):
    """The corners of 4 rings^2 triangles."""
    polar, around = np.meshgrid(np.linspace(0, np.pi, rings + 1), np.linspace(0, 2 * np.pi, 2 * rings + 1))
    grid = 0.2 * np.stack([np.sin(polar) * np.cos(around), np.sin(polar) * np.sin(around), np.cos(polar)], axis=-1)
    a, b, c, d = grid[:-1, :-1], grid[:-1, 1:], grid[1:, 1:], grid[1:, :-1]
    return np.stack([a, b, c, a, c, d], axis=2).reshape(-1, 3, 3)


def write_stl(path, triangles):
    records = np.zeros(len(triangles), [("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("flags", "<u2")])
    records["corners"] = triangles
    path.write_bytes(bytes(80) + len(triangles).to_bytes(4, "little") + records.tobytes())


def cpu_seconds(*words):
    before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    process = engine.call(*words)
    assert process.returncode == 0, process.stderr
    return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before


def measure(label, folder, *changes):
    settings = (scheme_setting(), *changes)
    words = [*engine.run_words(CASE, folder / "run", *settings), "--force"]
    check = cpu_seconds("check", words[1], *engine.set_flags(settings))
    first = cpu_seconds(*words)
    step = (cpu_seconds(*words, "--set", f"time.end={0.005 * (STEPS + 1)}") - first) / STEPS
    return [label, f"{check:.2f}", f"{first:.2f}", f"{step:.3f}"]


def rows(folder):
    yield measure("`shape: sphere`", folder)
    for rings in (16, 500):
        write_stl(folder / "ball.stl", sphere(rings))
        yield measure(f"{4 * rings ** 2:,} triangles", folder,
                      "bodies.ball={position: [0.6, 0.4, 0.42], shape: mesh, file: ball.stl}")


def meshes():
    with tempfile.TemporaryDirectory() as name:
        print_table("A floating sphere from a mesh file, in CPU seconds.",
                    ["body", "`check`", "to the end of the first step", "each later step"], rows(Path(name)))
