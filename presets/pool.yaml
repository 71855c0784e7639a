format: 1
title: Ball and raft in a pool
description: >-
  A ball drops into a pool, and its rings of waves rock a raft. Both are free to
  move and turn in every way.

  Drag either one to push it about, hold it under, or throw it. From the top
  (key 4) a drag moves it level.
tank:
  size: [12.8, 9.6, 4.8]
  depth: 2.4
  boundaries: {top: open}
mesh:
  # 9 cells across the ball.
  cell_size: 0.2
  levels: 1
time:
  end: 120
bodies:
  - {name: ball, shape: sphere, radius: 0.9, position: [4.4, 4, 3.4], density: 500}
  - {name: raft, shape: box, size: [3, 2, 1], position: [8.4, 5.6, 2.5], rotation: [0, 0, 25], density: 400}
probes:
  - {name: between, type: elevation, at: [6.2, 4.4]}
