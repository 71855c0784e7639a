#include "player/mpiexec.h"

/* Open MPI 4 keeps all of a user's jobs in one folder, which a job that ends removes under one that starts.
 * It makes and removes this one too. */
static void choose_session_folder(GSubprocessLauncher *launcher)
{
  g_autofree char *name = g_strdup_printf("wavetank-mpi-%08x%08x", g_random_int(), g_random_int());
  g_autofree char *folder = g_build_filename(g_get_tmp_dir(), name, NULL);
  g_subprocess_launcher_setenv(launcher, "OMPI_MCA_orte_top_session_dir", folder, FALSE);
}

/* MPICH's launcher needs none of these. */
void wt_mpiexec_configure(GSubprocessLauncher *launcher)
{
  static const char *const settings[][2] = {
      {"OMPI_MCA_hwloc_base_binding_policy", "none"}, /* Open MPI 4 */
      {"OMPI_MCA_rmaps_base_oversubscribe", "1"},
      {"PRTE_MCA_hwloc_default_binding_policy", "none"}, /* Open MPI 5 */
      {"PRTE_MCA_rmaps_default_mapping_policy", ":oversubscribe"},
      {"OMPI_ALLOW_RUN_AS_ROOT", "1"},
      {"OMPI_ALLOW_RUN_AS_ROOT_CONFIRM", "1"},
      {"HWLOC_COMPONENTS", "-gl,-opencl"},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(settings); i++)
    g_subprocess_launcher_setenv(launcher, settings[i][0], settings[i][1], FALSE);
  choose_session_folder(launcher);
}
