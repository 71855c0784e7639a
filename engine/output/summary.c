#include "output/summary.h"
#include "base/files.h"
#include "base/json_writer.h"
#include "base/vector.h"
#include "link/statistics.h"

/* Of the summary, and of the run folder's layout and history with it. */
enum { SUMMARY_FORMAT = 1 };

static const char *const phase_names[] = {WT_PHASE_NAMES};
G_STATIC_ASSERT(G_N_ELEMENTS(phase_names) == WT_PHASE_COUNT);

static void add_counters(WtJson *json, const WtReadings *readings)
{
  wt_json_number(json, "time", "%.15g", readings->time);
  wt_json_integer(json, "steps", readings->steps);
  wt_json_integer(json, "cell_steps", readings->cell_steps);
  wt_json_integer(json, "pressure_iterations", readings->pressure_iterations);
  wt_json_integer(json, "krylov_iterations", readings->krylov_iterations);
  wt_json_integer(json, "regrids", readings->regrids);
  wt_json_integer(json, "retries", readings->retries);
}

static void add_cell_size(WtJson *json, const WtCase *setup)
{
  wt_json_array(json, "cell_size", WT_JSON_INLINE);
  for (int axis = 0; axis < 3; axis = wt_next_axis(axis, setup->dimensions))
    wt_json_number(json, NULL, "%.15g", setup->mesh.cell_size[axis]);
  wt_json_end(json);
}

static void add_cost(WtJson *json, const double *cost)
{
  wt_json_number(json, "wall_seconds", "%.6f", cost[WT_COST_WALL]);
  wt_json_number(json, "cpu_seconds", "%.6f", cost[WT_COST_CPU]);
  wt_json_object(json, "phase_seconds", WT_JSON_LINES);
  for (int phase = 0; phase < WT_PHASE_COUNT; phase++)
    wt_json_number(json, phase_names[phase], "%.6f", cost[WT_COST_PHASES + phase]);
  wt_json_number(json, "output", "%.6f", cost[WT_COST_OUTPUT]);
  wt_json_end(json);
}

bool wt_summary_write_scheme(const char *path, const WtCase *setup, GError **error)
{
  WtJson *json = wt_json_new();
  wt_json_object(json, NULL, WT_JSON_INLINE);
  wt_json_integer(json, "format", SUMMARY_FORMAT);
  wt_json_text(json, "scheme", wt_scheme_name(setup->numerics.scheme));
  wt_json_end(json);
  g_autofree char *text = wt_json_finish(json);
  return wt_file_replace(path, text, error);
}

bool wt_summary_write(const char *path, const WtSummary *summary, GError **error)
{
  WtJson *json = wt_json_new();
  wt_json_object(json, NULL, WT_JSON_LINES);
  wt_json_integer(json, "format", SUMMARY_FORMAT);
  wt_json_text(json, "version", WT_VERSION);
  wt_json_text(json, "title", summary->setup->title);
  wt_json_text(json, "scheme", wt_scheme_name(summary->setup->numerics.scheme));
  wt_json_text(json, "status", summary->status);
  wt_json_text(json, "message", summary->message);
  add_counters(json, summary->readings);
  add_cell_size(json, summary->setup);
  wt_json_integer(json, "ranks", summary->ranks);
  wt_json_integer(json, "threads", summary->threads);
  add_cost(json, summary->cost);
  wt_json_end(json);
  g_autofree char *text = wt_json_finish(json);
  return wt_file_replace(path, text, error);
}
