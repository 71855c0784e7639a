format: 1
title: Moored buoy in waves
description: >-
  A 3 m weather buoy rides a steep sea on three elastic moorings. It follows
  the waves in heave, and surges to and fro on its lines. Half of the basin is
  computed, and the other half is its mirror image.

  Plot Tension to see each wave load the lines. Drag the buoy away and let it
  go, or change the waves' period while it runs.
tank:
  size: [48, 6.4, 9.6]
  depth: 6
  boundaries: {top: open, front: slip, back: symmetry}
  absorbers: {right: 17.6}
mesh:
  # 12 to 15 cells across the buoy.
  cell_size: [0.25, 0.2, 0.2]
  levels: 2
  refine: {vorticity: 0}
time:
  end: 60
waves: {height: 0.8, period: 3.3, zone_length: 12.8, ramp: 3}
bodies:
  - name: buoy
    shape: union
    parts:
      - {shape: cylinder, radius: 1.5, length: 1.6, rotation: [90, 0, 0]}
      - {shape: cylinder, radius: 0.4, length: 1.8, position: [0, 0, 1.5], rotation: [90, 0, 0]}
    position: [21, 6.4, 6]
    mass: 5200
    center_of_mass: [0, 0, -0.5]
    springs:
      - {anchor: [14, 6.4, 0], attach: [-1.2, 0, -0.8], stiffness: 2500, length: 6.9, slack: true}
      - {anchor: [24.5, 0.4, 0], attach: [0.6, -1.04, -0.8], stiffness: 2500, length: 6.9, slack: true}
      - {anchor: [24.5, 12.4, 0], attach: [0.6, 1.04, -0.8], stiffness: 2500, length: 6.9, slack: true}
probes:
  - {name: ahead, type: elevation, at: [14, 3]}
