# The size and the drop of Kramer et al. (2021), in a basin with absorbers.
title: A heaving sphere at five cells per radius
tank:
  size: [3.84, 3.84, 1.44]
  depth: 0.9
  absorbers: {left: 0.9, right: 0.9, front: 0.9, back: 0.9}
mesh: {cell_size: 0.03, levels: 3}
time: {end: 2}
bodies:
  - {name: sphere, shape: sphere, radius: 0.15, position: [1.92, 1.92, 0.93], density: 500,
     dofs: {surge: locked, sway: locked, roll: locked, pitch: locked, yaw: locked}}
output: {field_interval: 0, checkpoint_interval: 0}
