format: 1
title: Falling wedge in 3D
description: >-
  Yettou's experiment, as it was built. A wedge of 94 kg strikes the water at
  almost 5 m/s, and within a tenth of a second has lost four fifths of that
  speed. Water escapes round its ends, which it cannot do in 2D.

  Plot Heave Velocity and Upward Force. Look along the tank to see the water
  that passes between the wedge and the walls.
tank:
  size: [3.84, 2, 1.92]
  depth: 1
mesh:
  # Here 30 cells across the wedge. The paper: 60, in a tank 12 m long, and the whole fall of 1.3 m.
  cell_size: 0.042
  levels: 2
time:
  end: 0.5
bodies:
  - name: wedge
    shape: wedge
    width: 1.2
    length: 1.2
    deadrise: 25
    position: [1.92, 1, 1.2865]
    velocity: [0, 0, -4.852]
    mass: 94
    dofs: {surge: locked, sway: locked, roll: locked, pitch: locked, yaw: locked}
output:
  field_interval: 0.02
