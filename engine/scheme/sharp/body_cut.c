#include "scheme/sharp/body_cut.h"
#include "flow/boundary.h"
#include "scheme/sharp/solid_share.h"

/* In cells. A ridge of the distance bends it by more than this in one of the two cells beside it. */
static const double least_bend = 0.3;

/* In cells. Deeper than this a ridge matters to no stencil outside. */
static const double deepest_ridge = 2;

/* In cells: more than round-off, and too little to matter to a slanted face. */
static const double beyond_wall = 1e-3;

void wt_cell_centre(const WtMesh *mesh, const WtBlock *block, int i, int j, int k, double centre[3])
{
  centre[1] = 0;
  WT_FOR_AXES (axis) {
    const int count = mesh->domain.roots[axis] * WT_CELLS << block->key.level;
    const int index = block->key.index[axis] * WT_CELLS + wt_along(axis, i, j, k);
    centre[wt_tank_axis(axis)] =
        ((mesh->domain.periodic[axis] ? (index + count) % count : index) + 0.5) * block->h[axis];
  }
}

static int axes_outside(int i, int j, int k)
{
  int count = 0;
  WT_FOR_AXES (axis)
    count += wt_along(axis, i, j, k) < 0 || wt_along(axis, i, j, k) >= WT_CELLS;
  return count;
}

/* How much the half of a cell towards a side counts in the face there. On a side of the tank only the inner
 * half does, and on a wall neither. */
static double weight_in_face(const WtFlow *flow, const WtBlock *block, int side, int index)
{
  const int face = index + side % 2, axis = side / 2, edge = 2 * axis + (face == WT_CELLS);
  if ((face != 0 && face != WT_CELLS) || !wt_on_boundary(block, edge))
    return 1.0 / WT_CHILDREN;
  return wt_boundary_is_permeable(flow, edge) ? 2.0 / WT_CHILDREN : 0;
}

/* The share of a face's area that the body covers, from the distances at the corners of its parts. */
static double covered_share(const WtPlacement *placement, const WtBlock *block, int axis,
                            const double centre[3])
{
  enum { PARTS = 4, ROWS = WT_DIM == 3 ? PARTS : 0 };
  const int first = (axis + 1) % WT_DIM, second = (axis + 2) % WT_DIM;
  double distances[ROWS + 1][PARTS + 1], covered = 0;
  for (int row = 0; row <= ROWS; row++)
    for (int n = 0; n <= PARTS; n++) {
      double point[3] = {centre[0], centre[1], centre[2]};
      point[wt_tank_axis(first)] += ((double)n / PARTS - 0.5) * block->h[first];
      point[wt_tank_axis(second)] += WT_DIM == 3 ? ((double)row / PARTS - 0.5) * block->h[second] : 0;
      distances[row][n] = wt_placement_distance(placement, point);
    }
  for (int row = 0; row < MAX(ROWS, 1); row++)
    for (int n = 0; n < PARTS; n++) {
      double inside = 0, all = 1e-300;
      for (int corner = 0; corner < WT_CHILDREN / 2; corner++) {
        const double distance = distances[row + corner / 2][n + corner % 2];
        inside += wt_max(-distance, 0);
        all += fabs(distance);
      }
      covered += inside / all / (PARTS * MAX(ROWS, 1));
    }
  return covered;
}

/* Just beyond a wall: a body that goes on through it is not wet there, and one that stops short is. */
static void cover_wall(const WtMesh *mesh, const WtPlacement *placement, const WtBlock *block, int side,
                       const WtBodyCut *cut)
{
  const int axis = side / 2;
  const WtBox row = wt_box_side(wt_cells(), side);
  WT_FOR_EACH (row) {
    const int t = wt_tile_at(i, j, k);
    double centre[3], *share = &cut->face_share.along[axis][t + side % 2 * wt_tile_stride(axis)];
    if (cut->distance[t] > 2 * mesh->h_max)
      continue;
    wt_cell_centre(mesh, block, i, j, k, centre);
    centre[wt_tank_axis(axis)] += (side % 2 ? 1 : -1) * (0.5 + beyond_wall) * block->h[axis];
    const double distance = wt_placement_distance(placement, centre);
    *share = fabs(distance) > mesh->h_max ? distance < 0 : covered_share(placement, block, axis, centre);
  }
}

static void add_cell(const WtFlow *flow, const WtBlock *block, const double shares[WT_CHILDREN],
                     const int index[3], const WtBodyCut *cut)
{
  const int t = wt_tile_at(index[0], index[1], index[2]);
  WT_FOR_AXES (axis) {
    double halves[2] = {0};
    for (int child = 0; child < WT_CHILDREN; child++)
      halves[child >> axis & 1] += shares[child];
    for (int high = 0; high < 2; high++)
      cut->face_share.along[axis][t + high * wt_tile_stride(axis)] +=
          halves[high] * weight_in_face(flow, block, 2 * axis + high, index[axis]);
    cut->cell_share[t] = (halves[0] + halves[1]) / WT_CHILDREN;
  }
}

static double half_diagonal(const WtBlock *block)
{
  double squared = 0;
  WT_FOR_AXES (axis)
    squared += wt_square(block->h[axis] / 2);
  return sqrt(squared);
}

/* A body that is alone has psi for its distance. */
static void find_distances(const WtMesh *mesh, const WtPlacement *placement, const WtBlock *block,
                           const double *psi, bool alone, double *distance)
{
  const WtBox around = wt_box_grow(wt_cells(), 2);
  WT_FOR_EACH (around) {
    const int t = wt_tile_at(i, j, k);
    double centre[3];
    distance[t] = psi[t];
    if (alone || psi[t] > 3 * mesh->h_max)
      continue;
    wt_cell_centre(mesh, block, i, j, k, centre);
    distance[t] = wt_placement_distance(placement, centre);
  }
}

static void find_shares(const WtFlow *flow, const WtPlacement *placement, const WtBlock *block,
                        const WtBodyCut *cut)
{
  const double radius = half_diagonal(block);
  WtBox around = wt_box_grow(wt_cells(), 1);
  WT_FOR_AXES (axis)
    around =
        wt_box_extend(around, axis, -wt_on_boundary(block, 2 * axis), -wt_on_boundary(block, 2 * axis + 1));
  WT_FOR_EACH (around) {
    const double distance = cut->distance[wt_tile_at(i, j, k)];
    if (distance >= radius || axes_outside(i, j, k) > 1)
      continue;
    double centre[3], shares[WT_CHILDREN];
    wt_cell_centre(flow->mesh, block, i, j, k, centre);
    for (int child = 0; child < WT_CHILDREN; child++)
      shares[child] = 1;
    if (distance > -radius)
      wt_solid_shares(placement, centre, block->h, shares);
    add_cell(flow, block, shares, (int[]){i, j, k}, cut);
  }
}

static bool is_bent(const double *psi, double least)
{
  bool bent = false;
  WT_FOR_AXES (axis)
    bent |= psi[wt_tile_stride(axis)] - 2 * psi[0] + psi[-wt_tile_stride(axis)] > least;
  return bent;
}

/* Whether a thin wall parts the two cells of a face, given by its high cell's tile entry and centre. */
static bool is_parted(const WtMesh *mesh, const WtPlacement *placement, const double *distance, int axis,
                      const double centre[3], double crossing[3])
{
  const double *low = distance - wt_tile_stride(axis), least = least_bend * mesh->h_min;
  if (*low + *distance > 1.01 * mesh->h[axis] || !(is_bent(distance, least) || is_bent(low, least)))
    return false;
  double from[3] = {centre[0], centre[1], centre[2]};
  from[wt_tank_axis(axis)] -= mesh->h[axis];
  return wt_solid_parts(placement, from, centre, mesh->h_min, crossing);
}

/* At its root, on a thicker part or on the bed, a wall has no ridge of its own. The face there counts as
 * walled if the next one is, and the solid goes on from that crossing to this face's line. */
static bool is_under_wall(const WtMesh *mesh, const WtPlacement *placement, const double *distance, int axis,
                          const double centre[3])
{
  for (int side = 0; side < WT_SIDES; side++) {
    const int across = wt_tank_axis(side / 2), step = side % 2 ? 1 : -1;
    double beside[3] = {centre[0], centre[1], centre[2]}, crossing[3];
    beside[across] += step * mesh->h[side / 2];
    if (side / 2 == axis ||
        !is_parted(mesh, placement, distance + step * wt_tile_stride(side / 2), axis, beside, crossing))
      continue;
    crossing[across] = centre[across];
    if (wt_placement_distance(placement, crossing) < 0)
      return true;
  }
  return false;
}

/* A cell's fluid reaches to the wall that it faces, be that short of its own face or beyond. */
static void reach_to_wall(const WtMesh *mesh, const WtPlacement *placement, int axis, const double centre[3],
                          double *cell_share)
{
  double normal[WT_DIM], widest = 0;
  const double distance = wt_solid_normal(placement, centre, mesh->h_min, normal);
  WT_FOR_AXES (d)
    widest = wt_max(widest, fabs(normal[d]) * mesh->h[d]);
  if (fabs(normal[axis]) * mesh->h[axis] == widest && widest > 0)
    *cell_share = wt_clamp(0.5 - distance / widest, -0.5, 1);
}

static void find_thin_walls(const WtMesh *mesh, const WtPlacement *placement, const WtBlock *block, int axis,
                            const WtBodyCut *cut)
{
  const int e = wt_tile_stride(axis);
  WtBox faces = wt_faces(axis);
  faces.low[axis] += wt_on_boundary(block, 2 * axis);
  faces.high[axis] -= wt_on_boundary(block, 2 * axis + 1);
  WT_FOR_EACH (faces) {
    const int t = wt_tile_at(i, j, k);
    const double low = cut->distance[t - e], high = cut->distance[t];
    if (low + high > 1.01 * block->h[axis] || wt_max(low, high) < -deepest_ridge * mesh->h_max)
      continue;
    double ends[2][3], crossing[3];
    wt_cell_centre(mesh, block, i, j, k, ends[1]);
    memcpy(ends[0], ends[1], sizeof ends[0]);
    ends[0][wt_tank_axis(axis)] -= block->h[axis];
    const bool leaks = cut->face_share.along[axis][t] < 1 - 1e-9;
    if (!is_parted(mesh, placement, &cut->distance[t], axis, ends[1], crossing) &&
        !(leaks && is_under_wall(mesh, placement, &cut->distance[t], axis, ends[1])))
      continue;
    cut->thin_wall.along[axis][t] = 1;
    reach_to_wall(mesh, placement, axis, ends[0], &cut->cell_share[t - e]);
    reach_to_wall(mesh, placement, axis, ends[1], &cut->cell_share[t]);
  }
}

void wt_body_cut(const WtFlow *flow, const WtPlacement *placement, int block, const double *psi, bool alone,
                 const WtBodyCut *cut)
{
  const WtBlock *place = &flow->mesh->blocks[block];
  const WtBox written = wt_box_grow(wt_cells(), 2);
  WT_FOR_BOX (written) {
    const int t = wt_tile_at(i, j, k);
    cut->cell_share[t] = 0;
    WT_FOR_AXES (axis)
      cut->face_share.along[axis][t] = cut->thin_wall.along[axis][t] = 0;
  }
  find_distances(flow->mesh, placement, place, psi, alone, cut->distance);
  find_shares(flow, placement, place, cut);
  for (int side = 0; side < WT_SIDES; side++)
    if (wt_on_boundary(place, side) && !wt_boundary_is_permeable(flow, side) &&
        !placement->body->free[wt_tank_axis(side / 2)])
      cover_wall(flow->mesh, placement, place, side, cut);
  for (int axis = 0; axis < WT_DIM; axis++)
    find_thin_walls(flow->mesh, placement, place, axis, cut);
}
