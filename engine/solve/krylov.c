#include "solve/krylov.h"
#include "solve/petsc_call.h"
#include "solve/projection.h"

enum { RESTART = 12, MOST_ITERATIONS = 36 };

/* How far the preconditioner's inner solves go. */
static const double inner_reduction = 0.01;

struct WtKrylov {
  WtStokes *stokes;
  WtVector velocity; /* the fields in which a PETSc vector is worked on */
  WtField pressure;
  KSP solver;
  Mat matrix;
  Vec residual, correction;
};

/* A PETSc vector holds, for each block, a vector field and then a cell field. */
static double *part_of(const WtVector *vector, const WtField *cells, int part, int b)
{
  return wt_values(part < WT_DIM ? &vector->along[part] : cells, b);
}

static void pack(const WtMesh *mesh, const WtVector *vector, const WtField *cells, double cell_scale,
                 Vec packed)
{
  double *values = NULL;
  wt_petsc(VecGetArrayWrite(packed, &values));
  WT_FOR_BLOCKS (mesh, b)
    for (int part = 0; part <= WT_DIM; part++) {
      const double *from = part_of(vector, cells, part, b), scale = part < WT_DIM ? 1 : cell_scale;
      double *to = values + ((size_t)b * (WT_DIM + 1) + part) * WT_BLOCK_SIZE;
      WT_FOR_STORED (s)
        to[s] = scale * from[s];
    }
  wt_petsc(VecRestoreArrayWrite(packed, &values));
}

static void unpack(const WtMesh *mesh, Vec packed, double cell_scale, bool adding, WtVector *vector,
                   WtField *cells)
{
  const double *values = NULL;
  wt_petsc(VecGetArrayRead(packed, &values));
  WT_FOR_BLOCKS (mesh, b)
    for (int part = 0; part <= WT_DIM; part++) {
      const double *from = values + ((size_t)b * (WT_DIM + 1) + part) * WT_BLOCK_SIZE;
      const double scale = part < WT_DIM ? 1 : 1 / cell_scale;
      double *to = part_of(vector, cells, part, b);
      WT_FOR_STORED (s)
        to[s] = (adding ? to[s] : 0) + scale * from[s];
    }
  wt_petsc(VecRestoreArrayRead(packed, &values));
}

/* The divergence is packed times a cell's size, so that every row is in m/s. */
static void pack_residual(const WtStokes *stokes, Vec packed)
{
  pack(stokes->mesh, &stokes->momentum_residual, &stokes->divergence, stokes->mesh->h_min, packed);
}

static PetscErrorCode multiply(Mat matrix, Vec x, Vec product)
{
  WtKrylov *krylov = NULL;
  wt_petsc(MatShellGetContext(matrix, &krylov));
  unpack(krylov->stokes->mesh, x, 1, false, &krylov->velocity, &krylov->pressure);
  wt_stokes_residual(krylov->stokes, &krylov->velocity, &krylov->pressure, false);
  pack_residual(krylov->stokes, product);
  return VecScale(product, -1);
}

static PetscErrorCode precondition(PC preconditioner, Vec residual, Vec correction)
{
  WtKrylov *krylov = NULL;
  wt_petsc(PCShellGetContext(preconditioner, &krylov));
  WtStokes *stokes = krylov->stokes;
  double size = 0;
  wt_petsc(VecNorm(residual, NORM_INFINITY, &size));
  unpack(stokes->mesh, residual, stokes->mesh->h_min, false, &stokes->momentum_residual, &stokes->divergence);
  for (int b = 0; b < stokes->mesh->block_count; b++)
    stokes->blocks[b].error = size;
  wt_petsc(VecZeroEntries(correction));
  unpack(stokes->mesh, correction, 1, false, &krylov->velocity, &krylov->pressure);
  wt_stokes_project(stokes, size, inner_reduction * size, &krylov->velocity, &krylov->pressure);
  pack(stokes->mesh, &krylov->velocity, &krylov->pressure, 1, correction);
  return 0;
}

WtKrylov *wt_krylov_create(WtStokes *stokes, const WtVector *velocity, const WtField *pressure)
{
  WtKrylov *krylov = g_new0(WtKrylov, 1);
  krylov->stokes = stokes;
  wt_mesh_add_vector_like(stokes->mesh, &krylov->velocity, velocity);
  wt_mesh_add_field_like(stokes->mesh, &krylov->pressure, pressure);

  PC preconditioner = NULL;
  wt_petsc(KSPCreate(stokes->mesh->comm, &krylov->solver));
  wt_petsc(KSPSetType(krylov->solver, KSPFGMRES));
  wt_petsc(KSPGMRESSetRestart(krylov->solver, RESTART));
  wt_petsc(KSPSetTolerances(krylov->solver, PETSC_DEFAULT, 0, PETSC_DEFAULT, MOST_ITERATIONS));
  wt_petsc(KSPGetPC(krylov->solver, &preconditioner));
  wt_petsc(PCSetType(preconditioner, PCSHELL));
  wt_petsc(PCShellSetContext(preconditioner, krylov));
  wt_petsc(PCShellSetApply(preconditioner, precondition));
  wt_petsc(KSPSetFromOptions(krylov->solver));
  return krylov;
}

void wt_krylov_reset(WtKrylov *krylov)
{
  wt_petsc(KSPReset(krylov->solver));
  wt_petsc(MatDestroy(&krylov->matrix));
  wt_petsc(VecDestroy(&krylov->residual));
  wt_petsc(VecDestroy(&krylov->correction));
}

void wt_krylov_free(WtKrylov *krylov)
{
  wt_krylov_reset(krylov);
  wt_petsc(KSPDestroy(&krylov->solver));
  g_free(krylov);
}

static void create_vectors(WtKrylov *krylov)
{
  const WtMesh *mesh = krylov->stokes->mesh;
  const PetscInt size = mesh->block_count * (WT_DIM + 1) * WT_BLOCK_SIZE;
  wt_petsc(MatCreateShell(mesh->comm, size, size, PETSC_DETERMINE, PETSC_DETERMINE, krylov, &krylov->matrix));
  wt_petsc(MatShellSetOperation(krylov->matrix, MATOP_MULT, (void (*)(void))multiply));
  wt_petsc(MatCreateVecs(krylov->matrix, &krylov->correction, &krylov->residual));
  wt_petsc(KSPSetOperators(krylov->solver, krylov->matrix, krylov->matrix));
}

void wt_krylov_improve(WtKrylov *krylov, double reduction, WtVector *velocity, WtField *pressure)
{
  if (!krylov->matrix)
    create_vectors(krylov);
  pack_residual(krylov->stokes, krylov->residual);
  wt_petsc(KSPSetTolerances(krylov->solver, reduction, PETSC_DEFAULT, PETSC_DEFAULT, PETSC_DEFAULT));
  wt_petsc(KSPSolve(krylov->solver, krylov->residual, krylov->correction));
  PetscInt iterations = 0;
  wt_petsc(KSPGetIterationNumber(krylov->solver, &iterations));
  krylov->stokes->krylov_iterations += iterations;
  unpack(krylov->stokes->mesh, krylov->correction, 1, true, velocity, pressure);
}
