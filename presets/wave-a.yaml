format: 1
title: Wave A, low and long
description: >-
  The paper's first wave, 2 cm high and 3.7 m long in 0.4 m of water, enters
  through the left wall. Once it has reached a probe, the plot there follows the
  dashed line of Stokes's theory.

  Try Speed: a wave this long stirs the water right down to the bed. Choose the
  scheme Paper to see the published method lose height at this time step.
tank:
  size: [16.64, 0.56]
  depth: 0.4
  boundaries: {top: open}
  absorbers: {right: 4}
mesh:
  # The paper: a tank of 27.2 x 0.52 m, 1768 x 264 cells (0.0154 x 0.002 m) and steps of 0.001 s.
  cell_size: [0.04, 0.005]
  levels: 1
time:
  end: 30
waves: {theory: stokes2, height: 0.02, period: 2, generation: inlet}
probes:
  - {name: near, type: elevation, at: [3.7]}
  - {name: far, type: elevation, at: [10.6]}
  - {name: orbit, type: velocity, at: [3.7, 0.3]}
