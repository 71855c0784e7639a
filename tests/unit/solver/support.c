#include "support.h"
#include "check/load.h"

Entry entries(const WtMesh *mesh, const WtField *field)
{
  return (Entry){.mesh = mesh, .field = field};
}

bool next_entry(Entry *entry)
{
  const int face_axis = entry->field->axis;
  const WtBox box = wt_faces(face_axis);
  if (entry->visited == box.high[0] * box.high[1] * box.high[2]) {
    entry->visited = 0;
    entry->b++;
  }
  if (entry->b == entry->mesh->block_count)
    return false;
  entry->block = &entry->mesh->blocks[entry->b];
  entry->volume = entry->block->volume;
  for (int axis = 0, rest = entry->visited++; axis < WT_DIM; rest /= box.high[axis++]) {
    entry->index[axis] = rest % box.high[axis];
    entry->x[axis] = wt_coordinate(entry->block, face_axis, axis, entry->index[axis]);
    if (axis == face_axis && entry->index[axis] % WT_CELLS == 0)
      entry->volume /= 2;
  }
  entry->stored = wt_at(entry->index[0], entry->index[1], entry->index[2]);
  entry->tiled = wt_tile_at(entry->index[0], entry->index[1], entry->index[2]);
  entry->value = &wt_values(entry->field, entry->b)[entry->stored];
  return true;
}

bool starts_block(const Entry *entry)
{
  return entry->stored == 0;
}

double noise(int seed, int level, const int index[3])
{
  const int words[] = {seed, level, index[0], index[1], index[2]};
  uint64_t state = 0;
  for (size_t n = 0; n < G_N_ELEMENTS(words); n++) {
    state = (state + (uint64_t)words[n] + 1) * 0x9e3779b97f4a7c15U;
    state ^= state >> 29;
  }
  return ldexp((double)(state * 0x9e3779b97f4a7c15U >> 11), -53);
}

double entry_noise(const Entry *entry, int seed)
{
  const WtDomain *domain = &entry->mesh->domain;
  const WtKey key = entry->block->key;
  int place[3] = {0};
  for (int axis = 0; axis < WT_DIM; axis++) {
    place[axis] = key.index[axis] * WT_CELLS + entry->index[axis];
    if (domain->periodic[axis])
      place[axis] %= domain->roots[axis] * WT_CELLS << key.level;
  }
  return noise(4 * seed + entry->field->axis, key.level, place);
}

double total(const WtMesh *mesh, double value)
{
  wt_mesh_sum(mesh, &value, 1);
  return value;
}

double largest(const WtMesh *mesh, double value)
{
  wt_mesh_max(mesh, &value, 1);
  return value;
}

WtMesh *unit_mesh(int cells, int levels, bool periodic)
{
  WtDomain domain = {.levels = levels};
  for (int axis = 0; axis < WT_DIM; axis++) {
    domain.size[axis] = 1;
    domain.roots[axis] = cells / WT_CELLS;
    domain.periodic[axis] = periodic;
  }
  return wt_mesh_create(&domain, MPI_COMM_WORLD);
}

WtMesh *random_roots(int seed, MPI_Comm comm)
{
  WtDomain domain = {.levels = 3};
  for (int axis = 0; axis < WT_DIM; axis++) {
    domain.size[axis] = 0.5 + noise(seed, -1, (int[3]){axis, 0});
    domain.roots[axis] = 1 + (int)((5 - WT_DIM) * noise(seed, -1, (int[3]){axis, 1}));
    domain.periodic[axis] = seed >> axis & 1;
  }
  return wt_mesh_create(&domain, comm);
}

/* Siblings coarsen only if all wish to, so that wish is drawn for their parent. */
void regrid_randomly(WtMesh *mesh, int seed, WtCarried carried)
{
  g_autofree int *wanted = g_new(int, mesh->block_count);
  for (int b = 0; b < mesh->block_count; b++) {
    const WtKey key = mesh->blocks[b].key, parent = wt_key_parent(key);
    if (key.level > 0 && noise(~seed, parent.level, parent.index) < 0.4)
      wanted[b] = 0;
    else if (noise(seed, key.level, key.index) < (key.level == 0 ? 0.5 : 1.0 / WT_CHILDREN))
      wanted[b] = mesh->domain.levels - 1;
    else
      wanted[b] = key.level;
  }
  wt_regrid(mesh, wanted, carried);
}

void regrid_towards(WtMesh *mesh, int level, WtCarried carried)
{
  for (bool changed = true; changed;) {
    g_autofree int *wanted = g_new(int, mesh->block_count);
    for (int b = 0; b < mesh->block_count; b++)
      wanted[b] = level;
    changed = wt_regrid(mesh, wanted, carried);
  }
}

WtMesh *random_mesh(int seed, MPI_Comm comm)
{
  WtMesh *mesh = random_roots(seed, comm);
  for (int round = 0; round < 3; round++)
    regrid_randomly(mesh, 3 * seed + round, (WtCarried){0});
  return mesh;
}

void refine_layer(WtMesh *mesh, double low, double high)
{
  for (int level = 1; level < mesh->domain.levels; level++) {
    g_autofree int *wanted = g_new(int, mesh->block_count);
    for (int b = 0; b < mesh->block_count; b++) {
      const WtBlock *block = &mesh->blocks[b];
      const bool reaches =
          block->origin[WT_UP] < high && block->origin[WT_UP] + WT_CELLS * block->h[WT_UP] > low;
      wanted[b] = reaches ? level : block->key.level;
    }
    wt_regrid(mesh, wanted, (WtCarried){0});
  }
}

double divergence_at(const Entry *cell, const WtVector *vector)
{
  double sum = 0;
  for (int axis = 0; axis < WT_DIM; axis++) {
    const double *face = &wt_values(&vector->along[axis], cell->b)[cell->stored];
    sum += (face[wt_stride(axis)] - face[0]) / cell->block->h[axis];
  }
  return sum;
}

WtCase *unit_case(int cells, const char *const *settings)
{
  g_autofree char *errors = NULL;
  g_autofree char *text =
      g_strdup_printf("tank: {size: %s}\nmesh: {cell_size: %.17g, levels: 1}\nnumerics: {scheme: refined}\n",
                      POINT(1, 1, 1), 1.0 / cells);
  WtCase *setup = wt_case_from_text(text, "case.yaml", settings, &errors);
  g_assert_cmpstr(errors, ==, NULL);
  return setup;
}

WtFlow *periodic_flow(int cells, const char *const *settings)
{
  WtCase *setup = unit_case(cells, settings);
  setup->tank.gravity = 0;
  for (int side = 0; side < WT_SIDES; side++)
    setup->tank.boundaries[wt_tank_side(side)] = WT_PERIODIC;
  WtFlow *flow = g_new(WtFlow, 1);
  wt_flow_init(flow, setup, MPI_COMM_WORLD);
  wt_flow_follow_mesh(flow);
  return flow;
}

void free_flow(WtFlow *flow)
{
  wt_flow_clear(flow);
  wt_case_free((WtCase *)flow->setup);
  g_free(flow);
}

WtMixture *periodic_mixture(int cells, const char *const *settings)
{
  WtMixture *mixture = g_new(WtMixture, 1);
  wt_mixture_init(mixture, periodic_flow(cells, settings));
  wt_mixture_follow_mesh(mixture);
  return mixture;
}

void free_mixture(WtMixture *mixture)
{
  free_flow(mixture->flow);
  wt_mixture_clear(mixture);
  g_free(mixture);
}

double ball_distance(const double x[WT_DIM], double centre, double radius)
{
  double squared = 0;
  for (int axis = 0; axis < WT_DIM; axis++)
    squared += wt_square(remainder(x[axis] - centre, 1));
  return sqrt(squared) - radius;
}

double vortices(const double x[WT_DIM], int axis)
{
  const double along = 2 * M_PI * x[0], up = 2 * M_PI * x[WT_UP];
  return axis == 0 ? sin(along) * cos(up) : (axis == WT_UP ? -cos(along) * sin(up) : 0);
}

double diagonal_stream(const double x[WT_DIM] G_GNUC_UNUSED, int axis G_GNUC_UNUSED)
{
  return 1;
}

void set_steady_velocity(WtMixture *mixture, Velocity velocity, double scale)
{
  WtVector *const times[] = {&mixture->velocity_before, &mixture->flow->velocity, &mixture->velocity_next};
  for (size_t n = 0; n < G_N_ELEMENTS(times); n++)
    for (int axis = 0; axis < WT_DIM; axis++)
      for (Entry e = entries(mixture->mesh, &times[n]->along[axis]); next_entry(&e);)
        *e.value = scale * velocity(e.x, axis);
}

void set_ball(WtFlow *flow, double centre, double distortion)
{
  for (Entry e = entries(flow->mesh, &flow->phi); next_entry(&e);)
    *e.value =
        wt_clamp(ball_distance(e.x, centre, TEST_BALL_RADIUS) * pow(distortion, sin(2 * M_PI * e.x[0])),
                 -flow->band, flow->band);
  wt_flow_survey(flow);
}

double ball_error(const WtFlow *flow, double centre, double within)
{
  const double h = flow->mesh->h_min;
  double error = 0;
  for (Entry e = entries(flow->mesh, &flow->phi); next_entry(&e);) {
    const double exact = ball_distance(e.x, centre, TEST_BALL_RADIUS);
    g_assert_true(isfinite(*e.value));
    if (fabs(exact) < within * h)
      error = fmax(error, fabs(*e.value - exact) / h);
  }
  return largest(flow->mesh, error);
}
