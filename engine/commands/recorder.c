#include "commands/recorder.h"
#include "base/files.h"
#include "commands/progress.h"
#include "commands/startup.h"
#include "output/history.h"
#include "output/run_folder.h"
#include "output/series.h"
#include "output/snapshot.h"
#include "output/summary.h"
#include "results/layout.h"
#include "threads/team.h"
#include <math.h>
#include <omp.h>
#include <string.h>
#include <time.h>

/* Output is written at the first step at or past each multiple of its interval. Steps are never shortened to
 * land on one, so the history does not depend on the intervals. */
typedef struct {
  double interval;
  double multiple;   /* the last that has been reached */
  int64_t last_step; /* that was written; -1 if none */
  double last_time, longest_seconds;
} Timetable;

struct WtRecorder {
  MPI_Comm comm;
  bool is_first_rank; /* this is the first rank, which alone has the folder, the history and the series */
  char *path;
  char *case_text; /* which names the folder's own copies of its files */
  WtRunFolder *folder;
  WtHistory *history;
  WtSeries *series;
  WtSnapshotGrid *grid;
  bool begun;

  const WtCaseSequence *sequence;
  const WtCase *setup; /* as it now stands */
  const WtSolver *solver;
  WtSimulation *simulation;
  Timetable snapshots, checkpoints;
  double began, output_seconds, earlier_cost[WT_COST_COUNT];
};

static const WtReadings *readings_of(const WtRecorder *recorder)
{
  return recorder->solver->readings(recorder->simulation);
}

static char *file_in(const WtRecorder *recorder, const char *name)
{
  return g_build_filename(recorder->path, name, NULL);
}

static bool is_due(Timetable *timetable, const WtReadings *readings)
{
  if (timetable->interval == 0)
    return false;
  const double previous = timetable->multiple;
  timetable->multiple = floor((readings->time + 1e-6 * readings->step_size) / timetable->interval);
  return timetable->multiple > previous;
}

static void mark_written(Timetable *timetable, const WtReadings *readings, double seconds)
{
  timetable->last_step = readings->steps;
  timetable->last_time = readings->time;
  timetable->longest_seconds = fmax(timetable->longest_seconds, seconds);
}

/* CPU time is the sum over ranks, and the rest their mean. */
static void measure_cost(const WtRecorder *recorder, double cost[WT_COST_COUNT])
{
  cost[WT_COST_WALL] = wt_wall_seconds() - recorder->began;
  cost[WT_COST_CPU] = (double)clock() / CLOCKS_PER_SEC;
  cost[WT_COST_OUTPUT] = recorder->output_seconds;
  for (int phase = 0; phase < WT_PHASE_COUNT; phase++)
    cost[WT_COST_PHASES + phase] = readings_of(recorder)->phase_seconds[phase];

  int ranks;
  MPI_Comm_size(recorder->comm, &ranks);
  MPI_Allreduce(MPI_IN_PLACE, cost, WT_COST_COUNT, MPI_DOUBLE, MPI_SUM, recorder->comm);
  for (int i = 0; i < WT_COST_COUNT; i++)
    cost[i] = recorder->earlier_cost[i] + cost[i] / (i == WT_COST_CPU ? 1 : ranks);
}

static void sample(void *context, WtQuantity quantity, float *values)
{
  const WtRecorder *recorder = context;
  recorder->solver->sample(recorder->simulation, quantity, 0, values);
}

static bool write_snapshot(WtRecorder *recorder, GError **error)
{
  const WtReadings *readings = readings_of(recorder);
  if (recorder->snapshots.last_step == readings->steps)
    return true;
  const double began = wt_wall_seconds();
  if (recorder->is_first_rank)
    wt_series_prepare(recorder->series, error);
  if (!wt_agree_on_error(recorder->comm, error))
    return false;

  const int count = recorder->solver->block_count(recorder->simulation);
  g_autofree WtBlockPlace *blocks = g_new(WtBlockPlace, count);
  for (int b = 0; b < count; b++)
    blocks[b] = recorder->solver->block_place(recorder->simulation, b);
  const WtSnapshotSource source = {
      recorder->setup, readings, blocks, count, sample, recorder, wt_case_sequence_made(recorder->sequence)};
  g_autofree char *path = wt_series_snapshot_path(recorder->path, readings->steps);
  if (!wt_snapshot_write(recorder->comm, path, &source, recorder->grid, error))
    return false;

  if (recorder->is_first_rank)
    wt_series_add(recorder->series, readings->steps, readings->time, error);
  const double seconds = wt_wall_seconds() - began;
  recorder->output_seconds += seconds;
  mark_written(&recorder->snapshots, readings, seconds);
  return wt_agree_on_error(recorder->comm, error);
}

static WtCheckpointArrays checkpoint_arrays(const WtRecorder *recorder, double cost[WT_COST_COUNT])
{
  return (WtCheckpointArrays){recorder->solver->saved_state(recorder->simulation),
                              recorder->solver->block_count(recorder->simulation),
                              {"seconds_spent", WT_COST_COUNT, cost},
                              wt_case_sequence_made(recorder->sequence),
                              recorder->setup->numerics.scheme};
}

static bool write_checkpoint(WtRecorder *recorder, GError **error)
{
  if (recorder->checkpoints.last_step == readings_of(recorder)->steps)
    return true;
  const double began = wt_wall_seconds();
  /* A resumed run takes the rows and the snapshots before its checkpoint as written. */
  if (recorder->is_first_rank && wt_history_flush(recorder->history, error))
    wt_series_flush(recorder->series, error);
  if (!wt_agree_on_error(recorder->comm, error))
    return false;

  double cost[WT_COST_COUNT];
  measure_cost(recorder, cost);
  const WtCheckpointArrays arrays = checkpoint_arrays(recorder, cost);
  g_autofree WtBlockKey *keys = g_new(WtBlockKey, arrays.block_count);
  for (int b = 0; b < arrays.block_count; b++)
    keys[b] = recorder->solver->block_place(recorder->simulation, b).key;
  g_autofree char *path = file_in(recorder, WT_CHECKPOINT_FILE);
  if (!wt_checkpoint_write(recorder->comm, path, recorder->case_text, keys, &arrays, error))
    return false;

  const double seconds = wt_wall_seconds() - began;
  recorder->output_seconds += seconds;
  mark_written(&recorder->checkpoints, readings_of(recorder), seconds);
  return true;
}

WtRecorder *wt_recorder_claim(MPI_Comm comm, const char *folder, bool resuming, bool force, double began,
                              GError **error)
{
  WtRecorder *recorder = g_new(WtRecorder, 1);
  *recorder = (WtRecorder){
      .comm = comm, .is_first_rank = wt_is_first_rank(comm), .path = g_strdup(folder), .began = began};
  if (recorder->is_first_rank) {
    recorder->folder =
        resuming ? wt_run_folder_open(folder, error) : wt_run_folder_create(folder, force, error);
    recorder->series = wt_series_new(folder);
  }
  if (!wt_agree_on_error(comm, error))
    g_clear_pointer(&recorder, wt_recorder_free);
  return recorder;
}

static void set_interval(Timetable *timetable, double interval, const WtReadings *readings)
{
  timetable->interval = interval;
  is_due(timetable, readings);
}

void wt_recorder_follow(WtRecorder *recorder)
{
  recorder->setup = wt_case_sequence_now(recorder->sequence);
  set_interval(&recorder->snapshots, recorder->setup->output.field_interval, readings_of(recorder));
  set_interval(&recorder->checkpoints, recorder->setup->output.checkpoint_interval, readings_of(recorder));
  if (recorder->history)
    wt_history_follow(recorder->history, recorder->setup);
}

static void attach(WtRecorder *recorder, const WtCaseSequence *sequence, WtSimulation *simulation)
{
  const WtCase *setup = wt_case_sequence_now(sequence);
  recorder->sequence = sequence;
  recorder->setup = setup;
  recorder->solver = wt_solver_for(setup);
  recorder->simulation = simulation;
  recorder->grid = wt_snapshot_grid_new(setup);
  recorder->snapshots =
      (Timetable){.interval = setup->output.field_interval, .multiple = -1, .last_step = -1};
  recorder->checkpoints =
      (Timetable){.interval = setup->output.checkpoint_interval, .multiple = -1, .last_step = -1};
}

static bool write_scheme(const WtRecorder *recorder, GError **error)
{
  g_autofree char *path = file_in(recorder, WT_SCHEME_FILE);
  return wt_summary_write_scheme(path, recorder->setup, error);
}

static bool write_case(const WtRecorder *recorder, GError **error)
{
  g_autofree char *path = file_in(recorder, WT_CASE_FILE);
  return wt_file_replace(path, recorder->case_text, error);
}

/* Every rank writes the case into a checkpoint. */
static void share_case_text(WtRecorder *recorder)
{
  int size = recorder->case_text ? (int)strlen(recorder->case_text) + 1 : 0;
  MPI_Bcast(&size, 1, MPI_INT, 0, recorder->comm);
  if (!recorder->is_first_rank)
    recorder->case_text = g_malloc(size);
  MPI_Bcast(recorder->case_text, size, MPI_CHAR, 0, recorder->comm);
}

bool wt_recorder_write_case(WtRecorder *recorder, const WtCase *setup, GError **error)
{
  recorder->setup = setup;
  if (recorder->is_first_rank) {
    g_autofree char *path = file_in(recorder, WT_HISTORY_FILE);
    recorder->history = wt_history_create(path, recorder->setup, error);
    if (recorder->history)
      recorder->case_text = wt_run_folder_keep_files(recorder->folder, recorder->setup, error);
    if (recorder->case_text && write_scheme(recorder, error))
      write_case(recorder, error);
  }
  if (!wt_agree_on_error(recorder->comm, error))
    return false;
  share_case_text(recorder);
  return true;
}

bool wt_recorder_begin(WtRecorder *recorder, const WtCaseSequence *sequence, WtSimulation *simulation,
                       GError **error)
{
  g_assert(recorder->case_text);
  attach(recorder, sequence, simulation);
  recorder->begun = true;
  return wt_recorder_step(recorder, error);
}

static void wind_back(WtRecorder *recorder, GError **error)
{
  g_autofree char *history = file_in(recorder, WT_HISTORY_FILE);
  g_autofree char *summary = file_in(recorder, WT_SUMMARY_FILE);
  g_autofree char *checkpoint = file_in(recorder, WT_CHECKPOINT_FILE);
  g_autoptr(GArray) times = g_array_new(FALSE, FALSE, sizeof(double));
  const WtCase *start = recorder->setup->origin ? recorder->setup->origin : recorder->setup;
  recorder->history = wt_history_reopen(history, start, readings_of(recorder), times, error);
  recorder->begun = recorder->history != NULL;
  if (!recorder->begun)
    return;
  wt_history_follow(recorder->history, recorder->setup);
  wt_file_discard_part(checkpoint);
  if (write_scheme(recorder, error) && wt_file_remove(summary, error) &&
      wt_series_recover(recorder->series, times, error))
    write_case(recorder, error);
  recorder->snapshots.last_step = wt_series_last_step(recorder->series);
}

static bool check_end_is_ahead(const WtRecorder *recorder, GError **error)
{
  const WtReadings *readings = readings_of(recorder);
  return recorder->setup->time.end >= readings->time - 1e-6 * readings->step_size ||
         wt_fail(error, WT_EXIT_BAD_INPUT,
                 "%s: time.end is %g s, but the checkpoint is at %g s; set a later end", recorder->path,
                 recorder->setup->time.end, readings->time);
}

bool wt_recorder_restore(WtRecorder *recorder, const WtCaseSequence *sequence, WtSimulation *simulation,
                         WtCheckpoint *checkpoint, GError **error)
{
  attach(recorder, sequence, simulation);
  recorder->case_text = g_strdup(wt_case_text(recorder->setup));
  const WtCheckpointArrays arrays = checkpoint_arrays(recorder, recorder->earlier_cost);
  if (!wt_checkpoint_read(checkpoint, &arrays, error))
    return false;
  recorder->solver->finish_restore(simulation);
  if (!check_end_is_ahead(recorder, error))
    return false;

  const WtReadings *readings = readings_of(recorder);
  is_due(&recorder->snapshots, readings);
  is_due(&recorder->checkpoints, readings);
  mark_written(&recorder->checkpoints, readings, 0);
  if (recorder->is_first_rank)
    wind_back(recorder, error);
  MPI_Bcast(&recorder->begun, 1, MPI_C_BOOL, 0, recorder->comm);
  MPI_Bcast(&recorder->snapshots.last_step, 1, MPI_INT64_T, 0, recorder->comm);
  return wt_agree_on_error(recorder->comm, error);
}

bool wt_recorder_step(WtRecorder *recorder, GError **error)
{
  g_assert(recorder->begun && recorder->setup == wt_case_sequence_now(recorder->sequence));
  const WtReadings *readings = readings_of(recorder);
  if (recorder->is_first_rank)
    wt_history_append(recorder->history, readings, error);
  /* The checkpoint comes last: a resumed run takes everything up to it as written. */
  return wt_agree_on_error(recorder->comm, error) &&
         (!is_due(&recorder->snapshots, readings) || write_snapshot(recorder, error)) &&
         (!is_due(&recorder->checkpoints, readings) || write_checkpoint(recorder, error));
}

/* A stopped run always leaves a checkpoint, and first, as the queue may soon kill it. A failed run keeps its
 * earlier one, from which a smaller step has a chance. */
bool wt_recorder_end(WtRecorder *recorder, WtEnding ending, GError **error)
{
  const bool keeps_checkpoints = recorder->checkpoints.last_step >= 0;
  if (ending == WT_RUN_STOPPED || (ending == WT_RUN_FINISHED && keeps_checkpoints))
    if (!write_checkpoint(recorder, error))
      return false;
  if (recorder->snapshots.interval > 0 && !write_snapshot(recorder, error))
    return false;
  if (recorder->is_first_rank && recorder->checkpoints.last_step == readings_of(recorder)->steps)
    wt_series_flush(recorder->series, error);
  return wt_agree_on_error(recorder->comm, error);
}

bool wt_recorder_summarise(WtRecorder *recorder, WtEnding ending, const char *message, GError **error)
{
  g_assert(recorder->begun);
  static const char *const statuses[] = {
      [WT_RUN_FINISHED] = "finished", [WT_RUN_STOPPED] = "stopped", [WT_RUN_FAILED] = "failed"};
  double cost[WT_COST_COUNT];
  measure_cost(recorder, cost);
  if (recorder->is_first_rank) {
    WtSummary summary = {statuses[ending],      message, recorder->setup,
                         readings_of(recorder), cost,    .threads = wt_team_most()};
    MPI_Comm_size(recorder->comm, &summary.ranks);
    g_autofree char *path = file_in(recorder, WT_SUMMARY_FILE),
                    *scheme_path = file_in(recorder, WT_SCHEME_FILE);
    wt_run_folder_release_space(recorder->folder);
    if (wt_summary_write(path, &summary, error))
      wt_file_remove(scheme_path, error);
    wt_series_trim(recorder->series);
  }
  return wt_agree_on_error(recorder->comm, error);
}

double wt_recorder_seconds_to_end(const WtRecorder *recorder)
{
  return recorder->snapshots.longest_seconds + recorder->checkpoints.longest_seconds;
}

bool wt_recorder_has_begun(const WtRecorder *recorder)
{
  return recorder->begun;
}

double wt_recorder_checkpoint_time(const WtRecorder *recorder)
{
  return recorder->checkpoints.last_step >= 0 ? recorder->checkpoints.last_time : -1;
}

void wt_recorder_free(WtRecorder *recorder)
{
  if (!recorder)
    return;
  g_clear_pointer(&recorder->grid, wt_snapshot_grid_free);
  wt_series_free(recorder->series);
  wt_history_close(recorder->history);
  wt_run_folder_close(recorder->folder);
  g_free(recorder->path);
  g_free(recorder->case_text);
  g_free(recorder);
}
