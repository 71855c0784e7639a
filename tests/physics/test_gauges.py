"""Elevation probes over ground that stands above still water."""
import numpy as np
import pytest

pytestmark = pytest.mark.schemes("refined", "sharp")

CELL = 0.015625


def test_a_gauge_counts_the_ground_under_it(simulate):
    """A pool on a quay of two bodies, a dry beach, and the sea at the foot of the quay's wall."""
    run = simulate(f"""
        tank: {{size: [2, 1], depth: 0.3}}
        mesh: {{cell_size: {CELL}, levels: 1}}
        time: {{end: 0.05}}
        initial: {{water: [{{shape: box, size: [0.8, 0.2], position: [1.6, 0.6]}}]}}
        bodies:
          - {{shape: polygon, points: [[0, 0], [0.6, 0], [0, 0.6]], dofs: locked}}
          - {{shape: box, size: [1, 0.4], position: [1.5, 0.2], dofs: locked}}
          - {{shape: polygon, points: [[1, 0.4], [2, 0.4], [2, 0.5], [1.2, 0.5], [1.2, 0.8], [1, 0.8]], dofs: locked}}
        probes:
          - {{name: pool, at: [1.6]}}
          - {{name: end, at: [2]}}
          - {{name: beach, at: [0.1]}}
          - {{name: shoal, at: [0.45]}}
          - {{name: foot, at: [1]}}
        """)
    for name, elevation in {"pool": 0.4, "end": 0.4, "beach": 0.2, "shoal": 0, "foot": 0}.items():
        np.testing.assert_allclose(run[name], elevation, atol=CELL / 4, err_msg=name)


def test_a_gauge_counts_the_ground_in_3d(simulate):
    run = simulate("""
        tank: {size: [0.4, 0.4, 0.4], depth: 0.05}
        mesh: {cell_size: 0.025, levels: 1}
        time: {end: 0.001}
        initial: {water: [{shape: box, size: [0.4, 0.2, 0.1], position: [0.2, 0.3, 0.25]}]}
        bodies: [{shape: box, size: [0.2, 0.4, 0.2], position: [0.2, 0.3, 0.1], rotation: [0, 0, 90], dofs: locked}]
        probes: [{name: quay, at: [0.2, 0.33]}, {name: sea, at: [0.2, 0.05]}]
        """)
    assert [run["quay"][0], run["sea"][0]] == pytest.approx([0.25, 0], abs=0.005)
