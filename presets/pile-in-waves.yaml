format: 1
title: Pile in waves
description: >-
  Waves pass the 5 m foundation of a wind turbine. They run up its front, wrap
  round it, and meet again behind. Half of the basin is computed, and the other
  half is its mirror image.

  Plot Surface Elevation to compare the run-up with the open water beside it,
  and the force along the tank: it is greatest well before the crest arrives,
  while the water accelerates most.
tank:
  size: [78, 18, 12]
  depth: 9
  boundaries: {top: open, front: slip, back: symmetry}
  absorbers: {right: 30}
mesh:
  # 13 cells across the pile.
  cell_size: 0.375
  levels: 2
time:
  end: 60
waves: {height: 1.4, period: 4.2, zone_length: 21, ramp: 4}
bodies:
  - {name: pile, shape: cylinder, radius: 2.5, length: 12, position: [33, 18, 6], rotation: [90, 0, 0], dofs: locked}
probes:
  - {name: front, type: elevation, at: [30.2, 18]}
  - {name: beside, type: elevation, at: [33, 4]}
