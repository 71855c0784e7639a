format: 1
title: Static cylinder
description: >-
  A locked cylinder lies half under still water, and nothing moves: that is the
  test. Pressure balances the fluids' weight exactly, also in the cells that the
  cylinder cuts. Upward Force is Archimedes' 3,860 N/m.

  Plot Highest Speed, and try Cut Faces on the View page. Then open Static
  cylinder, full gravity.
tank:
  size: [5, 5]
  depth: 2.5
mesh:
  # Here 128 x 128 of the finest cells. The paper: 200 x 200, and steps of 0.001 s.
  cell_size: 0.0390625
  levels: 2
time:
  end: 10
bodies:
  - {name: cylinder, shape: cylinder, radius: 0.5, position: [2.5, 2.5], density: 1000, dofs: locked}
probes:
  - {name: beside, type: velocity, at: [3.15, 2.35]}
  - {name: surface, type: elevation, at: [3.5]}
