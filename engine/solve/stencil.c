#include "solve/stencil.h"

/* Where a cell is stored, given its index among all cells of a mesh level. */
static int locate(const WtStencil *stencil, int level, const int cell[3])
{
  WtKey key = {.level = level};
  int local[3] = {0};
  for (int axis = 0; axis < WT_DIM; axis++) {
    const int count = stencil->layout.cells[axis];
    key.index[axis] = (cell[axis] + count) / count - 1;
    local[axis] = cell[axis] - key.index[axis] * count;
  }
  const int block = wt_mesh_find(stencil->mesh, key);
  g_assert(block >= 0);
  return (int)wt_layout_start(stencil->layout, block) +
         wt_layout_at(stencil->layout, local[0], local[1], local[2]);
}

static WtEdgeGhost edge_ghost(const WtStencil *stencil, int b, int side, const int local[3])
{
  const WtBlock *block = &stencil->mesh->blocks[b];
  const bool own_is_fine = wt_across(block, side)->kind == WT_COARSER;
  const int axis = side / 2, outward = side % 2 ? 1 : -1;
  WtEdgeGhost edge = {.side = side, .factor = own_is_fine ? 2.0F / 3 : -4.0F / 3};
  edge.own =
      (int)wt_layout_start(stencil->layout, b) + wt_layout_at(stencil->layout, local[0], local[1], local[2]);
  edge.ghost = edge.own + outward * stencil->layout.stride[axis];

  int coarse[3] = {0};
  for (int d = 0; d < WT_DIM; d++) {
    const int cell = block->key.index[d] * stencil->layout.cells[d] + local[d];
    coarse[d] = own_is_fine ? (cell + (d == axis ? outward : 0)) >> 1 : cell;
  }
  const int coarse_level = block->key.level - own_is_fine;
  edge.coarse = locate(stencil, coarse_level, coarse);

  const bool fine_is_above = (outward > 0) != own_is_fine;
  int count = 0;
  for (int child = 0; child < WT_CHILDREN; child++) {
    if (child >> axis & 1)
      continue;
    int fine[3] = {0};
    for (int d = 0; d < WT_DIM; d++)
      fine[d] = 2 * coarse[d] + (child >> d & 1);
    fine[axis] += fine_is_above ? 2 : -1;
    edge.fine[count++] = locate(stencil, coarse_level + 1, fine);
  }
  return edge;
}

static void list_edge_ghosts(WtStencil *stencil)
{
  const WtMesh *mesh = stencil->mesh;
  stencil->edge_ghosts = g_array_new(false, false, sizeof(WtEdgeGhost));
  stencil->edge_start = g_new0(int, mesh->block_count + 1);
  for (int b = 0; b < mesh->block_count; b++) {
    for (int side = 0; side < WT_SIDES; side++) {
      const WtNeighbourKind kind = wt_across(&mesh->blocks[b], side)->kind;
      if (kind != WT_COARSER && kind != WT_FINER)
        continue;
      const WtBox edge = wt_box_side(wt_layout_cells(stencil->layout), side);
      WT_FOR_EACH (edge) {
        const WtEdgeGhost ghost = edge_ghost(stencil, b, side, (int[]){i, j, k});
        g_array_append_val(stencil->edge_ghosts, ghost);
      }
    }
    stencil->edge_start[b + 1] = (int)stencil->edge_ghosts->len;
  }
}

void wt_stencil_init(WtStencil *stencil, const WtMesh *mesh, const int cells[3], const int *holder)
{
  const WtLayout layout = wt_stencil_layout(cells[0], cells[1], cells[2]);
  *stencil = (WtStencil){.mesh = mesh, .layout = layout, .holder = holder};
  stencil->beside = g_malloc_n(mesh->block_count, sizeof *stencil->beside);
  for (int b = 0; b < mesh->block_count; b++)
    for (int side = 0; side < WT_SIDES; side++) {
      const WtNeighbour *neighbour = wt_across(&mesh->blocks[b], side);
      stencil->beside[b][side] = neighbour->kind == WT_SAME_LEVEL ? neighbour->block[0] : -1;
    }
  for (int axis = 0; axis < WT_DIM; axis++)
    stencil->conductance[axis] = wt_stencil_new_array(stencil);
  stencil->inverse_diagonal = wt_stencil_new_array(stencil);
  stencil->is_cell = g_aligned_alloc0(wt_layout_range(layout), sizeof(float), WT_CACHE_LINE);
  const WtBox box = wt_layout_cells(layout);
  WT_FOR_EACH (box)
    stencil->is_cell[wt_layout_at(layout, i, j, k)] = 1;
  list_edge_ghosts(stencil);
}

void wt_stencil_clear(WtStencil *stencil)
{
  for (int axis = 0; axis < WT_DIM; axis++)
    g_aligned_free(stencil->conductance[axis]);
  g_array_unref(stencil->edge_ghosts);
  g_free(stencil->beside);
  g_free(stencil->edge_start);
  g_aligned_free(stencil->is_cell);
  g_aligned_free(stencil->inverse_diagonal);
}

float *wt_stencil_new_array(const WtStencil *stencil)
{
  const WtMesh *mesh = stencil->mesh;
  return g_aligned_alloc0(mesh->block_count + mesh->ghost_count, stencil->layout.block_size * sizeof(float),
                          WT_CACHE_LINE);
}

int wt_layout_place(WtLayout layout, int stored, int cell[3])
{
  const int from_corner = stored % layout.block_size - layout.first + wt_layout_at(layout, 1, 1, WT_DIM == 3);
  cell[0] = from_corner % layout.stride[1] - 1;
  cell[1] = from_corner % layout.stride[2] / layout.stride[1] - 1;
  cell[2] = WT_DIM == 3 ? from_corner / layout.stride[2] - 1 : 0;
  return stored / layout.block_size;
}
