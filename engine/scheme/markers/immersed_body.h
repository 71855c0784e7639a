/* immersed_body.h: one rigid body as the mixture carries it: a fluid of one density. Whatever of its inertia
 * that leaves is the excess. */
#pragma once
#include "body/body.h"
#include "scheme/markers/mixture.h"

typedef struct {
  WtBody *rigid;
  bool cuts_faces; /* it never moves, and closes faces of the mesh in place of having markers */
  bool balanced;   /* the flow's solve does not feel its weight */
  double mesh_density, mesh_mass;
  WtInertia inertia, excess; /* in the shape's axes; with no free DOF, the inertia is the heavier fluid's */

  /* Of the present step. */
  WtGeneralised weight_in_solve;      /* of what fills it, as the flow's solve feels that */
  WtGeneralised starting_weight;      /* the same, at the start of the step */
  WtGeneralised shear;                /* the viscous load that the solve does not feel: see shear.h */
  WtGeneralised imposed_acceleration; /* that the flow's solve was given */
  WtGeneralised unconstrained;        /* the velocity that this acceleration alone leads to */
  double outside;                     /* the share of it that has left through an open side */
} WtImmersedBody;

/** `rigid` must outlive the body. Not collective. */
void wt_immersed_body_init(WtImmersedBody *body, WtBody *rigid, const WtMixture *mixture);
