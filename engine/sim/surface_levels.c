#include "sim/surface_levels.h"
#include "mesh/exchange.h"
#include "mesh/regrid.h"

/* For each need. The surface is near within these many cells of the level in question. */
static const double near_cells[] = {WT_GRADED_CELLS - 1, WT_GRADED_CELLS, WT_GRADED_CELLS + 1.5};

/* A body's near field counts this many times. */
static const double near_field_shares[] = {0.5, 1, 1.5};

/* A surface is gentle up to this sine of its slope, and up to this turn across a cell [rad]. */
static const double gentle_slopes[] = {0.45, 0.33, 0.25}, gentle_turns[] = {0.25, 0.15, 0.05};

void wt_surface_levels_clear(WtSurfaceLevels *levels)
{
  g_free(levels->near_fields);
  g_free(levels->surroundings);
}

void wt_surface_levels_follow_case(WtSurfaceLevels *levels, const WtCase *setup)
{
  wt_surface_levels_clear(levels);
  levels->grading = wt_case_grading(setup);
  levels->near_fields = g_new(double, setup->body_count);
  levels->surroundings = g_malloc0_n(setup->body_count, sizeof *levels->surroundings);
  for (int n = 0; n < setup->body_count; n++)
    levels->near_fields[n] = wt_grading_near_field(&levels->grading, setup, &setup->bodies[n]);
}

void wt_surface_levels_follow_bodies(WtSurfaceLevels *levels, const WtBodies *bodies)
{
  for (int n = 0; n < bodies->count && levels->grading.graded; n++) {
    const WtBody *body = &bodies->body[n];
    const WtPose frame = wt_body_frame(body, &body->now->pose);
    wt_shape_bounds_at(body->setup->shape, &frame, levels->surroundings[n][0], levels->surroundings[n][1]);
  }
}

static double cell_of_level(const WtMesh *mesh, int level)
{
  return mesh->h[WT_UP] * (1 << (mesh->domain.levels - 1 - level));
}

/* The finest level, up to `level`, for which the surface is near. */
static int nearest_level(const WtFlow *flow, int b, int level, WtNeed need)
{
  if (!wt_has_surface(flow, b))
    return 0;
  while (level > 0 &&
         flow->contents[b].surface_distance >= near_cells[need] * cell_of_level(flow->mesh, level))
    level--;
  return level;
}

static void find_corners(const WtBlock *block, double low[3], double high[3])
{
  low[1] = high[1] = 0;
  WT_FOR_AXES (axis) {
    low[wt_tank_axis(axis)] = block->origin[axis];
    high[wt_tank_axis(axis)] = block->origin[axis] + WT_CELLS * block->h[axis];
  }
}

/* Of the cells beside the surface: the sine of the steepest slope, and the sharpest turn across a cell. */
typedef struct {
  double slope, turn;
} Shape;

WT_KERNEL static Shape shape_in(const WtFlow *flow, int b)
{
  const double *h = flow->mesh->blocks[b].h;
  double *phi = wt_tile(flow->mesh, 0), slopes[WT_CELLS] = {0}, turns[WT_CELLS] = {0};
  wt_gather_phi(flow, b, 1, phi);
  const WtBox cells = wt_cells();
  WT_FOR_BOX (cells) {
    const double *here = &phi[wt_tile_at(i, j, k)];
    double slope = 0, turn = 0;
    for (int axis = 0; axis < WT_UP; axis++) {
      const double low = here[-wt_tile_stride(axis)], high = here[wt_tile_stride(axis)];
      slope += wt_square((high - low) / (2 * h[axis]));
      turn = wt_max(turn, fabs(high - 2 * here[0] + low) / h[axis]);
    }
    /* Water that lies over air is no wave. */
    slope = here[wt_tile_stride(WT_UP)] > here[-wt_tile_stride(WT_UP)] ? slope : 1;
    const bool beside = fabs(here[0]) < h[WT_UP];
    slopes[i] = wt_max(slopes[i], beside ? slope : 0);
    turns[i] = wt_max(turns[i], beside ? turn : 0);
  }
  Shape shape = {0};
  for (int i = 0; i < WT_CELLS; i++)
    shape = (Shape){wt_max(shape.slope, sqrt(slopes[i])), wt_max(shape.turn, turns[i])};
  return shape;
}

int wt_surface_level(const WtSurfaceLevels *levels, const WtFlow *flow, int block, WtNeed need)
{
  const WtMesh *mesh = flow->mesh;
  const int own = mesh->blocks[block].key.level, finest = mesh->domain.levels - 1;
  double low[3], high[3];
  find_corners(&mesh->blocks[block], low, high);
  int level = wt_grading_level(&levels->grading, flow->setup, low, high);
  if (flow->contents[block].surface_distance < mesh->blocks[block].h[WT_UP] &&
      (own < finest || need == WT_NEED_LINGERING)) {
    const Shape shape = shape_in(flow, block);
    if (shape.slope > gentle_slopes[need])
      return finest;
    if (shape.turn > gentle_turns[need])
      return MAX(level, MIN(own + 1, finest));
  }
  return nearest_level(flow, block, level, need);
}

bool wt_surface_is_in_near_field(const WtSurfaceLevels *levels, const WtFlow *flow, int block, WtNeed need)
{
  const WtMesh *mesh = flow->mesh;
  const int finest = mesh->domain.levels - 1;
  if (nearest_level(flow, block, finest, need) < MIN(mesh->blocks[block].key.level + 1, finest))
    return false;
  /* Whole columns are judged, so that the blocks above and below the surface agree. */
  double low[3], high[3];
  find_corners(&mesh->blocks[block], low, high);
  low[2] = high[2] = flow->setup->tank.depth;
  for (int n = 0; n < flow->setup->body_count; n++) {
    const double *from = levels->surroundings[n][0], *to = levels->surroundings[n][1];
    bool overlaps = true;
    WT_FOR_AXES (axis) {
      const int a = wt_tank_axis(axis);
      const double apart = (from[a] + to[a] - low[a] - high[a]) / 2;
      overlaps &= fabs(mesh->domain.periodic[axis] ? remainder(apart, mesh->domain.size[axis]) : apart) <
                  (to[a] - from[a] + high[a] - low[a]) / 2 + near_field_shares[need] * levels->near_fields[n];
    }
    if (overlaps)
      return true;
  }
  return false;
}

/* How near the surface comes to a block's top or bottom. */
static double distance_to_side(const WtFlow *flow, int b, int side)
{
  const double *phi = wt_values(&flow->phi, b);
  const double outward = (side % 2 ? 0.5 : -0.5) * flow->mesh->blocks[b].h[WT_UP];
  double nearest = INFINITY;
  const WtBox edge = wt_box_side(wt_cells(), side);
  WT_FOR_EACH (edge)
    nearest = wt_min(nearest, fabs(phi[wt_at(i, j, k)] + outward));
  return nearest;
}

/* The finest of the blocks above and below whose shared side the surface is near, by `levels` or else now. */
static int finest_layer(const WtFlow *flow, int b, const int *levels, WtNeed need)
{
  const WtMesh *mesh = flow->mesh;
  int finest = 0;
  for (int side = 2 * WT_UP; side < WT_SIDES && wt_has_surface(flow, b); side++) {
    const WtNeighbour *neighbour = wt_across(&mesh->blocks[b], side);
    int level = 0;
    for (int n = 0; n < wt_neighbour_count(neighbour); n++)
      if (neighbour->block[n] >= 0)
        level =
            MAX(level, levels ? levels[neighbour->block[n]] : mesh->blocks[neighbour->block[n]].key.level);
    if (level > finest && distance_to_side(flow, b, side) < near_cells[need] * cell_of_level(mesh, level))
      finest = level;
  }
  return finest;
}

bool wt_surface_nears_finer_layer(const WtFlow *flow, int block)
{
  return finest_layer(flow, block, NULL, WT_NEED_URGENT) > flow->mesh->blocks[block].key.level;
}

void wt_surface_level_layers(const WtFlow *flow, int *wanted)
{
  const WtMesh *mesh = flow->mesh;
  g_autofree int *levels = g_new(int, mesh->block_count + mesh->ghost_count);
  do {
    wt_regrid_levels(mesh, wanted, levels);
    wt_exchange_per_block(mesh, levels, sizeof *levels);
    for (int b = 0; b < mesh->block_count; b++) {
      const int needed = finest_layer(flow, b, levels, WT_NEED_SOON);
      const bool raised = needed > MAX(levels[b], wanted[b]);
      wanted[b] = raised ? needed : wanted[b];
      mesh->partial[b] = raised;
    }
  } while (wt_mesh_max_blocks(mesh) > 0);
}
