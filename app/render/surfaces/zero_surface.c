/* Dual contouring: each cell that the surface cuts has one vertex, nearest to the tangent planes at the
 * crossings of its edges, and each such edge has the quad of the four cells round it. */
#include "base/vector.h"
#include "render/surfaces/facets.h"
#include <stdbool.h>

enum { BISECTIONS = 10, SWEEPS = 40 };

/* The vertex x minimises sum (n . (x - p))^2 + pull |x - mean p|^2, in cells from the grid's origin. */
typedef struct {
  double matrix[3][3], right[3], sum[3], vertex[3];
  int count;
} Cell;

typedef struct {
  double (*distance)(const void *data, const double point[3]);
  const void *data;
  double origin[3], spacing;
  int counts[3], strides[3];
  bool *inside;
  GHashTable *cells; /* by their lowest point */
} Grid;

static double distance_at(const Grid *grid, const double place[3])
{
  double point[3];
  wt_vector_advance(grid->origin, grid->spacing, place, point);
  return grid->distance(grid->data, point) / grid->spacing;
}

static void place_of(const Grid *grid, int point, double place[3])
{
  for (int a = 0; a < 3; a++)
    place[a] = point / grid->strides[a] % grid->counts[a];
}

/* A point's sign holds as far as its distance. The grid's rim counts as outside, which closes the surface. */
static void find_signs(const Grid *grid)
{
  for (int k = 1; k < grid->counts[2] - 1; k++)
    for (int j = 1; j < grid->counts[1] - 1; j++)
      for (int i = 1; i < grid->counts[0] - 1;) {
        const double distance = distance_at(grid, (double[3]){i, j, k});
        const int end = (int)fmin(i + fmax(1, fabs(distance)), grid->counts[0] - 1);
        for (; i < end; i++)
          grid->inside[i + j * grid->strides[1] + k * grid->strides[2]] = distance < 0;
      }
}

/* Counter-clockwise about the edge's axis. */
static Cell *cell_round(const Grid *grid, int point, int axis, int turn)
{
  const int lowest = point - (turn == 0 || turn == 3) * grid->strides[(axis + 1) % 3] -
                     (turn < 2) * grid->strides[(axis + 2) % 3];
  Cell *cell = g_hash_table_lookup(grid->cells, GINT_TO_POINTER(lowest));
  if (!cell) {
    cell = g_new0(Cell, 1);
    g_hash_table_insert(grid->cells, GINT_TO_POINTER(lowest), cell);
  }
  return cell;
}

static void add_crossing(const Grid *grid, int point, int axis)
{
  double place[3], normal[3];
  place_of(grid, point, place);
  place[axis] += 0.5;
  for (int i = 0; i < BISECTIONS; i++)
    place[axis] += ldexp((distance_at(grid, place) < 0) == grid->inside[point] ? 1 : -1, -i - 2);
  for (int a = 0; a < 3; a++) {
    double before[3] = {place[0], place[1], place[2]}, after[3] = {place[0], place[1], place[2]};
    before[a] -= 0.01;
    after[a] += 0.01;
    normal[a] = distance_at(grid, after) - distance_at(grid, before);
  }
  wt_vector_advance((double[3]){0}, 1 / fmax(wt_vector_length(normal), 1e-12), normal, normal);
  for (int turn = 0; turn < 4; turn++) {
    Cell *cell = cell_round(grid, point, axis, turn);
    for (int a = 0; a < 3; a++)
      wt_vector_advance(cell->matrix[a], normal[a], normal, cell->matrix[a]);
    wt_vector_advance(cell->right, wt_vector_dot(normal, place), normal, cell->right);
    wt_vector_advance(cell->sum, 1, place, cell->sum);
    cell->count++;
  }
}

static void place_vertex(void *key G_GNUC_UNUSED, void *value, void *data)
{
  static const double pull = 0.01;
  const Grid *grid = data;
  Cell *cell = value;
  double mean[3], place[3];
  for (int a = 0; a < 3; a++)
    place[a] = mean[a] = cell->sum[a] / cell->count;
  for (int sweep = 0; sweep < 3 * SWEEPS; sweep++) {
    const int a = sweep % 3;
    const double residual =
        cell->right[a] - wt_vector_dot(cell->matrix[a], place) + pull * (mean[a] - place[a]);
    place[a] = CLAMP(place[a] + residual / (cell->matrix[a][a] + pull), mean[a] - 1, mean[a] + 1);
  }
  wt_vector_advance(grid->origin, grid->spacing, place, cell->vertex);
}

static void add_quad(const Grid *grid, int point, int axis, GArray *facets)
{
  const double *corners[4];
  for (int turn = 0; turn < 4; turn++)
    corners[grid->inside[point] ? turn : 3 - turn] = cell_round(grid, point, axis, turn)->vertex;
  wt_facets_add(facets, corners[0], corners[1], corners[2]);
  wt_facets_add(facets, corners[0], corners[2], corners[3]);
}

void wt_facets_add_zero_surface(GArray *facets, double (*distance)(const void *data, const double point[3]),
                                const void *data, const double low[3], const double high[3], double spacing)
{
  Grid grid = {distance, data, .spacing = spacing, .cells = g_hash_table_new_full(NULL, NULL, NULL, g_free)};
  int total = 1;
  for (int a = 0; a < 3; a++) {
    /* An odd offset keeps the grid's points off the faces of a shape of round measures. */
    grid.origin[a] = low[a] - 0.6180339 * spacing;
    grid.counts[a] = (int)((high[a] - grid.origin[a]) / spacing) + 2;
    grid.strides[a] = total;
    total *= grid.counts[a];
  }
  grid.inside = g_new0(bool, total + grid.strides[2]);
  find_signs(&grid);
  g_autoptr(GArray) edges = g_array_new(FALSE, FALSE, sizeof(int));
  for (int edge = 0; edge < 3 * total; edge++)
    if (grid.inside[edge / 3] != grid.inside[edge / 3 + grid.strides[edge % 3]]) {
      add_crossing(&grid, edge / 3, edge % 3);
      g_array_append_val(edges, edge);
    }
  g_hash_table_foreach(grid.cells, place_vertex, &grid);
  for (guint i = 0; i < edges->len; i++)
    add_quad(&grid, g_array_index(edges, int, i) / 3, g_array_index(edges, int, i) % 3, facets);
  g_hash_table_unref(grid.cells);
  g_free(grid.inside);
}
