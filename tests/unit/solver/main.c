/* The solver's unit tests for one dimension. Under mpiexec those in which ranks meet run on every rank,
 * and the first reports. */
#include "support.h"
#include <petscsys.h>

int main(int argc, char **argv)
{
  int thread_support = 0, rank = 0, ranks = 1;
  MPI_Init_thread(NULL, NULL, MPI_THREAD_FUNNELED, &thread_support);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &ranks);
  if (PetscInitializeNoArguments() != 0 || PetscPopSignalHandler() != 0 ||
      (rank > 0 && !freopen("/dev/null", "w", stdout)))
    return EXIT_FAILURE;

  g_test_init(&argc, &argv, NULL);
  add_halo_tests();
  add_regrid_tests();
  add_pool_tests();
  add_poisson_tests();
  add_transport_tests();
  add_kernel_tests();
  if (ranks == 1) {
    add_stokes_tests();
    add_level_set_tests();
    add_advection_tests();
    add_rigid_tests();
    add_contact_tests();
    add_response_tests();
    add_cut_tests();
  }
  const int status = g_test_run();

  PetscFinalize();
  MPI_Finalize();
  return status;
}
