geometry_sources = files(
  'catenary.c',
  'hollow_lattice.c',
  'hollows.c',
  'mesh_solid.c',
  'narrows.c',
  'polygon.c',
  'shape.c',
  'solid.c',
  'solid_faces.c',
  'solid_rays.c',
  'solid_surface.c',
  'solid_volume.c',
)
subdir('triangles')

geometry_dep = declare_dependency(
  link_with: static_library('geometry', geometry_sources,
    c_args: math_args,
    dependencies: [base_dep, gsl_dep, dependency('assimp', include_type: 'system')],
  ),
  dependencies: base_dep,
)
