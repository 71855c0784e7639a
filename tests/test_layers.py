"""The check of includes refuses each kind of fault, in small trees that are held against the project's own table."""
from pathlib import Path

import pytest

import layers

TABLE = (Path(__file__).parent / "layers.txt").read_text(encoding="utf-8")
HEADERS = ["engine/base/a.h", "engine/sim/a.h", "engine/scheme/a.h", "engine/scheme/markers/a.h",
           "engine/scheme/sharp/a.h", "app/player/a.h"]


def faults(root, source, header):
    files = {**dict.fromkeys(HEADERS, ""), "tests/layers.txt": TABLE, source: f"#include {header}\n"}
    for name, text in files.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text(text, encoding="utf-8")
    return layers.faults_of_tree(root)


@pytest.mark.parametrize("source, header", [
    ("engine/sim/b.c", '"base/a.h"'),
    ("engine/sim/b.c", "<mpi.h>"),
    ("engine/base/b.c", "<sched.h>"),
    ("engine/scheme/sharp/b.c", '"scheme/a.h"'),
    ("engine/scheme/schemes.c", '"scheme/markers/a.h"'),
    ("app/b.c", "<gtk/gtk.h>"),
])
def test_allows(tmp_path, source, header):
    assert faults(tmp_path, source, header) == []


@pytest.mark.parametrize("source, header", [
    ("engine/output/b.c", '"sim/a.h"'),
    ("engine/output/b.h", '"../sim/a.h"'),
    ("engine/output/b.c", "<sim/a.h>"),
    ("engine/scheme/sharp/b.c", '"scheme/markers/a.h"'),
    ("engine/scheme/markers/b.c", '"scheme/sharp/a.h"'),
    ("engine/scheme/b.c", '"markers/a.h"'),
    ("engine/sim/b.c", '"scheme/markers/a.h"'),
    ("engine/b.c", '"player/a.h"'),
    ("app/b.c", '"sim/a.h"'),
    ("engine/base/b.c", "<mpi.h>"),
    ("engine/analysis/b.c", "<petscksp.h>"),
    ("app/b.c", "<p8est_extended.h>"),
    ("engine/b.c", "<gtk/gtk.h>"),
    ("app/render/gl/b.c", "<adwaita.h>"),
])
def test_refuses(tmp_path, source, header):
    [fault] = faults(tmp_path, source, header)
    assert fault.startswith(f"{source}:1: ") and header[1:-1] in fault


def test_refuses_a_folder_without_a_row(tmp_path):
    [fault] = faults(tmp_path, "engine/base/new/b.c", "<math.h>")
    assert fault.startswith("engine/base/new: this folder has no row")


@pytest.mark.parametrize("table", ["a: b\nb: a\n", "a:\nb: a\na: b\n"])
def test_refuses_a_table_with_a_circle(table):
    assert len(layers.read_table(table)[1]) == 1
