#include "flow/pools.h"
#include "flow/flow.h"
#include "mesh/exchange.h"

/* A rank's own pool, as all ranks hear of it. Messages grow with the pools and the ranks, not with the mesh.
 */
typedef struct {
  double sums[WT_POOL_SUMS];
} Share;

typedef struct {
  int ours, theirs;
} Link;

struct WtPools {
  const WtMesh *mesh;
  uint8_t *labels;
  int *piece_count;
  const double **walls; /* each block's, or NULL */
  int *parent;          /* of each piece, in a union-find forest */
  int *share;           /* each piece's place among all ranks' shares; ghost blocks too */
  double (*sums)[WT_POOL_SUMS];
  int *counts, *offsets; /* for each rank */
  GArray *own_shares, *shares, *own_links, *links, *share_parent;
};

enum { RESERVED = 1024 };

WtPools *wt_pools_create(const WtMesh *mesh)
{
  const size_t blocks = mesh->block_count + mesh->ghost_count;
  WtPools *pools = g_new(WtPools, 1);
  *pools = (WtPools){.mesh = mesh,
                     .labels = g_new0(uint8_t, blocks * WT_BLOCK_SIZE),
                     .piece_count = g_new0(int, blocks),
                     .walls = g_new0(const double *, blocks),
                     .parent = g_new(int, blocks *WT_PIECES),
                     .share = g_new0(int, blocks *WT_PIECES),
                     .sums = g_malloc_n(blocks * WT_PIECES, sizeof *pools->sums),
                     .counts = g_new(int, mesh->ranks),
                     .offsets = g_new(int, mesh->ranks),
                     .own_shares = g_array_sized_new(false, false, sizeof(Share), RESERVED),
                     .shares = g_array_sized_new(false, false, sizeof(Share), RESERVED),
                     .own_links = g_array_sized_new(false, false, sizeof(Link), RESERVED),
                     .links = g_array_sized_new(false, false, sizeof(Link), RESERVED),
                     .share_parent = g_array_sized_new(false, false, sizeof(int), RESERVED)};
  return pools;
}

void wt_pools_free(WtPools *pools)
{
  if (!pools)
    return;
  void *const arrays[] = {pools->labels, pools->walls, pools->piece_count, pools->parent,
                          pools->share,  pools->sums,  pools->counts,      pools->offsets};
  for (size_t n = 0; n < G_N_ELEMENTS(arrays); n++)
    g_free(arrays[n]);
  GArray *const lists[] = {pools->own_shares, pools->shares, pools->own_links, pools->links,
                           pools->share_parent};
  for (size_t n = 0; n < G_N_ELEMENTS(lists); n++)
    g_array_unref(lists[n]);
  g_free(pools);
}

uint8_t *wt_pools_labels(const WtPools *pools, int block)
{
  return pools->labels + (size_t)block * WT_BLOCK_SIZE;
}

int wt_pools_piece_count(const WtPools *pools, int block)
{
  return pools->piece_count[block];
}

double *wt_pools_sums(const WtPools *pools, int block, int piece)
{
  return pools->sums[block * WT_PIECES + piece];
}

static int find_root(int *parent, int item)
{
  while (parent[item] != item)
    item = parent[item] = parent[parent[item]];
  return item;
}

/* The lower number becomes the root, so a root comes before all that belongs to it. */
static void join(int *parent, int a, int b)
{
  a = find_root(parent, a);
  b = find_root(parent, b);
  parent[MAX(a, b)] = MIN(a, b);
}

static void start_pieces(WtPools *pools, int block, int count)
{
  pools->piece_count[block] = count;
  for (int piece = block * WT_PIECES; piece < block * WT_PIECES + count; piece++) {
    pools->parent[piece] = piece;
    memset(pools->sums[piece], 0, sizeof *pools->sums);
  }
}

void wt_pools_fill(WtPools *pools, int block, bool wet)
{
  memset(wt_pools_labels(pools, block), wet ? 0 : WT_DRY, WT_BLOCK_SIZE);
  pools->walls[block] = NULL;
  start_pieces(pools, block, wet);
}

static bool is_walled(const double *walls, int s, int side)
{
  return walls && wt_is_walled(walls[s], side);
}

/* Each run of wet cells along x is named by its first cell, and joined to the runs below and behind it. */
void wt_pools_split(WtPools *pools, int block, const double *walls)
{
  pools->walls[block] = walls;
  uint8_t *labels = wt_pools_labels(pools, block);
  int parent[WT_BLOCK_SIZE] = {0}, count = 0;
  const WtBox cells = wt_cells();
  WT_FOR_EACH (cells) {
    const int s = wt_at(i, j, k);
    if (labels[s] == WT_DRY)
      continue;
    const bool continues = i > 0 && labels[s - 1] != WT_DRY && !is_walled(walls, s, 0);
    parent[s] = continues ? parent[s - 1] : s;
    for (int axis = 1; axis < WT_DIM; axis++) {
      const int beside = s - wt_stride(axis);
      if (wt_along(axis, i, j, k) > 0 && labels[beside] != WT_DRY && !is_walled(walls, s, 2 * axis) &&
          (walls || !(continues && labels[beside - 1] != WT_DRY)))
        join(parent, s, beside);
    }
  }
  WT_FOR_EACH (cells) {
    const int s = wt_at(i, j, k);
    if (labels[s] == WT_DRY)
      continue;
    count += parent[s] == s && count < WT_PIECES;
    labels[s] = parent[s] == s ? count - 1 : labels[parent[s]];
  }
  start_pieces(pools, block, count);
}

typedef void (*Visit)(WtPools *pools, int piece, int other_piece);

static void visit_side(WtPools *pools, int b, int side, Visit visit)
{
  const WtBlock *block = &pools->mesh->blocks[b];
  const WtNeighbour *neighbour = wt_across(block, side);
  const uint8_t *own = wt_pools_labels(pools, b), *other = wt_pools_labels(pools, neighbour->block[0]);
  const int halvings = neighbour->kind == WT_COARSER;
  int shift = side % 2 ? -((WT_CELLS - 1) >> halvings) : WT_CELLS - 1, last_pair = -1;
  shift *= wt_stride(side / 2);
  for (int axis = 0; axis < WT_DIM && halvings; axis++)
    shift += axis == side / 2 ? 0 : (block->key.index[axis] & 1) * (WT_CELLS / 2) * wt_stride(axis);
  const WtBox edge = wt_box_side(wt_cells(), side);
  WT_FOR_EACH (edge) {
    const int here = own[wt_at(i, j, k)],
              there = other[wt_at(i >> halvings, j >> halvings, k >> halvings) + shift],
              pair = here * (WT_DRY + 1) + there;
    if (is_walled(pools->walls[b], wt_at(i, j, k), side))
      continue;
    if (pair != last_pair && here != WT_DRY && there != WT_DRY)
      visit(pools, b * WT_PIECES + here, neighbour->block[0] * WT_PIECES + there);
    last_pair = pair;
  }
}

static void visit_touching_pieces(WtPools *pools, bool across_ranks, Visit visit)
{
  const WtMesh *mesh = pools->mesh;
  for (int b = 0; b < mesh->block_count; b++)
    for (int side = 0; side < WT_SIDES && pools->piece_count[b] > 0; side++) {
      const WtNeighbour *neighbour = wt_across(&mesh->blocks[b], side);
      if ((neighbour->kind == WT_COARSER || (neighbour->kind == WT_SAME_LEVEL && side % 2)) &&
          (neighbour->block[0] >= mesh->block_count) == across_ranks)
        visit_side(pools, b, side, visit);
    }
}

static void join_pieces(WtPools *pools, int piece, int other_piece)
{
  join(pools->parent, piece, other_piece);
}

static void link_shares(WtPools *pools, int piece, int other_piece)
{
  const Link link = {pools->share[piece], pools->share[other_piece]};
  for (guint n = 0; n < pools->own_links->len; n++)
    if (memcmp(&g_array_index(pools->own_links, Link, n), &link, sizeof link) == 0)
      return;
  g_array_append_val(pools->own_links, link);
}

/* Returns where this rank's items start. */
static int gather_lists(WtPools *pools, const GArray *own, size_t item_bytes, GArray *all)
{
  const WtMesh *mesh = pools->mesh;
  int bytes = (int)(own->len * item_bytes), total = 0;
  MPI_Allgather(&bytes, 1, MPI_INT, pools->counts, 1, MPI_INT, mesh->comm);
  for (int rank = 0; rank < mesh->ranks; rank++) {
    pools->offsets[rank] = total;
    total += pools->counts[rank];
  }
  g_array_set_size(all, total / item_bytes);
  MPI_Allgatherv(own->data, bytes, MPI_BYTE, all->data, pools->counts, pools->offsets, MPI_BYTE, mesh->comm);
  return (int)(pools->offsets[mesh->rank] / item_bytes);
}

static void add_sums(double *to, const double *from)
{
  for (int n = 0; n < WT_POOL_SUMS; n++)
    to[n] += from[n];
}

static void share_own_pools(WtPools *pools)
{
  const WtMesh *mesh = pools->mesh;
  visit_touching_pieces(pools, false, join_pieces);
  g_array_set_size(pools->own_shares, 0);
  for (int b = 0; b < mesh->block_count; b++)
    for (int piece = b * WT_PIECES; piece < b * WT_PIECES + pools->piece_count[b]; piece++) {
      const int root = find_root(pools->parent, piece);
      pools->share[piece] = root == piece ? (int)pools->own_shares->len : pools->share[root];
      if (root == piece)
        g_array_append_vals(pools->own_shares, &(Share){0}, 1);
      add_sums(g_array_index(pools->own_shares, Share, pools->share[piece]).sums, pools->sums[piece]);
    }
  const int first = gather_lists(pools, pools->own_shares, sizeof(Share), pools->shares);
  for (int b = 0; b < mesh->block_count; b++)
    for (int piece = 0; piece < pools->piece_count[b]; piece++)
      pools->share[b * WT_PIECES + piece] += first;
}

static void link_across_ranks(WtPools *pools)
{
  const WtLayout labels = {.entry_bytes = 1,
                           .block_size = WT_BLOCK_SIZE,
                           .cells = {WT_CELLS, WT_CELLS, WT_CELLS},
                           .stride = {1, wt_stride(1), wt_stride(2)},
                           .depth = 1,
                           .level_edge_depth = 1};
  wt_exchange_arrays(pools->mesh, &labels, (void *[]){pools->labels}, 1);
  wt_exchange_per_block(pools->mesh, pools->share, sizeof(int[WT_PIECES]));
  g_array_set_size(pools->own_links, 0);
  visit_touching_pieces(pools, true, link_shares);
  gather_lists(pools, pools->own_links, sizeof(Link), pools->links);
}

double wt_pools_total(WtPools *pools, double (*measure)(const double *sums))
{
  share_own_pools(pools);
  link_across_ranks(pools);
  Share *shares = (Share *)pools->shares->data;
  const int count = (int)pools->shares->len;
  int *parent = (int *)g_array_set_size(pools->share_parent, count)->data;
  for (int n = 0; n < count; n++)
    parent[n] = n;
  for (guint n = 0; n < pools->links->len; n++)
    join(parent, g_array_index(pools->links, Link, n).ours, g_array_index(pools->links, Link, n).theirs);
  for (int n = 0; n < count; n++)
    if (find_root(parent, n) != n)
      add_sums(shares[find_root(parent, n)].sums, shares[n].sums);
  for (int b = 0; b < pools->mesh->block_count; b++)
    for (int piece = b * WT_PIECES; piece < b * WT_PIECES + pools->piece_count[b]; piece++)
      memcpy(pools->sums[piece], shares[find_root(parent, pools->share[piece])].sums, sizeof *pools->sums);
  double total = 0;
  for (int n = 0; n < count; n++)
    total += parent[n] == n ? measure(shares[n].sums) : 0;
  return total;
}
