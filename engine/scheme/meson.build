solver_sources += files(
  'schemes.c',
)

subdir('markers')
subdir('sharp')
