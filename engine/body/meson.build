solver_sources += files(
  'block_jacobian.c',
  'body.c',
  'contact.c',
  'contact_points.c',
  'rigid.c',
  'springs.c',
)
