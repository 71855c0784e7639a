#include "commands/run_record.h"
#include "base/files.h"
#include "commands/progress.h"
#include "commands/startup.h"
#include "output/history.h"
#include "output/run_folder.h"
#include "output/series.h"
#include "output/snapshot.h"
#include "output/summary.h"
#include "results/layout.h"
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

struct WtRecord {
  MPI_Comm comm;
  bool leads; /* this is the first rank, which alone has the folder, the history and the series */
  char *path;
  char *case_text; /* which names the folder's own copies of its files */
  WtRunFolder *folder;
  WtHistory *history;
  WtSeries *series;
  bool begun;

  const WtCaseSequence *sequence;
  const WtCase *setup; /* as it now stands */
  const WtSolver *solver;
  WtSimulation *simulation;
  Timetable snapshots, checkpoints;
  double began, output_seconds, earlier_cost[WT_COST_COUNT];
};

static const WtReadings *readings_of(const WtRecord *record)
{
  return record->solver->readings(record->simulation);
}

static char *file_in(const WtRecord *record, const char *name)
{
  return g_build_filename(record->path, name, NULL);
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
static void measure_cost(const WtRecord *record, double cost[WT_COST_COUNT])
{
  cost[WT_COST_WALL] = wt_wall_seconds() - record->began;
  cost[WT_COST_CPU] = (double)clock() / CLOCKS_PER_SEC;
  cost[WT_COST_OUTPUT] = record->output_seconds;
  for (int phase = 0; phase < WT_PHASE_COUNT; phase++)
    cost[WT_COST_PHASES + phase] = readings_of(record)->phase_seconds[phase];

  int ranks;
  MPI_Comm_size(record->comm, &ranks);
  MPI_Allreduce(MPI_IN_PLACE, cost, WT_COST_COUNT, MPI_DOUBLE, MPI_SUM, record->comm);
  for (int i = 0; i < WT_COST_COUNT; i++)
    cost[i] = record->earlier_cost[i] + cost[i] / (i == WT_COST_CPU ? 1 : ranks);
}

static void sample(void *context, WtQuantity quantity, float *values)
{
  const WtRecord *record = context;
  record->solver->sample(record->simulation, quantity, 0, values);
}

static bool write_snapshot(WtRecord *record, GError **error)
{
  const WtReadings *readings = readings_of(record);
  if (record->snapshots.last_step == readings->steps)
    return true;
  const double began = wt_wall_seconds();
  if (record->leads)
    wt_series_prepare(record->series, error);
  if (!wt_agree_on_error(record->comm, error))
    return false;

  const int count = record->solver->block_count(record->simulation);
  g_autofree WtBlockPlace *blocks = g_new(WtBlockPlace, count);
  for (int b = 0; b < count; b++)
    blocks[b] = record->solver->block_place(record->simulation, b);
  const WtSnapshotSource source = {
      record->setup, readings, blocks, count, sample, record, wt_case_sequence_made(record->sequence)};
  g_autofree char *path = wt_series_snapshot_path(record->path, readings->steps);
  if (!wt_snapshot_write(record->comm, path, &source, error))
    return false;

  if (record->leads)
    wt_series_add(record->series, readings->steps, readings->time, error);
  const double seconds = wt_wall_seconds() - began;
  record->output_seconds += seconds;
  mark_written(&record->snapshots, readings, seconds);
  return wt_agree_on_error(record->comm, error);
}

static WtCheckpointArrays checkpoint_arrays(const WtRecord *record, double cost[WT_COST_COUNT])
{
  return (WtCheckpointArrays){record->solver->saved_state(record->simulation),
                              record->solver->block_count(record->simulation),
                              {"seconds_spent", WT_COST_COUNT, cost},
                              wt_case_sequence_made(record->sequence)};
}

static bool write_checkpoint(WtRecord *record, GError **error)
{
  if (record->checkpoints.last_step == readings_of(record)->steps)
    return true;
  const double began = wt_wall_seconds();
  if (record->leads)
    wt_history_flush(record->history, error); /* a checkpoint is of no use without the rows before it */
  if (!wt_agree_on_error(record->comm, error))
    return false;

  double cost[WT_COST_COUNT];
  measure_cost(record, cost);
  const WtCheckpointArrays arrays = checkpoint_arrays(record, cost);
  g_autofree WtBlockKey *keys = g_new(WtBlockKey, arrays.block_count);
  for (int b = 0; b < arrays.block_count; b++)
    keys[b] = record->solver->block_place(record->simulation, b).key;
  g_autofree char *path = file_in(record, WT_CHECKPOINT_FILE);
  if (!wt_checkpoint_write(record->comm, path, record->case_text, keys, &arrays, error))
    return false;

  const double seconds = wt_wall_seconds() - began;
  record->output_seconds += seconds;
  mark_written(&record->checkpoints, readings_of(record), seconds);
  return true;
}

WtRecord *wt_record_claim(MPI_Comm comm, const char *folder, bool resuming, bool force, double began,
                          GError **error)
{
  WtRecord *record = g_new(WtRecord, 1);
  *record =
      (WtRecord){.comm = comm, .leads = wt_is_first_rank(comm), .path = g_strdup(folder), .began = began};
  if (record->leads) {
    record->folder =
        resuming ? wt_run_folder_open(folder, error) : wt_run_folder_create(folder, force, error);
    record->series = wt_series_new(folder);
  }
  if (!wt_agree_on_error(comm, error))
    g_clear_pointer(&record, wt_record_free);
  return record;
}

static void set_interval(Timetable *timetable, double interval, const WtReadings *readings)
{
  timetable->interval = interval;
  is_due(timetable, readings);
}

void wt_record_follow(WtRecord *record)
{
  record->setup = wt_case_sequence_now(record->sequence);
  set_interval(&record->snapshots, record->setup->output.field_interval, readings_of(record));
  set_interval(&record->checkpoints, record->setup->output.checkpoint_interval, readings_of(record));
  if (record->history)
    wt_history_follow(record->history, record->setup);
}

static void attach(WtRecord *record, const WtCaseSequence *sequence, WtSimulation *simulation)
{
  const WtCase *setup = wt_case_sequence_now(sequence);
  record->sequence = sequence;
  record->setup = setup;
  record->solver = wt_solver_for(setup);
  record->simulation = simulation;
  record->snapshots = (Timetable){.interval = setup->output.field_interval, .multiple = -1, .last_step = -1};
  record->checkpoints =
      (Timetable){.interval = setup->output.checkpoint_interval, .multiple = -1, .last_step = -1};
}

static bool write_case(const WtRecord *record, GError **error)
{
  g_autofree char *path = file_in(record, WT_CASE_FILE);
  return wt_file_replace(path, record->case_text, error);
}

/* Every rank writes the case into a checkpoint. */
static void share_case_text(WtRecord *record)
{
  int size = record->case_text ? (int)strlen(record->case_text) + 1 : 0;
  MPI_Bcast(&size, 1, MPI_INT, 0, record->comm);
  if (!record->leads)
    record->case_text = g_malloc(size);
  MPI_Bcast(record->case_text, size, MPI_CHAR, 0, record->comm);
}

bool wt_record_begin(WtRecord *record, const WtCaseSequence *sequence, WtSimulation *simulation,
                     GError **error)
{
  attach(record, sequence, simulation);
  record->begun = true;
  if (record->leads) {
    g_autofree char *path = file_in(record, WT_HISTORY_FILE);
    record->history = wt_history_create(path, record->setup, error);
    if (record->history)
      record->case_text = wt_run_folder_keep_files(record->folder, record->setup, error);
    if (record->case_text)
      write_case(record, error);
  }
  if (!wt_agree_on_error(record->comm, error))
    return false;
  share_case_text(record);
  return wt_record_step(record, error);
}

static void wind_back(WtRecord *record, GError **error)
{
  g_autofree char *history = file_in(record, WT_HISTORY_FILE);
  g_autofree char *summary = file_in(record, WT_SUMMARY_FILE);
  g_autofree char *checkpoint = file_in(record, WT_CHECKPOINT_FILE);
  g_autoptr(GArray) times = g_array_new(FALSE, FALSE, sizeof(double));
  const WtCase *start = record->setup->origin ? record->setup->origin : record->setup;
  record->history = wt_history_reopen(history, start, readings_of(record), times, error);
  record->begun = record->history != NULL;
  if (!record->begun)
    return;
  wt_history_follow(record->history, record->setup);
  wt_file_discard_part(checkpoint);
  if (wt_file_remove(summary, error) && wt_series_recover(record->series, times, error))
    write_case(record, error);
  record->snapshots.last_step = wt_series_last_step(record->series);
}

static bool check_end_is_ahead(const WtRecord *record, GError **error)
{
  const WtReadings *readings = readings_of(record);
  return record->setup->time.end >= readings->time - 1e-6 * readings->step_size ||
         wt_fail(error, WT_EXIT_BAD_INPUT,
                 "%s: time.end is %g s, but the checkpoint is at %g s; set a later end", record->path,
                 record->setup->time.end, readings->time);
}

bool wt_record_restore(WtRecord *record, const WtCaseSequence *sequence, WtSimulation *simulation,
                       WtCheckpoint *checkpoint, GError **error)
{
  attach(record, sequence, simulation);
  record->case_text = g_strdup(wt_case_text(record->setup));
  const WtCheckpointArrays arrays = checkpoint_arrays(record, record->earlier_cost);
  if (!wt_checkpoint_read(checkpoint, &arrays, error))
    return false;
  record->solver->finish_restore(simulation);
  if (!check_end_is_ahead(record, error))
    return false;

  const WtReadings *readings = readings_of(record);
  is_due(&record->snapshots, readings);
  is_due(&record->checkpoints, readings);
  mark_written(&record->checkpoints, readings, 0);
  if (record->leads)
    wind_back(record, error);
  MPI_Bcast(&record->begun, 1, MPI_C_BOOL, 0, record->comm);
  MPI_Bcast(&record->snapshots.last_step, 1, MPI_INT64_T, 0, record->comm);
  return wt_agree_on_error(record->comm, error);
}

bool wt_record_step(WtRecord *record, GError **error)
{
  const WtReadings *readings = readings_of(record);
  if (record->leads)
    wt_history_append(record->history, readings, error);
  /* The checkpoint comes last: a resumed run takes everything up to it as written. */
  return wt_agree_on_error(record->comm, error) &&
         (!is_due(&record->snapshots, readings) || write_snapshot(record, error)) &&
         (!is_due(&record->checkpoints, readings) || write_checkpoint(record, error));
}

/* A stopped run always leaves a checkpoint, and first, as the queue may soon kill it. A failed run keeps its
 * earlier one, from which a smaller step has a chance. */
bool wt_record_end(WtRecord *record, WtEnding ending, GError **error)
{
  const bool keeps_checkpoints = record->checkpoints.last_step >= 0;
  if (ending == WT_RUN_STOPPED || (ending == WT_RUN_FINISHED && keeps_checkpoints))
    if (!write_checkpoint(record, error))
      return false;
  return record->snapshots.interval == 0 || write_snapshot(record, error);
}

bool wt_record_summarise(WtRecord *record, WtEnding ending, const char *message, GError **error)
{
  static const char *const statuses[] = {
      [WT_RUN_FINISHED] = "finished", [WT_RUN_STOPPED] = "stopped", [WT_RUN_FAILED] = "failed"};
  double cost[WT_COST_COUNT];
  measure_cost(record, cost);
  if (record->leads) {
    WtSummary summary = {statuses[ending],    message, record->setup,
                         readings_of(record), cost,    .threads = omp_get_max_threads()};
    MPI_Comm_size(record->comm, &summary.ranks);
    g_autofree char *path = file_in(record, WT_SUMMARY_FILE);
    wt_run_folder_release_space(record->folder);
    wt_summary_write(path, &summary, error);
  }
  return wt_agree_on_error(record->comm, error);
}

double wt_record_seconds_to_end(const WtRecord *record)
{
  return record->snapshots.longest_seconds + record->checkpoints.longest_seconds;
}

bool wt_record_has_begun(const WtRecord *record)
{
  return record->begun;
}

double wt_record_checkpoint_time(const WtRecord *record)
{
  return record->checkpoints.last_step >= 0 ? record->checkpoints.last_time : -1;
}

void wt_record_free(WtRecord *record)
{
  if (!record)
    return;
  wt_series_free(record->series);
  wt_history_close(record->history);
  wt_run_folder_close(record->folder);
  g_free(record->path);
  g_free(record->case_text);
  g_free(record);
}
