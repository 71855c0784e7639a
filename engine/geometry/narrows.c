/* From points of the surface, lines along the normal measure the solid behind and the gap ahead. Where one is
 * under a cell wide, the same is measured a little to each side. That tells a rod from a wall, and a slot
 * from a groove. */
#include "geometry/narrows.h"
#include "geometry/mesh_solid.h"
#include "geometry/solid_volume.h"

/* In cells. */
static const double NARROW = 0.95, ASIDE = 0.6, SEAM = 1e-3;

static const double EVEN_WITHIN = 0.25;  /* of the width */
static const double LEAST_SHARE = 0.005; /* of a primitive's points; fewer are a detail */
enum { LEAST_POINTS = 3, TURNS = 4 };

typedef enum { TAPERS, ENDS, GOES_ON } Course;

typedef struct {
  const WtSolid *solid, *scene;
  const double *cell_size;
  GArray *stretches;
  GArray *found[WT_NARROW_KINDS]; /* of WtNarrow, on the primitive at hand */
} Survey;

static double cell_along(const Survey *survey, const double direction[3])
{
  const double *h = survey->cell_size;
  return wt_vector_length((double[3]){h[0] * direction[0], h[1] * direction[1], h[2] * direction[2]});
}

/* The stretch of solid or of gap that is nearest to a point along a direction, in cells from the point. It is
 * empty if there is none within half a cell. */
static WtStretch stretch_near(const Survey *survey, WtNarrowKind kind, const double point[3],
                              const double direction[3])
{
  const WtStretch range = {-2, 2};
  WtLine line = {.origin = {point[0], point[1], point[2]}};
  wt_vector_advance(line.direction, cell_along(survey, direction), direction, line.direction);
  wt_solid_whole_stretches(survey->scene, &line, range, survey->stretches);
  const WtStretch *solid = (const WtStretch *)(void *)survey->stretches->data;
  const int count = (int)survey->stretches->len;
  WtStretch nearest = {0};
  double least = 0.5;
  for (int i = 0; i < count + (kind == WT_NARROW_GAP); i++) {
    const WtStretch stretch = kind == WT_NARROW_SOLID ? solid[i]
                                                      : (WtStretch){i > 0 ? solid[i - 1].to : range.from,
                                                                    i < count ? solid[i].from : range.to};
    const double distance = fmax(stretch.from, -stretch.to);
    if (stretch.to - stretch.from > SEAM && distance < least) {
      least = distance;
      nearest = stretch;
    }
  }
  return nearest;
}

/* What becomes of a narrow place to both sides along a tangent. */
static Course course_of(const Survey *survey, WtNarrowKind kind, const WtNarrow *narrow,
                        const double normal[3], const double tangent[3])
{
  int ends = 0, even = 0;
  for (int side = -1; side <= 1; side += 2) {
    double point[3];
    wt_vector_advance(narrow->point, side * ASIDE * cell_along(survey, tangent), tangent, point);
    const WtStretch there = stretch_near(survey, kind, point, normal);
    ends += there.to == there.from;
    even += fabs(there.to - there.from - narrow->cells) < EVEN_WITHIN * narrow->cells;
  }
  return ends == 2 ? ENDS : (even == 2 ? GOES_ON : TAPERS);
}

static bool is_unseen(const Survey *survey, WtNarrowKind kind, const WtNarrow *narrow, const double normal[3])
{
  const bool flat = survey->solid->dimensions == 2;
  double first[3], second[3];
  wt_vector_tangents(normal, first, second);
  for (int turn = 0; turn < (flat ? 1 : TURNS); turn++) {
    const double angle = G_PI_2 * turn / TURNS;
    double along[3], across[3];
    for (int a = 0; a < 3; a++)
      along[a] = cos(angle) * first[a] + sin(angle) * second[a];
    wt_cross(normal, along, across);
    const Course one = course_of(survey, kind, narrow, normal, along);
    const Course other = flat || one == TAPERS ? GOES_ON : course_of(survey, kind, narrow, normal, across);
    if (one != TAPERS && other != TAPERS && (kind == WT_NARROW_GAP || one == ENDS || other == ENDS))
      return true;
  }
  return false;
}

/* The normal may point either way, and the point may be on no surface of the whole solid. */
static void try_point(const Survey *survey, const double point[3], const double normal[3])
{
  const double cell = cell_along(survey, normal);
  double sides[2][3];
  wt_vector_advance(point, -SEAM * cell, normal, sides[0]);
  wt_vector_advance(point, SEAM * cell, normal, sides[1]);
  const bool points_in = wt_solid_contains(survey->solid, sides[1]);
  if (wt_solid_contains(survey->solid, sides[0]) == points_in ||
      wt_solid_contains(survey->scene, sides[!points_in]))
    return;
  for (WtNarrowKind kind = 0; kind < WT_NARROW_KINDS; kind++) {
    const WtStretch stretch = stretch_near(survey, kind, point, normal);
    WtNarrow narrow = {.cells = stretch.to - stretch.from, .width = (stretch.to - stretch.from) * cell};
    wt_vector_advance(point, cell * (stretch.from + stretch.to) / 2, normal, narrow.point);
    if (narrow.cells > 0 && narrow.cells < NARROW && is_unseen(survey, kind, &narrow, normal))
      g_array_append_val(survey->found[kind], narrow);
  }
}

/* These two return how many points they tried. */
static int try_mesh(const Survey *survey, const WtSolid *primitive, int ray_count)
{
  const int count = MIN(4 * ray_count, WT_THICKNESS_SAMPLES);
  for (int i = 0; i < count; i++) {
    const WtThicknessSample *sample =
        &primitive->mesh->triangle_mesh->thickness_samples[i * WT_THICKNESS_SAMPLES / count];
    double point[3], normal[3];
    for (int a = 0; a < 3; a++) {
      point[a] = primitive->pose.position[a] +
                 primitive->mesh->scale * wt_vector_dot(primitive->matrix[a], sample->point);
      normal[a] = wt_vector_dot(primitive->matrix[a], sample->normal);
    }
    try_point(survey, point, normal);
  }
  return count;
}

static int try_primitive(const Survey *survey, const WtSolid *primitive, int ray_count)
{
  const double step = 1e-7 * wt_solid_extent(primitive);
  g_autoptr(GArray) chords = wt_solid_chords(primitive, ray_count);
  for (guint i = 0; i < 2 * chords->len; i++) {
    const WtChord *chord = &g_array_index(chords, WtChord, i / 2);
    const double *point = i % 2 ? chord->end : chord->start;
    double normal[3] = {0};
    for (int a = 0; a < 3; a = wt_next_axis(a, primitive->dimensions)) {
      double beside[3] = {point[0], point[1], point[2]};
      beside[a] += step;
      normal[a] = wt_solid_distance(primitive, beside) - wt_solid_distance(primitive, point);
    }
    if (wt_vector_normalise(normal) > 0)
      try_point(survey, point, normal);
  }
  return 2 * (int)chords->len;
}

static int compare_narrows(const void *a, const void *b)
{
  const double first = ((const WtNarrow *)a)->cells, second = ((const WtNarrow *)b)->cells;
  return (first > second) - (first < second);
}

void wt_solid_find_narrows(const WtSolid *solid, const WtSolid *scene, const double cell_size[3],
                           int ray_count, WtNarrow narrows[WT_NARROW_KINDS])
{
  g_autoptr(GArray) stretches = wt_stretches_new();
  g_autoptr(GArray) solids = g_array_new(FALSE, FALSE, sizeof(WtNarrow));
  g_autoptr(GArray) gaps = g_array_new(FALSE, FALSE, sizeof(WtNarrow));
  g_autoptr(GPtrArray) primitives = wt_solid_primitives(solid);
  const Survey survey = {solid, scene, cell_size, stretches, {solids, gaps}};
  narrows[WT_NARROW_SOLID] = narrows[WT_NARROW_GAP] = (WtNarrow){0};
  for (guint i = 0; i < primitives->len; i++) {
    const WtSolid *primitive = g_ptr_array_index(primitives, i);
    const int tried = (primitive->mesh ? try_mesh : try_primitive)(&survey, primitive, ray_count);
    for (WtNarrowKind kind = 0; kind < WT_NARROW_KINDS; kind++) {
      GArray *found = survey.found[kind];
      g_array_sort(found, compare_narrows);
      if (narrows[kind].cells == 0 && found->len >= fmax(LEAST_POINTS, LEAST_SHARE * tried))
        narrows[kind] = g_array_index(found, WtNarrow, found->len / 2);
      g_array_set_size(found, 0);
    }
  }
}
