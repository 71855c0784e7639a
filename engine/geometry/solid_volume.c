#include "geometry/solid_volume.h"
#include "base/vector.h"
#include "geometry/mesh_solid.h"

GArray *wt_solid_rising_lines(const WtSolid *solid, int ray_count, double *volume)
{
  const bool flat = solid->dimensions == 2;
  const double slant[2] = {0.6180339887, flat ? 0 : 0.4142135624};
  const int columns = flat ? ray_count : (int)ceil(sqrt(ray_count)), rows = flat ? 1 : columns;
  double low[3], high[3], size[3];
  wt_solid_bounds(solid, low, high);
  wt_vector_advance(high, -1, low, size);
  const double step_x = (1 + slant[0]) * size[0] / columns, step_y = (1 + slant[1]) * size[1] / rows;

  GArray *lines = g_array_sized_new(FALSE, FALSE, sizeof(WtLine), rows * columns);
  for (int j = 0; j < rows; j++)
    for (int i = 0; i < columns; i++) {
      /* Each row is shifted by its own share of a step, so that no edge lines up with the lattice. */
      const double shift = fmod(0.5 + j * 0.7548776662, 1);
      const WtLine line = {{high[0] - (i + shift) * step_x, high[1] - (j + 0.5) * step_y, low[2]},
                           {slant[0] * size[0], slant[1] * size[1], size[2]}};
      g_array_append_val(lines, line);
    }
  *volume = step_x * step_y * size[2];
  return lines;
}

static void cast_rays(const WtSolid *solid, int ray_count, GArray *chords)
{
  double volume = 0;
  g_autoptr(GArray) lines = wt_solid_rising_lines(solid, ray_count, &volume);
  g_autoptr(GArray) stretches = wt_stretches_new();
  for (guint l = 0; l < lines->len; l++) {
    const WtLine *line = &g_array_index(lines, WtLine, l);
    wt_solid_stretches(solid, line, (WtStretch){-INFINITY, INFINITY}, stretches);
    for (guint i = 0; i < stretches->len; i++) {
      const WtStretch stretch = g_array_index(stretches, WtStretch, i);
      WtChord chord = {.volume = volume * (stretch.to - stretch.from)};
      wt_vector_advance(line->origin, stretch.from, line->direction, chord.start);
      wt_vector_advance(line->origin, stretch.to, line->direction, chord.end);
      g_array_append_val(chords, chord);
    }
  }
}

static bool is_union_of_separate_parts(const WtSolid *solid)
{
  if (solid->kind != WT_SOLID_UNION)
    return false;
  for (guint i = 0; i < solid->parts->len; i++)
    for (guint j = 0; j < i; j++)
      if (wt_solid_bounds_overlap(wt_solid_part(solid, i), wt_solid_part(solid, j)) > solid->seam_width)
        return false;
  return true;
}

static void collect_chords(const WtSolid *solid, int ray_count, GArray *chords)
{
  if (!is_union_of_separate_parts(solid)) {
    cast_rays(solid, ray_count, chords);
    return;
  }
  for (guint i = 0; i < solid->parts->len; i++)
    collect_chords(wt_solid_part(solid, i), MAX(ray_count / (int)solid->parts->len, ray_count / 8), chords);
}

GArray *wt_solid_chords(const WtSolid *solid, int ray_count)
{
  GArray *chords = g_array_new(FALSE, FALSE, sizeof(WtChord));
  collect_chords(solid, ray_count, chords);
  return chords;
}

/* A volume with its centroid, and the integral of r r^T about that. */
typedef struct {
  double volume, centroid[3], second_moments[3][3];
} Lump;

/* The parallel-axis theorem for two lumps. */
static void merge(Lump *sum, const Lump *part)
{
  const double volume = sum->volume + part->volume;
  if (volume <= 0)
    return;
  double offset[3];
  wt_vector_advance(part->centroid, -1, sum->centroid, offset);
  for (int a = 0; a < 3; a++)
    for (int b = 0; b < 3; b++)
      sum->second_moments[a][b] +=
          part->second_moments[a][b] + sum->volume * part->volume / volume * offset[a] * offset[b];
  wt_vector_advance(sum->centroid, part->volume / volume, offset, sum->centroid);
  sum->volume = volume;
}

static Lump mesh_lump(const WtMeshSolid *mesh)
{
  const WtTriangleMesh *triangle_mesh = mesh->triangle_mesh;
  const double unit_volume = pow(mesh->scale, triangle_mesh->is_section ? 2 : 3);
  Lump lump = {.volume = triangle_mesh->volume * unit_volume};
  for (int a = 0; a < 3; a++) {
    lump.centroid[a] = triangle_mesh->centroid[a] * mesh->scale;
    for (int b = 0; b < 3; b++)
      lump.second_moments[a][b] =
          triangle_mesh->second_moments[a][b] * unit_volume * mesh->scale * mesh->scale;
  }
  if (triangle_mesh->is_section)
    lump.second_moments[1][1] = lump.volume / 12;
  return lump;
}

static Lump unplaced_lump(const WtSolid *primitive)
{
  if (primitive->kind == WT_SOLID_MESH)
    return mesh_lump(primitive->mesh);
  const double r2 = primitive->radius * primitive->radius, length = primitive->high[1] - primitive->low[1];
  if (primitive->kind == WT_SOLID_SPHERE) {
    const double volume = 4 * G_PI * r2 * primitive->radius / 3, each = volume * r2 / 5;
    return (Lump){.volume = volume, .second_moments = {{each, 0, 0}, {0, each, 0}, {0, 0, each}}};
  }
  WtPolygonMoments section = {.area = G_PI * r2, .xx = G_PI * r2 * r2 / 4, .zz = G_PI * r2 * r2 / 4};
  if (primitive->kind != WT_SOLID_CYLINDER)
    section = wt_polygon_moments(&primitive->outline);
  return (Lump){
      .volume = section.area * length,
      .centroid = {section.centroid.x, (primitive->low[1] + primitive->high[1]) / 2, section.centroid.z},
      .second_moments = {{section.xx * length, 0, section.xz * length},
                         {0, section.area * pow(length, 3) / 12, 0},
                         {section.xz * length, 0, section.zz * length}},
  };
}

static Lump primitive_lump(const WtSolid *primitive)
{
  const Lump own = unplaced_lump(primitive);
  Lump placed = {.volume = own.volume};
  wt_pose_to_tank(&primitive->pose, own.centroid, placed.centroid);
  for (int a = 0; a < 3; a++)
    for (int b = 0; b < 3; b++)
      for (int i = 0; i < 3; i++)
        placed.second_moments[a][b] +=
            primitive->matrix[a][i] * wt_vector_dot(own.second_moments[i], primitive->matrix[b]);
  return placed;
}

static Lump integrated_lump(const WtSolid *solid)
{
  g_autoptr(GArray) chords = wt_solid_chords(solid, solid->dimensions == 2 ? 4096 : 40000);
  Lump sum = {0};
  for (guint i = 0; i < chords->len; i++) {
    const WtChord *chord = &g_array_index(chords, WtChord, i);
    Lump rod = {.volume = chord->volume};
    double span[3];
    wt_vector_advance(chord->end, -1, chord->start, span);
    wt_vector_advance(chord->start, 0.5, span, rod.centroid);
    for (int a = 0; a < 3; a++)
      for (int b = 0; b < 3; b++)
        rod.second_moments[a][b] = chord->volume * span[a] * span[b] / 12;
    merge(&sum, &rod);
  }
  if (solid->dimensions == 2)
    sum.second_moments[1][1] = sum.volume / 12;
  return sum;
}

static Lump solid_lump(const WtSolid *solid)
{
  if (!solid->parts)
    return primitive_lump(solid);
  if (!is_union_of_separate_parts(solid))
    return integrated_lump(solid);
  Lump sum = {0};
  for (guint i = 0; i < solid->parts->len; i++) {
    const Lump part = solid_lump(wt_solid_part(solid, i));
    merge(&sum, &part);
  }
  return sum;
}

WtShapeMoments wt_solid_moments(const WtSolid *solid)
{
  const Lump lump = solid_lump(solid);
  WtShapeMoments moments = {.volume = lump.volume};
  for (int a = 0; a < 3; a++) {
    moments.centroid[a] = lump.centroid[a];
    for (int b = 0; b < 3; b++)
      moments.inertia[a][b] = -lump.second_moments[a][b];
    moments.inertia[a][a] =
        lump.second_moments[(a + 1) % 3][(a + 1) % 3] + lump.second_moments[(a + 2) % 3][(a + 2) % 3];
  }
  return moments;
}
