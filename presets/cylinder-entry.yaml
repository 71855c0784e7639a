format: 1
title: Cylinder entry
description: >-
  A cylinder is driven into water at 1 m/s. The force leaps as it touches, falls
  back, and climbs with depth until the crater closes over it at about 0.25 s
  and a jet rises.

  Plot Upward Force, and try Pressure. Then choose the scheme Refined, whose
  smeared cylinder feels the water before it touches, and has a lower peak.
tank:
  size: [2.24, 1.28]
  depth: 0.66
mesh:
  # Here 11 cells per radius. The paper: 22 (cells of 0.0025 m), and steps of 5e-5 s.
  cell_size: 0.005
  levels: 3
time:
  end: 0.6
bodies:
  - name: cylinder
    shape: cylinder
    radius: 0.055
    position: [1.12, 0.77]
    density: 1000
    dofs: {surge: locked, heave: -1, pitch: locked}
probes:
  - {name: below, type: pressure, at: [1.12, 0.05]}
  - {name: beside, type: elevation, at: [1.3]}
