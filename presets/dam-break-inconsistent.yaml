format: 1
title: Dam break, inconsistent
description: >-
  This run is meant to fail. It is Dam break under the scheme Refined, with
  numerics.transport: inconsistent, which carries velocity without regard to the
  mass that goes with it, so that air can push water about as if it were as
  heavy. The front grows a blunt nose, the surface tears where the plunging wave
  lands, and soon the flow blows up. The run then stops, and says when and
  where.

  Plot Highest Speed. Then set Transport to Consistent, under Advanced, and it
  runs to its end.
tank:
  size: [9.6, 3.2]
  depth: 0
initial:
  water:
    - {shape: box, size: [3, 1.4], position: [1.5, 0.7]}
mesh:
  # The paper shows this failure on the entry of a cylinder (22 cells per radius) and a wedge (120
  # across).
  cell_size: 0.05
  levels: 2
time:
  end: 15
probes:
  - {name: behind, type: elevation, at: [1.5]}
  - {name: ahead, type: elevation, at: [7]}
  - {name: wall, type: pressure, at: [9.55, 0.3]}
numerics:
  scheme: refined
  transport: inconsistent
