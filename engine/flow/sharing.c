#include "flow/sharing.h"
#include "flow/boundary.h"
#include "flow/zones.h"
#include "mesh/exchange.h"
#include "mesh/halo.h"

enum { MOST_LEVELS = 12 };

/* Whether the mobility of a block of one density is the same throughout, and 0 on walls. */
static bool is_uniform(const WtFlow *flow, int b)
{
  bool uniform = !(flow->contents[b].wet && wt_zones_overlap(flow, b));
  for (int side = 0; side < WT_SIDES; side++)
    uniform &= !wt_on_boundary(&flow->mesh->blocks[b], side) || !wt_boundary_is_permeable(flow, side);
  return uniform;
}

/* Faces that are copied from a neighbour have that neighbour's mobility. */
static bool may_share(const WtMesh *mesh, const uint8_t *kinds, int b)
{
  const WtBlock *block = &mesh->blocks[b];
  bool alike = kinds[b];
  for (int side = 0; side < WT_SIDES && alike; side++) {
    const WtNeighbour *neighbour = wt_across(block, side);
    for (int n = 0; n < wt_neighbour_count(neighbour) && wt_side_is_copy(block, side); n++)
      alike &= neighbour->block[n] < 0 || kinds[neighbour->block[n]] == kinds[b];
  }
  return alike;
}

/* Uniform blocks of one level and one fluid, with walls on the same sides, are alike. */
void wt_share_mobility(const WtFlow *flow, uint8_t *one_density, int *sharing)
{
  const WtMesh *mesh = flow->mesh;
  uint8_t *kinds = one_density;
  int holders[MOST_LEVELS][2][1 << WT_SIDES];
  g_assert(mesh->domain.levels <= MOST_LEVELS);
  for (int b = 0; b < mesh->block_count; b++)
    kinds[b] = one_density[b] && is_uniform(flow, b) ? 1 + flow->contents[b].wet : 0;
  wt_exchange_per_block(mesh, kinds, sizeof *kinds);
  memset(holders, WT_UNSHARED, sizeof holders);
  for (int b = 0; b < mesh->block_count; b++) {
    sharing[b] = WT_UNSHARED;
    if (!may_share(mesh, kinds, b))
      continue;
    int walls = 0;
    for (int side = 0; side < WT_SIDES; side++)
      walls |= wt_on_boundary(&mesh->blocks[b], side) << side;
    int *holder = &holders[mesh->blocks[b].key.level][flow->contents[b].wet][walls];
    sharing[b] = *holder = *holder == WT_UNSHARED ? b : *holder;
  }
}
