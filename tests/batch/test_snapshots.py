"""Field snapshots, as VTK's own reader sees them."""
import h5py
import numpy as np
import pytest
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkFiltersCore import vtkCellCenters
from vtkmodules.vtkFiltersVerdict import vtkCellSizeFilter
from vtkmodules.vtkIOHDF import vtkHDFReader

STILL_WATER = {
    2: "tank: {size: [2, 1], depth: 0.2}\nmesh: {cell_size: 0.015625, levels: 2}\n"
       "bodies: [{name: post, shape: cylinder, radius: 0.1, position: [0.3, 0.4], dofs: locked}]\n",
    3: "tank: {size: [1, 0.5, 2], depth: 0.2}\nmesh: {cell_size: 0.03125, levels: 2}\n"
       "bodies: [{name: post, shape: sphere, radius: 0.1, position: [0.3, 0.2, 0.4], dofs: locked}]\n",
}


def through(algorithm, grid):
    algorithm.SetInputData(grid)
    algorithm.Update()
    return algorithm.GetOutput()


def read_with_vtk(path, dimensions):
    """Every cell array, with each cell's centre and its area or volume."""
    reader = vtkHDFReader()
    reader.SetFileName(str(path))
    reader.Update()
    grid = reader.GetOutput()
    data = grid.GetCellData()
    cells = {data.GetArrayName(i): vtk_to_numpy(data.GetArray(i)).copy() for i in range(data.GetNumberOfArrays())}
    sizes = through(vtkCellSizeFilter(), grid).GetCellData().GetArray("Area" if dimensions == 2 else "Volume")
    centres = through(vtkCellCenters(), grid).GetPoints().GetData()
    return cells, vtk_to_numpy(centres).copy(), vtk_to_numpy(sizes).copy()


@pytest.mark.parametrize("dimensions, ranks", [(2, 1), (2, 3), (3, 3)])
def test_still_water_has_the_right_values_in_the_right_cells(simulate, dimensions, ranks):
    result = simulate(STILL_WATER[dimensions], "time={end: 0.01, step: 0.01}", ranks=ranks)
    cells, centres, sizes = read_with_vtk(result.snapshots()[-1][1], dimensions)
    z, finest = centres[:, 2], result.summary["cell_size"][0]

    assert set(cells) == {"phi", "psi", "velocity", "pressure", "vorticity", "density", "level", "rank"}
    assert len(np.unique(centres, axis=0)) == len(sizes) == result["cells"][-1]
    assert sizes.sum() == pytest.approx(2 if dimensions == 2 else 1)
    assert set(cells["level"]) == {0, 1} and set(cells["rank"]) == set(range(ranks))
    np.testing.assert_allclose(sizes, (finest * 2.0 ** (1 - cells["level"])) ** dimensions, rtol=1e-5)

    near_surface, deep = abs(z - 0.2) < 2 * finest, z < 0.2 - 3 * finest
    np.testing.assert_allclose(cells["phi"][near_surface], z[near_surface] - 0.2, atol=1e-4 * finest)
    np.testing.assert_allclose(cells["density"][deep], 1000)
    np.testing.assert_allclose(cells["pressure"][deep], 9810 * (0.2 - z[deep]), atol=40)  # the air weighs 10 to 20 Pa
    from_post = np.linalg.norm(centres - [0.3, 0.2 * (dimensions - 2), 0.4], axis=1) - 0.1
    near_post = abs(from_post) < 2 * finest
    np.testing.assert_allclose(cells["psi"][near_post], from_post[near_post], atol=1e-4 * finest)


@pytest.mark.parametrize("dimensions", [2, 3])
def test_velocity_points_the_way_that_the_body_moves(unbroken, simulate, dimensions):
    """In the marker method, where a body's inside is fluid that moves with it."""
    result = simulate(unbroken[dimensions][0], "numerics.scheme=refined")
    cells, _, _ = read_with_vtk(result.snapshots()[-1][1], dimensions)
    body = [result.history.get(f"buoy.{name}", [0])[-1] for name in "uvw"]
    inside = cells["velocity"][cells["psi"] < 0].mean(axis=0)
    np.testing.assert_allclose(inside, body, atol=0.15 * np.linalg.norm(body))
    assert cells["vorticity"].shape[1:] == (() if dimensions == 2 else (3,))


def test_attributes_are_as_paraview_needs_them(unbroken):
    moment, path = unbroken[2][1].snapshots()[1]
    with h5py.File(path) as file:
        assert file["VTKHDF"].attrs.get_id("Type").dtype == np.dtype("S16")
        assert list(file["VTKHDF"].attrs["Version"]) == [1, 0]
        assert (file.attrs["format"], file.attrs["time"]) == (1, pytest.approx(moment))


def assert_cells_follow_blocks(path, root_cell):
    """Each cell's corners are where the table of blocks puts them. Returns that table and the centres."""
    with h5py.File(path) as file:
        grid, blocks = file["VTKHDF"], file["blocks"][:]
        corners = grid["Points"][:][grid["Connectivity"][:].reshape(-1, 4)]
        assert np.array_equal(grid["Offsets"][:], 4 * np.arange(len(corners) + 1))
        assert np.array_equal(grid["CellData/level"][:], blocks[:, 0].repeat(256))
        assert np.array_equal(grid["CellData/rank"][:], blocks[:, 5].repeat(256))
    in_block = np.stack([np.arange(256) % 16, np.zeros(256), np.arange(256) // 16], axis=1)
    lowest = (16 * blocks[:, None, 1:4] + in_block).reshape(-1, 1, 3)
    sizes = (root_cell / 2.0 ** blocks[:, 0]).repeat(256)[:, None, None]
    np.testing.assert_allclose(corners, (lowest + [[0, 0, 0], [1, 0, 0], [1, 0, 1], [0, 0, 1]]) * sizes, atol=1e-6)
    return blocks, corners.mean(axis=1)


def test_kept_points_follow_a_changing_mesh(simulate):
    result = simulate("tank: {size: [2, 1]}\nmesh: {cell_size: 0.0078125, levels: 3}\ntime: {end: 0.12}\n"
                      "bodies: [{shape: cylinder, radius: 0.05, position: [0.1, 0.1], dofs: {surge: 4, heave: 0}}]\n"
                      "output: {field_interval: 0.015}", ranks=2)
    meshes = {assert_cells_follow_blocks(path, 0.03125)[0][:, :4].tobytes() for _, path in result.snapshots()}
    assert len(meshes) > 3


def test_a_table_of_many_chunks_can_be_read_and_edited(simulate):
    """Points and velocity have more chunks than one node of HDF5's tree holds."""
    result = simulate("title: Flöße\ntank: {size: [3, 2], depth: 1}\nmesh: {cell_size: 0.00390625, levels: 1}\n"
                      "time: {end: 0}\nnumerics: {scheme: refined}\noutput: {checkpoint_interval: 0}", threads=2)
    path = result.snapshots()[0][1]
    with h5py.File(path, "r+") as file:
        assert len(file["VTKHDF/Points"]) > 64 / 3 * file["VTKHDF/Points"].chunks[0]
        assert file.attrs["title"].decode() == "Flöße"
        file["VTKHDF/CellData/wet"] = file["VTKHDF/CellData/phi"][:] < 0
        file["VTKHDF/CellData/velocity"][:, 1] = np.arange(768 * 512)
    _, centres = assert_cells_follow_blocks(path, 0.00390625)
    with h5py.File(path) as file:
        assert np.array_equal(file["VTKHDF/CellData/wet"][:], centres[:, 2] < 1)
        assert np.array_equal(file["VTKHDF/CellData/velocity"][:], np.outer(np.arange(768 * 512), [0, 1, 0]))
