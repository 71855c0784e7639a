#include "geometry/hollows.h"
#include "geometry/mesh_solid.h"
#include "geometry/solid_volume.h"

enum { LEAST_ACROSS = 32, FURTHEST_RING = 4 };

struct WtHollows {
  WtSolid *solid; /* in its place in the tank */
  WtPose pose;
  WtHollowLattice lattice;
  double blur; /* by which the solid's distance may be too large */
};

static double blur_of(const WtSolid *solid)
{
  g_autoptr(GPtrArray) primitives = wt_solid_primitives(solid);
  double blur = 0;
  for (guint i = 0; i < primitives->len; i++) {
    const WtSolid *primitive = g_ptr_array_index(primitives, i);
    blur = fmax(blur, primitive->mesh ? 4 * primitive->mesh->spacing : 0);
  }
  return blur;
}

static bool is_surely_convex(const WtSolid *solid)
{
  return !solid->parts && !solid->mesh && (solid->kind != WT_SOLID_PRISM || solid->outline.count == 3);
}

WtHollows *wt_hollows_find(const WtSolid *solid, const WtPose *pose, const double cell_size[3],
                           int most_across)
{
  if (is_surely_convex(solid))
    return NULL;
  g_autoptr(WtHollows) hollows = g_atomic_rc_box_new0(WtHollows);
  *hollows = (WtHollows){.solid = wt_solid_copy(solid), .pose = *pose, .blur = blur_of(solid)};
  wt_solid_place(hollows->solid, pose);
  double low[3], high[3];
  int across[3];
  wt_solid_bounds(hollows->solid, low, high);
  for (int a = 0; a < 3; a++)
    across[a] = (int)fmin(fmax(ceil(2 * (high[a] - low[a]) / cell_size[a]), LEAST_ACROSS), most_across);
  hollows->lattice = wt_hollow_lattice_new(hollows->solid, across);
  return wt_hollows_count(hollows) > 0 ? g_steal_pointer(&hollows) : NULL;
}

WtHollows *wt_hollows_ref(WtHollows *hollows)
{
  return hollows ? g_atomic_rc_box_acquire(hollows) : NULL;
}

static void clear_hollows(void *data)
{
  WtHollows *hollows = data;
  wt_solid_free(hollows->solid);
  wt_hollow_lattice_clear(&hollows->lattice);
}

void wt_hollows_unref(WtHollows *hollows)
{
  if (hollows)
    g_atomic_rc_box_release_full(hollows, clear_hollows);
}

int wt_hollows_count(const WtHollows *hollows)
{
  g_assert(hollows->lattice.hollows);
  return (int)hollows->lattice.hollows->len;
}

const WtHollow *wt_hollows_get(const WtHollows *hollows, int index)
{
  g_assert(index >= 0 && index < wt_hollows_count(hollows));
  return &g_array_index(hollows->lattice.hollows, WtHollow, index);
}

void wt_hollows_discard(WtHollows *hollows, int index)
{
  g_array_index(hollows->lattice.hollows, WtHollow, index).rim = -INFINITY;
}

/* The lowest corner of the lattice's cell around a point. False if it has none. */
static bool find_cell(const WtHollows *hollows, const double point[3], int cell[3])
{
  const WtHollowLattice *lattice = &hollows->lattice;
  cell[1] = 0;
  for (int a = 0; a < 3; a = wt_next_axis(a, hollows->solid->dimensions)) {
    const double along = (point[a] - lattice->origin[a]) / lattice->spacing[a];
    if (!(along >= 0 && along < lattice->counts[a] - 1))
      return false;
    cell[a] = (int)along;
  }
  return true;
}

/* A point outside the solid, which looks for a node that it can see. */
typedef struct {
  const double *point;
  int cell[3];
  double clearance; /* within which it sees all */
  bool sees_any;
  int hollow; /* once it is known */
} Viewer;

/* Whether a node settles it. One outside does so only if it is no higher, as it may be seen over a rim. */
static bool look_at(const WtHollows *hollows, const int index[3], Viewer *viewer)
{
  const int region = hollows->lattice.regions[wt_hollow_lattice_node(&hollows->lattice, index)];
  double node[3];
  wt_hollow_lattice_point(&hollows->lattice, index, node);
  if (region < WT_NODE_OUTSIDE || (wt_vector_distance(node, viewer->point) >= viewer->clearance &&
                                   wt_solid_lies_between(hollows->solid, viewer->point, node)))
    return false;
  viewer->sees_any = true;
  if (region >= 0 && viewer->point[2] < wt_hollows_get(hollows, region)->rim)
    viewer->hollow = region;
  return region >= 0 || node[2] <= viewer->point[2];
}

/* Ring 0 is the corners of the viewer's cell, and each further one lies around the last. */
static bool look_at_ring(const WtHollows *hollows, int ring, Viewer *viewer)
{
  int first[3], last[3], index[3];
  for (int a = 0; a < 3; a++) {
    first[a] = MAX(viewer->cell[a] - ring, 0);
    last[a] = MIN(viewer->cell[a] + 1 + ring, hollows->lattice.counts[a] - 1);
  }
  for (index[2] = first[2]; index[2] <= last[2]; index[2]++)
    for (index[1] = first[1]; index[1] <= last[1]; index[1]++)
      for (index[0] = first[0]; index[0] <= last[0]; index[0]++) {
        bool on_ring = false;
        for (int a = 0; a < 3; a++)
          on_ring |= index[a] == viewer->cell[a] - ring || index[a] == viewer->cell[a] + 1 + ring;
        if (on_ring && look_at(hollows, index, viewer))
          return true;
      }
  return false;
}

static int hollow_at_free_point(const WtHollows *hollows, const double point[3], double clearance)
{
  Viewer viewer = {.point = point, .clearance = clearance, .hollow = WT_NO_HOLLOW};
  if (!find_cell(hollows, point, viewer.cell))
    return WT_NO_HOLLOW;
  for (int ring = 0; ring <= (viewer.sees_any ? 1 : FURTHEST_RING); ring++)
    if (look_at_ring(hollows, ring, &viewer))
      break;
  return viewer.hollow;
}

/* Just beyond the nearest surface along the axes. In a wall with parallel faces that is the nearer face. */
static void leave_solid(const WtHollows *hollows, const double point[3], double beyond[3])
{
  const double margin = 1e-4 * hollows->lattice.spacing[2];
  g_autoptr(GArray) stretches = wt_stretches_new();
  double nearest = INFINITY;
  for (int a = 0; a < 3; a = wt_next_axis(a, hollows->solid->dimensions)) {
    WtLine line = {.origin = {point[0], point[1], point[2]}};
    line.direction[a] = 1;
    wt_solid_whole_stretches(hollows->solid, &line, (WtStretch){-INFINITY, INFINITY}, stretches);
    for (guint i = 0; i < stretches->len; i++) {
      const WtStretch stretch = g_array_index(stretches, WtStretch, i);
      const double way = -stretch.from < stretch.to ? stretch.from - margin : stretch.to + margin;
      if (stretch.from <= 0 && stretch.to >= 0 && fabs(way) < nearest) {
        nearest = fabs(way);
        wt_vector_advance(point, way, line.direction, beyond);
      }
    }
  }
}

int wt_hollows_at(const WtHollows *hollows, const double point[3])
{
  /* Off any seam or face on which a cell's centre may lie exactly. */
  static const double nudge[3] = {0.7548776662e-7, 0.5698402910e-7, 1e-7};
  int cell[3];
  double nudged[3];
  if (!find_cell(hollows, point, cell))
    return WT_NO_HOLLOW;
  for (int a = 0; a < 3; a++)
    nudged[a] = point[a] + nudge[a] * hollows->lattice.spacing[a];
  const double clearance = wt_solid_distance(hollows->solid, nudged) - hollows->blur;
  if (clearance > 0 || !wt_solid_contains(hollows->solid, nudged))
    return hollow_at_free_point(hollows, nudged, clearance);
  double beyond[3] = {nudged[0], nudged[1], nudged[2]};
  leave_solid(hollows, nudged, beyond);
  return hollow_at_free_point(hollows, beyond, 0);
}

/* A gap along a rising line lies in the hollow in which it starts, as far as the rim. */
static void add_gap(const WtHollows *hollows, const WtLine *line, WtStretch gap, double volume,
                    GPtrArray *chords)
{
  const double step = fmin((gap.to - gap.from) / 2, hollows->lattice.spacing[2] / line->direction[2] / 4);
  double point[3];
  wt_vector_advance(line->origin, gap.from + step, line->direction, point);
  const int hollow = hollow_at_free_point(hollows, point, 0);
  if (hollow == WT_NO_HOLLOW)
    return;
  gap.to = fmin(gap.to, (wt_hollows_get(hollows, hollow)->rim - line->origin[2]) / line->direction[2]);
  WtChord chord = {.volume = volume * (gap.to - gap.from)};
  wt_vector_advance(line->origin, gap.from, line->direction, point);
  wt_pose_to_local(&hollows->pose, point, chord.start);
  wt_vector_advance(line->origin, gap.to, line->direction, point);
  wt_pose_to_local(&hollows->pose, point, chord.end);
  g_array_append_val(g_ptr_array_index(chords, hollow), chord);
}

GPtrArray *wt_hollows_chords(const WtHollows *hollows, int ray_count)
{
  GPtrArray *chords = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
  for (int i = 0; i < wt_hollows_count(hollows); i++)
    g_ptr_array_add(chords, g_array_new(FALSE, FALSE, sizeof(WtChord)));
  double volume = 0;
  g_autoptr(GArray) lines = wt_solid_rising_lines(hollows->solid, ray_count, &volume);
  g_autoptr(GArray) stretches = wt_stretches_new();
  for (guint l = 0; l < lines->len; l++) {
    const WtLine *line = &g_array_index(lines, WtLine, l);
    wt_solid_whole_stretches(hollows->solid, line, (WtStretch){0, 1}, stretches);
    for (guint i = 0; i < stretches->len; i++) {
      const WtStretch gap = {g_array_index(stretches, WtStretch, i).to,
                             i + 1 < stretches->len ? g_array_index(stretches, WtStretch, i + 1).from : 1};
      if (gap.to > gap.from)
        add_gap(hollows, line, gap, volume, chords);
    }
  }
  return chords;
}
