solver_sources += files(
)

subdir('markers')
