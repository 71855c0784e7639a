/* immersed.h: all the bodies, and their place on the mesh. */
#pragma once
#include "body/block_jacobian.h"
#include "body/body.h"
#include "body/contact.h"
#include "flow/flow.h"

/* The blocks near marker bodies lie together, so they are handed out as threads come free. */
#define WT_FOR_NEAR_BLOCKS(flow, b)                                                                          \
  _Pragma("omp parallel for schedule(dynamic, 2)") for (int b = 0; b < (flow)->mesh->block_count;            \
                                                        b++) if ((flow)->contents[b].near_marker_body)

/** Sums over a body's cells. Doubles only, so that ranks can add them. */
typedef struct {
  WtInertia inertia;
  WtGeneral momentum, force;
  double volume;
} WtBodySums;

typedef struct {
  WtFlow *flow;
  int count, marker_count; /* all, and those that are not sealed */
  WtBody *body;
  double *state; /* what lasts from step to step: `motions`, then `springs` */
  size_t state_length;
  WtMotion *motions;
  WtPlacement *placements; /* as the mesh's level sets have them */
  WtContacts *contacts;
  int spring_count; /* these two hold all the bodies', one after another */
  WtPull *pulls;
  WtSpringReading *springs;
  WtBodySums *sums;    /* one for each body; then as many for each lane of wt_bodies_sum */
  WtInertia *inertias; /* these two are for the contacts: one for each body */
  WtGeneral *velocities;

  int16_t *marker_owner, *sealed_owner; /* the nearest body of each kind, at every stored index */
  WtField sealed_psi;
  WtField whole_psi;       /* of the marker bodies, before they are cut back from each other */
  double *sealed_distance; /* each block's least */
  bool *has_marker_psi;    /* whether a block's is anything but level */

  /* On faces, for the refined scheme. */
  WtVector grip;       /* how firmly the markers hold a face, from 0 to 1; 0 away from bodies */
  WtVector correction; /* what they have added to its velocity in this step's earlier cycles */

  /* At cell centres, where the markers are. The velocity is 0 away from bodies; the mass is scratch between
   * steps. */
  WtField marker_mass[WT_DIM], marker_velocity[WT_DIM];
} WtBodies;

void wt_bodies_init(WtBodies *bodies, WtFlow *flow);
void wt_bodies_clear(WtBodies *bodies);

/** Take the bodies of the flow's case, which has been replaced; the old case must still exist. Returns
 * whether any is new. Then follow the mesh. */
bool wt_bodies_follow_case(WtBodies *bodies);

/** To be called whenever the mesh has changed; then place the bodies. Collective. */
void wt_bodies_follow_mesh(WtBodies *bodies);

/** Set the level sets from the present poses, and note which blocks are near bodies. Collective. */
void wt_bodies_place_now(WtBodies *bodies);

/** Set them from the next poses, in the blocks that were near. Collective. */
void wt_bodies_place_next(WtBodies *bodies);

/** A first guess at the motion at the end of a step. Returns false if a body would move too far in it. */
bool wt_bodies_predict(WtBodies *bodies, const WtStep *step);

/** Set the next poses from the present and the next velocities, such that no body passes into another. */
void wt_bodies_move(WtBodies *bodies, const WtStep *step);

void wt_bodies_accept(WtBodies *bodies);

/** Adds a block's part to `sums`, which has one for each body. */
typedef void WtBlockSum(WtBodies *bodies, int block, const void *context, WtBodySums *sums);

/** Set the bodies' `sums` to the total over all blocks, in an order that does not depend on the threads.
 * Collective. */
void wt_bodies_sum(WtBodies *bodies, WtBlockSum *add_block, const void *context);

/** The force of contacts and springs that this cycle's solve is given. The refined scheme keeps the last
 * step's, because its markers' correction carries the change. */
WT_INLINE WtGeneral wt_given_support(const WtBodies *bodies, const WtBody *body)
{
  return bodies->flow->refined ? body->now->support : body->next.support;
}

WT_INLINE const int16_t *wt_owners(const int16_t *owners, int block)
{
  return owners + (size_t)block * WT_BLOCK_SIZE;
}

WT_INLINE WtBlockLever wt_bodies_lever(const WtBodies *bodies, int body, int block, int face_axis, int axis)
{
  return wt_block_lever(&bodies->placements[body], &bodies->flow->mesh->blocks[block], face_axis, axis);
}

/** Set a tile to one component of the motion of the marker body that owns each entry of a field on
 * `face_axis`. */
void wt_bodies_rigid_field(const WtBodies *bodies, const WtGeneral *motions, int block, int face_axis,
                           int axis, double *tile);

/** How thick a cell is across the surface whose level set a tile holds. */
WT_INLINE double wt_thickness_across(const double *psi, double h_min)
{
  double thickness = h_min / 2;
  WT_FOR_AXES (axis)
    thickness = wt_max(thickness, fabs(psi[wt_tile_stride(axis)] - psi[-wt_tile_stride(axis)]) / 2);
  return thickness;
}

/** The share of a cell that lies inside that surface. */
WT_INLINE double wt_solid_share(const double *psi, double h_min)
{
  return wt_share_below(psi[0] / wt_thickness_across(psi, h_min), 1);
}
