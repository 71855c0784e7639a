#include "check/hydrostatics.h"
#include "base/vector.h"
#include "geometry/solid_surface.h"
#include "geometry/solid_volume.h"

/* A chord's extent along the vertical. */
typedef struct {
  double bottom, inverse_height, volume;
} Span;

/* Of a body that displaces its weight, in its own frame. */
typedef struct {
  double keel, waterline; /* along the vertical */
  double buoyancy_centre[3];
} Immersion;

static inline double wet_share(const Span *span, double level)
{
  const double share = (level - span->bottom) * span->inverse_height;
  return CLAMP(share, 0, 1);
}

static double wet_volume(const Span *spans, guint count, double level)
{
  double volume = 0;
  for (guint i = 0; i < count; i++)
    volume += spans[i].volume * wet_share(&spans[i], level);
  return volume;
}

static Immersion immerse(const GArray *chords, const double up[3], double share)
{
  g_autofree Span *spans = g_new(Span, chords->len);
  double low = INFINITY, high = -INFINITY, wanted = 0;
  for (guint i = 0; i < chords->len; i++) {
    const WtChord *chord = &g_array_index(chords, WtChord, i);
    const double a = wt_vector_dot(chord->start, up), b = wt_vector_dot(chord->end, up);
    spans[i] = (Span){MIN(a, b), 1 / (fabs(a - b) + 1e-15), chord->volume};
    low = MIN(low, MIN(a, b));
    high = MAX(high, MAX(a, b));
    wanted += share * chord->volume;
  }
  Immersion immersion = {.keel = low};
  for (int i = 0; i < 24; i++) {
    const double middle = (low + high) / 2;
    *(wet_volume(spans, chords->len, middle) < wanted ? &low : &high) = middle;
  }
  immersion.waterline = high;

  const double volume = wet_volume(spans, chords->len, high);
  for (guint i = 0; i < chords->len; i++) {
    const WtChord *chord = &g_array_index(chords, WtChord, i);
    const double wet = wet_share(&spans[i], high);
    const double along = wt_vector_dot(chord->start, up) <= spans[i].bottom ? wet / 2 : 1 - wet / 2;
    for (int a = 0; a < 3; a++)
      immersion.buoyancy_centre[a] +=
          wet * chord->volume / volume * (chord->start[a] + along * (chord->end[a] - chord->start[a]));
  }
  return immersion;
}

/* The heading of a principal axis of the waterplane. A body is stiffest and most tender along those,
 * whichever way it is turned in the tank. */
static double waterplane_heading(const GArray *chords, double axes[3][3], double waterline)
{
  double area = 0, x = 0, y = 0, xx = 0, yy = 0, xy = 0;
  for (guint i = 0; i < chords->len; i++) {
    const WtChord *chord = &g_array_index(chords, WtChord, i);
    const double from = wt_vector_dot(chord->start, axes[2]) - waterline;
    const double to = wt_vector_dot(chord->end, axes[2]) - waterline;
    if (from * to >= 0)
      continue;
    double span[3], point[3];
    wt_vector_advance(chord->end, -1, chord->start, span);
    wt_vector_advance(chord->start, from / (from - to), span, point);
    const double patch = chord->volume / fabs(to - from);
    const double along = wt_vector_dot(point, axes[0]), across = wt_vector_dot(point, axes[1]);
    area += patch;
    x += patch * along;
    y += patch * across;
    xx += patch * along * along;
    yy += patch * across * across;
    xy += patch * along * across;
  }
  return atan2(2 * (xy * area - x * y), (xx - yy) * area - x * x + y * y) / 2;
}

/* How far the buoyancy acts beyond the centre of mass along a heading, when that end is lowered by `angle`.
 */
static double righting_arm(const WtBodySetup *body, const GArray *chords, double share, double heading,
                           double angle)
{
  WtPose pose = body->pose;
  wt_pose_turn(&pose, (double[3]){-angle * sin(heading), angle * cos(heading), 0});
  double axes[3][3], offset[3];
  wt_pose_matrix(&pose, axes);
  const Immersion immersion = immerse(chords, axes[2], share);
  wt_vector_advance(immersion.buoyancy_centre, -1, body->center_of_mass, offset);
  return cos(heading) * wt_vector_dot(offset, axes[0]) + sin(heading) * wt_vector_dot(offset, axes[1]);
}

static void judge_stability(const WtBodySetup *body, const GArray *chords, double share, double heading,
                            WtHydrostatics *result)
{
  const double tilt = 2 * G_PI / 180;
  const WtSolid *solid = wt_shape_solid(body->shape);
  /* What the chords can resolve, as a length. */
  const double noise = 0.004 * pow(wt_shape_moments(body->shape).volume, 1.0 / solid->dimensions);
  bool heels = false;
  result->metacentric_height = INFINITY;
  for (int axis = 0; axis < solid->dimensions - 1; axis++) {
    const double ahead = righting_arm(body, chords, share, heading + axis * G_PI_2, tilt);
    const double behind = righting_arm(body, chords, share, heading + axis * G_PI_2, -tilt);
    const double height = (ahead - behind) / (2 * sin(tilt));
    heels |= fabs(ahead + behind) / 2 > fmax(fabs(height) * tilt, 0.5 * noise);
    result->metacentric_height = fmin(result->metacentric_height, height);
  }
  if (result->metacentric_height < -noise)
    result->floating = WT_CAPSIZES;
  else if (heels)
    result->floating = WT_FLOATS_HEELED;
  else
    result->floating = result->metacentric_height > noise ? WT_FLOATS_UPRIGHT : WT_FLOATS_ANY_WAY_UP;
}

/* Chords miss a sharp keel. The solid's reach is exact, unless something has been cut away there. */
static double lowest_point(const WtSolid *solid, const double up[3])
{
  if (!solid->parts)
    return -wt_solid_support(solid, (double[3]){-up[0], -up[1], -up[2]});
  double lowest = INFINITY;
  if (solid->kind == WT_SOLID_UNION) {
    for (guint i = 0; i < solid->parts->len; i++)
      lowest = fmin(lowest, lowest_point(wt_solid_part(solid, i), up));
    return lowest;
  }
  const double spacing = wt_solid_extent(solid) / (solid->dimensions == 2 ? 400 : 50);
  g_autoptr(GArray) points = wt_solid_surface_points(solid, spacing);
  for (guint i = 0; i < points->len; i++)
    lowest = fmin(lowest, wt_vector_dot(&g_array_index(points, double, 3 * (size_t)i), up));
  return lowest;
}

WtHydrostatics wt_hydrostatics(const WtCase *setup, const WtBodySetup *body)
{
  const double water = setup->fluids.water.density, air = setup->fluids.air.density;
  const double density = body->mass / wt_shape_moments(body->shape).volume;
  if (body->dofs[WT_HEAVE].mode != WT_FREE || setup->tank.depth == 0 || setup->tank.gravity == 0 ||
      water <= air)
    return (WtHydrostatics){WT_FLOATING_UNKNOWN};
  if (density >= water * (1 - 1e-12))
    return (WtHydrostatics){.floating = WT_SINKS};
  if (density <= air || !wt_case_has_still_surface(setup))
    return (WtHydrostatics){.floating = WT_RISES};

  /* Archimedes, with the air bearing the dry part. */
  const double share = (density - air) / (water - air);
  const WtSolid *solid = wt_shape_solid(body->shape);
  const int rays = (setup->dimensions == 2 ? 1024 : 16384) / (setup->body_count > 50 ? 4 : 1);
  g_autoptr(GArray) chords = wt_solid_chords(solid, rays);
  if (chords->len == 0)
    return (WtHydrostatics){WT_FLOATING_UNKNOWN};
  double axes[3][3];
  wt_pose_matrix(&body->pose, axes);
  const Immersion immersion = immerse(chords, axes[2], share);
  const double keel = fmin(immersion.keel, lowest_point(solid, axes[2]));

  WtHydrostatics result = {.floating = WT_GROUNDS, .draft = immersion.waterline - keel};
  if (result.draft <= setup->tank.depth)
    judge_stability(body, chords, share,
                    setup->dimensions == 3 ? waterplane_heading(chords, axes, immersion.waterline) : 0,
                    &result);
  return result;
}
