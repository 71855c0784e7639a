#include "threads/team.h"
#include <glib.h>
#include <omp.h>
#include <time.h>

/* Cells that pay for a thread: one that spins, and one that must be woken for each pass. */
enum { CELLS_IF_SPINNING = 3000, CELLS_IF_SLEEPING = 25000 };

/* [s] A count of the cores outlasts a few time slices. The wait for the next doubles while the answer stays.
 */
static const double count_time = 0.008, least_wait = 0.04, most_wait = 1.5;

/* A team that gets less than this share of its cores' time, over at least `least_wait`, counts them again. */
static const double starved_share = 0.8;

static struct {
  int most, cores;
  bool fixed, sleeps, watched;
  double wall, cpu; /* when the present watch began */
  double next_count, wait;
} team;

static bool variable_is(const char *name, const char *value)
{
  return g_getenv(name) && g_ascii_strcasecmp(g_getenv(name), value) == 0;
}

static double seconds_on(clockid_t clock)
{
  struct timespec now;
  clock_gettime(clock, &now);
  return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

void wt_team_start(int most, bool alone)
{
  team.most = most;
  team.fixed = variable_is("OMP_DYNAMIC", "false");
  team.sleeps = variable_is("OMP_WAIT_POLICY", "passive");
  team.watched = alone && !team.sleeps;
  team.cores = team.watched ? 0 : most;
  omp_set_dynamic(0);
  omp_set_num_threads(most);
}

int wt_team_most(void)
{
  return team.most > 0 ? team.most : omp_get_max_threads();
}

/* Let all spin for a moment, and see how much time they are given. */
static int count_cores(int threads)
{
  double given = 0;
  const double end = omp_get_wtime() + count_time;
#pragma omp parallel num_threads(threads) reduction(+ : given)
  {
    const double start = seconds_on(CLOCK_THREAD_CPUTIME_ID);
    while (omp_get_wtime() < end)
      continue;
    given += seconds_on(CLOCK_THREAD_CPUTIME_ID) - start;
  }
  return CLAMP((int)(1.05 * given / count_time + 0.1), 1, threads);
}

static void watch(int wanted)
{
  const double wall = omp_get_wtime();
  if (wall < team.wall + least_wait)
    return;
  const double used = (seconds_on(CLOCK_PROCESS_CPUTIME_ID) - team.cpu) / (wall - team.wall);
  if ((team.cores < wanted || used < starved_share * omp_get_max_threads()) && wall >= team.next_count) {
    const int cores = count_cores(wanted);
    team.wait = cores == team.cores ? MIN(2 * team.wait, most_wait) : least_wait;
    team.cores = cores;
    team.next_count = wall + team.wait;
  }
  team.wall = omp_get_wtime();
  team.cpu = seconds_on(CLOCK_PROCESS_CPUTIME_ID);
}

void wt_team_fit(int64_t cells)
{
  if (team.most <= 1 || team.fixed)
    return;
  const int wanted = (int)CLAMP(cells / (team.sleeps ? CELLS_IF_SLEEPING : CELLS_IF_SPINNING), 1, team.most);
  if (team.watched && wanted > 1)
    watch(wanted);
  omp_set_num_threads(CLAMP(team.cores, 1, wanted));
}
