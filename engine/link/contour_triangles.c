/* Marching cubes with no table. On each face of a cube, every run of inside corners is cut off by one
 * segment; the two cubes at a face cut it alike, and in a cube the segments join into loops. */
#include "link/contour_patch.h"

enum { MOST_RUNS = 2, CUBE_EDGES = 12 };

typedef struct {
  const WtCase *setup;
  WtContourPatch patch;
  int scale;                              /* finest cells in one of the patch's */
  uint32_t points[3 * WT_LATTICE_POINTS]; /* of the surface, for each edge that has a crossing */
  WtTriangles *surface, *sides;
} Builder;

/* Inside corners that follow each other round a square, and the edges by which they are entered and left. */
typedef struct {
  int entry, exit, corners[4], count;
} Run;

/* From a block's low face, in half cells. */
static int half_cells(const WtContourPatch *patch, int place)
{
  return CLAMP(2 * place * patch->header.step - 1, 0, 2 * WT_BLOCK_CELLS_3D);
}

/* Whole numbers until the last moment, so that every block finds the same coordinate for a point. */
static double coordinate(const Builder *builder, int axis, double finest_half_cells)
{
  const double origin = 2.0 * WT_BLOCK_CELLS_3D * builder->scale * builder->patch.header.index[axis];
  return (origin + finest_half_cells) * builder->setup->mesh.cell_size[axis] / 2;
}

static void locate(const Builder *builder, int point, int axis, double share, double position[3])
{
  const WtContourPatch *patch = &builder->patch;
  for (int a = 0; a < 3; a++) {
    const int place = wt_patch_place(patch, point, a);
    const double beyond = a == axis ? share * (half_cells(patch, place + 1) - half_cells(patch, place)) : 0;
    position[a] = coordinate(builder, a, builder->scale * (half_cells(patch, place) + beyond));
  }
}

static void add_crossings(Builder *builder)
{
  const WtContourPatch *patch = &builder->patch;
  const uint32_t *crossing = patch->crossings;
  for (int point = 0; point < patch->point_count; point++)
    for (int axis = 0; axis < 3; axis++)
      if (wt_patch_crosses(patch, point, axis)) {
        double position[3], normal[3];
        locate(builder, point, axis, wt_crossing_unpack(*crossing++, normal), position);
        builder->points[3 * point + axis] = wt_triangles_add_point(builder->surface, position, normal);
      }
}

static int edge_between(const WtContourPatch *patch, int from, int to)
{
  const int step = ABS(to - from);
  return 3 * MIN(from, to) + (step >= patch->strides[1]) + (step >= patch->strides[2]);
}

/* The axes of a side, in the order that turns counter-clockwise as seen from outside. */
static int side_axis(WtSide side, int which)
{
  return ((int)side / 2 + (which == (int)side % 2 ? 2 : 1)) % 3;
}

/* Of the square whose lowest point is `first`, facing like that side of the tank. */
static void square_corners(const WtContourPatch *patch, int first, WtSide side, int corners[4])
{
  corners[0] = first;
  corners[1] = first + patch->strides[side_axis(side, 0)];
  corners[3] = first + patch->strides[side_axis(side, 1)];
  corners[2] = corners[1] + corners[3] - first;
}

static int find_runs(const WtContourPatch *patch, const int corners[4], Run runs[MOST_RUNS])
{
  int count = 0;
  for (int c = 0; c < 4; c++) {
    if (wt_patch_holds(patch, corners[c]) || !wt_patch_holds(patch, corners[(c + 1) % 4]))
      continue;
    Run run = {.entry = edge_between(patch, corners[c], corners[(c + 1) % 4])};
    int next = c + 1;
    for (; wt_patch_holds(patch, corners[next % 4]); next++)
      run.corners[run.count++] = corners[next % 4];
    run.exit = edge_between(patch, corners[(next - 1) % 4], corners[next % 4]);
    runs[count++] = run;
  }
  return count;
}

static void add_cube(const Builder *builder, int first)
{
  const WtContourPatch *patch = &builder->patch;
  Run runs[CUBE_EDGES + MOST_RUNS];
  int count = 0;
  for (WtSide side = 0; side < WT_SIDE_COUNT; side++) {
    int corners[4];
    square_corners(patch, first + (int)side % 2 * patch->strides[(int)side / 2], side, corners);
    count += find_runs(patch, corners, runs + count);
  }
  while (count > 0) {
    uint32_t loop[CUBE_EDGES];
    int length = 0;
    for (int r = 0; r < count;) {
      const int exit = runs[r].exit;
      loop[length++] = builder->points[exit];
      runs[r] = runs[--count];
      for (r = 0; r < count && runs[r].entry != exit;)
        r++;
    }
    wt_triangles_add_fan(builder->surface, loop, length);
  }
}

static bool is_cut(const WtContourPatch *patch, int first)
{
  int inside = 0;
  for (int c = 0; c < 8; c++)
    inside += wt_patch_holds(patch, first + (c & 1) + (c >> 1 & 1) * patch->strides[1] +
                                        (c >> 2) * patch->strides[2]);
  return inside % 8 != 0;
}

static uint32_t add_wall_point(const Builder *builder, WtSide side, const double position[3])
{
  double normal[3] = {0};
  normal[side / 2] = side % 2 ? 1 : -1;
  return wt_triangles_add_point(builder->sides, position, normal);
}

static uint32_t add_wall_crossing(const Builder *builder, WtSide side, int edge)
{
  const float *at = g_array_index(builder->surface->points, WtSurfacePoint, builder->points[edge]).position;
  return add_wall_point(builder, side, (double[3]){at[0], at[1], at[2]});
}

static void add_wall_square(const Builder *builder, WtSide side, int first)
{
  const WtContourPatch *patch = &builder->patch;
  Run runs[MOST_RUNS], whole = {.count = 4};
  square_corners(patch, first, side, whole.corners);
  const int count = find_runs(patch, whole.corners, runs);
  if (count == 0)
    runs[0] = whole;
  for (int r = 0; r < MAX(count, wt_patch_holds(patch, first)); r++) {
    uint32_t polygon[6];
    int length = 0;
    for (; length < runs[r].count; length++) {
      double position[3];
      locate(builder, runs[r].corners[length], -1, 0, position);
      polygon[length] = add_wall_point(builder, side, position);
    }
    if (count > 0) {
      polygon[length++] = add_wall_crossing(builder, side, runs[r].exit);
      polygon[length++] = add_wall_crossing(builder, side, runs[r].entry);
    }
    wt_triangles_add_fan(builder->sides, polygon, length);
  }
}

/* A fan whose rim has every point of the finest lattice, so that it meets any neighbour corner to corner. */
static void add_wall_face(const Builder *builder, WtSide side)
{
  const WtContourPatch *patch = &builder->patch;
  const int last = patch->side - 1;
  const int steps = last * builder->scale, width = 2 * WT_BLOCK_CELLS_3D * builder->scale;
  double position[3];
  for (int a = 0; a < 3; a++)
    position[a] = coordinate(builder, a, width / 2.0);
  position[side / 2] = coordinate(builder, (int)side / 2, side % 2 ? width : 0);
  const uint32_t centre = add_wall_point(builder, side, position);
  for (int n = 0; n < 4 * steps; n++) {
    const int along = 2 * WT_BLOCK_CELLS_3D * (n % steps / last) + half_cells(patch, n % last);
    const int rim[4][2] = {{along, 0}, {width, along}, {width - along, width}, {0, width - along}};
    const int *place = rim[n / steps];
    for (int which = 0; which < 2; which++)
      position[side_axis(side, which)] = coordinate(builder, side_axis(side, which), place[which]);
    add_wall_point(builder, side, position);
    wt_triangles_add_fan(builder->sides,
                         (uint32_t[3]){centre, centre + 1 + n, centre + 1 + (n + 1) % (4 * steps)}, 3);
  }
}

static void add_wall(const Builder *builder, WtSide side)
{
  const WtContourPatch *patch = &builder->patch;
  const int last = patch->side - 1;
  const int first = (int)side % 2 * last * patch->strides[(int)side / 2];
  const int across = patch->strides[side_axis(side, 0)], up = patch->strides[side_axis(side, 1)];
  bool is_wet = true;
  for (int n = 0; n < patch->side * patch->side; n++)
    is_wet &= wt_patch_holds(patch, first + n % patch->side * across + n / patch->side * up);
  if (is_wet)
    add_wall_face(builder, side);
  for (int n = 0; !is_wet && n < last * last; n++)
    add_wall_square(builder, side, first + n % last * across + n / last * up);
}

static void add_surface(Builder *builder)
{
  const WtContourPatch *patch = &builder->patch;
  const int last = patch->side - 1;
  add_crossings(builder);
  for (int k = 0; k < last; k++)
    for (int j = 0; j < last; j++)
      for (int i = 0; i < last; i++)
        if (is_cut(patch, i + j * patch->strides[1] + k * patch->strides[2]))
          add_cube(builder, i + j * patch->strides[1] + k * patch->strides[2]);
}

static bool fits(const WtContourPatch *patch, const WtCase *setup)
{
  bool sound = patch->header.level < setup->mesh.levels;
  for (int a = 0; a < 3 && sound; a++)
    sound = patch->header.index[a] >> patch->header.level < (uint32_t)setup->mesh.root_blocks[a];
  return sound;
}

void wt_contour_triangles(GBytes *contour, const WtCase *setup, WtTriangles *surface, WtTriangles *sides)
{
  Builder builder = {.setup = setup, .surface = surface, .sides = sides};
  for (size_t offset = 0; wt_patch_read(contour, &offset, &builder.patch);) {
    if (!fits(&builder.patch, setup))
      continue;
    builder.scale = 1 << (setup->mesh.levels - 1 - builder.patch.header.level);
    if (builder.patch.header.crossing_count > 0)
      add_surface(&builder);
    for (WtSide side = 0; sides && side < WT_SIDE_COUNT; side++)
      if (wt_patch_is_on_wall(&builder.patch, setup, side))
        add_wall(&builder, side);
  }
}
