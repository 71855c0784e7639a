format: 1
title: Open boat
description: >-
  An open boat lies in a short chop. Its skin is thinner than a cell, and yet it
  stays dry inside.

  Load it while it runs: click its skin, open More, and raise its mass to 2500,
  then 3000, then 3500. Each step takes freeboard away, until the crests come
  over the side. The water that it ships is more load, and it swamps.
tank:
  size: [14.4, 4]
  depth: 2.6
  boundaries: {top: open}
  absorbers: {right: 4.4}
mesh:
  cell_size: 0.05
  levels: 2
  refine: {vorticity: 0}
time:
  end: 120
waves: {height: 0.2, period: 1.65, zone_length: 3.2, ramp: 3}
bodies:
  - name: boat
    shape: polygon
    points: [[-2, 1], [-1.6, 0], [1.6, 0], [2, 1], [1.957, 1], [1.573, 0.04], [-1.573, 0.04], [-1.957, 1]]
    position: [7, 2.16]
    mass: 1500
    dofs: {surge: locked}
probes:
  - {name: ahead, type: elevation, at: [4]}
