player_sources = files(
  'batch_job.c',
  'document.c',
  'engine_process.c',
  'live_run.c',
  'mpiexec.c',
  'period_sweep.c',
  'player.c',
  'playhead.c',
  'recording.c',
  'smoother.c',
  'stored_run.c',
  'timeline.c',
)
