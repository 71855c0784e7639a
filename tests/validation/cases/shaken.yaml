format: 1
title: A section is shaken on still water
description: The study gives the section and its motion. The fluids are nearly the theory's, with no viscosity or air.
tank:
  size: [10.24, 0.64]
  depth: 0.403
  boundaries: {top: open, bottom: slip}
  absorbers: {left: 3.6, right: 3.6}
fluids: {water: {viscosity: 1.0e-6}, air: {density: 0.1, viscosity: 1.0e-9}}
mesh: {cell_size: 0.01, levels: 2, refine: {vorticity: 0}}
time: {end: 6.4}
numerics: {tolerance: 1.0e-6}
output: {field_interval: 0, checkpoint_interval: 0}
