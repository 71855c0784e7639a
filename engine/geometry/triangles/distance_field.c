#include "geometry/triangles/distance_field.h"
#include <float.h>
#include <stdatomic.h>

enum {
  BRICK_CELLS = 8,
  BRICK_NODES = BRICK_CELLS + 1, /* along an axis: a brick has its own copy of those on its far sides */
  COARSENING = 4,
  MARGIN = 8, /* of coarse cells around the bounds */
  LEAST_ACROSS = 32,
  MOST_BRICKS = 1 << 22,
};

/* In spacings. The fine samples take over by degrees, so that the distance is continuous. */
static const double FINE_WITHIN_2D = 12, FINE_WITHIN_3D = 6, BLEND_WIDTH = 2;

static const double SLACK = 2e-3; /* in cells: what a search may leave unexplored */

typedef _Atomic float Sample; /* 0 until it is taken */

typedef struct {
  double spacing, per_spacing;
  int cells[3], bricks_along[3];
  _Atomic(Sample *) *bricks;
} Grid;

struct WtDistanceField {
  WtTriangleMesh *mesh;
  WtOpenings openings;
  double origin[3], end[3], fine_within;
  Grid fine, coarse;
};

static size_t brick_count(const Grid *grid)
{
  return (size_t)grid->bricks_along[0] * (size_t)grid->bricks_along[1] * (size_t)grid->bricks_along[2];
}

static Grid new_grid(double spacing, const int coarse_cells[3], int refinement)
{
  Grid grid = {.spacing = spacing, .per_spacing = 1 / spacing};
  for (int a = 0; a < 3; a++) {
    grid.cells[a] = MAX(1, coarse_cells[a] * refinement);
    grid.bricks_along[a] = (grid.cells[a] + BRICK_CELLS - 1) / BRICK_CELLS;
  }
  grid.bricks = g_malloc0_n(brick_count(&grid), sizeof *grid.bricks);
  return grid;
}

static double bricks_needed(const WtTriangleMesh *mesh, double spacing)
{
  double count = 1;
  for (int a = 0; a < 3; a = wt_next_axis(a, mesh->is_section ? 2 : 3))
    count *= ((mesh->high[a] - mesh->low[a]) / spacing + 2 * MARGIN * COARSENING) / BRICK_CELLS;
  return count;
}

WtDistanceField *wt_distance_field_new(WtTriangleMesh *mesh, double spacing, const WtOpenings *openings)
{
  WtDistanceField *field = g_atomic_rc_box_new0(WtDistanceField);
  field->mesh = wt_triangle_mesh_ref(mesh);
  field->openings = *openings;
  const double asked = spacing;
  spacing = fmin(spacing, mesh->extent / LEAST_ACROSS);
  while (bricks_needed(mesh, spacing) > MOST_BRICKS)
    spacing *= 1.25;
  field->fine_within = (mesh->is_section ? FINE_WITHIN_2D : FINE_WITHIN_3D) * fmax(asked, spacing);
  /* About the middle, so that a symmetric mesh has a symmetric distance. */
  const double coarse = COARSENING * spacing;
  int cells[3] = {0};
  for (int a = 0; a < 3; a = wt_next_axis(a, mesh->is_section ? 2 : 3)) {
    cells[a] = 2 * ((int)ceil((mesh->high[a] - mesh->low[a]) / (2 * coarse)) + MARGIN);
    field->origin[a] = (mesh->low[a] + mesh->high[a] - cells[a] * coarse) / 2;
    field->end[a] = field->origin[a] + cells[a] * coarse;
  }
  field->coarse = new_grid(coarse, cells, 1);
  field->fine = new_grid(spacing, cells, COARSENING);
  return field;
}

WtDistanceField *wt_distance_field_ref(WtDistanceField *field)
{
  return g_atomic_rc_box_acquire(field);
}

static void clear_grid(Grid *grid)
{
  for (size_t b = 0; b < brick_count(grid); b++)
    g_free((void *)atomic_load_explicit(&grid->bricks[b], memory_order_relaxed));
  g_free((void *)grid->bricks);
}

static void clear_field(void *data)
{
  WtDistanceField *field = data;
  clear_grid(&field->fine);
  clear_grid(&field->coarse);
  wt_triangle_mesh_unref(field->mesh);
}

void wt_distance_field_unref(WtDistanceField *field)
{
  g_atomic_rc_box_release_full(field, clear_field);
}

/* Beyond an opening, all is as it is just behind it. */
static inline void bring_behind_openings(const WtDistanceField *field, const double point[3],
                                         double behind[3])
{
  behind[0] = point[0];
  behind[1] = field->mesh->is_section ? 0 : point[1];
  behind[2] = point[2];
  for (int i = 0; i < field->openings.count; i++) {
    const WtPlane *plane = &field->openings.planes[i];
    const double beyond =
        wt_vector_dot(behind, plane->normal) - plane->offset + 2 * field->openings.tolerance;
    if (beyond > 0)
      wt_vector_advance(behind, -beyond, plane->normal, behind);
  }
}

bool wt_distance_field_contains(const WtDistanceField *field, const double point[3])
{
  double behind[3];
  bring_behind_openings(field, point, behind);
  return wt_box_tree_encloses(field->mesh->closed, behind, WT_ALL_PARTS);
}

double wt_distance_field_exact(const WtDistanceField *field, const double point[3])
{
  double behind[3];
  bring_behind_openings(field, point, behind);
  const double distance = wt_box_tree_distance(
      field->mesh->surface, behind, wt_vector_distance(field->origin, field->end), 0, &field->openings);
  return wt_box_tree_encloses(field->mesh->closed, behind, WT_ALL_PARTS) ? -distance : distance;
}

static float take_sample(const WtDistanceField *field, const Grid *grid, const int cell[3], int corner)
{
  double node[3], behind[3];
  for (int a = 0; a < 3; a++)
    node[a] = field->origin[a] + (cell[a] + (corner >> a & 1)) * grid->spacing;
  bring_behind_openings(field, node, behind);
  const double distance =
      wt_box_tree_distance(field->mesh->surface, behind, wt_vector_distance(field->origin, field->end),
                           SLACK * grid->spacing, &field->openings);
  const float size = fmaxf((float)distance, FLT_MIN);
  return wt_box_tree_encloses(field->mesh->closed, behind, WT_ALL_PARTS) ? -size : size;
}

/* Where a point lies in a grid. */
typedef struct {
  int cell[3];
  double shares[3]; /* of that cell, from its low corner */
  size_t brick;
  int first; /* the cell's low corner, among the brick's samples */
} Place;

static const int brick_strides[3] = {1, BRICK_NODES *BRICK_NODES, BRICK_NODES};

static inline void find_place(const WtDistanceField *field, const Grid *grid, const double point[3],
                              Place *place)
{
  size_t brick = 0;
  int first = 0;
#pragma GCC unroll 3
  for (int a = 2; a >= 0; a--) {
    const double along = (point[a] - field->origin[a]) * grid->per_spacing;
    const int cell = MIN((int)along, grid->cells[a] - 1);
    place->cell[a] = cell;
    place->shares[a] = along - cell;
    first += (int)((unsigned)cell % BRICK_CELLS) * brick_strides[a];
    brick = brick * (size_t)grid->bricks_along[a] + (unsigned)cell / BRICK_CELLS;
  }
  place->brick = brick;
  place->first = first;
}

/* A section's bricks have one layer, which stands for both. */
static inline int corner_offset(const WtDistanceField *field, int corner)
{
  return (corner & 1) * brick_strides[0] + (corner >> 2) * brick_strides[2] +
         (corner & 2 && !field->mesh->is_section ? brick_strides[1] : 0);
}

/* Trilinear. Not a number if a corner has not been sampled yet. */
static inline __attribute__((always_inline)) double look_up(const WtDistanceField *field, const Grid *grid,
                                                            const Place *place)
{
  Sample *brick = atomic_load_explicit(&grid->bricks[place->brick], memory_order_acquire);
  if (!brick)
    return NAN;
  double at[8];
  bool missing = false;
#pragma GCC unroll 8
  for (int corner = 0; corner < 8; corner++) {
    at[corner] =
        atomic_load_explicit(&brick[place->first + corner_offset(field, corner)], memory_order_relaxed);
    missing |= at[corner] == 0;
  }
#pragma GCC unroll 4
  for (int corner = 0; corner < 4; corner++)
    at[corner] += place->shares[2] * (at[corner + 4] - at[corner]);
  at[0] += place->shares[1] * (at[2] - at[0]);
  at[1] += place->shares[1] * (at[3] - at[1]);
  at[0] += place->shares[0] * (at[1] - at[0]);
  return missing ? NAN : at[0];
}

/* Two threads may take one sample at once, and then store the same. */
G_GNUC_NO_INLINE static void sample_corners(const WtDistanceField *field, const Grid *grid, Place place)
{
  Sample *brick = atomic_load_explicit(&grid->bricks[place.brick], memory_order_acquire);
  if (!brick) {
    const int layers = field->mesh->is_section ? 1 : BRICK_NODES;
    Sample *made = g_malloc0_n((size_t)layers * BRICK_NODES * BRICK_NODES, sizeof *made);
    if (atomic_compare_exchange_strong(&grid->bricks[place.brick], &brick, made))
      brick = made;
    else
      g_free((void *)made);
  }
  for (int corner = 0; corner < 8; corner++) {
    Sample *sample = &brick[place.first + corner_offset(field, corner)];
    if (atomic_load_explicit(sample, memory_order_relaxed) == 0)
      atomic_store_explicit(sample, take_sample(field, grid, place.cell, corner), memory_order_relaxed);
  }
}

static double interpolate(const WtDistanceField *field, const Grid *grid, const double point[3])
{
  Place place;
  find_place(field, grid, point, &place);
  const double known = look_up(field, grid, &place);
  if (!isnan(known))
    return known;
  sample_corners(field, grid, place);
  return look_up(field, grid, &place);
}

/* Not a number if it needs one that is not. */
static double blend(const WtDistanceField *field, double coarse, double fine)
{
  const double coarse_share = (fabs(coarse) - field->fine_within) * field->fine.per_spacing / BLEND_WIDTH;
  return coarse_share >= 1 ? coarse : fine + MAX(coarse_share, 0) * (coarse - fine);
}

double wt_distance_field_at(const WtDistanceField *field, const double point[3])
{
  double behind[3], within[3], to_grid = 0, to_bounds = 0;
  bring_behind_openings(field, point, behind);
  for (int a = 0; a < 3; a++) {
    within[a] = behind[a] > field->origin[a] ? MIN(behind[a], field->end[a]) : field->origin[a];
    const double gap = MAX(field->mesh->low[a] - behind[a], behind[a] - field->mesh->high[a]);
    to_grid += (behind[a] - within[a]) * (behind[a] - within[a]);
    to_bounds += gap > 0 ? gap * gap : 0;
  }
  const double coarse = interpolate(field, &field->coarse, within);
  if (to_grid > 0) /* the way to the mesh turns by at most a right angle where it enters the grid */
    return sqrt(MAX(coarse * coarse + to_grid, to_bounds));
  const double without_fine = blend(field, coarse, NAN);
  return isnan(without_fine) ? blend(field, coarse, interpolate(field, &field->fine, within)) : without_fine;
}

static bool is_in_grid(const WtDistanceField *field, const double point[3])
{
  bool inside = true;
  for (int a = 0; a < 3; a++)
    inside &= (point[a] >= field->origin[a]) & (point[a] <= field->end[a]);
  return inside;
}

/* In two loops, so that the processor waits for many points' samples at once. */
static void look_up_all(const WtDistanceField *field, const Grid *grid, const double (*points)[3],
                        const int *chosen, int count, double *values)
{
  Place places[WT_DISTANCE_BATCH];
  for (int n = 0; n < count; n++) {
    find_place(field, grid, points[chosen[n]], &places[n]);
    Sample *brick = atomic_load_explicit(&grid->bricks[places[n].brick], memory_order_relaxed);
    for (int corner = 0; brick && corner < 8; corner += 2)
      __builtin_prefetch((const void *)&brick[places[n].first + corner_offset(field, corner)]);
  }
  for (int n = 0; n < count; n++)
    values[chosen[n]] = look_up(field, grid, &places[n]);
}

/* A distance that is interpolated errs by half a cell's diagonal at most. So near the surface the coarse
 * samples would only say that the fine ones count in full. */
void wt_distance_field_at_all(const WtDistanceField *field, int count, const double (*points)[3],
                              double *distances)
{
  const double surely_fine = field->fine_within - 0.87 * (field->coarse.spacing + field->fine.spacing);
  int chosen[WT_DISTANCE_BATCH] = {0}, in_grid = 0, further = 0;
  double coarse[WT_DISTANCE_BATCH];
  for (int n = 0; n < count; n++) {
    distances[n] = NAN;
    chosen[in_grid] = n;
    in_grid += field->openings.count == 0 && is_in_grid(field, points[n]);
  }
  look_up_all(field, &field->fine, points, chosen, in_grid, distances);
  for (int n = 0; n < in_grid; n++) {
    chosen[further] = chosen[n];
    further += !(fabs(distances[chosen[n]]) < surely_fine);
  }
  look_up_all(field, &field->coarse, points, chosen, further, coarse);
  for (int n = 0; n < further; n++)
    distances[chosen[n]] = blend(field, coarse[chosen[n]], distances[chosen[n]]);
  for (int n = 0; n < count; n++)
    if (isnan(distances[n]))
      distances[n] = wt_distance_field_at(field, points[n]);
}
