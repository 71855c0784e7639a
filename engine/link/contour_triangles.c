/* Marching cubes with no table. On each face of a cube, every run of inside corners is cut off by one
 * segment; the two cubes at a face cut it alike, and in a cube the segments join into loops. */
#include "base/vector.h"
#include "link/contour_lattice.h"
#include "link/mirror_images.h"
#include "link/thin_walls.h"
#include <string.h>

enum { MOST_RUNS = 2, CUBE_EDGES = 12 };
static const uint32_t not_yet = UINT32_MAX;

typedef struct {
  const WtCase *setup;
  const WtPose *poses; /* NULL if the field has no jumps at thin walls */
  WtLattice lattice;
  uint32_t
      crossings[3 * WT_LATTICE_POINTS];    /* the surface's point on each edge: 3 * its low end + its axis */
  uint32_t wall_points[WT_LATTICE_POINTS]; /* of the side in hand */
  WtTriangles *surface, *sides;
} Builder;

/* Inside corners that follow each other round a square, and the edges by which they are entered and left. */
typedef struct {
  int entry, exit, corners[4], count;
} Run;

static bool is_inside(const Builder *builder, int point)
{
  return builder->lattice.values[point] < 0;
}

/* From the edge's inner end, so that it is the same along whichever axis a lattice has the edge. */
static uint32_t add_crossing(const Builder *builder, int inner, int outer)
{
  const WtLattice *lattice = &builder->lattice;
  const float values[2] = {lattice->values[inner], lattice->values[outer]};
  double ends[2][3], gradients[2][3], position[3], normal[3];
  for (int end = 0; end < 2; end++) {
    wt_lattice_position(lattice, end ? outer : inner, ends[end]);
    wt_lattice_gradient(lattice, end ? outer : inner, builder->poses != NULL, gradients[end]);
  }
  double share = values[0] / ((double)values[0] - values[1]);
  const bool is_in_wall =
      builder->poses && wt_find_thin_wall(builder->setup, builder->poses, ends[0], ends[1], values, &share);
  for (int a = 0; a < 3; a++) {
    position[a] = ends[0][a] + share * (ends[1][a] - ends[0][a]);
    normal[a] = gradients[0][a] + share * (gradients[1][a] - gradients[0][a]);
  }
  if (!isnormal(wt_vector_dot(normal, normal)))
    wt_vector_advance(ends[1], -1, ends[0], normal);
  wt_vector_advance((double[3]){0}, is_in_wall ? 0 : 1 / wt_vector_length(normal), normal, normal);
  return wt_triangles_add_point(builder->surface, position, normal);
}

static uint32_t crossing_on(Builder *builder, int edge)
{
  const int low = edge / 3, high = low + wt_lattice_stride(edge % 3);
  if (builder->crossings[edge] == not_yet)
    builder->crossings[edge] =
        is_inside(builder, low) ? add_crossing(builder, low, high) : add_crossing(builder, high, low);
  return builder->crossings[edge];
}

static int edge_between(int from, int to)
{
  const int step = ABS(to - from);
  return 3 * MIN(from, to) + (step >= wt_lattice_stride(1)) + (step >= wt_lattice_stride(2));
}

/* The strides along a side, in the order that turns counter-clockwise as seen from outside. */
static int side_stride(WtSide side, int which)
{
  return wt_lattice_stride(((int)side / 2 + (which == (int)side % 2 ? 2 : 1)) % 3);
}

/* Of a cube's face on that side. */
static void face_corners(int cube, WtSide side, int corners[4])
{
  corners[0] = cube + (int)side % 2 * wt_lattice_stride((int)side / 2);
  corners[1] = corners[0] + side_stride(side, 0);
  corners[2] = corners[1] + side_stride(side, 1);
  corners[3] = corners[0] + side_stride(side, 1);
}

static int find_runs(const Builder *builder, const int corners[4], Run runs[MOST_RUNS])
{
  int count = 0;
  for (int c = 0; c < 4; c++) {
    if (is_inside(builder, corners[c]) || !is_inside(builder, corners[(c + 1) % 4]))
      continue;
    Run run = {.entry = edge_between(corners[c], corners[(c + 1) % 4])};
    int next = c + 1;
    for (; is_inside(builder, corners[next % 4]); next++)
      run.corners[run.count++] = corners[next % 4];
    run.exit = edge_between(corners[(next - 1) % 4], corners[next % 4]);
    runs[count++] = run;
  }
  return count;
}

static void add_cube(Builder *builder, int cube)
{
  Run runs[CUBE_EDGES + MOST_RUNS];
  int count = 0;
  for (WtSide side = 0; side < WT_SIDE_COUNT; side++) {
    int corners[4];
    face_corners(cube, side, corners);
    count += find_runs(builder, corners, runs + count);
  }
  while (count > 0) {
    uint32_t loop[CUBE_EDGES];
    int length = 0;
    for (int r = 0; r < count;) {
      const int exit = runs[r].exit;
      loop[length++] = crossing_on(builder, exit);
      runs[r] = runs[--count];
      for (r = 0; r < count && runs[r].entry != exit;)
        r++;
    }
    wt_triangles_add_fan(builder->surface, loop, length);
  }
}

/* Of the four points of a cube at one x. */
static int count_inside(const Builder *builder, int first)
{
  return is_inside(builder, first) + is_inside(builder, first + wt_lattice_stride(1)) +
         is_inside(builder, first + wt_lattice_stride(2)) +
         is_inside(builder, first + wt_lattice_stride(1) + wt_lattice_stride(2));
}

static void add_surface(Builder *builder)
{
  const int last = builder->lattice.patches->side;
  memset(builder->crossings, UINT8_MAX, sizeof builder->crossings);
  for (int k = 0; k <= last; k++)
    for (int j = 0; j <= last; j++) {
      const int row = j * wt_lattice_stride(1) + k * wt_lattice_stride(2);
      int before = count_inside(builder, row);
      for (int cube = row; cube <= row + last; cube++) {
        const int after = count_inside(builder, cube + 1);
        if ((before + after) % 8 != 0 && wt_lattice_owns(&builder->lattice, cube))
          add_cube(builder, cube);
        before = after;
      }
    }
}

static uint32_t add_wall_point(const Builder *builder, WtSide side, const double position[3])
{
  double normal[3] = {0};
  normal[side / 2] = side % 2 ? 1 : -1;
  return wt_triangles_add_point(builder->sides, position, normal);
}

static uint32_t wall_point_at(Builder *builder, WtSide side, int point)
{
  if (builder->wall_points[point] == not_yet) {
    double position[3];
    wt_lattice_position(&builder->lattice, point, position);
    builder->wall_points[point] = add_wall_point(builder, side, position);
  }
  return builder->wall_points[point];
}

static uint32_t add_wall_crossing(Builder *builder, WtSide side, int edge)
{
  const uint32_t crossing = crossing_on(builder, edge);
  const float *at = g_array_index(builder->surface->points, WtSurfacePoint, crossing).position;
  return add_wall_point(builder, side, (double[3]){at[0], at[1], at[2]});
}

static void add_wall_square(Builder *builder, WtSide side, int cube)
{
  Run runs[MOST_RUNS], whole = {.count = 4};
  face_corners(cube, side, whole.corners);
  const int count = find_runs(builder, whole.corners, runs);
  if (count == 0)
    runs[0] = whole;
  for (int r = 0; r < MAX(count, is_inside(builder, whole.corners[0])); r++) {
    uint32_t polygon[6];
    int length = 0;
    for (; length < runs[r].count; length++)
      polygon[length] = wall_point_at(builder, side, runs[r].corners[length]);
    if (count > 0) {
      polygon[length++] = add_wall_crossing(builder, side, runs[r].exit);
      polygon[length++] = add_wall_crossing(builder, side, runs[r].entry);
    }
    wt_triangles_add_fan(builder->sides, polygon, length);
  }
}

/* In place of the squares between the block's own points on a wall, from `first` on, if all are inside. Its
 * rim has every point, so that it meets the squares around it corner to corner. */
static bool add_wall_fan(Builder *builder, WtSide side, int first)
{
  const int cells = builder->lattice.patches->side, across = side_stride(side, 0), up = side_stride(side, 1);
  bool is_wet = cells > 2;
  for (int n = 0; n < cells * cells; n++)
    is_wet &= is_inside(builder, first + n % cells * across + n / cells * up);
  if (!is_wet)
    return false;
  const int moves[4] = {across, up, -across, -up};
  uint32_t fan[4 * WT_BLOCK_CELLS_3D] = {wall_point_at(builder, side, first + cells / 2 * (across + up))};
  int count = 1;
  for (int n = 0, point = first; n <= 4 * (cells - 1); point += moves[n++ / (cells - 1) % 4])
    fan[count++] = wall_point_at(builder, side, point);
  wt_triangles_add_fan(builder->sides, fan, count);
  return true;
}

static void add_wall(Builder *builder, WtSide side)
{
  const int last = builder->lattice.patches->side, across = side_stride(side, 0), up = side_stride(side, 1);
  const int outwards = (int)side % 2 * wt_lattice_stride((int)side / 2);
  memset(builder->wall_points, UINT8_MAX, sizeof builder->wall_points);
  const bool has_fan = add_wall_fan(builder, side, (last + 1) * outwards + across + up);
  for (int j = 0; j <= last; j++)
    for (int i = 0; i <= last; i++) {
      const int cube = last * outwards + i * across + j * up;
      const bool is_on_rim = i == 0 || j == 0 || i == last || j == last;
      if ((is_on_rim || !has_fan) && wt_lattice_owns(&builder->lattice, cube))
        add_wall_square(builder, side, cube);
    }
}

void wt_contour_triangles(GBytes *contour, const WtCase *setup, const WtPose *poses, WtTriangles *surface,
                          WtTriangles *sides)
{
  g_auto(WtContourPatches) patches = wt_contour_patches(contour, setup);
  const bool has_jumps = patches.side == WT_BLOCK_CELLS_3D && wt_case_may_have_thin_walls(setup);
  Builder builder = {setup, has_jumps ? poses : NULL, .surface = surface, .sides = sides};
  for (guint i = 0; i < patches.list->len; i++) {
    if (!wt_lattice_load(&builder.lattice, &patches, &g_array_index(patches.list, WtContourPatch, i)))
      continue;
    if (builder.lattice.is_cut)
      add_surface(&builder);
    for (WtSide side = 0; sides && side < WT_SIDE_COUNT; side++)
      if ((builder.lattice.walls & ~wt_drawn_mirrors(setup)) >> side & 1)
        add_wall(&builder, side);
  }
  wt_triangles_add_images(surface, setup);
  if (sides)
    wt_triangles_add_images(sides, setup);
}
