#include "flow/redistance.h"
#include "mesh/exchange.h"
#include "mesh/halo.h"

static const double pseudo_courant = WT_DIM == 2 ? 0.45 : 0.3;

/* Where, from 0 to 1, the parabola through `here` and `there` with this second difference is zero. They
 * differ in sign. The form has no cancellation, and becomes the straight line's as the curvature vanishes. */
WT_INLINE double root_between(double here, double there, double curvature)
{
  const double slope = there - here - curvature / 2;
  const double discriminant = sqrt(wt_max(slope * slope - 2 * curvature * here, 0));
  return wt_clamp(2 * fabs(here) / (discriminant + (here > 0 ? -slope : slope) + 1e-300), 1e-9, 1);
}

/* How fast |phi| falls towards the neighbour at e, per cell; and through `reach`, how far the surface is that
 * way. */
WT_INLINE double descent(const double *phi, int e, bool may_cross, double *reach)
{
  const double curvature = wt_minmod(phi[-e] - 2 * phi[0] + phi[e], phi[0] - 2 * phi[e] + phi[2 * e]);
  const bool crossing = may_cross & (phi[0] * phi[e] < 0);
  *reach = crossing ? root_between(phi[0], phi[e], curvature) : 1;
  const double slope = ((crossing ? 0 : phi[e]) - phi[0]) / *reach - *reach * curvature / 2;
  return phi[0] > 0 ? -slope : slope;
}

/* The step is in proportion to a cell's distance from the surface, so the cells on its two sides scale alike.
 */
WT_INLINE double redistanced(const double *phi, const double per_h[WT_DIM], const double h[WT_DIM],
                             double h_min, bool may_cross, double beside, double walls)
{
  double gradient_squared = 0, nearest = h_min, crossing = 1;
  WT_FOR_AXES (axis) {
    double below = 1, above = 1;
    const bool low_wall = wt_is_walled(walls, 2 * axis), high_wall = wt_is_walled(walls, 2 * axis + 1);
    const double down = descent(phi, -wt_tile_stride(axis), may_cross & !low_wall, &below);
    const double up = descent(phi, wt_tile_stride(axis), may_cross & !high_wall, &above);
    const double steepest = wt_max(low_wall ? 0 : down, high_wall ? 0 : up);
    gradient_squared += wt_square(wt_max(steepest, 0) * per_h[axis]);
    nearest = wt_min(nearest, wt_min(below, above) * h[axis]);
    crossing = wt_min(crossing, wt_min(below, above));
  }
  const double size = wt_max(fabs(phi[0]) - pseudo_courant * (crossing < 1 ? beside : 1) * nearest *
                                                (sqrt(gradient_squared) - 1),
                             fabs(phi[0]) / 4);
  return phi[0] == 0 ? 0 : copysign(size, phi[0]);
}

/* Negative if the surface passes between the cell and a neighbour. */
WT_INLINE double least_product(const double *phi)
{
  double least = 0;
  WT_FOR_AXES (axis)
    least = wt_min(wt_min(phi[0] * phi[-wt_tile_stride(axis)], phi[0] * phi[wt_tile_stride(axis)]), least);
  return least;
}

/* Beyond an upright wall phi is mirrored. In a tank that accelerates, the slope of a level surface is added
 * to that. */
static void tilt_mirrors(const WtFlow *flow, int b, double *phi)
{
  const WtBlock *block = &flow->mesh->blocks[b];
  for (int side = 0; side < 2 * WT_UP; side++) {
    const int axis = side / 2, outward = side % 2 ? 1 : -1;
    if (flow->gravity[axis] == 0 || !wt_on_boundary(block, side))
      continue;
    double up[3];
    wt_flow_up(flow, up);
    const WtBox edge = wt_box_side(wt_cells(), side);
    for (int layer = 1; layer <= 2; layer++)
      WT_FOR_EACH (edge) {
        double *ghost = &phi[wt_tile_at(i, j, k) + layer * outward * wt_tile_stride(axis)];
        *ghost += fabs(*ghost) < wt_surface_band(flow, b)
                      ? (2 * layer - 1) * outward * up[axis] * block->h[axis]
                      : 0;
      }
  }
}

/* Done again for the cells with a closed side, through which no distance is measured. The surface that is
 * continued inside a body would else keep itself up, and come out as water when the body moved. */
static void redistance_beside_walls(WtFlow *flow, const double *phi, double beside, int b)
{
  const double *walls = wt_values(flow->closed_sides, b), *h = flow->mesh->blocks[b].h;
  double *result = wt_values(&flow->cell_scratch, b), per_h[WT_DIM];
  WT_FOR_AXES (axis)
    per_h[axis] = 1 / h[axis];
  const WtBox cells = wt_cells();
  WT_FOR_EACH (cells) {
    const int s = wt_at(i, j, k);
    if (walls[s] != 0)
      result[s] = wt_clamp(
          redistanced(&phi[wt_tile_at(i, j, k)], per_h, h, flow->mesh->h_min, true, beside, walls[s]),
          -flow->band, flow->band);
  }
}

/* In full within a cell of a body, and not at all from two cells away. */
static void scale_beside_bodies(WtFlow *flow, double share, int b)
{
  const double *phi = wt_values(&flow->phi, b), *psi = wt_values(&flow->psi, b),
               per_h = 1 / flow->mesh->h_min;
  double *result = wt_values(&flow->cell_scratch, b);
  const WtBox cells = wt_cells();
  WT_FOR_BOX (cells) {
    const int s = wt_at(i, j, k);
    result[s] -= (1 - share) * wt_clamp(2 - psi[s] * per_h, 0, 1) * (result[s] - phi[s]);
  }
}

/* The cells beside the surface cost several times the others, so only their rows take a second look. */
WT_KERNEL static void redistance_block(WtFlow *flow, WtRedistancing how, int b)
{
  const WtMesh *mesh = flow->mesh;
  double *phi = wt_tile(mesh, 0), *result = wt_values(&flow->cell_scratch, b), h[WT_DIM], per_h[WT_DIM];
  wt_gather_phi(flow, b, 2, phi);
  if (how.level_at_walls)
    tilt_mirrors(flow, b, phi);
  WT_FOR_AXES (axis) {
    h[axis] = mesh->blocks[b].h[axis];
    per_h[axis] = 1 / h[axis];
  }
  const double band = wt_surface_band(flow, b), h_min = mesh->h_min * wt_surface_scale(flow, b),
               beside = how.beside_surface;
  const WtBox cells = wt_cells();
  WT_FOR_ROWS (cells) {
    int64_t crossed = 0;
#pragma omp simd reduction(| : crossed)
    for (int i = 0; i < WT_CELLS; i++) {
      const double *here = &phi[wt_tile_at(i, j, k)];
      const double moved = wt_clamp(redistanced(here, per_h, h, h_min, false, 0, 0), -band, band);
      const bool crossing = least_product(here) < 0;
      result[wt_at(i, j, k)] = crossing ? here[0] : moved;
      crossed |= crossing;
    }
    if (crossed && beside > 0)
      WT_FOR_ROW (cells)
        result[wt_at(i, j, k)] =
            wt_clamp(redistanced(&phi[wt_tile_at(i, j, k)], per_h, h, h_min, true, beside, 0), -band, band);
  }
  if (flow->contents[b].has_closed_sides) {
    redistance_beside_walls(flow, phi, beside, b);
    scale_beside_bodies(flow, how.beside_bodies, b);
  }
}

void wt_redistance(WtFlow *flow, WtRedistancing how)
{
  const WtMesh *mesh = flow->mesh;
  wt_exchange_field(mesh, &flow->phi, 2);
  WT_FOR_BLOCKS (mesh, b)
    if (wt_has_surface(flow, b))
      redistance_block(flow, how, b);
  WT_FOR_BLOCKS (mesh, b)
    if (wt_has_surface(flow, b))
      memcpy(wt_values(&flow->phi, b), wt_values(&flow->cell_scratch, b), sizeof(double[WT_BLOCK_SIZE]));
}
