format: 1
title: Flap on the bed
description: >-
  A buoyant flap is hinged on the bed, and the waves rock it against a damper in
  the hinge. The power beside the hinge is the mean over the last period.

  Select the joint and change its damping while it runs. With too little the
  flap swings freely and gives nothing, and with too much it is a wall. A flap
  makes waves to both sides, so at best it takes half of what comes.
tank:
  size: [102.4, 12.8]
  depth: 8
  boundaries: {top: open}
  absorbers: {right: 32}
mesh:
  cell_size: 0.2
  levels: 2
  refine: {vorticity: 0}
time:
  end: 120
waves: {height: 0.8, period: 4.5, zone_length: 26, ramp: 4.5}
bodies:
  - {name: flap, shape: box, size: [1.6, 10], position: [46, 5], density: 250}
joints:
  - {name: pto, type: hinge, body: flap, at: [46, 0], damping: 1.5e+6, limits: [-35, 35]}
probes:
  - {name: ahead, type: elevation, at: [34]}
  - {name: behind, type: elevation, at: [60]}
