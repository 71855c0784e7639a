#include "analysis/traces.h"
#include "results/turns.h"
#include <errno.h>
#include <unistd.h>

struct WtTraces {
  char **names;
  GPtrArray *columns; /* of arrays of double */
};

WtTraces *wt_traces_new(const char *const *columns)
{
  WtTraces *traces = g_new(WtTraces, 1);
  traces->names = g_strdupv((char **)columns);
  traces->columns = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
  for (; *columns; columns++)
    g_ptr_array_add(traces->columns, g_array_new(FALSE, FALSE, sizeof(double)));
  return traces;
}

void wt_traces_free(WtTraces *traces)
{
  if (!traces)
    return;
  g_strfreev(traces->names);
  g_ptr_array_unref(traces->columns);
  g_free(traces);
}

void wt_traces_append(WtTraces *traces, const double *row)
{
  for (guint i = 0; i < traces->columns->len; i++)
    g_array_append_val(traces->columns->pdata[i], row[i]);
}

static size_t row_count(const WtTraces *traces)
{
  return ((const GArray *)traces->columns->pdata[0])->len;
}

static const double *column_at(const WtTraces *traces, guint index)
{
  return (const double *)((const GArray *)traces->columns->pdata[index])->data;
}

double wt_traces_start(const WtTraces *traces)
{
  return row_count(traces) > 0 ? column_at(traces, 0)[0] : 0;
}

double wt_traces_end(const WtTraces *traces)
{
  return row_count(traces) > 0 ? column_at(traces, 0)[row_count(traces) - 1] : 0;
}

WtSignal wt_traces_signal(const WtTraces *traces, const char *owner, const char *part, double from, double to)
{
  g_autofree char *name = g_strjoin(".", owner, part, NULL);
  for (guint i = 1; traces->names[i]; i++)
    if (g_str_equal(traces->names[i], name))
      return wt_signal_new(column_at(traces, 0), column_at(traces, i), row_count(traces), from, to);
  return (WtSignal){0};
}

static WtTraces *read_rows(const char *path, const WtCase *setup, WtDamage *damage)
{
  WtHistoryReader *reader = wt_history_reader_new(path, setup);
  WtTraces *traces = NULL;
  g_autoptr(WtTurns) turns = NULL;
  do {
    bool afresh;
    g_autoptr(GArray) rows = wt_history_reader_next_rows(reader, &afresh);
    if (afresh || !traces) {
      wt_traces_free(traces);
      wt_turns_free(turns);
      traces = wt_traces_new(wt_history_reader_columns(reader));
      turns = wt_turns_new(wt_history_reader_columns(reader));
    }
    wt_turns_convert(turns, (double *)rows->data, rows->len);
    for (guint i = 0; i < rows->len; i += traces->columns->len)
      wt_traces_append(traces, &g_array_index(rows, double, i));
  } while (wt_history_reader_has_more(reader));
  *damage = wt_history_reader_damage(reader);
  wt_history_reader_free(reader);
  return traces;
}

WtTraces *wt_traces_read(const char *path, const WtCase *setup, WtDamage *damage, GError **error)
{
  errno = ENOENT;
  if (!g_file_test(path, G_FILE_TEST_IS_REGULAR) || access(path, R_OK) != 0) {
    g_set_error(error, G_FILE_ERROR, G_FILE_ERROR_NOENT,
                "%s: cannot read it: %s; give a folder that `wavetank-engine run` wrote", path,
                g_strerror(errno));
    return NULL;
  }
  g_autoptr(WtTraces) traces = read_rows(path, setup, damage);
  if (!traces->names[1])
    g_set_error(error, G_FILE_ERROR, G_FILE_ERROR_INVAL,
                "%s: this is not a history, which has a header with the column `t`; restore it, or run the "
                "case again",
                path);
  else if (damage->rows > row_count(traces))
    g_set_error(
        error, G_FILE_ERROR, G_FILE_ERROR_INVAL,
        "%s:%zu: this row, like most, is out of order in time, or has a cell that is not a plain number such "
        "as -0.25; sort the rows and format them as numbers, or restore the file",
        path, damage->first_line);
  else if (wt_traces_end(traces) <= wt_traces_start(traces))
    g_set_error(error, G_FILE_ERROR, G_FILE_ERROR_INVAL, "%s: the run has taken no step; let it run first",
                path);
  else
    return g_steal_pointer(&traces);
  return NULL;
}
