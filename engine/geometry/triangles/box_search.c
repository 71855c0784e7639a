#include "geometry/triangles/box_node.h"

static inline bool sees(WtParts parts, uint32_t part)
{
  return part == MIXED_PARTS || (part < parts.below && part != parts.except);
}

typedef struct {
  const WtBoxTree *tree;
  const double *point;
  const WtOpenings *openings;
  double slack, distance;
  double worth_squared; /* a box must be nearer than this to be opened */
} Nearest;

static inline double squared_distance_to_box(const Node *node, const double point[3])
{
  double sum = 0;
  for (int a = 0; a < 3; a++) {
    const double gap = MAX(node->low[a] - point[a], point[a] - node->high[a]);
    sum += gap > 0 ? gap * gap : 0;
  }
  return sum;
}

/* A box stands off a slanting patch by as much as its width, and so hundreds seem as near as the nearest. The
 * disc that the slab cuts from the ball stands off only by the patch's curvature. */
static inline double least_squared_distance(const Nearest *search, const Node *node)
{
  const double to_box = squared_distance_to_box(node, search->point);
  if (to_box >= search->worth_squared)
    return to_box;
  double offset[3], normal[3];
  const double radius = node_ball(node, offset);
  wt_vector_advance(search->point, -1, offset, offset);
  wt_point_from_floats(node->normal, normal);
  const double height = wt_vector_dot(offset, normal);
  wt_vector_advance(offset, -height, normal, offset);
  const double above = MAX(MAX(height - node->top, node->bottom - height), 0);
  const double beside = MAX(wt_vector_length(offset) - radius, 0);
  return MAX(to_box, above * above + beside * beside);
}

/* The nearest point is on an edge that the point lies outside of, or else within the face. Gives up, with
 * infinity, if even the triangle's plane is farther than the root of `most`. */
static double squared_distance_to_triangle(const WtTriangle *triangle, const double point[3], double most)
{
  double corners[3][3], edges[3][3], normal[3], least = INFINITY;
  for (int k = 0; k < 3; k++)
    for (int a = 0; a < 3; a++) {
      corners[k][a] = triangle->corners[k][a] - point[a];
      edges[k][a] = (double)triangle->corners[(k + 1) % 3][a] - triangle->corners[k][a];
    }
  wt_cross(edges[0], edges[1], normal);
  const double height = wt_vector_dot(normal, corners[0]), normal_squared = wt_vector_dot(normal, normal);
  if (height * height > most * normal_squared)
    return INFINITY;
  for (int k = 0; k < 3; k++) {
    double turn[3], foot[3];
    wt_cross(corners[k], edges[k], turn);
    if (wt_vector_dot(turn, normal) > 0)
      continue;
    const double *end = corners[(k + 1) % 3];
    wt_vector_lerp(corners[k], end, wt_nearest_share(corners[k], end, (double[3]){0}), foot);
    least = MIN(least, wt_vector_dot(foot, foot));
  }
  return least < INFINITY ? least : height * height / normal_squared;
}

static bool lies_in_opening(const WtTriangle *triangle, const WtOpenings *openings)
{
  double corners[3][3];
  wt_triangle_corners(triangle, corners);
  for (const WtPlane *plane = openings->planes; plane < openings->planes + openings->count; plane++) {
    int on_plane = 0;
    for (int k = 0; k < 3; k++)
      on_plane += wt_vector_dot(corners[k], plane->normal) >= plane->offset - openings->tolerance;
    if (on_plane == 3)
      return true;
  }
  return false;
}

static void find_nearest(Nearest *search, const Node *node)
{
  for (uint32_t i = 0; i < node->count; i++) {
    const WtTriangle *triangle = wt_triangle_at(search->tree->triangles, node->first + i);
    const double most = search->distance * search->distance;
    const double squared = squared_distance_to_triangle(triangle, search->point, most);
    if (squared < most && !lies_in_opening(triangle, search->openings)) {
      search->distance = sqrt(squared);
      const double worth = MAX(search->distance - search->slack, 0);
      search->worth_squared = worth * worth;
    }
  }
  if (node->count > 0)
    return;
  const Node *children = node_at(search->tree, node->first);
  const double gaps[2] = {least_squared_distance(search, &children[0]),
                          least_squared_distance(search, &children[1])};
  const int nearer = gaps[1] < gaps[0];
  if (gaps[nearer] < search->worth_squared)
    find_nearest(search, &children[nearer]);
  if (gaps[1 - nearer] < search->worth_squared)
    find_nearest(search, &children[1 - nearer]);
}

double wt_box_tree_distance(const WtBoxTree *tree, const double point[3], double limit, double slack,
                            const WtOpenings *openings)
{
  Nearest search = {tree, point, openings, slack, limit, limit * limit};
  find_nearest(&search, node_at(tree, 0));
  return search.distance;
}

typedef struct {
  const WtBoxTree *tree;
  const WtRay *ray;
  WtParts parts;
  WtHitFunction *hit;
  void *context;
  double inverse[3];
  int axes[3]; /* the last is the one that the ray most nearly follows */
} Cast;

static inline bool meets_box(const Cast *cast, const Node *node)
{
  double enter = cast->ray->start, leave = INFINITY;
  for (int a = 0; a < 3; a++) {
    const double to_low = (node->low[a] - cast->ray->origin[a]) * cast->inverse[a];
    const double to_high = (node->high[a] - cast->ray->origin[a]) * cast->inverse[a];
    enter = MAX(enter, MIN(to_low, to_high));
    leave = MIN(leave, MAX(to_low, to_high));
  }
  return enter <= leave + 1e-12 * fabs(leave);
}

/* Seen along the ray, which is then the origin, an edge's turn is worked out alike for both its triangles but
 * for its sign, and so is the rule for a tie. No ray slips between the two. */
static void cast_at_triangle(const Cast *cast, const WtTriangle *triangle)
{
  const WtRay *ray = cast->ray;
  const int *axes = cast->axes;
  double x[3], y[3], s[3], weights[3];
  for (int k = 0; k < 3; k++) {
    s[k] = (triangle->corners[k][axes[2]] - ray->origin[axes[2]]) * cast->inverse[axes[2]];
    x[k] = triangle->corners[k][axes[0]] - ray->origin[axes[0]] - s[k] * ray->direction[axes[0]];
    y[k] = triangle->corners[k][axes[1]] - ray->origin[axes[1]] - s[k] * ray->direction[axes[1]];
  }
  int left_turns = 0;
  for (int k = 0; k < 3; k++) {
    const int from = (k + 1) % 3, to = (k + 2) % 3;
    const double ahead = x[from] * y[to], back = y[from] * x[to];
    weights[k] = ahead - back;
    left_turns += ahead != back ? ahead > back : y[from] != y[to] ? y[from] > y[to] : x[to] > x[from];
  }
  const double sum = weights[0] + weights[1] + weights[2];
  if (left_turns % 3 != 0 || sum == 0)
    return;
  const double at = wt_vector_dot(weights, s) / sum;
  if (at > ray->start)
    cast->hit(cast->context, triangle, at, (left_turns == 3) == (ray->direction[axes[2]] > 0));
}

static void cast_at_node(const Cast *cast, const Node *node)
{
  if (!sees(cast->parts, node->part) || !meets_box(cast, node))
    return;
  for (uint32_t i = 0; i < node->count; i++) {
    const WtTriangle *triangle = wt_triangle_at(cast->tree->triangles, node->first + i);
    if (sees(cast->parts, triangle->part))
      cast_at_triangle(cast, triangle);
  }
  for (uint32_t child = 0; node->count == 0 && child < 2; child++)
    cast_at_node(cast, node_at(cast->tree, node->first + child));
}

void wt_box_tree_cast(const WtBoxTree *tree, const WtRay *ray, WtParts parts, WtHitFunction *hit,
                      void *context)
{
  Cast cast = {.tree = tree, .ray = ray, .parts = parts, .hit = hit, .context = context};
  int along = 0;
  for (int a = 0; a < 3; a++) {
    cast.inverse[a] = ray->direction[a] != 0 ? 1 / ray->direction[a] : 1e200;
    along = fabs(ray->direction[a]) > fabs(ray->direction[along]) ? a : along;
  }
  for (int a = 0; a < 3; a++)
    cast.axes[a] = (along + 1 + a) % 3;
  cast_at_node(&cast, node_at(tree, 0));
}

static void count_winding(void *winding, G_GNUC_UNUSED const WtTriangle *triangle, G_GNUC_UNUSED double s,
                          bool leaves)
{
  *(int *)winding += leaves ? 1 : -1;
}

bool wt_box_tree_encloses(const WtBoxTree *tree, const double point[3], WtParts parts)
{
  /* The ray keeps its y, so that it also serves the walls of a section, which have no ends. */
  const WtRay ray = {{point[0], point[1], point[2]}, {0.0618033989, 0, 1}, 0};
  int winding = 0;
  if (squared_distance_to_box(node_at(tree, 0), point) == 0)
    wt_box_tree_cast(tree, &ray, parts, count_winding, &winding);
  return winding > 0;
}

typedef struct {
  const WtBoxTree *tree;
  const double *low, *high;
  WtParts parts;
  WtVisitFunction *visit;
  void *context;
} Visit;

static void visit_node(const Visit *search, const Node *node)
{
  if (!sees(search->parts, node->part))
    return;
  for (int a = 0; a < 3; a++)
    if (node->low[a] > search->high[a] || node->high[a] < search->low[a])
      return;
  for (uint32_t i = 0; i < node->count; i++) {
    const WtTriangle *triangle = wt_triangle_at(search->tree->triangles, node->first + i);
    if (sees(search->parts, triangle->part))
      search->visit(search->context, triangle);
  }
  for (uint32_t child = 0; node->count == 0 && child < 2; child++)
    visit_node(search, node_at(search->tree, node->first + child));
}

void wt_box_tree_visit(const WtBoxTree *tree, const double low[3], const double high[3], WtParts parts,
                       WtVisitFunction *visit, void *context)
{
  visit_node(&(Visit){tree, low, high, parts, visit, context}, node_at(tree, 0));
}

static double box_reach(const Node *node, const double direction[3])
{
  double reach = 0;
  for (int a = 0; a < 3; a++)
    reach += direction[a] * (direction[a] > 0 ? node->high[a] : node->low[a]);
  return reach;
}

static double node_reach(const WtBoxTree *tree, const Node *node, const double direction[3], bool whole,
                         double reach)
{
  if (box_reach(node, direction) <= reach)
    return reach;
  for (uint32_t i = 0; i < node->count; i++) {
    double corners[3][3];
    wt_triangle_corners(wt_triangle_at(tree->triangles, node->first + i), corners);
    const double a = wt_vector_dot(corners[0], direction), b = wt_vector_dot(corners[1], direction),
                 c = wt_vector_dot(corners[2], direction);
    reach = fmax(reach, whole ? fmin(fmin(a, b), c) : fmax(fmax(a, b), c));
  }
  if (node->count > 0)
    return reach;
  const Node *children = node_at(tree, node->first);
  const int farther = box_reach(&children[1], direction) > box_reach(&children[0], direction);
  reach = node_reach(tree, &children[farther], direction, whole, reach);
  return node_reach(tree, &children[1 - farther], direction, whole, reach);
}

double wt_box_tree_support(const WtBoxTree *tree, const double direction[3], bool whole)
{
  return node_reach(tree, node_at(tree, 0), direction, whole, -INFINITY);
}
