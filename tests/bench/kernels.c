/* bench_kernels CASE: times the costliest passes over a 3D mesh on one thread, and the machine's memory.
 * Prints a line for each: its name, the bytes that it must move, and its seconds, with tabs between. */
#include "check/load.h"
#include "scheme/markers/markers.h"
#include "scheme/markers/momentum.h"
#include "sim/start.h"
#include "sim/step.h"
#include "solve/multigrid.h"
#include "solve/projection.h"
#include <petscsys.h>

enum { REPEATS = 7, WARM_UP_STEPS = 10, STREAM_LENGTH = 1 << 24 };

typedef struct {
  WtMixture *mixture;
  WtStep step;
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

static void begin(Bench *bench)
{
  wt_momentum_begin(bench->mixture, &bench->step);
}

static void assemble(Bench *bench)
{
  wt_momentum_assemble(bench->mixture, &bench->step, true);
}

static void residual(Bench *bench)
{
  wt_stokes_residual(&bench->mixture->stokes, &bench->mixture->velocity_next, &bench->mixture->pressure_next,
                     true);
}

static void cycle(Bench *bench)
{
  WT_FOR_BLOCKS (bench->mixture->mesh, b)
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

/* Each counts the values of a block of one fluid once, read or written, as the triad does. */
static void time_passes(WtSimulation *simulation)
{
  WtMixture *mixture = &((WtMarkers *)simulation->scheme)->mixture;
  const double size = simulation->clock.last_step;
  Bench bench = {mixture,
                 {.start = simulation->clock.time, .size = size, .last_size = size},
                 wt_multigrid_create(mixture->mesh, mixture->stokes.null_space),
                 g_new(double, (size_t)3 * STREAM_LENGTH)};
  for (int n = 0; n < 3 * STREAM_LENGTH; n++)
    bench.streams[n] = 1;
  wt_multigrid_update(bench.multigrid, &mixture->stokes.mobility, mixture->stokes.sharing);

  const double cells = (double)mixture->mesh->block_count * WT_BLOCK_CELLS;
  const double field = cells * sizeof(double), all_levels = cells * sizeof(float) * 8 / 7;
  report("triad", 3.0 * sizeof(double) * STREAM_LENGTH, triad, &bench);
  report("known terms and first guess", (5 * WT_DIM + 3) * field, begin, &bench);
  report("transport and forces", 3 * WT_DIM * field, assemble, &bench);
  report("residual", (3 * WT_DIM + 2) * field, residual, &bench);
  report("multigrid cycle", 14 * all_levels, cycle, &bench);
  wt_multigrid_free(bench.multigrid);
  g_free(bench.streams);
}

int main(int argc, char **argv)
{
  const char *const settings[] = {"numerics.scheme=refined", NULL};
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
