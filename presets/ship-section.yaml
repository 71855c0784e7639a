format: 1
title: Rolling ship section
description: >-
  A ship's section, 0.4 m in beam, lies across waves only 24 mm high. They come
  in time with its own roll, so every swing adds to the last. Sundsdal, Greco,
  Hanssen and Lugni (NTNU, 2025) measured 13° to each side.

  Plot Pitch, which is the roll in this view. Then press Reset and set the
  period to 0.9 s, at which they measured about 1°.
tank:
  size: [7.68, 1.28]
  depth: 1
  boundaries: {top: open}
  absorbers: {right: 2.6}
mesh:
  # Here 20 cells across the beam. The experiment's flume was 13.6 m long.
  cell_size: 0.02
  levels: 2
time:
  end: 20
waves: {theory: stokes2, height: 0.02412, period: 1.238}
bodies:
  - name: ship
    shape: polygon
    points: [[0.1488, -0.106], [0.16205, -0.10426], [0.1744, -0.09914], [0.185, -0.091], [0.19314, -0.0804],
             [0.19826, -0.06805], [0.2, -0.0548], [0.2, 0.15], [-0.2, 0.15], [-0.2, -0.0548],
             [-0.19826, -0.06805], [-0.19314, -0.0804], [-0.185, -0.091], [-0.1744, -0.09914],
             [-0.16205, -0.10426], [-0.1488, -0.106]]
    position: [3.7, 0.9035]
    mass: 79.86
    inertia: 1.656
    center_of_mass: [0, 0]
    # They stand for the springs and the rails of the carriage that held the model.
    springs:
      - {anchor: [-100, 0.9035], stiffness: 102, damping: 14.8}
      - {anchor: [3.7, -100], damping: 14.8}
probes:
  - {name: ahead, type: elevation, at: [2.7]}
  - {name: behind, type: elevation, at: [4.7]}
