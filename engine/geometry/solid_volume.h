/* solid_volume.h: integrals over the inside of a solid. */
#pragma once
#include "geometry/shape.h"
#include "geometry/solid_rays.h"

/** A thin rod through the inside, from surface to surface. */
typedef struct {
  double start[3], end[3];
  double volume;
} WtChord;

/** About `ray_count` parallel WtLines that rise through a solid's bounds as s goes from 0 to 1, each for a
 * *volume. No face is likely to share their slant, so a chord's length varies continuously from one to the
 * next. The caller owns the array. */
GArray *wt_solid_rising_lines(const WtSolid *solid, int ray_count, double *volume);

/** Parallel WtChords that together fill the solid, from about `ray_count` rays. Integrals over them converge
 *  with the square of the rays' spacing. The caller owns the array. */
GArray *wt_solid_chords(const WtSolid *solid, int ray_count);

/** Exact for primitives and for unions of parts whose bounds do not overlap; else within about 0.1 %. */
WtShapeMoments wt_solid_moments(const WtSolid *solid);
