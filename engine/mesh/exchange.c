#include "mesh/exchange.h"

/* The buffers have room for WT_DIM whole fields and their flags, which is the most that is sent at once. */
enum { EXCHANGE_TAG = 702, BLOCK_BYTES = WT_DIM * (sizeof(double[WT_BLOCK_SIZE]) + 1) };

/* The part of a block that another rank can see. Both ranks work it out, each from its own neighbours. */
typedef struct {
  int block;
  int end[WT_DIM]; /* -1 or 1: only that end along the axis; 0: all of it */
  bool level_edge;
} Rim;

typedef struct {
  int rank;
  GArray *sent, *received; /* of Rim, in the forest's order */
  char *outgoing, *incoming;
} Peer;

struct WtExchange {
  GArray *peers;
  MPI_Request *requests;
};

static bool has_rank(const WtMesh *mesh, const WtNeighbour *neighbour, int rank)
{
  for (int n = 0; n < wt_neighbour_count(neighbour); n++)
    if (neighbour->block[n] >= 0 && mesh->blocks[neighbour->block[n]].rank == rank)
      return true;
  return false;
}

static void add_rim(GArray *rims, const WtMesh *mesh, int block, int viewer)
{
  Rim rim = {.block = block};
  bool seen = false;
  for (int direction = 0; direction < WT_DIRECTIONS; direction++) {
    const WtNeighbour *neighbour = &mesh->blocks[block].neighbours[direction];
    if (!has_rank(mesh, neighbour, viewer))
      continue;
    for (int axis = 0; axis < WT_DIM; axis++) {
      const int step = wt_direction_step(direction, axis);
      rim.end[axis] = !seen || rim.end[axis] == step ? step : 0;
    }
    rim.level_edge |= neighbour->kind != WT_SAME_LEVEL;
    seen = true;
  }
  if (seen)
    g_array_append_val(rims, rim);
}

WtExchange *wt_exchange_plan(const WtMesh *mesh)
{
  WtExchange *exchange = g_new(WtExchange, 1);
  exchange->peers = g_array_new(false, false, sizeof(Peer));
  const int end = mesh->block_count + mesh->ghost_count;
  for (int ghost = mesh->block_count; ghost < end;) {
    Peer peer = {.rank = mesh->blocks[ghost].rank,
                 .sent = g_array_new(false, false, sizeof(Rim)),
                 .received = g_array_new(false, false, sizeof(Rim))};
    for (; ghost < end && mesh->blocks[ghost].rank == peer.rank; ghost++)
      add_rim(peer.received, mesh, ghost, mesh->rank);
    for (int b = 0; b < mesh->block_count; b++)
      add_rim(peer.sent, mesh, b, peer.rank);
    peer.outgoing = g_malloc((size_t)peer.sent->len * BLOCK_BYTES);
    peer.incoming = g_malloc((size_t)peer.received->len * BLOCK_BYTES);
    g_array_append_val(exchange->peers, peer);
  }
  exchange->requests = g_new(MPI_Request, (size_t)2 * exchange->peers->len);
  return exchange;
}

void wt_exchange_free(WtExchange *exchange)
{
  if (!exchange)
    return;
  for (guint n = 0; n < exchange->peers->len; n++) {
    Peer *peer = &g_array_index(exchange->peers, Peer, n);
    g_array_unref(peer->sent);
    g_array_unref(peer->received);
    g_free(peer->outgoing);
    g_free(peer->incoming);
  }
  g_array_unref(exchange->peers);
  g_free(exchange->requests);
  g_free(exchange);
}

static WtBox rim_box(const Rim *rim, const WtLayout *layout, int array)
{
  WtBox box = {{0, 0, 0}, {1, 1, 1}};
  for (int axis = 0; axis < WT_DIM; axis++) {
    const int cells = layout->cells[axis], extra = layout->staggered && axis == layout->first_axis + array;
    const int depth = MIN(cells, rim->level_edge ? layout->level_edge_depth : layout->depth);
    box.low[axis] = rim->end[axis] > 0 ? cells - depth : 0;
    box.high[axis] = (rim->end[axis] < 0 ? depth : cells) + extra;
  }
  /* Whole rows follow each other, but for an entry or two between them, and are copied as one. */
  if (rim->end[0] == 0 && box.high[1] > box.low[1]) {
    box.high[0] += (box.high[1] - box.low[1] - 1) * layout->stride[1];
    box.high[1] = box.low[1] + 1;
  }
  return box;
}

/* A rim across x has rows of an entry or two, which are not worth a call. */
WT_INLINE void copy_bytes(char *to, const char *from, size_t count)
{
  if (count == 4)
    memcpy(to, from, 4);
  else if (count == 8)
    memcpy(to, from, 8);
  else if (count == 16)
    memcpy(to, from, 16);
  else if (count == 24)
    memcpy(to, from, 24);
  else
    memcpy(to, from, count);
}

/* Copy the rims of one array to a message, or back. With `sources`, a flag before each says whether it is
 * there. Returns the message's next byte. */
static char *copy_rims(const GArray *rims, const WtLayout *layout, void *const *arrays, int array,
                       const int *sources, char *message, bool packing)
{
  for (guint n = 0; n < rims->len; n++) {
    const Rim *rim = &g_array_index(rims, Rim, n);
    const int source = sources && packing ? sources[rim->block] : rim->block;
    if (sources && packing)
      *message = (char)(source != WT_UNSENT);
    if (sources && !*message++)
      continue;
    const WtBox box = rim_box(rim, layout, array);
    const size_t row_bytes = (box.high[0] - box.low[0]) * layout->entry_bytes;
    char *block =
        (char *)arrays[array] + ((size_t)source * layout->block_size + layout->first) * layout->entry_bytes;
    WT_FOR_ROWS (box) {
      char *row = block + (box.low[0] + j * layout->stride[1] + k * layout->stride[2]) * layout->entry_bytes;
      copy_bytes(packing ? message : row, packing ? row : message, row_bytes);
      message += row_bytes;
    }
  }
  return message;
}

static void send_rims(const WtMesh *mesh, const WtLayout *layout, void *const *arrays, int count,
                      const int *sources)
{
  const WtExchange *exchange = mesh->exchange;
  const int peers = (int)exchange->peers->len;
  g_assert((size_t)count * (layout->block_size * layout->entry_bytes + 1) <= BLOCK_BYTES);
  for (int n = 0; n < peers; n++) {
    const Peer *peer = &g_array_index(exchange->peers, Peer, n);
    MPI_Irecv(peer->incoming, (int)(peer->received->len * BLOCK_BYTES), MPI_BYTE, peer->rank, EXCHANGE_TAG,
              mesh->comm, &exchange->requests[n]);
    char *end = peer->outgoing;
    for (int array = 0; array < count; array++)
      end = copy_rims(peer->sent, layout, arrays, array, sources, end, true);
    MPI_Isend(peer->outgoing, (int)(end - peer->outgoing), MPI_BYTE, peer->rank, EXCHANGE_TAG, mesh->comm,
              &exchange->requests[peers + n]);
  }
}

static void receive_rims(const WtMesh *mesh, const WtLayout *layout, void *const *arrays, int count,
                         const int *sources)
{
  const WtExchange *exchange = mesh->exchange;
  const int peers = (int)exchange->peers->len;
  if (peers == 0)
    return;
  MPI_Waitall(peers, exchange->requests, MPI_STATUSES_IGNORE);
  for (int n = 0; n < peers; n++) {
    const Peer *peer = &g_array_index(exchange->peers, Peer, n);
    char *next = peer->incoming;
    for (int array = 0; array < count; array++)
      next = copy_rims(peer->received, layout, arrays, array, sources, next, false);
  }
  MPI_Waitall(peers, exchange->requests + peers, MPI_STATUSES_IGNORE);
}

void wt_exchange_begin(const WtMesh *mesh, const WtLayout *layout, void *const *arrays, int count)
{
  send_rims(mesh, layout, arrays, count, NULL);
}

void wt_exchange_end(const WtMesh *mesh, const WtLayout *layout, void *const *arrays, int count)
{
  receive_rims(mesh, layout, arrays, count, NULL);
}

void wt_exchange_arrays(const WtMesh *mesh, const WtLayout *layout, void *const *arrays, int count)
{
  wt_exchange_begin(mesh, layout, arrays, count);
  wt_exchange_end(mesh, layout, arrays, count);
}

void wt_exchange_per_block(const WtMesh *mesh, void *values, size_t bytes)
{
  const WtLayout layout = {
      .entry_bytes = bytes, .block_size = 1, .cells = {1, 1, 1}, .depth = 1, .level_edge_depth = 1};
  wt_exchange_arrays(mesh, &layout, &values, 1);
}

/* The fields lie on the faces of successive axes, or there is just one. */
static void exchange_fields(const WtMesh *mesh, const WtField *fields, int count, int halo,
                            const int *sources)
{
  const WtLayout layout = {.entry_bytes = sizeof(double),
                           .block_size = WT_BLOCK_SIZE,
                           .cells = {WT_CELLS, WT_CELLS, WT_CELLS},
                           .stride = {1, wt_stride(1), wt_stride(2)},
                           .staggered = fields->axis != WT_CENTRED,
                           .first_axis = fields->axis,
                           .depth = halo,
                           .level_edge_depth = 2 * halo};
  void *arrays[WT_DIM];
  for (int n = 0; n < count; n++)
    arrays[n] = fields[n].values;
  send_rims(mesh, &layout, arrays, count, sources);
  receive_rims(mesh, &layout, arrays, count, sources);
}

void wt_exchange_field(const WtMesh *mesh, const WtField *field, int halo)
{
  exchange_fields(mesh, field, 1, halo, NULL);
}

void wt_exchange_vector(const WtMesh *mesh, const WtVector *vector, int halo)
{
  exchange_fields(mesh, vector->along, WT_DIM, halo, NULL);
}

void wt_exchange_field_from(const WtMesh *mesh, const WtField *field, int halo, const int *sources)
{
  exchange_fields(mesh, field, 1, halo, sources);
}

void wt_exchange_vector_from(const WtMesh *mesh, const WtVector *vector, int halo, const int *sources)
{
  exchange_fields(mesh, vector->along, WT_DIM, halo, sources);
}

/* Rows travel whole, with the entries between them, which mean nothing. */
static bool same_entries(const double *a, const double *b, int face_axis)
{
  bool same = true;
  const WtBox entries = wt_faces(face_axis);
  WT_FOR_EACH (entries) {
    const int s = wt_at(i, j, k);
    same &= a[s] == b[s] || (isnan(a[s]) && isnan(b[s]));
  }
  return same;
}

bool wt_ghosts_are_current(const WtMesh *mesh, const WtField *field, int halo)
{
  if (mesh->ranks == 1)
    return true;
  const int count = mesh->block_count + mesh->ghost_count;
  WtField fresh = *field;
  fresh.values = g_memdup2(field->values, MAX(count, 1) * sizeof(double[WT_BLOCK_SIZE]));
  wt_exchange_field(mesh, &fresh, halo);
  double stale = 0;
  for (int b = mesh->block_count; b < count; b++)
    stale += !same_entries(wt_values(field, b), wt_values(&fresh, b), field->axis);
  g_free(fresh.values);
  wt_mesh_max(mesh, &stale, 1);
  return stale == 0;
}

bool wt_vector_ghosts_are_current(const WtMesh *mesh, const WtVector *vector, int halo)
{
  bool current = true;
  for (int axis = 0; axis < WT_DIM; axis++)
    current &= wt_ghosts_are_current(mesh, &vector->along[axis], halo);
  return current;
}
