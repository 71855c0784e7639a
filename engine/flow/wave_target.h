/* wave_target.h: the theory's waves where the mesh needs them: in the generation zone, or at the inlet.
 *
 * The faces and centres of every level lie on one lattice of half the finest cells. Each mode's factors in x
 * and in z are tabulated on it, and its factor in t is applied once a step. A velocity then costs one dot
 * product over the modes, and is the same on every rank. */
#pragma once
#include "case/case.h"
#include "mesh/mesh.h"

typedef struct WtWaveTarget WtWaveTarget;

/** NULL if the case makes no waves. The next two may be given that. */
WtWaveTarget *wt_wave_target_new(const WtCase *setup, const WtMesh *mesh);
void wt_wave_target_free(WtWaveTarget *target);

/** Move to a time, and to the waves of the case as it now stands. Allocates nothing. */
void wt_wave_target_set(WtWaveTarget *target, const WtCase *setup, double time);

/** At a face or a centre in the zone, or at the inlet. */
double wt_wave_target_elevation(const WtWaveTarget *target, double x);

/** The velocity, less the current, on a block's faces normal to x or z, as values[layer * WT_SPAN + i]. Those
 *  beyond the zone or the inlet are left as they are. */
void wt_wave_target_velocity(const WtWaveTarget *target, const WtBlock *block, int axis, double *values);
