#include "commands/launcher.h"
#include <stdio.h>

#define SRUN_CURE "give srun --mpi=pmix, or another of those that `srun --mpi=list` shows, or use mpiexec"

static int number_in(const char *variable, int fallback)
{
  const char *value = g_getenv(variable);
  return value ? (int)g_ascii_strtoll(value, NULL, 10) : fallback;
}

/* -1 if no process manager has spoken. */
static int managed_rank(void)
{
  return number_in("OMPI_COMM_WORLD_RANK", number_in("PMIX_RANK", number_in("PMI_RANK", -1)));
}

/* With --pty only the first task runs a shell, and what is typed there is on its own. */
static int srun_tasks(void)
{
  return g_getenv("SLURM_PTY_PORT") ? 1 : number_in("SLURM_STEP_NUM_TASKS", 1);
}

bool wt_is_launched(void)
{
  return managed_rank() >= 0 || srun_tasks() > 1;
}

int wt_launcher_rank(void)
{
  if (managed_rank() >= 0)
    return managed_rank();
  return wt_is_launched() ? number_in("SLURM_PROCID", 0) : 0;
}

/* Open MPI's sets the first, and MPICH's the second. */
bool wt_is_under_mpiexec(void)
{
  return g_getenv("OMPI_COMM_WORLD_RANK") || g_getenv("MPI_LOCALRANKID");
}

void wt_launcher_warn_of_bare_srun(void)
{
  if (managed_rank() < 0 && srun_tasks() > 1 && wt_launcher_rank() == 0)
    fputs("warning: srun offers these tasks no PMI; if MPI cannot start, " SRUN_CURE "\n", stderr);
}

bool wt_launcher_check_joined(int ranks, GError **error)
{
  const int started =
      wt_is_under_mpiexec() ? number_in("OMPI_COMM_WORLD_SIZE", number_in("PMI_SIZE", 1)) : srun_tasks();
  if (ranks > 1 || started <= 1)
    return true;
  if (wt_is_under_mpiexec())
    return wt_fail(
        error, WT_EXIT_BAD_INPUT,
        "wavetank-engine: mpiexec started %d processes, but MPI has not joined them, so each would be a "
        "run of its own; use the mpiexec of the MPI that the engine was built with",
        started);
  return wt_fail(
      error, WT_EXIT_BAD_INPUT,
      "wavetank-engine: srun started %d tasks, but MPI has not joined them, so each would be a run of "
      "its own; " SRUN_CURE ". If separate runs are meant, start each with `env -u SLURM_STEP_NUM_TASKS`",
      started);
}

/* Open MPI takes a step's number as the sign that srun started it. */
void wt_launcher_forget(void)
{
  static const char *const prefixes[] = {"PMI_", "PMIX_", "SLURM_STEP"};
  g_auto(GStrv) names = g_listenv();
  for (char **name = names; *name; name++)
    for (size_t i = 0; i < G_N_ELEMENTS(prefixes); i++)
      if (g_str_has_prefix(*name, prefixes[i]) && !g_str_has_prefix(*name, "PMIX_MCA_"))
        g_unsetenv(*name);
}
