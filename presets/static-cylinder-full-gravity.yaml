format: 1
title: Static cylinder, full gravity
description: >-
  Static cylinder, but under the scheme Refined, with numerics.gravity: full.
  That scheme treats a body as dense fluid, and now feels its weight too, which
  no pressure can balance. In every step the locked body starts to fall and is
  put back, and that stirs up false currents of about 0.4 m/s, which never die.

  Try Speed with Field in the Air, on the View page, and plot Highest Speed. In
  Static cylinder it stays at zero.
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
numerics:
  scheme: refined
  gravity: full
