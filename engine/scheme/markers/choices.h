/* choices.h: all the ways in which `numerics.scheme: refined` departs from `paper`, whose values are 0 or
 * false. docs/method.md gives the reason for each. */
#pragma once
#include "case/case.h"

typedef struct {
  /* The fluids. */
  double weight_at_start;  /* the share of a step's gravity that acts on the density at its start */
  bool mean_mass_flux;     /* momentum rides the mean of the three stages' mass fluxes, not the last */
  bool eased_limiter;      /* CUI's steepest slope eases as the Courant number passes 0.3 */
  bool weighted_tension;   /* surface tension has the surface's own curvature, and is weighted by density */
  double inlet_clearance;  /* half widths above the surface at which the inlet's waves are cut off */
  bool sparing_redistance; /* only a step's first pass moves the cells beside the surface */
  bool keeps_volume;       /* of each pool */

  /* The bodies. */
  bool thin_smearing;        /* a solid is smeared over one cell at most */
  bool balances_free_bodies; /* the solve feels only the fluids' weight inside a free body too */
  bool fixed_bodies_cut;     /* they cut faces, and have no markers */
  bool weighted_markers; /* they read and correct the solid's faces only, by mass, and keep a body's spin */
  bool
      carries_correction; /* the next cycle's solve is given the markers' correction, and the driven motion */
  bool wall_shear;        /* no slip holds on a body's true surface */
  bool extends_surface;   /* phi in a body is the outside surface, continued */
} WtMarkerChoices;

static inline WtMarkerChoices wt_marker_choices(WtSchemeKind kind)
{
  if (kind == WT_SCHEME_PAPER)
    return (WtMarkerChoices){0};
  return (WtMarkerChoices){.weight_at_start = 0.5,
                           .mean_mass_flux = true,
                           .eased_limiter = true,
                           .weighted_tension = true,
                           .inlet_clearance = 2,
                           .sparing_redistance = true,
                           .keeps_volume = true,
                           .thin_smearing = true,
                           .balances_free_bodies = true,
                           .fixed_bodies_cut = true,
                           .weighted_markers = true,
                           .carries_correction = true,
                           .wall_shear = true,
                           .extends_surface = true};
}
