/* catenary.h: an elastic line at rest in an upright plane, over a level bed. Thread-safe.
 *
 * Where it hangs, with the unstretched length s from its first end, its tension has the parts H and
 * V = V0 + w s, and  dx/ds = H / T + H / EA,  dz/ds = V / T + V / EA. */
#pragma once

typedef struct {
  double span;       /* the level distance between its ends [m] */
  double heights[2]; /* of the ends above the bed, not negative */
  double length;     /* unstretched */
  double stiffness;  /* EA [N] */
  double weight;     /* w [N/m]: negative if it floats, and never 0 */
  double friction; /* of the bed, taken in full against a pull from the second end, if the first lies there */
} WtCatenaryProblem;

typedef struct {
  WtCatenaryProblem problem;
  double horizontal;     /* H [N] */
  double vertical[2];    /* V at each end: the line pulls the first up by it, and the second down */
  double on_bed;         /* the length that lies there */
  double first_end_pull; /* the level part, which is H less what friction takes */
} WtCatenary;

/** A line with more length than it can lay straight on the bed has next to no H. */
WtCatenary wt_catenary_solve(WtCatenaryProblem problem);

/** The place at an unstretched length from the first end: the level distance from that, and the height. */
void wt_catenary_place(const WtCatenary *catenary, double along, double place[2]);
