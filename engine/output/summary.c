#include "output/summary.h"
#include "base/files.h"
#include "link/statistics.h"
#include <inttypes.h>
#include <json-glib/json-glib.h>

/* Of the summary, and of the run folder's layout and history with it. */
enum { SUMMARY_FORMAT = 1 };

static const char *const phase_names[] = {WT_PHASE_NAMES};
G_STATIC_ASSERT(G_N_ELEMENTS(phase_names) == WT_PHASE_COUNT);

/* Numbers are printed here, since JSON-GLib would show 0.3 as 0.29999999999999999. */
static void append_number(GString *json, const char *format, double value)
{
  char digits[G_ASCII_DTOSTR_BUF_SIZE];
  g_string_append(json, g_ascii_formatd(digits, sizeof digits, format, value));
}

static void begin_member(GString *json, const char *name)
{
  g_string_append_printf(json, "%s\n  \"%s\": ", json->len > 1 ? "," : "", name);
}

static void add_count(GString *json, const char *name, int64_t count)
{
  begin_member(json, name);
  g_string_append_printf(json, "%" PRId64, count);
}

static void add_number(GString *json, const char *name, const char *format, double value)
{
  begin_member(json, name);
  append_number(json, format, value);
}

static void add_text(GString *json, const char *name, const char *text)
{
  g_autofree char *valid = g_utf8_make_valid(text ? text : "", -1); /* it may quote a path in any encoding */
  g_autoptr(JsonNode) node = json_node_init_string(json_node_alloc(), valid);
  g_autofree char *quoted = json_to_string(node, FALSE);
  begin_member(json, name);
  g_string_append(json, quoted);
}

static void add_counters(GString *json, const WtReadings *readings)
{
  add_number(json, "time", "%.15g", readings->time);
  add_count(json, "steps", readings->steps);
  add_count(json, "cell_steps", readings->cell_steps);
  add_count(json, "pressure_iterations", readings->pressure_iterations);
  add_count(json, "krylov_iterations", readings->krylov_iterations);
  add_count(json, "regrids", readings->regrids);
  add_count(json, "retries", readings->retries);
}

static void add_cell_size(GString *json, const WtCase *setup)
{
  begin_member(json, "cell_size");
  for (int axis = 0; axis < 3; axis += setup->dimensions == 2 ? 2 : 1) {
    g_string_append(json, axis == 0 ? "[" : ", ");
    append_number(json, "%.15g", setup->mesh.cell_size[axis]);
  }
  g_string_append_c(json, ']');
}

static void add_cost(GString *json, const double *cost)
{
  add_number(json, "wall_seconds", "%.6f", cost[WT_COST_WALL]);
  add_number(json, "cpu_seconds", "%.6f", cost[WT_COST_CPU]);
  begin_member(json, "phase_seconds");
  g_string_append_c(json, '{');
  for (int phase = 0; phase < WT_PHASE_COUNT; phase++) {
    g_string_append_printf(json, "\n    \"%s\": ", phase_names[phase]);
    append_number(json, "%.6f", cost[WT_COST_PHASES + phase]);
    g_string_append_c(json, ',');
  }
  g_string_append(json, "\n    \"output\": ");
  append_number(json, "%.6f", cost[WT_COST_OUTPUT]);
  g_string_append(json, "\n  }");
}

bool wt_summary_write(const char *path, const WtSummary *summary, GError **error)
{
  g_autoptr(GString) json = g_string_new("{");
  add_count(json, "format", SUMMARY_FORMAT);
  add_text(json, "version", WT_VERSION);
  add_text(json, "title", summary->setup->title);
  add_text(json, "status", summary->status);
  add_text(json, "message", summary->message);
  add_counters(json, summary->readings);
  add_cell_size(json, summary->setup);
  add_count(json, "ranks", summary->ranks);
  add_count(json, "threads", summary->threads);
  add_cost(json, summary->cost);
  g_string_append(json, "\n}\n");
  return wt_file_replace(path, json->str, error);
}
