#include "sim/refinement.h"
#include "flow/motion.h"
#include "mesh/exchange.h"
#include "mesh/regrid.h"

enum { REGRID_INTERVAL = 16 };

/* In cells beyond the smeared surface. A block nearer than the first is refined at once; nearer than the
 * second, at the next regrid; and it stays fine until the band has left it. */
static const double urgent_cells = 2.5, wanted_cells = WT_REFINED_CELLS;

/* Vorticity that makes less than this difference in speed across a cell [m/s] is the solver's noise. */
static const double least_shear = 1e-3;

/* A block stays fine until its vorticity is below this share of the threshold. */
static const double kept_vorticity = 0.5;

static double distance_to_features(const WtFlow *flow, int b)
{
  return wt_min(flow->contents[b].surface_distance, flow->contents[b].body_distance);
}

static bool overlaps_a_box(const WtCase *setup, const WtBlock *block)
{
  for (int n = 0; n < setup->mesh.box_count; n++) {
    const WtRefineBox *box = &setup->mesh.boxes[n];
    bool overlaps = true;
    for (int axis = 0; axis < WT_DIM; axis++) {
      const double half = WT_CELLS * block->h[axis] / 2,
                   apart = fabs(block->origin[axis] + half - box->position[wt_tank_axis(axis)]);
      overlaps &= apart < (half + box->size[wt_tank_axis(axis)] / 2) * (1 - 1e-9);
    }
    if (overlaps)
      return true;
  }
  return false;
}

static int wanted_level(const WtFlow *flow, int b, double distance, double vorticity_over_threshold)
{
  const WtBlock *block = &flow->mesh->blocks[b];
  if (distance < flow->half_width + wanted_cells * flow->mesh->h_max || vorticity_over_threshold > 1 ||
      overlaps_a_box(flow->setup, block))
    return flow->mesh->domain.levels - 1;
  return distance < flow->band || vorticity_over_threshold > kept_vorticity ? block->key.level : 0;
}

static double largest_vorticity(const WtFlow *flow, int b)
{
  double *x = wt_tile(flow->mesh, 0), *y = wt_tile(flow->mesh, 1), *z = wt_tile(flow->mesh, 2);
  wt_flow_vorticity(flow, b, (double *const[]){x, y, z});
  double largest = 0;
  const WtBox cells = wt_cells();
  WT_FOR_EACH (cells) {
    const int t = wt_tile_at(i, j, k);
    largest = wt_max(largest, y[t] * y[t] + (WT_DIM == 3 ? x[t] * x[t] + z[t] * z[t] : 0));
  }
  return sqrt(largest);
}

static bool is_urgent(const WtFlow *flow)
{
  const WtMesh *mesh = flow->mesh;
  for (int b = 0; b < mesh->block_count; b++)
    mesh->partial[b] = mesh->blocks[b].key.level < mesh->domain.levels - 1 &&
                       distance_to_features(flow, b) < flow->half_width + urgent_cells * mesh->h_max;
  return wt_mesh_max_blocks(mesh) > 0;
}

static bool carry_state(WtSimulation *simulation, const int *wanted)
{
  WtFlow *flow = &simulation->flow;
  const WtOwnState own = simulation->scheme->type->own_state(simulation->scheme);
  WtField *fields[2 + WT_MOST_OWN_FIELDS] = {&flow->phi, &flow->pressure};
  WtVector *vectors[1 + WT_MOST_OWN_FIELDS] = {&flow->velocity};
  memcpy(&fields[2], own.fields, sizeof own.fields);
  memcpy(&vectors[1], own.vectors, sizeof own.vectors);
  return wt_regrid(flow->mesh, wanted,
                   (WtCarried){fields, 2 + own.field_count, vectors, 1 + own.vector_count});
}

static bool regrid(WtSimulation *simulation)
{
  WtFlow *flow = &simulation->flow;
  WtMesh *mesh = flow->mesh;
  const double fraction = flow->setup->mesh.vorticity;
  wt_exchange_vector(mesh, &flow->velocity, 1);
  WT_FOR_BLOCKS (mesh, b)
    mesh->partial[b] = fraction > 0 ? largest_vorticity(flow, b) : 0;
  const double threshold = wt_max(fraction * wt_mesh_max_blocks(mesh), least_shear / mesh->h_min);
  simulation->vorticity_threshold = fraction > 0 ? threshold : 0;
  g_autofree int *wanted = g_new(int, mesh->block_count);
  for (int b = 0; b < mesh->block_count; b++)
    wanted[b] = wanted_level(flow, b, distance_to_features(flow, b), mesh->partial[b] / threshold);

  if (!carry_state(simulation, wanted))
    return false;
  WT_FOR_BLOCKS (mesh, b) {
    double *phi = wt_values(&flow->phi, b);
    WT_FOR_STORED (s)
      phi[s] = wt_clamp(phi[s], -flow->band, flow->band);
  }
  wt_simulation_follow_mesh(simulation);
  simulation->clock.regrids++;
  return true;
}

void wt_refine_as_needed(WtSimulation *simulation)
{
  const WtFlow *flow = &simulation->flow;
  if (flow->mesh->domain.levels > 1 &&
      ((int64_t)simulation->clock.steps % REGRID_INTERVAL == 0 || is_urgent(flow)))
    regrid(simulation);
}

void wt_refine_at_once(WtSimulation *simulation)
{
  for (int level = 1; level < simulation->flow.mesh->domain.levels; level++)
    regrid(simulation);
}

WtRefinedFor wt_refinement_reason(const WtSimulation *simulation, int block)
{
  const WtFlow *flow = &simulation->flow;
  if (flow->mesh->blocks[block].key.level == 0)
    return WT_REFINED_NOT;
  if (wt_has_surface(flow, block))
    return WT_REFINED_FOR_SURFACE;
  if (flow->contents[block].body_distance < flow->band)
    return WT_REFINED_FOR_BODY;
  if (overlaps_a_box(flow->setup, &flow->mesh->blocks[block]))
    return WT_REFINED_FOR_BOX;
  const double threshold = kept_vorticity * simulation->vorticity_threshold;
  return threshold > 0 && largest_vorticity(flow, block) > threshold ? WT_REFINED_FOR_VORTICITY
                                                                     : WT_REFINED_FOR_BALANCE;
}

/* Returns how near the surface may be to any of the finest cells that would tile the block. */
static double set_initial_surface(WtFlow *flow, int b)
{
  const WtBlock *block = &flow->mesh->blocks[b];
  double *phi = wt_values(&flow->phi, b), nearest = INFINITY, unseen = 0;
  const WtBox cells = wt_cells();
  WT_FOR_EACH (cells) {
    double point[3];
    wt_position(block, WT_CENTRED, i, j, k, point);
    const double value = wt_case_initial_level_set(flow->setup, point);
    phi[wt_at(i, j, k)] = wt_clamp(value, -flow->band, flow->band);
    nearest = wt_min(nearest, fabs(value));
  }
  for (int axis = 0; axis < WT_DIM; axis++)
    unseen = hypot(unseen, block->h[axis] / 2);
  return nearest - unseen;
}

void wt_refine_for_start(WtSimulation *simulation)
{
  WtFlow *flow = &simulation->flow;
  WtMesh *mesh = flow->mesh;
  for (bool changed = true; changed;) {
    g_autofree int *wanted = g_new(int, mesh->block_count);
    g_autofree double *surface_distances = g_new(double, mesh->block_count);
    for (int b = 0; b < mesh->block_count; b++)
      surface_distances[b] = set_initial_surface(flow, b);
    wt_simulation_follow_mesh(simulation);
    for (int b = 0; b < mesh->block_count; b++)
      wanted[b] =
          MAX(mesh->blocks[b].key.level,
              wanted_level(flow, b, wt_min(surface_distances[b], flow->contents[b].body_distance), 0));
    changed = wt_regrid(mesh, wanted, (WtCarried){0});
  }
}
