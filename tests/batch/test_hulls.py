"""Bodies from mesh files, through the engine: how they move, and what a run folder keeps of them."""
import itertools
import json
import runpy
import shutil

import numpy as np
import pytest

import engine
from batch_cases import assert_close_histories

FACES = ["1 2 4 3", "5 6 8 7", "1 2 6 5", "3 4 8 7", "1 3 7 5", "2 4 8 6"]

PLANE = """\
tank: {size: [1, 0.5], depth: 0.25}
mesh: {cell_size: 0.015625, levels: 1}
time: {end: 0.04, step: 0.005}
output: {field_interval: 0}
bodies:
  - {name: a, position: [0.25, 0.27], shape: mesh, file: hulls/box.obj}  # the first
"""


def write_box(path, size=(0.25, 0.2, 0.125)):
    corners = itertools.product(*((-side / 2, side / 2) for side in size))
    path.parent.mkdir(exist_ok=True)
    path.write_text("".join([*(f"v {x} {y} {z}\n" for x, y, z in corners), *(f"f {face}\n" for face in FACES)]))
    return path


def meshes_in(folder):
    return sorted(path.name for path in folder.glob("*.obj"))


@pytest.mark.parametrize("tank, place, size", [
    ("{size: [1, 0.5], depth: 0.25}", "position: [0.5, 0.28], rotation: 15", "[0.375, 0.25]"),
    ("{size: [0.75, 0.5, 0.5], depth: 0.25}", "position: [0.375, 0.25, 0.28], rotation: [10, 15, 5]",
     "[0.375, 0.3, 0.25]")], ids=["2d", "3d"])
def test_a_box_from_a_file_moves_as_the_primitive_does(tmp_path, tank, place, size):
    write_box(tmp_path / "box.obj", (375, 300, 250))
    case = f"tank: {tank}\nmesh: {{cell_size: 0.03125, levels: 1}}\ntime: {{end: 0.2, step: 0.01}}\n" \
           "output: {field_interval: 0, checkpoint_interval: 0}\n"
    meshed = engine.run(case, tmp_path / "mesh", f"bodies.a={{{place}, shape: mesh, file: box.obj, scale: 0.001}}")
    exact = engine.run(case, tmp_path / "box", f"bodies.a={{{place}, shape: box, size: {size}}}")
    for column in ("a.z", "a.pitch"):
        np.testing.assert_allclose(meshed[column], exact[column], atol=0.02 * np.ptp(exact[column]))


def test_a_run_folder_resumes_anywhere_without_the_original_files(tmp_path):
    source = tmp_path / "source"
    source.mkdir()
    write_box(source / "hulls" / "box.obj")
    other = write_box(tmp_path / "box.obj", (0.2, 0.2, 0.1))
    case = source / "case.yaml"
    case.write_text(PLANE + f"""changes:
  - {{time: 0.03, set: {{bodies.b: {{position: [0.75, 0.35], shape: mesh, file: {json.dumps(str(other))}}}}}}}
""")
    assert engine.call(*engine.run_words(case, tmp_path / "whole")).returncode == 0
    assert "file: box" in (tmp_path / "whole" / "case.yaml").read_text()
    assert "# the first" in (tmp_path / "whole" / "case.yaml").read_text()
    assert engine.call(*engine.run_words(case, tmp_path / "half", "time.end=0.02"), ranks=2).returncode == 0

    moved = shutil.move(tmp_path / "half", tmp_path / "moved")
    shutil.rmtree(source)
    other.unlink()
    process = engine.call("resume", moved, "--quiet", "--threads", 1, "--set", "time.end=0.04")
    assert process.returncode == 0, process.stderr
    assert meshes_in(moved) == ["box-2.obj", "box.obj"]
    resumed, whole = (np.genfromtxt(folder / "history.csv", delimiter=",", names=True)
                      for folder in (moved, tmp_path / "whole"))
    for column in ("az", "bz"):
        assert np.isfinite(whole[column][-1])
        np.testing.assert_allclose(resumed[column], whole[column], atol=1e-7)


def test_force_replaces_the_run_s_copies_and_no_file_of_the_user_s(tmp_path):
    folder = tmp_path / "run"
    original = write_box(tmp_path / "hulls" / "box.obj")

    def force(case, *settings):
        return engine.finished(folder, engine.call(*engine.run_words(case, folder, *settings), "--force"))

    own = write_box(folder / "box.obj", (1, 1, 1)).read_text()
    first = force(PLANE)
    assert meshes_in(folder) == ["box-2.obj", "box.obj"]
    assert_close_histories(force(folder / "case.yaml"), first)

    write_box(original, (0.3, 0.2, 0.1))
    force(PLANE)
    assert (folder / "box-2.obj").read_text() == original.read_text()

    force(PLANE, "bodies.a.file=run/box.obj", "bodies.a.scale=0.2")
    assert meshes_in(folder) == ["box.obj"]
    force(PLANE, "bodies=[]")
    assert (folder / "box.obj").read_text() == own


def test_the_boat_is_what_its_script_makes_and_floats_on_its_waterline():
    script = engine.ROOT / "presets" / "make_harbour_launch.py"
    assert runpy.run_path(script)["launch"]() == script.with_name("harbour-launch.obj").read_text()
    report = json.loads(engine.call("check", script.with_name("boat-in-waves.yaml"), "--json").stdout)
    assert report["warnings"] == [] and report["bodies"]["boat"]["upright"]
    assert report["bodies"]["boat"]["draft"] == pytest.approx(0.8, abs=0.003)
