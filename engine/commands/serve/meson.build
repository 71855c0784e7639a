command_sources += files(
  'live_cell.c',
  'live_frame.c',
  'live_rows.c',
  'live_run.c',
  'live_states.c',
  'serve.c',
)
