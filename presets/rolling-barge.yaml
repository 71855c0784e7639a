format: 1
title: Rolling barge
description: >-
  A barge, pinned at its centre, is let go at 15 degrees. It rolls about once a
  second, and loses over a quarter of its swing each time, to waves and to the
  eddies at its corners. It is denser than water: the pin holds it up.

  Plot Pitch, and try Vorticity to see the eddies.
tank:
  size: [3.2, 1.2]
  depth: 0.9
  absorbers: {left: 0.9, right: 0.9}
mesh:
  # Here 16 cells over the barge's height. The paper: 40, in a tank of 5 x 2.5 m with no absorbers.
  cell_size: 0.00625
  levels: 3
time:
  end: 5
bodies:
  - name: barge
    shape: box
    size: [0.3, 0.1]
    position: [1.6, 0.9]
    rotation: -15
    density: 1180
    dofs: {surge: locked, heave: locked}
probes:
  - {name: left, type: elevation, at: [1.1]}
  - {name: right, type: elevation, at: [2.1]}
