#include "link/thin_walls.h"

enum { AT_WALL = 1, AT_SURFACE = 2 };

typedef struct {
  int cells[2];
} Pair;

/* The neighbours with a wall between water and air. Each cell's mark gets the bits of what lies beside it. */
static GArray *find_walls(const double cell_size[3], const float *psi, const float *phi, uint8_t *marks)
{
  GArray *walls = g_array_new(FALSE, FALSE, sizeof(Pair));
  for (int axis = 0, stride = 1; axis < 3; axis++, stride *= WT_LATTICE_SIDE)
    for (int low = 0, high = stride; high < WT_LATTICE_POINTS; low++, high++) {
      if ((phi[low] < 0) == (phi[high] < 0) || low / stride % WT_LATTICE_SIDE == WT_LATTICE_SIDE - 1)
        continue;
      const bool is_wall = wt_phi_jumps(phi[low], phi[high], cell_size[axis]) &&
                           MAX(psi[low], 0) + MAX(psi[high], 0) <= cell_size[axis];
      marks[low] |= is_wall ? AT_WALL : AT_SURFACE;
      marks[high] |= is_wall ? AT_WALL : AT_SURFACE;
      if (is_wall)
        g_array_append_vals(walls, &(Pair){{low, high}}, 1);
    }
  return walls;
}

/* Values in the ratio of two cells' distances from a wall have their zero within it. A cell that faces one
 * whose value must stay is done last. */
void wt_move_jumps_into_walls(const double cell_size[3], const float *psi, float *phi)
{
  uint8_t marks[WT_LATTICE_POINTS] = {0};
  g_autoptr(GArray) walls = find_walls(cell_size, psi, phi, marks);
  const float least = (float)(0.01 * cell_size[2]);
  for (int pass = 0; pass < 2; pass++)
    for (guint n = 0; n < 2 * walls->len; n++) {
      const int *cells = g_array_index(walls, Pair, n / 2).cells;
      const int own = cells[n % 2], other = cells[1 - n % 2];
      if (marks[own] & AT_SURFACE || (pass == 1) != (bool)(marks[other] & AT_SURFACE))
        continue;
      const float slope =
          pass == 0 ? WT_WALL_SLOPE : fmaxf(fabsf(phi[other]), least) / fmaxf(fabsf(psi[other]), least);
      phi[own] = (phi[own] < 0 ? -slope : slope) * fmaxf(fabsf(psi[own]), least);
    }
}
