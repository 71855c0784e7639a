#include "solve/stokes.h"
#include "mesh/halo.h"
#include "solve/krylov.h"
#include "solve/petsc_call.h"
#include "solve/projection.h"

enum { MOST_ROUNDS = 12 };

/* A projection that leaves more of the residual than this hands over to FGMRES. */
static const double slow_progress = 0.2;

/* A residual below this [m/s] that will not halve is round-off. */
static const double round_off = 1e-9;

/* A guess is taken as it is only if it is far better than asked, or its error would build up step by step. */
static const double guess_margin = 1e-3;

void wt_stokes_init(WtStokes *stokes, WtMesh *mesh, const WtVector *velocity, const WtField *pressure)
{
  *stokes = (WtStokes){.mesh = mesh, .null_space = WT_CONSTANT_NULL_SPACE};
  for (int side = 0; side < WT_SIDES; side++)
    if (pressure->mirror[side] == WT_ODD)
      stokes->null_space = WT_NO_NULL_SPACE;
  wt_mesh_add_vector(mesh, &stokes->mobility);
  wt_mesh_add_vector(mesh, &stokes->target);
  wt_mesh_add_field(mesh, &stokes->viscosity.cells, WT_CENTRED);
  wt_mesh_add_vector_like(mesh, &stokes->momentum_residual, velocity);
  wt_mesh_add_field(mesh, &stokes->divergence, WT_CENTRED);
  wt_mesh_add_field_like(mesh, &stokes->potential, pressure);
  wt_mesh_add_vector(mesh, &stokes->viscous_source);
  wt_mesh_add_vector(mesh, &stokes->viscous_step);
  stokes->krylov = wt_krylov_create(stokes, velocity, pressure);

  PetscBool monitored = PETSC_FALSE;
  wt_petsc(PetscOptionsHasName(NULL, NULL, "-ksp_monitor", &monitored));
  stokes->always_krylov = monitored;
}

void wt_stokes_clear(WtStokes *stokes)
{
  wt_krylov_free(stokes->krylov);
  wt_poisson_free(stokes->poisson);
  g_free(stokes->viscosity.uniform);
  g_free(stokes->sharing);
  g_free(stokes->moved);
  g_free(stokes->blocks);
}

void wt_stokes_follow_mesh(WtStokes *stokes)
{
  wt_poisson_free(stokes->poisson);
  stokes->poisson = wt_poisson_create(stokes->mesh, stokes->null_space);
  g_free(stokes->viscosity.uniform);
  stokes->viscosity.uniform = g_new0(double, stokes->mesh->block_count);
  g_free(stokes->blocks);
  stokes->blocks = g_new0(WtBlockSolve, stokes->mesh->block_count);
  const int count = stokes->mesh->block_count + stokes->mesh->ghost_count;
  stokes->moved = g_renew(double, stokes->moved, count);
  stokes->sharing = g_renew(int, stokes->sharing, count);
  for (int b = 0; b < count; b++)
    stokes->sharing[b] = WT_UNSHARED;
  wt_krylov_reset(stokes->krylov);
}

static void update_operators(WtStokes *stokes)
{
  const WtMesh *mesh = stokes->mesh;
  wt_reconcile_shared(mesh, &stokes->mobility, stokes->sharing);
  wt_poisson_update(stokes->poisson, &stokes->mobility, stokes->sharing);
  WT_FOR_BLOCKS (mesh, b)
    if (wt_holder(stokes->sharing, b) == b)
      stokes->blocks[b].stiffness = wt_viscous_stiffness(mesh, &stokes->viscosity, &stokes->mobility, b);
  for (int b = 0; b < mesh->block_count; b++)
    mesh->partial[b] = stokes->blocks[b].stiffness = stokes->blocks[wt_holder(stokes->sharing, b)].stiffness;
  stokes->stiffness = wt_mesh_max_blocks(mesh);
}

bool wt_stokes_solve(WtStokes *stokes, double tolerance, WtVector *velocity, WtField *pressure)
{
  WT_ASSERT(stokes->poisson && tolerance > 0);
  wt_reconcile(stokes->mesh, velocity);
  double error = wt_stokes_residual(stokes, velocity, pressure, true);
  if (!isfinite(error) || error <= guess_margin * tolerance)
    return isfinite(error);
  update_operators(stokes);

  bool slow = stokes->always_krylov;
  for (int round = 0; round < MOST_ROUNDS && isfinite(error); round++) {
    const double before = error;
    if (slow) {
      wt_krylov_improve(stokes->krylov, wt_clamp(tolerance / (2 * error), 1e-6, 0.1), velocity, pressure);
      error = wt_stokes_residual(stokes, velocity, pressure, true);
    } else {
      wt_stokes_project(stokes, error, tolerance / 2, velocity, pressure);
      error = wt_stokes_recheck(stokes, tolerance, velocity, pressure);
    }
    if (error <= tolerance || (error < round_off && error > before / 2))
      return true;
    slow |= error > slow_progress * before && error > round_off;
  }
  return false;
}
