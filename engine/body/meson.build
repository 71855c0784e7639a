solver_sources += files(
  'block_jacobian.c',
  'bodies.c',
  'body.c',
  'contact.c',
  'contact_points.c',
  'distances.c',
  'piles.c',
  'response.c',
  'rigid.c',
  'skyline.c',
  'springs.c',
)
