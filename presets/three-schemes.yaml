format: 1
title: Three schemes
description: >-
  A light cylinder under water is pulled 0.1 m aside on a spring, and let go. It
  must move its own volume of water too, so theory gives a period of 2.0 s, not
  0.9 s. Water's friction is so small that it should swing almost for ever: what
  it loses is the scheme's error.

  Plot Surge. Then choose another Scheme, just below, and restart. After five
  swings Sharp has kept over half of the motion, and Refined under a third.
  Paper swings too slowly, and has stopped. Try Fine with each.
tank:
  size: [12.8, 8]
  depth: 7.2
  boundaries: {top: open}
mesh:
  # Only 5 cells per radius, since it is on coarse cells that the schemes differ.
  cell_size: 0.1
  levels: 1
time:
  end: 12
bodies:
  - name: cylinder
    shape: cylinder
    radius: 0.5
    position: [6.5, 3.2]
    density: 250
    dofs: {heave: locked, pitch: locked}
    springs:
      - {anchor: [3.4, 3.2], length: 3, stiffness: 9690}
numerics:
  scheme: sharp
