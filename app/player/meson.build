player_sources = files(
  'batch_job.c',
  'document.c',
  'engine_process.c',
  'period_sweep.c',
  'player.c',
  'player_engine.c',
  'player_folder.c',
  'playhead.c',
  'timeline.c',
)
