title: A moored float in waves
tank: {size: [1, 2], depth: 0.35, absorbers: {right: 0.2}}
mesh: {cell_size: 0.03125, levels: 2}
time: {end: 0.2, step: 0.01}
waves: {height: 0.04, period: 0.5, zone_length: 0.25, ramp: 0.1}
bodies:
  - {name: float, shape: box, size: [0.25, 0.2], position: [0.55, 0.38], rotation: 10, density: 500,
     springs: [{anchor: [0.5, 0], stiffness: 300, damping: 20}]}
probes:
  - {name: gauge, type: elevation, at: [0.3]}
  - {name: bed, type: pressure, at: [0.5, 0]}
  - {name: flow, type: velocity, at: [0.3, 0.2]}
changes: [{time: 0.1, set: {waves.height: 0.05}}, {time: 0.25, set: {bodies.float.density: 600}}]
output: {field_interval: 1}
