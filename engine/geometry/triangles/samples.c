#include "geometry/triangles/samples.h"
#include "geometry/triangles/indexed_mesh.h"

static const double NEARLY_PARALLEL = 0.9; /* the cosine of 26 degrees */
enum { MOST_BINS_ACROSS = 512 };

typedef struct {
  double distance;
  const WtTriangle *triangle;
} Exit;

static void keep_first_exit(void *context, const WtTriangle *triangle, double s, bool leaves)
{
  Exit *first = context;
  if (leaves && s < first->distance)
    *first = (Exit){s, triangle};
}

static WtThicknessSample gauge(const WtTriangleMesh *mesh, const WtTriangle *triangle, int serial)
{
  /* Steps of the plastic number's powers spread the points of one triangle evenly. */
  const double outwards = sqrt(fmod(0.5 + serial * 0.7548776662, 1)),
               across = fmod(0.5 + serial * 0.5698402910, 1);
  double corners[3][3], opposite[3];
  wt_triangle_corners(triangle, corners);
  WtThicknessSample sample = {.thickness = INFINITY};
  wt_triangle_normal(triangle, sample.normal);
  wt_vector_lerp(corners[1], corners[2], across, sample.point);
  wt_vector_lerp(corners[0], sample.point, outwards, sample.point);
  sample.point[1] *= !mesh->is_section;

  const double *p = sample.point, *n = sample.normal;
  const WtRay ray = {{p[0], p[1], p[2]}, {-n[0], -n[1], -n[2]}, mesh->tolerance};
  Exit first = {INFINITY, NULL};
  wt_box_tree_cast(mesh->surface, &ray, WT_ALL_PARTS, keep_first_exit, &first);
  if (first.triangle && wt_triangle_normal(first.triangle, opposite) > 0 &&
      wt_vector_dot(opposite, n) < -NEARLY_PARALLEL)
    sample.thickness = first.distance;
  return sample;
}

void wt_triangle_mesh_sample_thickness(WtTriangleMesh *mesh)
{
  const GArray *triangles = mesh->surface->triangles;
  double total = 0, passed = 0, normal[3];
  for (guint t = 0; t < triangles->len; t++)
    total += wt_triangle_normal(wt_triangle_at(triangles, t), normal);
  mesh->sample_spacing = sqrt(total / WT_THICKNESS_SAMPLES);
  int made = 0;
  for (guint t = 0; t < triangles->len; t++) {
    passed += wt_triangle_normal(wt_triangle_at(triangles, t), normal);
    for (; made < WT_THICKNESS_SAMPLES && (made + 0.5) * total < passed * WT_THICKNESS_SAMPLES; made++)
      mesh->thickness_samples[made] = gauge(mesh, wt_triangle_at(triangles, t), made);
  }
}

/* What has fallen into one cube of a lattice. */
typedef struct {
  double sum[3], weight;
  double best[3], score;
} Bin;

typedef struct {
  const WtTriangleMesh *mesh;
  double size;
  GHashTable *numbers; /* by place in the lattice; from 1 */
  GArray *bins;
  size_t last_place;
  guint last_number;
} Lattice;

static Lattice new_lattice(const WtTriangleMesh *mesh, double size)
{
  return (Lattice){.mesh = mesh,
                   .size = size,
                   .numbers = g_hash_table_new(NULL, NULL),
                   .bins = g_array_new(FALSE, TRUE, sizeof(Bin))};
}

static void clear_lattice(Lattice *lattice)
{
  g_hash_table_unref(lattice->numbers);
  g_array_unref(lattice->bins);
}

/* Gives the point's offset from the middle of its bin, in bins. */
static guint find_bin(Lattice *lattice, const double point[3], double offset[3])
{
  size_t place = 0;
  for (int a = 0; a < 3; a++) {
    const double along = (point[a] - lattice->mesh->low[a]) / lattice->size + 0.53;
    place = place * 4099 + (size_t)along;
    offset[a] = along - (size_t)along - 0.5;
  }
  if (place != lattice->last_place || lattice->last_number == 0) {
    lattice->last_place = place;
    lattice->last_number = GPOINTER_TO_UINT(g_hash_table_lookup(lattice->numbers, GSIZE_TO_POINTER(place)));
  }
  if (lattice->last_number == 0) {
    const Bin empty = {.score = -INFINITY};
    lattice->last_number = g_array_append_val(lattice->bins, empty)->len;
    g_hash_table_insert(lattice->numbers, GSIZE_TO_POINTER(place), GUINT_TO_POINTER(lattice->last_number));
  }
  return lattice->last_number - 1;
}

typedef void Sampler(Lattice *lattice, const double point[3], const double normal[3]);

static void add_normal(Lattice *lattice, const double point[3], const double normal[3])
{
  double offset[3];
  const guint number = find_bin(lattice, point, offset);
  Bin *bin = &g_array_index(lattice->bins, Bin, number);
  wt_vector_advance(bin->sum, 1, normal, bin->sum);
}

/* The point that stands out farthest along the bin's mean normal is on its corner or edge, if it has one. On
 * a flat face the most central wins. */
static void compete(Lattice *lattice, const double point[3], G_GNUC_UNUSED const double normal[3])
{
  double offset[3];
  const guint number = find_bin(lattice, point, offset);
  Bin *bin = &g_array_index(lattice->bins, Bin, number);
  const double score = wt_vector_dot(offset, bin->sum) - 0.02 * wt_vector_dot(offset, offset);
  if (score > bin->score) {
    bin->score = score;
    memcpy(bin->best, point, sizeof bin->best);
  }
}

static int step_count(const Lattice *lattice, const double from[3], const double to[3])
{
  return 1 + (int)(2 * wt_vector_distance(from, to) / lattice->size);
}

static void sample_line(Lattice *lattice, const double from[3], const double to[3], const double normal[3],
                        Sampler *sample)
{
  const int steps = step_count(lattice, from, to);
  for (int i = 0; i <= steps; i++) {
    double point[3];
    wt_vector_lerp(from, to, (double)i / steps, point);
    sample(lattice, point, normal);
  }
}

/* In rows that run beside the shortest edge, so that a sliver costs no more than its length. */
static void sample_triangle(Lattice *lattice, const WtTriangle *triangle, Sampler *sample)
{
  double corners[3][3], normal[3], lengths[3];
  wt_triangle_corners(triangle, corners);
  wt_triangle_normal(triangle, normal);
  if (lattice->mesh->is_section) {
    corners[0][1] = corners[2][1] = 0;
    sample_line(lattice, corners[0], corners[2], normal, sample);
    return;
  }
  int tip = 0;
  for (int k = 0; k < 3; k++) {
    lengths[k] = wt_vector_distance(corners[(k + 1) % 3], corners[(k + 2) % 3]);
    tip = lengths[k] < lengths[tip] ? k : tip;
  }
  const double *left = corners[(tip + 1) % 3], *right = corners[(tip + 2) % 3];
  const int rows = MAX(step_count(lattice, corners[tip], left), step_count(lattice, corners[tip], right));
  sample(lattice, corners[tip], normal);
  for (int row = 1; row <= rows; row++) {
    double from[3], to[3];
    wt_vector_lerp(corners[tip], left, (double)row / rows, from);
    wt_vector_lerp(corners[tip], right, (double)row / rows, to);
    sample_line(lattice, from, to, normal, sample);
  }
}

static GArray *pick_points(const WtTriangleMesh *mesh, double bin_size)
{
  const GArray *triangles = mesh->surface->triangles;
  Lattice lattice = new_lattice(mesh, bin_size);
  for (guint t = 0; t < triangles->len; t++)
    sample_triangle(&lattice, wt_triangle_at(triangles, t), add_normal);
  for (guint b = 0; b < lattice.bins->len; b++)
    wt_vector_normalise(g_array_index(lattice.bins, Bin, b).sum);
  for (guint t = 0; t < triangles->len; t++)
    sample_triangle(&lattice, wt_triangle_at(triangles, t), compete);
  GArray *points = g_array_sized_new(FALSE, FALSE, sizeof(double[3]), lattice.bins->len);
  for (guint b = 0; b < lattice.bins->len; b++)
    g_array_append_vals(points, g_array_index(lattice.bins, Bin, b).best, 1);
  clear_lattice(&lattice);
  return points;
}

const GArray *wt_triangle_mesh_points(WtTriangleMesh *mesh, double spacing)
{
  /* Sizes come in steps, so that few are ever made. */
  const double wanted = 1.25 * mesh->extent / spacing;
  const int step = (int)ceil(4 * log2(CLAMP(wanted, 2, MOST_BINS_ACROSS)));
  g_autoptr(GMutexLocker) locker G_GNUC_UNUSED = g_mutex_locker_new(&mesh->lock);
  GArray *points = g_hash_table_lookup(mesh->points, GINT_TO_POINTER(step));
  if (!points) {
    points = pick_points(mesh, mesh->extent / exp2(step / 4.0));
    g_hash_table_insert(mesh->points, GINT_TO_POINTER(step), points);
  }
  return points;
}

/* The corners in each bin move to their mean, and the triangles that collapse are left out. */
static GArray *cluster(const WtTriangleMesh *mesh, double bin_size)
{
  const GArray *triangles = mesh->surface->triangles;
  Lattice lattice = new_lattice(mesh, bin_size);
  g_autoptr(GArray) faces = g_array_new(FALSE, FALSE, sizeof(WtFace));
  for (guint t = 0; t < triangles->len; t++) {
    double corners[3][3], offset[3];
    wt_triangle_corners(wt_triangle_at(triangles, t), corners);
    WtFace face;
    for (int k = 0; k < 3; k++) {
      face.vertices[k] = find_bin(&lattice, corners[k], offset);
      Bin *bin = &g_array_index(lattice.bins, Bin, face.vertices[k]);
      bin->weight++;
      wt_vector_lerp(bin->best, corners[k], 1 / bin->weight, bin->best);
    }
    const uint32_t *v = face.vertices;
    if (v[0] != v[1] && v[1] != v[2] && v[2] != v[0])
      g_array_append_val(faces, face);
  }
  GArray *simplified = wt_triangle_array_new(faces->len);
  const Bin *bins = (const Bin *)(void *)lattice.bins->data;
  for (guint f = 0; f < faces->len; f++) {
    const uint32_t *v = g_array_index(faces, WtFace, f).vertices;
    wt_triangle_array_add(simplified, bins[v[0]].best, bins[v[1]].best, bins[v[2]].best, 0);
  }
  clear_lattice(&lattice);
  return simplified;
}

static GArray *simplify(const WtTriangleMesh *mesh, size_t most)
{
  double bin_size = mesh->extent / fmin(sqrt(most + 1.0), MOST_BINS_ACROSS);
  for (;;) {
    GArray *simplified = cluster(mesh, bin_size);
    if (simplified->len <= most)
      return simplified;
    bin_size *= fmin(1.05 * sqrt(simplified->len / (most + 1.0)), 4);
    g_array_unref(simplified);
  }
}

const GArray *wt_triangle_mesh_simplified(WtTriangleMesh *mesh, size_t most)
{
  if (mesh->surface->triangles->len <= most)
    return mesh->surface->triangles;
  g_autoptr(GMutexLocker) locker G_GNUC_UNUSED = g_mutex_locker_new(&mesh->lock);
  GArray *simplified = g_hash_table_lookup(mesh->simplifications, GSIZE_TO_POINTER(most));
  if (!simplified) {
    simplified = simplify(mesh, most);
    g_hash_table_insert(mesh->simplifications, GSIZE_TO_POINTER(most), simplified);
  }
  return simplified;
}
