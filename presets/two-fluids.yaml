format: 1
title: Cylinder through two fluids
description: >-
  A cylinder 2.5 mm across sinks through one liquid into another that is a
  quarter denser. It drags down a tail of the light one, which springs back as a
  jet. Slowed from 13 to about 7 cm/s, it sheds a street of eddies on its way to
  the bed.

  Plot Heave Velocity, and try Vorticity with Field in the Air, on the View
  page: the upper liquid counts as the air.
tank:
  size: [0.02, 0.12]
  depth: 0.06
fluids:
  water: {density: 1250, viscosity: 1.0e-3}
  air: {density: 1000, viscosity: 1.0e-3}
mesh:
  # Here 16 cells per diameter. The paper: 32 and 64.
  cell_size: 0.00015625
  levels: 3
time:
  end: 1.3
bodies:
  - {name: cylinder, shape: cylinder, radius: 0.00125, position: [0.01, 0.1], density: 1500}
probes:
  - {name: interface, type: elevation, at: [0.013]}
