openmp_dep = dependency('openmp')

threads_dep = declare_dependency(
  link_with: static_library('threads', 'team.c',
    include_directories: engine_includes,
    dependencies: [glib_dep, openmp_dep],
  ),
  dependencies: openmp_dep,
)
