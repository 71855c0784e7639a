check_sources = files(
  'case_sequence.c',
  'change.c',
  'check.c',
  'cost.c',
  'flooding.c',
  'hydrostatics.c',
  'immersion.c',
  'load.c',
  'machine.c',
  'read_changes.c',
  'report.c',
  'resume.c',
  'rules_bodies.c',
  'rules_meshes.c',
  'rules_narrows.c',
  'rules_probes.c',
  'rules_tank.c',
  'rules_waves.c',
)

check_dep = declare_dependency(
  link_with: static_library('check', check_sources,
    c_args: math_args,
    dependencies: [case_dep, gsl_dep],
  ),
  dependencies: case_dep,
)
