waves_sources = files(
  'chart.c',
  'cnoidal.c',
  'spectrum.c',
  'stokes.c',
  'train.c',
  'wave.c',
)

waves_dep = declare_dependency(
  link_with: static_library('waves', waves_sources,
    c_args: math_args,
    dependencies: [base_dep, gsl_dep],
  ),
  dependencies: base_dep,
)
