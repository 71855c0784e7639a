#include "commands/startup.h"
#include "check/check.h"
#include "commands/cores.h"
#include "commands/launcher.h"
#include "output/hdf_file.h"
#include "output/ranks.h"
#include "threads/team.h"
#include <dlfcn.h>
#include <omp.h>
#include <petscsys.h>
#include <stdlib.h>

/* Only Open MPI's own launcher tells, before MPI has started, where the other ranks are. */
static bool job_is_on_this_machine(void)
{
  const char *ranks = g_getenv("OMPI_COMM_WORLD_SIZE");
  return !wt_is_launched() || (ranks && g_strcmp0(ranks, g_getenv("OMPI_COMM_WORLD_LOCAL_SIZE")) == 0);
}

/* None of these replaces a value that the user has set. */
static void configure_open_mpi(void)
{
  /* Open MPI backs a shared file pointer, though we use none. Of its three ways, one overflows on a long
   * path, and one leaves a semaphore after a kill that bars other users. */
  g_setenv("OMPI_MCA_sharedfp", "^lockedfile,sm", FALSE);

  /* Looking for a network takes a quarter of a second, and a lone process needs no daemon or GPU either. */
  if (job_is_on_this_machine()) {
    g_setenv("OMPI_MCA_pml", "ob1", FALSE);
    g_setenv("OMPI_MCA_btl", "self,vader", FALSE);
  }
  if (wt_is_launched())
    return;
  wt_launcher_forget();
  g_setenv("OMPI_MCA_ess_singleton_isolated", "1", FALSE);
  /* Engines that start together would share one folder, and remove it under each other. */
  g_setenv("OMPI_MCA_orte_create_session_dirs", "0", FALSE);
  g_setenv("HWLOC_COMPONENTS", "-gl,-opencl", FALSE);
}

static MPI_Comm ranks_on_this_machine(void)
{
  MPI_Comm machine;
  MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine);
  return machine;
}

double wt_job_memory(void)
{
  MPI_Comm machine = ranks_on_this_machine();
  double bytes = wt_is_first_rank(machine) ? wt_machine_memory() : 0;
  MPI_Comm_free(&machine);
  MPI_Allreduce(MPI_IN_PLACE, &bytes, 1, MPI_DOUBLE, MPI_SUM, MPI_COMM_WORLD);
  return bytes;
}

/* The cores that the ranks on this machine may use, shared out, and no more than this rank is bound to. */
static int share_of_cores(void)
{
  cpu_set_t cores = wt_available_cores();
  const int own = CPU_COUNT(&cores);

  MPI_Comm machine = ranks_on_this_machine();
  int ranks;
  MPI_Comm_size(machine, &ranks);
  MPI_Allreduce(MPI_IN_PLACE, &cores, sizeof cores, MPI_BYTE, MPI_BOR, machine);
  MPI_Comm_free(&machine);
  const int share = CPU_COUNT(&cores) / ranks;
  return MAX(1, MIN(own, share));
}

/* OpenBLAS, where it is the system's BLAS, has read its environment before main() begins. Its threads would
 * only compete with ours. */
static void keep_blas_to_one_thread(void)
{
  void (*set_threads)(int) = (void (*)(int))dlsym(RTLD_DEFAULT, "openblas_set_num_threads");
  if (set_threads && !g_getenv("OPENBLAS_NUM_THREADS"))
    set_threads(1);
}

static void start_petsc(const char *const *options)
{
  /* PETSc keeps these pointers until it stops. */
  g_autoptr(GPtrArray) words = g_ptr_array_new();
  g_ptr_array_add(words, "wavetank-engine");
  g_ptr_array_add(words, "-no_signal_handler");
  for (; options && *options; options++)
    g_ptr_array_add(words, (char *)g_intern_string(*options));
  int count = (int)words->len;
  g_ptr_array_add(words, NULL);
  char **arguments = (char **)g_ptr_array_steal(words, NULL);
  if (PetscInitialize(&count, &arguments, NULL, NULL) != 0)
    MPI_Abort(MPI_COMM_WORLD, WT_EXIT_BAD_INPUT);
}

/* Each process is alone by then, and speaks for itself. */
static void leave_unless_joined(void)
{
  int ranks;
  MPI_Comm_size(MPI_COMM_WORLD, &ranks);
  g_autoptr(GError) error = NULL;
  if (wt_launcher_check_joined(ranks, &error))
    return;
  fprintf(stderr, "%s\n", error->message);
  MPI_Finalize();
  exit(error->code);
}

void wt_startup(int threads, const char *const *petsc_options)
{
  configure_open_mpi();
  wt_hdf_start_library();
  wt_launcher_warn_of_bare_srun();
  int thread_support;
  MPI_Init_thread(NULL, NULL, MPI_THREAD_FUNNELED, &thread_support);
  leave_unless_joined();

  keep_blas_to_one_thread();
  const int share = share_of_cores();
  if (threads == 0)
    threads = g_getenv("OMP_NUM_THREADS") ? omp_get_max_threads() : share;
  start_petsc(petsc_options);
  int ranks;
  MPI_Comm_size(MPI_COMM_WORLD, &ranks);
  wt_team_start(thread_support >= MPI_THREAD_FUNNELED ? threads : 1, ranks == 1);
}

/* PETSc passes over a misspelt option in silence. */
static void warn_of_unused_options(void)
{
  PetscInt count;
  char **names, **values;
  if (PetscOptionsLeftGet(NULL, &count, &names, &values) != 0)
    return;
  for (PetscInt i = 0; i < count; i++)
    if (!g_str_has_prefix(names[i], "options_")) /* these are read as PETSc stops */
      fprintf(stderr, "warning: PETSc did not use the option -%s\n", names[i]);
  PetscOptionsLeftRestore(NULL, &count, &names, &values);
}

void wt_shutdown(void)
{
  if (wt_is_first_rank(MPI_COMM_WORLD))
    warn_of_unused_options();
  int count;
  char **arguments;
  PetscGetArgs(&count, &arguments);
  PetscFinalize();
  g_free(arguments);
  MPI_Finalize();
}

double wt_most_unknowns(void)
{
  return (double)PETSC_MAX_INT;
}

const WtSolver *wt_solver_for(const WtCase *setup)
{
  return setup->dimensions == 2 ? &wt_solver_2d : &wt_solver_3d;
}
