solver_sources += files(
  'bottom.c',
  'krylov.c',
  'multigrid.c',
  'poisson.c',
  'projection.c',
  'stencil.c',
  'stokes.c',
  'viscous.c',
)
