/* hollows.h: the spaces that a solid alone encloses from the sides and from below, as it stands in the tank:
 * all that would hold water, up to the rims. Points and heights are the tank's. Shared by reference between
 * threads. */
#pragma once
#include "geometry/hollow_lattice.h"

typedef struct WtHollows WtHollows;

enum { WT_NO_HOLLOW = -1 };

/** Of a solid at `pose`; NULL if it has none. The search sees openings of half a cell, as far as
 * `most_across` nodes along each axis allow. Its cost grows with their number. */
WtHollows *wt_hollows_find(const WtSolid *solid, const WtPose *pose, const double cell_size[3],
                           int most_across);

/** Both may be given NULL. */
WtHollows *wt_hollows_ref(WtHollows *hollows);
void wt_hollows_unref(WtHollows *hollows);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(WtHollows, wt_hollows_unref)

int wt_hollows_count(const WtHollows *hollows);
const WtHollow *wt_hollows_get(const WtHollows *hollows, int index);

/** Let one count as no hollow from now on: its rim becomes -INFINITY. Only before they are shared. */
void wt_hollows_discard(WtHollows *hollows, int index);

/** The index of the hollow that holds a point, or WT_NO_HOLLOW. A point in the solid goes with the side that
 * is nearer. Beyond the solid's bounds this costs a few comparisons. */
int wt_hollows_at(const WtHollows *hollows, const double point[3]);

/** For each hollow, an array of WtChords that fill it, in the solid's own frame: see wt_solid_chords. The
 * caller owns the list, which owns the arrays. */
GPtrArray *wt_hollows_chords(const WtHollows *hollows, int ray_count);
