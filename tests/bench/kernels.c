/* bench_kernels CASE: times the costliest passes over a 3D mesh on one thread, and the machine's memory.
 * Prints a line for each: its name, the bytes that it must move, and its seconds, with tabs between. */
#include "check/load.h"
#include "scheme/sharp/convection.h"
#include "scheme/sharp/forces.h"
#include "scheme/sharp/sharp.h"
#include "sim/start.h"
#include "sim/step.h"
#include "solve/multigrid.h"
#include <petscsys.h>

enum { REPEATS = 7, WARM_UP_STEPS = 10, STREAM_LENGTH = 1 << 24 };

typedef struct {
  WtSharp *sharp;
  double dt;
  WtMultigrid *multigrid;
  double *streams;
} Bench;

WT_KERNEL static void triad(Bench *bench)
{
  double *sum = bench->streams;
  const double *first = sum + STREAM_LENGTH, *second = first + STREAM_LENGTH;
#pragma omp simd
  for (int n = 0; n < STREAM_LENGTH; n++)
    sum[n] = first[n] + 2 * second[n];
}

static void half_step(Bench *bench)
{
  wt_convect_halfway(&bench->sharp->fluids, bench->dt);
}

/* As the step does it, for a case with no bodies. */
static void whole_step(Bench *bench)
{
  WtSharp *sharp = bench->sharp;
  WT_FOR_BLOCKS (sharp->fluids.mesh, b) {
    wt_convect_block(&sharp->fluids, bench->dt, b);
    wt_viscous_kick_block(&sharp->viscous, bench->dt, NULL, b);
    const WtTileVector inverse_density = wt_forces_kick(&sharp->fluids, bench->dt, b);
    wt_pressure_begin_block(&sharp->pressure, b, &inverse_density);
  }
}

static void extend(Bench *bench)
{
  wt_extend_velocities(&bench->sharp->extension, NULL);
}

/* For no time, so that each repeat does the same work. */
static void advect(Bench *bench)
{
  wt_surface_advect(&bench->sharp->surface, 0);
}

static void cycle(Bench *bench)
{
  WT_FOR_BLOCKS (bench->sharp->fluids.mesh, b)
    wt_multigrid_prime(bench->multigrid, b);
  wt_multigrid_cycle(bench->multigrid);
}

static void report(const char *name, double bytes, void (*pass)(Bench *), Bench *bench)
{
  double least = INFINITY;
  for (int n = 0; n < REPEATS; n++) {
    const double start = omp_get_wtime();
    pass(bench);
    least = wt_min(least, omp_get_wtime() - start);
  }
  printf("%s\t%.0f\t%.6g\n", name, bytes, least);
}

/* Each counts the values of the blocks that it concerns once, read or written, as the triad does. */
static void time_passes(WtSimulation *simulation)
{
  WtSharp *sharp = (WtSharp *)simulation->scheme;
  const WtMesh *mesh = simulation->flow.mesh;
  Bench bench = {sharp, simulation->clock.last_step, wt_multigrid_create(mesh, WT_ANY_NULL_SPACE),
                 g_new(double, (size_t)3 * STREAM_LENGTH)};
  for (int n = 0; n < 3 * STREAM_LENGTH; n++)
    bench.streams[n] = 1;
  wt_multigrid_update(bench.multigrid, &sharp->pressure.mobility, sharp->pressure.sharing);

  const double cells = (double)mesh->block_count * WT_BLOCK_CELLS;
  const double field = cells * sizeof(double), all_levels = cells * sizeof(float) * 8 / 7;
  double at_surface = 0;
  for (int b = 0; b < mesh->block_count; b++)
    at_surface += wt_has_surface(&simulation->flow, b) ? field / mesh->block_count : 0;
  report("triad", 3.0 * sizeof(double) * STREAM_LENGTH, triad, &bench);
  report("convection to the half step", 3 * WT_DIM * (field + at_surface), half_step, &bench);
  report("convection, viscosity, forces and first guess", (4 * WT_DIM + 2) * field + 3 * WT_DIM * at_surface,
         whole_step, &bench);
  report("multigrid cycle", 14 * all_levels, cycle, &bench);
  report("extension of the velocity", (4 * WT_DIM + 1) * at_surface, extend, &bench);
  report("advection of the surface", 2 * field + 3 * (WT_DIM + 3) * at_surface, advect, &bench);
  wt_multigrid_free(bench.multigrid);
  g_free(bench.streams);
}

int main(int argc, char **argv)
{
  const char *const settings[] = {"numerics.scheme=sharp", NULL};
  g_autofree char *errors = NULL;
  g_autoptr(WtCase) setup = argc == 2 ? wt_case_load(argv[1], settings, &errors) : NULL;
  if (!setup || setup->dimensions != WT_DIM) {
    fprintf(stderr, "%s\n", errors ? errors : "usage: bench_kernels CASE, for a 3D case");
    return EXIT_FAILURE;
  }
  omp_set_num_threads(1);
  if (PetscInitializeNoArguments() != 0)
    return EXIT_FAILURE;
  WtSimulation *simulation = wt_start(setup, MPI_COMM_WORLD);
  bool sound = true;
  for (int n = 0; n < WARM_UP_STEPS && sound; n++)
    sound = wt_step(simulation, INFINITY);
  if (sound)
    time_passes(simulation);
  else
    fprintf(stderr, "%s\n", simulation->failure);
  wt_simulation_free(simulation);
  PetscFinalize();
  return sound ? EXIT_SUCCESS : EXIT_FAILURE;
}
