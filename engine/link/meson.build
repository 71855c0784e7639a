link_sources = files(
  'channel.c',
  'contour.c',
  'contour_triangles.c',
  'downsample.c',
  'frame.c',
  'message.c',
  'schedule.c',
  'thin_walls.c',
  'time_cache.c',
  'triangles.c',
  'volume_parts.c',
  'wire.c',
)

link_dep = declare_dependency(
  link_with: static_library('link', link_sources,
    dependencies: [case_dep],
  ),
  dependencies: case_dep,
)
