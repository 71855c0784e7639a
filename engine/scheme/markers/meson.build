solver_sources += files(
  'advection.c',
  'constraint.c',
  'cut_face_load.c',
  'delta_kernel.c',
  'immersed.c',
  'materials.c',
  'momentum.c',
  'shear.c',
  'surface_tension.c',
  'transport.c',
  'waterline.c',
  'weight.c',
)
