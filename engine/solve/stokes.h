/* stokes.h: the coupled solve for velocity and pressure. Collective.
 *
 * With Crank-Nicolson viscosity L, and each face's equation divided by its inertia so that it is in m/s:
 *   u + mobility (grad p - L u / 2) = target,    div u = 0
 * The mobility is dt / rho in open fluid and 0 on a wall, whose velocity is then the target. */
#pragma once
#include "solve/poisson.h"
#include "solve/viscous.h"

typedef struct WtKrylov WtKrylov;

/** What the solve knows of one block. All but the stiffness are in m/s. */
typedef struct {
  double stiffness; /* of the viscous term */
  double error;     /* the largest residual, or a bound on it */
  bool iterated;    /* its viscous term was, in that projection */
  bool bounded;     /* its momentum residual is not stored, because a bound showed it to be small */
} WtBlockSolve;

typedef struct {
  WtMesh *mesh;
  WtVector mobility, target; /* the caller sets these and the viscosity, then calls wt_stokes_solve */
  WtViscosity viscosity;
  int *sharing; /* of the mobility, among blocks that also have one viscosity; see halo.h */
  int64_t pressure_iterations, krylov_iterations; /* so far */

  WtNullSpace null_space;
  bool always_krylov;         /* so that PETSc's monitor sees every solve */
  double stiffness;           /* of the viscous term, over the whole mesh */
  WtVector momentum_residual; /* the residual of the momentum equation */
  WtField divergence, potential;
  WtVector viscous_source, viscous_step;
  WtBlockSolve *blocks;
  double *moved; /* in each block and ghost, the largest part of the last projection's change [m/s] */
  WtPoisson *poisson;
  WtKrylov *krylov;
} WtStokes;

/** Add the solver's fields to the mesh. `velocity` and `pressure` show the boundary conditions: the pressure
 * is odd at an open side. */
void wt_stokes_init(WtStokes *stokes, WtMesh *mesh, const WtVector *velocity, const WtField *pressure);
void wt_stokes_clear(WtStokes *stokes);

/** To be called whenever the mesh has changed, and before the first solve. */
void wt_stokes_follow_mesh(WtStokes *stokes);

/** Improve a guess until no residual, in m/s, is above `tolerance`, or only round-off is left. The
 * viscosity's ghost blocks must hold a halo of 1; the velocity comes back reconciled. Returns false if that
 * fails. */
bool wt_stokes_solve(WtStokes *stokes, double tolerance, WtVector *velocity, WtField *pressure);
