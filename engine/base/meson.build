base_needs = declare_dependency(include_directories: engine_includes, dependencies: [glib_dep, math_dep])

base_sources = files(
  'curve.c',
  'error.c',
  'expression.c',
  'files.c',
  'findings.c',
  'json_writer.c',
  'notation.c',
  'pose.c',
  'text.c',
)

base_dep = declare_dependency(
  link_with: static_library('base', base_sources,
    c_args: math_args,
    dependencies: [base_needs, dependency('muparser', include_type: 'system'), json_dep],
  ),
  dependencies: base_needs,
)
