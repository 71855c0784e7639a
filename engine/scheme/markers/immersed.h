/* immersed.h: the bodies' place in the mixture: their level sets, their markers, and sums over their cells.
 */
#pragma once
#include "body/block_jacobian.h"
#include "body/bodies.h"
#include "scheme/markers/immersed_body.h"

/* The blocks near marker bodies lie together, so they are handed out as threads come free. */
#define WT_FOR_NEAR_BLOCKS(mixture, b)                                                                       \
  _Pragma("omp parallel for schedule(dynamic, 2)") for (int b = 0; b < (mixture)->mesh->block_count;         \
                                                        b++) if ((mixture)->blocks[b].near_marker_body)

/** Sums over a body's cells. Doubles only, so that ranks can add them. */
typedef struct {
  WtInertia inertia;
  WtGeneralised momentum, force;
  double volume;
} WtBodySums;

typedef struct {
  WtMixture *mixture;
  WtBodies *bodies;
  int count, marker_count; /* all, and those that do not cut faces */
  WtImmersedBody *body;
  bool *has_markers, *cuts_faces; /* one for each body */
  WtBodySums *sums;               /* likewise; then as many for each lane of wt_immersed_sum */

  /* What the contacts are resolved with, one for each body. The inertias last from the velocities' resolving
   * to the poses'. */
  WtInertia *contact_inertias;
  WtGeneralised *contact_velocities;

  int16_t *marker_owner, *cutting_owner; /* the nearest body of each kind, at every stored index */
  WtField cutting_psi;
  WtField whole_psi;        /* of the marker bodies, before they are cut back from each other */
  double *cutting_distance; /* each block's least */
  bool *has_marker_psi;     /* whether a block's is anything but level */

  /* On faces near marker bodies, within a cycle. */
  WtVector level_set_density; /* from phi_next and psi, which transport has not blurred */
  WtVector constraint_weight; /* how firmly the markers hold a face, from 0 to 1; 0 away from bodies */
  WtVector velocity_defect;   /* the rigid motion, less the face's velocity */
  WtVector correction;        /* what the markers have added to that velocity in this step's earlier cycles */

  /* At cell centres, where the markers are. The velocity is 0 away from bodies. */
  WtField marker_mass[WT_DIM], marker_velocity[WT_DIM];
  WtField extension_weights[WT_DIM]; /* waterline.c's */
} WtImmersed;

/** Add the bodies' fields to the mesh. It must then stay where it is. Not collective. */
void wt_immersed_init(WtImmersed *immersed, WtMixture *mixture, WtBodies *bodies);
void wt_immersed_clear(WtImmersed *immersed);

/** To be called when the bodies have followed another case; then follow the mesh. Not collective. */
void wt_immersed_follow_case(WtImmersed *immersed);

/** To be called whenever the mesh has changed; then place the bodies. Collective. */
void wt_immersed_follow_mesh(WtImmersed *immersed);

/** Set the level sets from the present poses, and note which blocks are near bodies. Leaves marker_psi's
 * ghost blocks with a halo of 2, and the others' with 1. Collective. */
void wt_immersed_place_now(WtImmersed *immersed);

/** Set them from the next poses, in the blocks that were near. The ghost blocks of the flow's psi stay as
 * they were. Collective. */
void wt_immersed_place_next(WtImmersed *immersed);

/** A first guess at the motion at the end of a step. Returns false if a body would move too far in it. Not
 * collective. */
bool wt_immersed_predict(WtImmersed *immersed, const WtStep *step);

/** Set the next poses from the present and the next velocities, such that no body passes into another. Not
 * collective. */
void wt_immersed_move(WtImmersed *immersed, const WtStep *step);

/** What was next is now. Then place the bodies. Not collective. */
void wt_immersed_accept(WtImmersed *immersed);

/** Adds a block's part to `sums`, which has one for each body. */
typedef void WtBlockSum(WtImmersed *immersed, int block, const void *context, WtBodySums *sums);

/** Set the bodies' `sums` to the total over all blocks, in an order that does not depend on the threads.
 * Collective. */
void wt_immersed_sum(WtImmersed *immersed, WtBlockSum *add_block, const void *context);

/** The force of contacts and springs that this cycle's solve is given: the last step's, if the markers'
 * correction carries the change. */
WT_INLINE WtGeneralised wt_given_reaction(const WtImmersed *immersed, const WtImmersedBody *body)
{
  return immersed->mixture->choices.carries_correction ? body->rigid->now->reaction
                                                       : body->rigid->next.reaction;
}

WT_INLINE const int16_t *wt_owners(const int16_t *owners, int block)
{
  return owners + (size_t)block * WT_BLOCK_SIZE;
}

WT_INLINE WtBlockJacobian wt_immersed_jacobian(const WtImmersed *immersed, int body, int block, int face_axis,
                                               int axis)
{
  return wt_block_jacobian(&immersed->bodies->placements[body], &immersed->mixture->mesh->blocks[block],
                           face_axis, axis);
}

typedef enum {
  WT_VELOCITY_NOW,
  WT_VELOCITY_NEXT,
  WT_VELOCITY_UNCONSTRAINED,
  WT_IMPOSED_ACCELERATION
} WtWhichMotion;

/** Set a tile to one component of a motion of the marker body that owns each entry of a field on `face_axis`.
 */
void wt_immersed_rigid_field(const WtImmersed *immersed, WtWhichMotion which, int block, int face_axis,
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
