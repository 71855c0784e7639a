/* hollow_lattice.h: the search for a solid's hollows, by letting water rise around it on a lattice. Water
 * passes between two nodes only if the straight way is clear, so no wall is too thin to hold it. */
#pragma once
#include "geometry/solid.h"
#include <stdint.h>

/** A space that the solid encloses from the sides and from below. */
typedef struct {
  double rim;             /* the height at which water from outside runs in; infinite if it is sealed */
  double low[3], high[3]; /* the bounds of its nodes */
} WtHollow;

/* What a node lies in, if it is no hollow. A crevice is too narrow for the lattice to tell. */
enum { WT_NODE_OUTSIDE = -1, WT_NODE_SOLID = -2, WT_NODE_CREVICE = -3 };

typedef struct {
  int counts[3];                /* of nodes; the outermost lie beyond the solid */
  double origin[3], spacing[3]; /* of the first node, and between nodes */
  int32_t *regions;             /* for each node, x fastest: the index of its hollow, or one of the above */
  GArray *hollows;              /* of WtHollow */
} WtHollowLattice;

/** With z up, and about `across` nodes over the solid along each axis. An opening that is narrower than their
 * spacing may pass for closed. */
WtHollowLattice wt_hollow_lattice_new(const WtSolid *solid, const int across[3]);
void wt_hollow_lattice_clear(WtHollowLattice *lattice);

static inline int wt_hollow_lattice_node(const WtHollowLattice *lattice, const int index[3])
{
  return index[0] + lattice->counts[0] * (index[1] + lattice->counts[1] * index[2]);
}

static inline void wt_hollow_lattice_point(const WtHollowLattice *lattice, const int index[3],
                                           double point[3])
{
  for (int a = 0; a < 3; a++)
    point[a] = lattice->origin[a] + index[a] * lattice->spacing[a];
}
