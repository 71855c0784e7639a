#include "commands/cores.h"
#include <glib.h>
#include <omp.h>

static void add_place(int place, cpu_set_t *cores)
{
  const int count = omp_get_place_num_procs(place);
  g_autofree int *numbers = g_new(int, count);
  omp_get_place_proc_ids(place, numbers);
  for (int i = 0; i < count; i++)
    CPU_SET(numbers[i], cores);
}

/* With OMP_PROC_BIND or OMP_PLACES, OpenMP has bound this thread to its first place before main() begins, so
 * the system's answer is that place alone. */
cpu_set_t wt_available_cores(void)
{
  cpu_set_t cores;
  CPU_ZERO(&cores);
  for (int place = 0; place < omp_get_num_places(); place++)
    add_place(place, &cores);
  if (CPU_COUNT(&cores) == 0 && sched_getaffinity(0, sizeof cores, &cores) != 0)
    for (guint core = 0; core < g_get_num_processors(); core++)
      CPU_SET(core, &cores);
  return cores;
}

int wt_available_core_count(void)
{
  const cpu_set_t cores = wt_available_cores();
  return CPU_COUNT(&cores);
}
