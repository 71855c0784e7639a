/* contact_points.h: where bodies may meet the walls or each other within a step. The same on every rank. */
#pragma once
#include "body/body.h"

enum { WT_WALL = -1 };

/** A point of the first body that is near the second, or near a wall. */
typedef struct {
  int body[2];
  double arm[2][3]; /* from each body's centre of mass */
  double normal[3]; /* from the second to the first */
  double gap;
  bool on_mirror; /* the body meets its own image, which slides along with it */
} WtContactPoint;

/** Which gap must stay open through a step, where a round surface is nearest to another. A wheel's lowest
 * point is about to rise, which leaves the wheel room to sink; impulses at the step's middle allow for that,
 * those at its ends do not. */
typedef enum { WT_MATERIAL_POINTS, WT_NEAREST_POINTS } WtTracking;

typedef struct WtContactSearch WtContactSearch;

/** `bodies` has one for each of the case's, and must outlive the result. `cell` is the finest cell's size. */
WtContactSearch *wt_contact_search_create(const WtCase *setup, const WtBody *bodies, double cell);
void wt_contact_search_free(WtContactSearch *search);

/** The WtContactPoint of a step from the present poses, pair by pair. Valid until the next call. */
const GArray *wt_contact_search_run(WtContactSearch *search, double dt, WtTracking tracking);
