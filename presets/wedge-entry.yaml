format: 1
title: Falling wedge
description: >-
  Yettou's experiment. A wedge falls 1.3 m and strikes the water at almost 5
  m/s. Within a tenth of a second it has lost four fifths of that speed,
  under a load of more than ten times its weight. Then it bobs up.

  Plot Heave Velocity and Upward Force. Try Vorticity with Field in the Air, on
  the View page, to see its wake roll off to the sides.
tank:
  size: [6, 3]
  depth: 1
mesh:
  # Here 77 cells across the wedge. The paper: 120 (cells of 0.01 m), in a tank of 12 x 3 m.
  cell_size: 0.015625
  levels: 3
time:
  end: 1.6
bodies:
  - name: wedge
    shape: wedge
    width: 1.2
    deadrise: 25
    position: [3, 2.4865]
    density: 466.6
    dofs: {surge: locked, pitch: locked}
probes:
  - {name: bed, type: pressure, at: [3, 0.05]}
  - {name: beside, type: elevation, at: [4.2]}
