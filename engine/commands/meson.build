command_sources = files(
  'analyze.c',
  'check.c',
  'cores.c',
  'launcher.c',
  'options.c',
  'progress.c',
  'recorder.c',
  'run.c',
  'run_changes.c',
  'startup.c',
)
subdir('serve')
subdir('sweep')
