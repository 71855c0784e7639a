#include "base/text.h"
#include "check/check.h"
#include <math.h>
#include <string.h>
#include <unistd.h>

/* The least limit of a control group and those above it, which is how Slurm and containers share out memory.
 */
static double group_limit(const char *mount, const char *group, const char *limit_file)
{
  double least = INFINITY;
  g_autofree char *folder = g_strdup(group);
  for (char *slash = folder + strlen(folder); slash; slash = strrchr(folder, '/')) {
    *slash = '\0';
    g_autofree char *path = g_build_filename(mount, folder, limit_file, NULL);
    g_autofree char *text = NULL;
    double limit = 0;
    if (g_file_get_contents(path, &text, NULL, NULL) && wt_text_read_number(text, &limit) && limit > 0)
      least = fmin(least, limit);
  }
  return least;
}

double wt_machine_memory(void)
{
  double bytes = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);
  g_autofree char *groups = NULL;
  if (!g_file_get_contents("/proc/self/cgroup", &groups, NULL, NULL))
    return bytes;
  g_auto(GStrv) lines = g_strsplit(groups, "\n", -1);
  for (int i = 0; lines[i]; i++) {
    const char *version_1 = strstr(lines[i], ":memory:");
    if (g_str_has_prefix(lines[i], "0::"))
      bytes = fmin(bytes, group_limit("/sys/fs/cgroup", lines[i] + strlen("0::"), "memory.max"));
    else if (version_1)
      bytes = fmin(bytes, group_limit("/sys/fs/cgroup/memory", version_1 + strlen(":memory:"),
                                      "memory.limit_in_bytes"));
  }
  return bytes;
}
