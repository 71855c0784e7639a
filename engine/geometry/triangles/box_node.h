/* box_node.h: the nodes of a WtBoxTree, for the files that build and search it. */
#pragma once
#include "geometry/triangles/box_tree.h"

#define MIXED_PARTS UINT32_MAX

typedef struct {
  float low[3], high[3];
  uint32_t first, count; /* of a leaf's triangles; with no count, the first of two children */
  uint32_t part;
  float normal[3], bottom,
      top; /* a slab that holds the triangles too, by its heights above the box's middle */
} Node;

static inline Node *node_at(const WtBoxTree *tree, uint32_t index)
{
  return &g_array_index(tree->nodes, Node, index);
}

/* Gives the middle of a node's box, and returns the radius of the ball around that box. */
static inline double node_ball(const Node *node, double centre[3])
{
  double squared = 0;
  for (int a = 0; a < 3; a++) {
    centre[a] = ((double)node->low[a] + node->high[a]) / 2;
    squared += (node->high[a] - centre[a]) * (node->high[a] - centre[a]);
  }
  return sqrt(squared);
}
