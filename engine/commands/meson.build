command_sources = files(
  'analyze.c',
  'check.c',
  'options.c',
  'progress.c',
  'run.c',
  'run_changes.c',
  'run_record.c',
  'startup.c',
)
subdir('serve')
subdir('sweep')
