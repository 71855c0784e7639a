solver_sources = files(
  'exchange.c',
  'forest.c',
  'halo.c',
  'interpolation.c',
  'mesh.c',
  'regrid.c',
)
