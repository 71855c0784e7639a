format: 1
title: Two-body point absorber
description: >-
  A float slides on the mast of a sunken plate, which the water around it holds
  nearly still. A damper in the slider takes power from their relative motion,
  so nothing needs to stand on the bed. A soft spring keeps the pair on station.

  Change the slider's damping while it runs, and then its stiffness. A very
  stiff one makes the two a single body, which takes nothing.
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
  - {name: float, shape: box, size: [6, 2.4], position: [46, 8], density: 500}
  - name: plate
    shape: box
    size: [8, 1.2]
    position: [46, 3.4]
    density: 1000
    springs:
      - {anchor: [30, 3.4], stiffness: 4000}
joints:
  - {name: pto, type: slider, body: float, to: plate, at: [46, 6], axis: [0, 1],
     stiffness: 5000, damping: 30000, limits: [-1.2, 1.2]}
probes:
  - {name: ahead, type: elevation, at: [34]}
  - {name: behind, type: elevation, at: [60]}
