format: 1
title: Buoy on three chains
description: >-
  A buoy 5 m across rides a swell on three chains, which lie partly on the bed.
  The waves push it back until the chain ahead has lifted enough to hold it.

  Plot Line Tension, and raise the waves until that chain snatches. Then try a
  longer or a heavier chain. The probe "side" rides on the buoy, and gives the
  water's height against its deck.
tank:
  size: [64, 24, 16]
  depth: 8
  boundaries: {top: open, front: slip, back: slip}
  absorbers: {right: 21}
mesh:
  cell_size: 0.5
  levels: 2
time:
  end: 120
waves:
  height: 0.7
  period: 3.6
  zone_length: 14
bodies:
  - name: buoy
    shape: cylinder
    radius: 2.5
    length: 2.2
    rotation: [90, 0, 0]  # so its own y is up
    position: [30, 12, 8]
    density: 450
    lines:
      - {anchor: [16, 12, 0], attach: [-2, -1.1, 0], length: 15, mass_per_length: 80}
      - {anchor: [37, 0, 0], attach: [1, -1.1, 1.73], length: 15, mass_per_length: 80}
      - {anchor: [37, 24, 0], attach: [1, -1.1, -1.73], length: 15, mass_per_length: 80}
probes:
  - {name: ahead, at: [20, 12]}
  - {name: side, body: buoy, at: [-2.5, 1.1, 0]}
