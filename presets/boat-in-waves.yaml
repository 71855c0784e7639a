format: 1
title: Boat in waves
description: >-
  An 8 m harbour launch, read from a mesh file, meets waves on its bow. It is
  held on its station and heading, as in a model basin, and is free to heave,
  pitch and roll.

  Plot Pitch and Roll: the pitch follows the waves at once, while the roll
  builds up. Try another heading, or raise the centre of mass. Any STL or OBJ
  file can take the boat's place.
tank:
  size: [28.8, 8, 6.4]
  depth: 3.2
  boundaries: {top: open, front: slip, back: slip}
  absorbers: {right: 11.2}
mesh:
  # Not a case of the paper. These coarse cells show the motion, not the resistance.
  cell_size: [0.3, 0.25, 0.133]
  levels: 2
  refine: {vorticity: 0}
numerics:
  # The default suits a laboratory's speeds, which are a tenth of these.
  tolerance: 1.0e-3
time:
  end: 15
waves: {height: 0.6, period: 2.75, zone_length: 7, ramp: 2}
bodies:
  - name: boat
    shape: mesh
    file: harbour-launch.obj
    position: [12.6, 4, 3.2]
    rotation: [0, 0, 155]
    mass: 8200
    center_of_mass: [-0.5, 0, 0.1]
    dofs: {surge: locked, sway: locked, yaw: locked}
probes:
  - {name: ahead, type: elevation, at: [7.5, 4]}
