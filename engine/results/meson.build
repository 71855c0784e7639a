results_sources = files(
  'history_form.c',
  'history_reader.c',
  'json_reader.c',
  'run_case.c',
  'turns.c',
)

results_dep = declare_dependency(
  link_with: static_library('results', results_sources,
    dependencies: [check_dep, link_dep, json_dep],
  ),
  dependencies: [check_dep, link_dep, json_dep],
)

# Apart from the rest, because the engine has the parallel HDF5 and the app must not.
if get_option('app')
  run_reader_dep = declare_dependency(
    link_with: static_library('run_reader', 'run_reader.c', 'snapshot_file.c', 'snapshot_reader.c',
      'snapshot_volume.c',
      dependencies: [results_dep, hdf5_deps['serial']],
    ),
    dependencies: results_dep,
  )
endif
