solver_sources = files(
  'exchange.c',
  'forest.c',
  'halo.c',
  'mesh.c',
  'regrid.c',
)
