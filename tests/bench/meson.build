executable('bench_kernels', 'kernels.c', dependencies: solver_internals['3'], build_by_default: false)
executable('bench_frames', 'frames.c', writer_sources, command_sources,
  dependencies: engine_program_needs,
  build_by_default: false,
)
