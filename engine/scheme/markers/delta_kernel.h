/* delta_kernel.h: Peskin's 4-point delta function, between faces and markers.
 *
 * Markers are the quadrature points of a body's volume. They are laid afresh at the centres of the finest
 * cells whenever the body moves, each weighted by the share of its cell that is solid. The kernel is then one
 * fixed, separable filter, and a marker always lives on the rank that has its cell. */
#pragma once
#include "mesh/grid.h"

/** Interpolate a tile of faces normal to `axis`, with a full halo of 1, to the block's markers, in place. */
void wt_kernel_interpolate(int axis, double *tile, double *spare);

/** The adjoint: spread a tile of markers, with a full halo of 2, to the block's faces, in place. */
void wt_kernel_spread(int axis, double *tile, double *spare);
