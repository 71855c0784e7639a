#include "scheme/markers/advection.h"
#include "mesh/exchange.h"
#include "mesh/halo.h"

/* In cells. The original scheme's thresholds are absolute, which would make results depend on the units. */
static const double negligible_cells = 1e-4;

/* The stencil feels the kink where phi turns level from three cells away. No cell of still water lies just at
 * this distance, where round-off would pick its scheme. */
static const double kink_cells = 3.3;

typedef struct {
  double low, high;
} Edges;

WT_INLINE double median(double a, double b, double c)
{
  return wt_max(wt_min(a, b), wt_min(wt_max(a, b), c));
}

/* From the even and the odd part of the cells around. A level field gives its own value exactly. */
WT_INLINE Edges seventh_order_edges(const double *q, int e)
{
  const double twice = 2 * q[0];
  const double even = 0.5 / 420 * (q[3 * e] + q[-3 * e] - twice) -
                      6.5 / 420 * (q[2 * e] + q[-2 * e] - twice) + 56.5 / 420 * (q[e] + q[-e] - twice);
  const double odd =
      3.5 / 420 * (q[3 * e] - q[-3 * e]) - 31.5 / 420 * (q[2 * e] - q[-2 * e]) + 157.5 / 420 * (q[e] - q[-e]);
  return (Edges){q[0] + even - odd, q[0] + even + odd};
}

/* The nearest edges for which the cell's parabola is monotone and within its neighbours. */
WT_INLINE Edges monotone(const double *q, int e, Edges edges)
{
  const double low = median(q[0], edges.low, q[-e]), high = median(q[0], edges.high, q[e]);
  return (Edges){median(q[0], low, 3 * q[0] - 2 * high), median(q[0], high, 3 * q[0] - 2 * low)};
}

WT_INLINE double change(Edges a, Edges b)
{
  return wt_max(fabs(a.low - b.low), fabs(a.high - b.high));
}

/* Henrick's map of a weight towards its ideal, as a fraction. */
WT_INLINE void map_weight(double weight, double ideal, double *above, double *below)
{
  *above = weight * (ideal + ideal * ideal - 3 * ideal * weight + weight * weight);
  *below = ideal * ideal + weight * (1 - 2 * ideal);
}

/* The mapped WENO5 edge towards q[e]. The roughness of the stencils runs from behind to ahead. */
WT_INLINE double weno_edge(const double *q, int e, double behind, double centred, double ahead)
{
  const double raw[3] = {0.1 * centred * ahead, 0.6 * behind * ahead, 0.3 * behind * centred};
  const double per_total = 1 / (raw[0] + raw[1] + raw[2]);
  double above0 = 0, above1 = 0, above2 = 0, below0 = 0, below1 = 0, below2 = 0;
  map_weight(raw[0] * per_total, 0.1, &above0, &below0);
  map_weight(raw[1] * per_total, 0.6, &above1, &below1);
  map_weight(raw[2] * per_total, 0.3, &above2, &below2);
  const double w0 = above0 * below1 * below2, w1 = above1 * below0 * below2, w2 = above2 * below0 * below1;
  const double back2 = q[-2 * e] - q[0], back = q[-e] - q[0], front = q[e] - q[0], front2 = q[2 * e] - q[0];
  return q[0] + (w0 * (2 * back2 - 7 * back) + w1 * (2 * front - back) + w2 * (5 * front - front2)) /
                    (6 * (w0 + w1 + w2));
}

WT_INLINE double roughness(double curvature, double slope)
{
  return 13.0 / 12 * curvature * curvature + slope * slope / 4 + 1e-40;
}

WT_INLINE Edges weno_edges(const double *q, int e)
{
  const double below = roughness(q[-2 * e] - 2 * q[-e] + q[0], q[-2 * e] - 4 * q[-e] + 3 * q[0]);
  const double centred = roughness(q[-e] - 2 * q[0] + q[e], q[e] - q[-e]);
  const double above = roughness(q[2 * e] - 2 * q[e] + q[0], q[2 * e] - 4 * q[e] + 3 * q[0]);
  return (Edges){weno_edge(q, -e, above, centred, below), weno_edge(q, e, below, centred, above)};
}

WT_INLINE double limited_slope(const double *q, int e)
{
  return wt_minmod((q[e] - q[-e]) / 2, 2 * wt_minmod(q[e] - q[0], q[0] - q[-e]));
}

WT_INLINE Edges fourth_order_edges(const double *q, int e)
{
  const double slope = limited_slope(q, e);
  return (Edges){(q[0] + q[-e]) / 2 - (slope - limited_slope(q - e, e)) * (1.0 / 6),
                 (q[0] + q[e]) / 2 - (limited_slope(q + e, e) - slope) * (1.0 / 6)};
}

/* Where the accurate edges are not monotone, take the median of them, a WENO edge and a monotone one. */
WT_INLINE Edges limited_edges(const double *q, int e, Edges accurate, double negligible)
{
  const Edges bounded = monotone(q, e, accurate), fourth = fourth_order_edges(q, e);
  Edges weno = weno_edges(q, e);
  const bool extremum = wt_min(fabs(bounded.low - q[0]), fabs(bounded.high - q[0])) < negligible;
  const Edges candidate = {median(extremum ? q[0] : fourth.low, weno.low, accurate.low),
                           median(extremum ? q[0] : fourth.high, weno.high, accurate.high)};
  weno.low = extremum ? candidate.low : weno.low;
  weno.high = extremum ? candidate.high : weno.high;
  const Edges safe = monotone(q, e, candidate);
  const bool keep = change(bounded, accurate) < negligible;
  return (Edges){keep ? accurate.low : median(weno.low, safe.low, accurate.low),
                 keep ? accurate.high : median(weno.high, safe.high, accurate.high)};
}

/* Set the accurate edges, or far from the surface the monotone ones. Returns how far they are from monotone.
 */
WT_INLINE double set_unlimited(const double *q, int e, double far, double *low, double *high)
{
  const Edges accurate = seventh_order_edges(q, e), bounded = monotone(q, e, accurate);
  const bool near = fabs(q[0]) < far;
  *low = near ? accurate.low : bounded.low;
  *high = near ? accurate.high : bounded.high;
  return near ? change(bounded, accurate) : 0;
}

WT_INLINE void set_limited(const double *q, int e, double negligible, double *low, double *high)
{
  const Edges limited = limited_edges(q, e, (Edges){*low, *high}, negligible);
  *low = limited.low;
  *high = limited.high;
}

/* The limiter is costly, so only the rows that need it take a second look. */
WT_INLINE void find_edges(const double *q, int axis, WtPpmLimits limits, double *low, double *high)
{
  const int e = wt_tile_stride(axis);
  const WtBox wanted = wt_box_extend(wt_cells(), axis, 1, 1), cells = wt_box_rounded(wanted);
  const double negligible = limits.negligible, far = limits.far;
  WT_FOR_ROWS (cells) {
    double row[WT_TILE_SPAN], *changes = &row[WT_HALO], worst = 0;
    WT_FOR_ROW (cells) {
      const int t = wt_tile_at(i, j, k);
      changes[i] = set_unlimited(&q[t], e, far, &low[t], &high[t]);
    }
    for (int i = wanted.low[0]; i < wanted.high[0]; i++)
      worst = wt_max(changes[i], worst);
    if (worst >= negligible)
      WT_FOR_ROW (cells) {
        const int t = wt_tile_at(i, j, k);
        set_limited(&q[t], e, negligible, &low[t], &high[t]);
      }
  }
}

WT_KERNEL static void ppm_edges(const double *tile, int axis, WtPpmLimits limits, double *low, double *high)
{
  WT_FOR_AXES (d)
    if (d == axis)
      find_edges(tile, d, limits, low, high);
}

void wt_ppm_edges(const double *tile, int axis, WtPpmLimits limits, double *low, double *high)
{
  ppm_edges(tile, axis, limits, low, high);
}

static void put_air_above(double least, double *low)
{
  const WtBox above = wt_box_side(wt_faces(WT_UP), WT_SIDES - 1);
  WT_FOR_EACH (above)
    low[wt_tile_at(i, j, k)] = wt_max(low[wt_tile_at(i, j, k)], least);
}

/* Each face carries its upwind cell's edge value. The cell's own value is taken off, which gives u .
 * grad(phi) and not div(u phi): beside a body the velocity is not quite solenoidal. */
WT_KERNEL static void advect_block(WtMixture *mixture, const WtField *half, double dt, int b)
{
  const WtMesh *mesh = mixture->mesh;
  double *q = wt_tile(mesh, 0), *low = wt_tile(mesh, 1), *high = wt_tile(mesh, 2),
         *next = wt_values(&mixture->phi_next, b);
  const double band = mixture->flow->band;
  const WtBox cells = wt_cells();
  wt_gather(mesh, half, b, WT_HALO, q);
  WT_FOR_AXES (axis) {
    wt_ppm_edges(q, axis, (WtPpmLimits){negligible_cells * mesh->h_min, band - kink_cells * mesh->h_max}, low,
                 high);
    if (axis == WT_UP && wt_air_enters_from_above(mixture->flow, b))
      put_air_above(mesh->h[WT_UP] / 2, low);
    const double *u = wt_values(&mixture->flow->velocity.along[axis], b),
                 *u_next = wt_values(&mixture->velocity_next.along[axis], b);
    const double scale = dt / (2 * mesh->blocks[b].h[axis]);
    const int e = wt_tile_stride(axis), up = wt_stride(axis);
    WT_FOR_BOX (cells) {
      const int s = wt_at(i, j, k), t = wt_tile_at(i, j, k);
      const double u_low = u[s] + u_next[s], u_high = u[s + up] + u_next[s + up];
      const double out = wt_max(u_high, 0) * (high[t] - q[t]) + wt_min(u_high, 0) * (low[t + e] - q[t]);
      const double in = wt_max(u_low, 0) * (high[t - e] - q[t]) + wt_min(u_low, 0) * (low[t] - q[t]);
      const double moved = next[s] - scale * (out - in);
      next[s] = axis == WT_UP ? wt_clamp(moved, -band, band) : moved;
    }
  }
}

WT_KERNEL static void average_levels(WtMixture *mixture, int b)
{
  const double *now = wt_values(&mixture->flow->phi, b), *next = wt_values(&mixture->phi_next, b);
  double *half = wt_values(&mixture->flow->cell_scratch, b);
  WT_FOR_STORED (s)
    half[s] = (now[s] + next[s]) / 2;
}

static bool is_read_by_advection(const WtMixture *mixture, int b)
{
  bool read = wt_has_surface(mixture->flow, b);
  for (int side = 0; side < WT_SIDES && !read; side++) {
    const WtNeighbour *neighbour = wt_across(&mixture->mesh->blocks[b], side);
    for (int n = 0; n < wt_neighbour_count(neighbour); n++) {
      const int other = neighbour->block[n];
      read |= other >= mixture->mesh->block_count || (other >= 0 && wt_has_surface(mixture->flow, other));
    }
  }
  return read;
}

/* A block of one fluid is filled once, for its neighbours to read, and then left alone while it stays so. */
static void start_from_phi(WtMixture *mixture, int b)
{
  WtMixtureBlock *contents = &mixture->blocks[b];
  const double *phi = wt_values(&mixture->flow->phi, b);
  const bool level =
      !wt_has_surface(mixture->flow, b) && mixture->flow->contents[b].body_distance >= mixture->flow->band;
  if (!level || contents->level_phi != phi[0])
    memcpy(wt_values(&mixture->phi_next, b), phi, sizeof(double[WT_BLOCK_SIZE]));
  contents->level_phi = level ? phi[0] : 0;
}

void wt_advect_surface(WtMixture *mixture, const WtStep *step, bool first_cycle)
{
  const WtMesh *mesh = mixture->mesh;
  WT_ASSERT(wt_ghosts_are_current(mesh, &mixture->flow->phi, WT_HALO));
  if (!first_cycle) {
    WT_FOR_BLOCKS (mesh, b)
      if (is_read_by_advection(mixture, b))
        average_levels(mixture, b);
    wt_exchange_field(mesh, &mixture->flow->cell_scratch, WT_HALO);
  }
  WT_FOR_BLOCKS (mesh, b) {
    if (first_cycle || wt_has_surface(mixture->flow, b))
      start_from_phi(mixture, b);
    if (wt_has_surface(mixture->flow, b))
      advect_block(mixture, first_cycle ? &mixture->flow->phi : &mixture->flow->cell_scratch, step->size, b);
  }
  wt_exchange_field(mesh, &mixture->phi_next, 2);
}
