link_sources = files(
  'channel.c',
  'contour.c',
  'contour_lattice.c',
  'contour_triangles.c',
  'downsample.c',
  'frame.c',
  'frame_blend.c',
  'level_edges.c',
  'message.c',
  'mirror_images.c',
  'plane_index.c',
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
