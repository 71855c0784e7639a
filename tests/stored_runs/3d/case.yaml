title: A moored float
tank: {size: [1, 1, 2], depth: 0.3}
mesh: {cell_size: 0.0625, levels: 2}
time: {end: 0.1, step: 0.02}
bodies:
  - {name: float, shape: box, size: [0.5, 0.4, 0.26], position: [0.5, 0.5, 0.33], rotation: [5, 8, 20], density: 500,
     springs: [{anchor: [0.4, 0.4, 0], stiffness: 300, damping: 20}]}
probes:
  - {name: gauge, type: elevation, at: [0.1, 0.5]}
  - {name: bed, type: pressure, at: [0.5, 0.5, 0]}
  - {name: flow, type: velocity, at: [0.15, 0.3, 0.2]}
output: {field_interval: 1}
