format: 1
title: Hinged raft
description: >-
  Three pontoons follow the waves, and dampers in the two hinges between them
  take power as the raft bends. A soft spring moors the first.

  Change each hinge's damping while it runs, and see how the first takes from
  what the second gets. Then lengthen the waves' period: a wave much longer than
  the raft hardly bends it.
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
  - name: bow
    shape: box
    size: [7, 1.6]
    position: [39, 8]
    springs:
      - {anchor: [26, 8], attach: [-3.5, 0], stiffness: 4000}
  - {name: middle, shape: box, size: [7, 1.6], position: [46.8, 8]}
  - {name: stern, shape: box, size: [7, 1.6], position: [54.6, 8]}
joints:
  - {name: fore, type: hinge, body: bow, to: middle, at: [42.9, 8], damping: 1.0e+5, limits: [-30, 30]}
  - {name: aft, type: hinge, body: middle, to: stern, at: [50.7, 8], damping: 1.0e+5, limits: [-30, 30]}
probes:
  - {name: ahead, type: elevation, at: [30]}
  - {name: behind, type: elevation, at: [64]}
