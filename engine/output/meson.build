# The writers of files, which are the same in 2D and 3D and so are compiled once.
writer_sources = files(
  'checkpoint.c',
  'chunk_file.c',
  'chunks.c',
  'compression.c',
  'hdf_file.c',
  'hdf_index.c',
  'history.c',
  'history_columns.c',
  'ranks.c',
  'run_folder.c',
  'series.c',
  'snapshot.c',
  'snapshot_grid.c',
  'summary.c',
)
