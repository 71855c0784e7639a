format: 1
title: A ship's section in beam waves (Sundsdal et al. 2025)
description: >-
  The model's figures are divided by its length of 0.586 m. The section is drawn about its centre of mass, and two long
  springs stand for the carriage's springs and rails.
tank: {size: [8.96, 1.28], depth: 1, boundaries: {top: open}, absorbers: {right: 3.4}}
mesh: {cell_size: 0.02, levels: 2}
time: {end: 20}
waves: {theory: stokes2, height: 0.024, period: 1.238}
bodies:
  - name: ship
    shape: polygon
    points: [[0.1488, -0.106], [0.16205, -0.10426], [0.1744, -0.09914], [0.185, -0.091], [0.19314, -0.0804],
             [0.19826, -0.06805], [0.2, -0.0548], [0.2, 0.15], [-0.2, 0.15], [-0.2, -0.0548], [-0.19826, -0.06805],
             [-0.19314, -0.0804], [-0.185, -0.091], [-0.1744, -0.09914], [-0.16205, -0.10426], [-0.1488, -0.106]]
    position: [4.4, 0.9035]
    mass: 79.86
    inertia: 1.656
    center_of_mass: [0, 0]
    springs:
      - {anchor: [-100, 0.9035], stiffness: 102, damping: 14.8}
      - {anchor: [4.4, -100], damping: 14.8}
output: {field_interval: 0, checkpoint_interval: 0}
