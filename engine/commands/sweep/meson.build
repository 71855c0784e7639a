command_sources += files(
  'sweep.c',
  'sweep_folder.c',
  'sweep_jobs.c',
)
