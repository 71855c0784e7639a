/* A part's facet is halved until it is small, and those pieces are kept that have the compound on one side
 * only. No grid has to find the walls, so they may be very thin. */
#include "render/surfaces/clipped_facets.h"

enum { BISECTIONS = 10 };

/* How a piece of a facet bounds the compound. */
typedef enum { NOT_AT_ALL, AS_IT_FACES, TURNED_OVER, IN_PART } Bounding;

typedef struct {
  GArray *facets;
  const WtSolid *whole, *part;
  double finest;
  double normal[3], centroid[3]; /* of the whole facet */
} Clipper;

typedef struct {
  double at[3];
  Bounding bounding;
} Corner;

/* A round part's facets are not quite on it, so it is told whether it holds the point. */
static bool holds(const WtSolid *solid, const WtSolid *part, bool in_part, const double point[3])
{
  if (solid->kind < WT_SOLID_UNION)
    return solid == part ? in_part : wt_solid_distance(solid, point) < 0;
  bool inside = holds(wt_solid_part(solid, 0), part, in_part, point);
  for (guint i = 1; i < solid->parts->len && inside != (solid->kind == WT_SOLID_UNION); i++)
    inside = holds(wt_solid_part(solid, i), part, in_part, point) != (solid->kind == WT_SOLID_DIFFERENCE);
  return inside;
}

/* The probes are drawn into the facet a little, off the faces that meet it at its edges. */
static Corner corner_between(const Clipper *clipper, const double from[3], const double to[3])
{
  Corner corner;
  bool inside[2];
  for (int front = 0; front < 2; front++) {
    double probe[3];
    for (int a = 0; a < 3; a++) {
      corner.at[a] = (from[a] + to[a]) / 2;
      probe[a] = corner.at[a] + 1e-4 * (clipper->centroid[a] - corner.at[a]) +
                 (front ? 1e-3 : -1e-3) * clipper->finest * clipper->normal[a];
    }
    inside[front] = holds(clipper->whole, clipper->part, !front, probe);
  }
  corner.bounding = inside[0] == inside[1] ? NOT_AT_ALL : (inside[0] ? AS_IT_FACES : TURNED_OVER);
  return corner;
}

static void add_piece(const Clipper *clipper, Bounding bounding, const Corner *a, const Corner *b,
                      const Corner *c)
{
  if (bounding != NOT_AT_ALL)
    wt_facets_add(clipper->facets, a->at, bounding == AS_IT_FACES ? b->at : c->at,
                  bounding == AS_IT_FACES ? c->at : b->at);
}

static Corner find_change(const Clipper *clipper, Corner from, Corner to)
{
  for (int n = 0; n < BISECTIONS; n++) {
    const Corner middle = corner_between(clipper, from.at, to.at);
    *(middle.bounding == from.bounding ? &from : &to) = middle;
  }
  return from;
}

/* The corner that differs from the others is cut off. */
static void add_cut_piece(const Clipper *clipper, const Corner corners[3])
{
  const int odd = corners[0].bounding == corners[1].bounding ? 2 : corners[0].bounding == corners[2].bounding;
  const Corner *tip = &corners[odd], *next = &corners[(odd + 1) % 3], *last = &corners[(odd + 2) % 3];
  const Corner to_next = find_change(clipper, *tip, *next), to_last = find_change(clipper, *tip, *last);
  add_piece(clipper, tip->bounding, tip, &to_next, &to_last);
  add_piece(clipper, next->bounding, &to_next, next, last);
  add_piece(clipper, last->bounding, &to_next, last, &to_last);
}

/* Adds nothing for a piece that is alike all over, so that its caller can add a larger one. */
static Bounding clip(const Clipper *clipper, const Corner corners[3])
{
  int longest = 0;
  double lengths[3];
  for (int c = 0; c < 3; c++) {
    lengths[c] = wt_vector_distance(corners[c].at, corners[(c + 1) % 3].at);
    longest = lengths[c] > lengths[longest] ? c : longest;
  }
  if (lengths[longest] <= clipper->finest) {
    if (corners[0].bounding == corners[1].bounding && corners[0].bounding == corners[2].bounding)
      return corners[0].bounding;
    add_cut_piece(clipper, corners);
    return IN_PART;
  }
  const Corner from = corners[longest], to = corners[(longest + 1) % 3], tip = corners[(longest + 2) % 3];
  const Corner middle = corner_between(clipper, from.at, to.at);
  const Corner halves[2][3] = {{from, middle, tip}, {middle, to, tip}};
  const Bounding boundings[2] = {clip(clipper, halves[0]), clip(clipper, halves[1])};
  if (boundings[0] == boundings[1])
    return boundings[0];
  for (int half = 0; half < 2; half++)
    if (boundings[half] != IN_PART)
      add_piece(clipper, boundings[half], &halves[half][0], &halves[half][1], &halves[half][2]);
  return IN_PART;
}

void wt_facets_add_clipped(GArray *facets, const WtFacet *facet, const WtSolid *part, const WtSolid *whole,
                           double finest)
{
  Clipper clipper = {.facets = facets, .whole = whole, .part = part, .finest = finest};
  double points[3][3], edges[2][3];
  for (int c = 0; c < 3; c++)
    for (int a = 0; a < 3; a++) {
      points[c][a] = facet->corners[c][a];
      clipper.centroid[a] += points[c][a] / 3;
    }
  for (int e = 0; e < 2; e++)
    wt_vector_advance(points[e + 1], -1, points[0], edges[e]);
  wt_cross(edges[0], edges[1], clipper.normal);
  if (wt_vector_length(clipper.normal) == 0)
    return;
  wt_vector_advance((double[3]){0}, 1 / wt_vector_length(clipper.normal), clipper.normal, clipper.normal);
  Corner corners[3];
  for (int c = 0; c < 3; c++)
    corners[c] = corner_between(&clipper, points[c], points[c]);
  const Bounding bounding = clip(&clipper, corners);
  if (bounding != IN_PART)
    add_piece(&clipper, bounding, &corners[0], &corners[1], &corners[2]);
}
