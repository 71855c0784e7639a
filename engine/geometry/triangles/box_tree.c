#include "geometry/triangles/box_node.h"

enum { LEAF_TRIANGLES = 4, MOST_UNEVEN_SPLITS = 48 };

static inline float thrice_centre(const WtTriangle *triangle, int axis)
{
  return triangle->corners[0][axis] + triangle->corners[1][axis] + triangle->corners[2][axis];
}

/* Part the triangles at the middle of their centres' longest extent. Returns how many lie below it. */
static uint32_t partition(WtTriangle *triangles, uint32_t count)
{
  float low[3] = {INFINITY, INFINITY, INFINITY}, high[3] = {-INFINITY, -INFINITY, -INFINITY};
  for (uint32_t i = 0; i < count; i++)
    for (int a = 0; a < 3; a++) {
      const float centre = thrice_centre(&triangles[i], a);
      low[a] = MIN(low[a], centre);
      high[a] = MAX(high[a], centre);
    }
  int axis = 0;
  for (int a = 1; a < 3; a++)
    axis = high[a] - low[a] > high[axis] - low[axis] ? a : axis;
  const float middle = (low[axis] + high[axis]) / 2;
  uint32_t below = 0;
  for (uint32_t i = 0; i < count; i++)
    if (thrice_centre(&triangles[i], axis) < middle) {
      const WtTriangle moved = triangles[i];
      triangles[i] = triangles[below];
      triangles[below++] = moved;
    }
  return below;
}

static void take_in(Node *node, const float low[3], const float high[3], uint32_t part)
{
  for (int a = 0; a < 3; a++) {
    node->low[a] = MIN(node->low[a], low[a]);
    node->high[a] = MAX(node->high[a], high[a]);
  }
  node->part = node->part == part ? part : MIXED_PARTS;
}

/* Lay a node's slab, as yet empty, across the sum of its triangles' area vectors. */
static void start_slab(Node *node, const double area[3], double normal[3], double centre[3])
{
  const double length = wt_vector_length(area);
  for (int a = 0; a < 3; a++)
    normal[a] = node->normal[a] = length > 0 ? (float)(area[a] / length) : 0;
  node->bottom = INFINITY;
  node->top = -INFINITY;
  node_ball(node, centre);
}

static void widen_slab(Node *node, double height, double margin)
{
  node->bottom = MIN(node->bottom, (float)(height - margin));
  node->top = MAX(node->top, (float)(height + margin));
}

static Node new_leaf(const WtTriangle *triangles, uint32_t first, uint32_t count, double area[3])
{
  Node leaf = {.low = {INFINITY, INFINITY, INFINITY},
               .high = {-INFINITY, -INFINITY, -INFINITY},
               .first = first,
               .count = count,
               .part = triangles->part};
  double normal[3], centre[3], corner[3];
  for (uint32_t i = 0; i < count; i++) {
    const double size = wt_triangle_normal(&triangles[i], normal);
    wt_vector_advance(area, size, normal, area);
    for (int k = 0; k < 3; k++)
      take_in(&leaf, triangles[i].corners[k], triangles[i].corners[k], triangles[i].part);
  }
  start_slab(&leaf, area, normal, centre);
  for (uint32_t i = 0; i < 3 * count; i++) {
    wt_point_from_floats(triangles[i / 3].corners[i % 3], corner);
    wt_vector_advance(corner, -1, centre, corner);
    widen_slab(&leaf, wt_vector_dot(corner, normal), 0);
  }
  return leaf;
}

static Node new_branch(const Node children[2], uint32_t first, const double area[3])
{
  Node node = children[0];
  take_in(&node, children[1].low, children[1].high, children[1].part);
  node.first = first;
  node.count = 0;
  double normal[3], centre[3];
  start_slab(&node, area, normal, centre);
  for (const Node *child = children; child < children + 2; child++) {
    double own_normal[3], offset[3], tilt[3];
    const double radius = node_ball(child, offset);
    wt_point_from_floats(child->normal, own_normal);
    wt_vector_advance(offset, -1, centre, offset);
    const double cosine = wt_vector_dot(normal, own_normal), height = wt_vector_dot(offset, normal);
    wt_vector_advance(normal, -cosine, own_normal, tilt);
    widen_slab(&node, height + cosine * child->bottom, radius * wt_vector_length(tilt));
    widen_slab(&node, height + cosine * child->top, radius * wt_vector_length(tilt));
  }
  return node;
}

/* `area` starts at zero, and becomes the sum of the triangles' area vectors. */
static Node build(WtBoxTree *tree, uint32_t first, uint32_t count, int depth, double area[3])
{
  WtTriangle *triangles = wt_triangle_at(tree->triangles, first);
  if (count <= LEAF_TRIANGLES)
    return new_leaf(triangles, first, count, area);
  uint32_t below = depth < MOST_UNEVEN_SPLITS ? partition(triangles, count) : 0;
  if (below == 0 || below == count)
    below = count / 2;
  const uint32_t children = tree->nodes->len;
  g_array_set_size(tree->nodes, children + 2);
  double right_area[3] = {0};
  const Node left = build(tree, first, below, depth + 1, area);
  const Node right = build(tree, first + below, count - below, depth + 1, right_area);
  wt_vector_advance(area, 1, right_area, area);
  *node_at(tree, children) = left;
  *node_at(tree, children + 1) = right;
  return new_branch(node_at(tree, children), children, area);
}

WtBoxTree *wt_box_tree_new(GArray *triangles)
{
  g_assert(triangles->len > 0);
  WtBoxTree *tree = g_atomic_rc_box_new0(WtBoxTree);
  tree->triangles = triangles;
  tree->nodes = g_array_sized_new(FALSE, FALSE, sizeof(Node), triangles->len);
  g_array_set_size(tree->nodes, 1);
  const Node root = build(tree, 0, triangles->len, 0, (double[3]){0});
  *node_at(tree, 0) = root;
  return tree;
}

WtBoxTree *wt_box_tree_ref(WtBoxTree *tree)
{
  return g_atomic_rc_box_acquire(tree);
}

static void clear_tree(void *data)
{
  WtBoxTree *tree = data;
  g_array_unref(tree->triangles);
  g_array_unref(tree->nodes);
}

void wt_box_tree_unref(WtBoxTree *tree)
{
  g_atomic_rc_box_release_full(tree, clear_tree);
}

void wt_box_tree_bounds(const WtBoxTree *tree, double low[3], double high[3])
{
  wt_point_from_floats(node_at(tree, 0)->low, low);
  wt_point_from_floats(node_at(tree, 0)->high, high);
}
