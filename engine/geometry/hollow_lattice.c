#include "geometry/hollow_lattice.h"
#include "geometry/solid_rays.h"

/* The rims of any more hollows are known to one spacing. */
enum { MOST_EXACT_RIMS = 64, RIM_BISECTIONS = 12 };

enum { NEVER = INT16_MAX, FULL_HEADROOM = UINT8_MAX };

typedef struct {
  bool solid;
  uint8_t closed;   /* a bit for each axis: the way to the next node meets the solid */
  uint8_t headroom; /* the share of the way up that is clear */
  int16_t wetted;   /* the layer that the water outside has reached when it gets here, or NEVER */
} Node;

typedef struct {
  const WtSolid *solid;
  const WtHollowLattice *lattice;
  int strides[3], count;
  Node *nodes;
  int *queue; /* of the nodes that a flood has reached */
  int queued;
} Search;

static void index_of(const Search *search, int node, int index[3])
{
  for (int a = 0; a < 3; a++)
    index[a] = node / search->strides[a] % search->lattice->counts[a];
}

static void mark_line(Search *search, int first, int axis, GArray *stretches)
{
  const int last = search->lattice->counts[axis] - 1;
  int index[3];
  WtLine line = {0};
  index_of(search, first, index);
  wt_hollow_lattice_point(search->lattice, index, line.origin);
  line.direction[axis] = search->lattice->spacing[axis];
  wt_solid_whole_stretches(search->solid, &line, (WtStretch){0, last}, stretches);
  for (guint s = 0; s < stretches->len; s++) {
    const WtStretch stretch = g_array_index(stretches, WtStretch, s);
    for (int i = (int)stretch.from; i <= (int)stretch.to; i++) {
      Node *node = &search->nodes[first + i * search->strides[axis]];
      node->solid |= i > stretch.from;
      node->closed |= 1U << axis;
      if (axis == 2)
        node->headroom = (uint8_t)fmin(node->headroom, FULL_HEADROOM * fmax(0, stretch.from - i));
    }
  }
}

static Search begin_search(const WtSolid *solid, const WtHollowLattice *lattice)
{
  const int *counts = lattice->counts;
  Search search = {
      solid, lattice, {1, counts[0], counts[0] * counts[1]}, .count = counts[0] * counts[1] * counts[2]};
  search.nodes = g_new(Node, search.count);
  search.queue = g_new(int, search.count);
  for (int n = 0; n < search.count; n++)
    search.nodes[n] = (Node){.headroom = FULL_HEADROOM, .wetted = NEVER};
  g_autoptr(GArray) stretches = wt_stretches_new();
  for (int axis = 0; axis < 3; axis++)
    for (int start = 0; counts[axis] > 1 && start < search.count;
         start += search.strides[axis] * counts[axis])
      for (int first = start; first < start + search.strides[axis]; first++)
        mark_line(&search, first, axis, stretches);
  return search;
}

static void end_search(Search *search)
{
  g_free(search->nodes);
  g_free(search->queue);
}

/* The nodes to which the way is clear, of those in layers up to `top`. Returns how many. */
static int open_neighbours(const Search *search, int node, int top, int neighbours[6])
{
  int index[3], count = 0;
  index_of(search, node, index);
  for (int a = 0; a < 3; a++) {
    const int stride = search->strides[a], last = a == 2 ? top : search->lattice->counts[a] - 1;
    if (index[a] > 0 && !(search->nodes[node - stride].closed & 1U << a))
      neighbours[count++] = node - stride;
    if (index[a] < last && !(search->nodes[node].closed & 1U << a))
      neighbours[count++] = node + stride;
  }
  return count;
}

static void wet(Search *search, int node, int layer)
{
  if (search->nodes[node].wetted != NEVER || search->nodes[node].solid)
    return;
  search->nodes[node].wetted = (int16_t)layer;
  search->queue[search->queued++] = node;
}

/* From the nodes that are queued, to all that water which stands at this layer can reach. */
static void spread(Search *search, int layer)
{
  while (search->queued > 0) {
    int neighbours[6];
    for (int i = open_neighbours(search, search->queue[--search->queued], layer, neighbours); i-- > 0;)
      wet(search, neighbours[i], layer);
  }
}

static void let_water_rise(Search *search)
{
  const int per_layer = search->strides[2];
  wet(search, 0, 0);
  spread(search, 0);
  for (int layer = 1; layer < search->lattice->counts[2]; layer++) {
    for (int below = (layer - 1) * per_layer; below < layer * per_layer; below++)
      if (search->nodes[below].wetted != NEVER && search->nodes[below].headroom == FULL_HEADROOM)
        wet(search, below + per_layer, layer);
    spread(search, layer);
  }
}

/* Whether the water runs into a hollow if it stands at a height between the hollow's last layer and the next.
 * It spreads in one more layer, laid at that height. */
static bool runs_in(const Search *search, int hollow, int last_layer, double share)
{
  WtHollowLattice level = *search->lattice;
  level.counts[2] = 1;
  level.origin[2] += (last_layer + share) * level.spacing[2];
  Search trial = begin_search(search->solid, &level);
  const Node *below = &search->nodes[(ptrdiff_t)last_layer * trial.count];
  const int32_t *regions = &search->lattice->regions[(ptrdiff_t)last_layer * trial.count];
  for (int n = 0; n < trial.count; n++)
    if (below[n].wetted <= last_layer && below[n].headroom >= share * FULL_HEADROOM)
      wet(&trial, n, 0);
  spread(&trial, 0);
  bool reached = false;
  for (int n = 0; n < trial.count; n++)
    reached |=
        regions[n] == hollow && trial.nodes[n].wetted == 0 && below[n].headroom >= share * FULL_HEADROOM;
  end_search(&trial);
  return reached;
}

static double find_rim(const Search *search, int hollow, int wetted)
{
  if (wetted == NEVER)
    return INFINITY;
  double low = 0, high = 1;
  for (int i = 0; i < RIM_BISECTIONS && hollow < MOST_EXACT_RIMS; i++) {
    const double middle = (low + high) / 2;
    *(runs_in(search, hollow, wetted - 1, middle) ? &high : &low) = middle;
  }
  return search->lattice->origin[2] + (wetted - 1 + (low + high) / 2) * search->lattice->spacing[2];
}

/* Clear to all sides and above. A crevice that drains has no such node without a way out. */
static bool has_room(const Search *search, int node)
{
  int neighbours[6];
  const int layer = node / search->strides[2];
  const bool down = layer > 0 && !(search->nodes[node - search->strides[2]].closed & 1U << 2);
  return open_neighbours(search, node, search->lattice->counts[2] - 1, neighbours) - down ==
         2 * search->solid->dimensions - 1;
}

static void widen(const Search *search, int node, WtHollow *hollow)
{
  int index[3];
  double point[3];
  index_of(search, node, index);
  wt_hollow_lattice_point(search->lattice, index, point);
  for (int a = 0; a < 3; a++) {
    hollow->low[a] = MIN(hollow->low[a], point[a]);
    hollow->high[a] = MAX(hollow->high[a], point[a]);
  }
}

/* Give the next hollow's index to a node, and to all that are joined to it under their rim. */
static void add_hollow(Search *search, WtHollowLattice *lattice, int first)
{
  const int hollow = (int)lattice->hollows->len, wetted = search->nodes[first].wetted;
  WtHollow found = {.low = {INFINITY, INFINITY, INFINITY}, .high = {-INFINITY, -INFINITY, -INFINITY}};
  lattice->regions[first] = hollow;
  search->queue[search->queued++] = first;
  while (search->queued > 0) {
    int neighbours[6];
    const int node = search->queue[--search->queued];
    widen(search, node, &found);
    for (int i = open_neighbours(search, node, lattice->counts[2] - 1, neighbours); i-- > 0;)
      if (lattice->regions[neighbours[i]] == WT_NODE_CREVICE) {
        lattice->regions[neighbours[i]] = hollow;
        search->queue[search->queued++] = neighbours[i];
      }
  }
  found.rim = find_rim(search, hollow, wetted);
  g_array_append_val(lattice->hollows, found);
}

WtHollowLattice wt_hollow_lattice_new(const WtSolid *solid, const int across[3])
{
  /* Shares of a spacing that put no line of nodes in a face that a user would type. */
  static const double offsets[3] = {0.4142135624, 0.7320508076, 0.6180339887};
  WtHollowLattice lattice = {.counts = {1, 1, 1}, .hollows = g_array_new(FALSE, FALSE, sizeof(WtHollow))};
  double low[3], high[3];
  wt_solid_bounds(solid, low, high);
  for (int a = 0; a < 3; a = wt_next_axis(a, solid->dimensions)) {
    g_assert(across[a] > 0 && across[a] < NEVER - 2);
    lattice.counts[a] = across[a] + 2;
    lattice.spacing[a] = (high[a] - low[a]) / across[a];
    lattice.origin[a] = low[a] - offsets[a] * lattice.spacing[a];
  }
  Search search = begin_search(solid, &lattice);
  let_water_rise(&search);
  lattice.regions = g_new(int32_t, search.count);
  for (int n = 0; n < search.count; n++)
    lattice.regions[n] = search.nodes[n].solid                            ? WT_NODE_SOLID
                         : search.nodes[n].wetted > n / search.strides[2] ? WT_NODE_CREVICE
                                                                          : WT_NODE_OUTSIDE;
  for (int n = 0; n < search.count; n++)
    if (lattice.regions[n] == WT_NODE_CREVICE && has_room(&search, n))
      add_hollow(&search, &lattice, n);
  end_search(&search);
  return lattice;
}

void wt_hollow_lattice_clear(WtHollowLattice *lattice)
{
  g_clear_pointer(&lattice->regions, g_free);
  g_clear_pointer(&lattice->hollows, g_array_unref);
}
