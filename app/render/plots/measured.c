#include "render/plots/measured.h"
#include "base/text.h"
#include "tables/table_text.h"
#include <glib/gstdio.h>
#include <math.h>

enum { MOST_BYTES = 32 << 20, MOST_COLUMNS = 256 };

typedef struct {
  int place; /* in a row */
  char *name;
  double factor; /* to SI */
} Column;

typedef struct {
  const char *file_name;
  GArray *rows;
  guint first; /* row of data */
  char separator, mark;
  Column columns[MOST_COLUMNS]; /* time first */
  int column_count;
} Table;

static const WtTableRow *row_of(const Table *table, guint index)
{
  return &g_array_index(table->rows, WtTableRow, index);
}

static bool complain(const Table *table, const WtTableRow *row, const char *cell, const char *fault,
                     GError **error)
{
  g_autofree char *excerpt = wt_text_excerpt(cell);
  g_set_error(error, WT_MEASURED_ERROR, 0, "%s:%d: `%s` %s", table->file_name, row->line, excerpt, fault);
  return false;
}

/* 0 if the text is no unit that is known here. */
static double unit_factor(const char *text)
{
  static const struct {
    const char *name;
    double factor;
  } units[] = {{"s", 1},      {"sec", 1},   {"ms", 1e-3},   {"min", 60},        {"m", 1},    {"cm", 1e-2},
               {"mm", 1e-3},  {"m/s", 1},   {"cm/s", 1e-2}, {"mm/s", 1e-3},     {"Pa", 1},   {"hPa", 1e2},
               {"mbar", 1e2}, {"kPa", 1e3}, {"bar", 1e5},   {"N", 1},           {"kN", 1e3}, {"N/m", 1},
               {"kN/m", 1e3}, {"deg", 1},   {"°", 1},       {"rad", 180 / G_PI}};
  g_autofree char *bare = g_strstrip(g_strdelimit(g_strdup(text), "()[]", ' '));
  for (size_t i = 0; i < G_N_ELEMENTS(units); i++)
    if (g_ascii_strcasecmp(bare, units[i].name) == 0)
      return units[i].factor;
  return 0;
}

static int first_number(const WtTableRow *row)
{
  int place = 0;
  while (place < row->count && !wt_table_is_number(row->cells[place]))
    place++;
  return place;
}

/* A title row may hold numbers too, but not where the rows in the middle of the table start theirs. */
static bool find_data(Table *table, GError **error)
{
  g_autoptr(GArray) candidates = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint i = 0; i < table->rows->len; i++)
    if (wt_table_row_is_data(row_of(table, i)) && row_of(table, i)->cells[0][0] != '#')
      g_array_append_val(candidates, i);
  if (candidates->len == 0) {
    g_set_error(
        error, WT_MEASURED_ERROR, 0,
        "%s has no rows of numbers. It needs a column of times in seconds, and one of values or more.",
        table->file_name);
    return false;
  }
  const int start = first_number(row_of(table, g_array_index(candidates, guint, candidates->len / 2)));
  while (first_number(row_of(table, table->first)) > start || start >= row_of(table, table->first)->count)
    table->first++;
  for (guint above = table->first; above-- > 0;) { /* rows under the header that lack their first number */
    const WtTableRow *row = row_of(table, above);
    if (first_number(row) < row->count)
      continue;
    if (row->count >= MAX(2, row_of(table, table->first)->count))
      table->first = above + 1;
    break;
  }
  return true;
}

/* Some cell must show which mark it is: 0,5 and 1.25 do, but 1,234 does not. */
static bool find_mark(Table *table, GError **error)
{
  const WtTableRow *unclear = NULL;
  const char *unclear_cell = NULL;
  for (guint i = table->first; i < table->rows->len; i++)
    for (int c = 0; c < row_of(table, i)->count; c++) {
      const char *cell = row_of(table, i)->cells[c];
      double value;
      const bool by_point = wt_table_number(cell, '.', &value), by_comma = wt_table_number(cell, ',', &value);
      if (by_point != by_comma) {
        table->mark = by_point ? '.' : ',';
        return true;
      }
      if (by_comma && !unclear && strchr(cell, ',')) {
        unclear = row_of(table, i);
        unclear_cell = cell;
      }
    }
  table->mark = '.';
  return !unclear ||
         complain(table, unclear, unclear_cell,
                  "may have a decimal comma or a comma for thousands. Save it with decimal points.", error);
}

/* In SI, from a number in its column's unit or one followed by its own, as in `12 mm`. */
static bool read_cell(const Table *table, const char *cell, double factor, double *value)
{
  const size_t length = strspn(cell, "+-0123456789.,");
  const double own_factor = length > 0 && cell[length] ? unit_factor(cell + length) : 0;
  g_autofree char *number = own_factor != 0 ? g_strndup(cell, length) : NULL;
  if (!wt_table_number(number ? number : cell, table->mark, value))
    return false;
  *value *= number ? own_factor : factor;
  return isfinite(*value);
}

static bool column_has_numbers(const Table *table, int place)
{
  for (guint i = table->first; i < table->rows->len; i++) {
    const char *cell = wt_table_cell(row_of(table, i), place);
    double value;
    if (wt_table_is_number(cell) || read_cell(table, cell, 1, &value))
      return true;
  }
  return false;
}

/* Splits `eta (mm)`, `eta [mm]`, `eta / mm` or `eta_mm` into a name and a factor. */
static Column name_column(int place, const char *heading, const char *unit)
{
  Column column = {place, g_strdup(heading + strspn(heading, "#% ")), unit_factor(unit)};
  for (char *at = column.name; *at && column.factor == 0; at++)
    if (at > column.name && strchr("([/_", *at) && (column.factor = unit_factor(at + 1)) != 0)
      *at = '\0';
    else if (strchr("([", *at))
      break;
  if (!*g_strstrip(column.name)) {
    g_free(column.name);
    column.name = g_strdup_printf("column %d", place + 1);
  }
  column.factor = column.factor != 0 ? column.factor : 1;
  return column;
}

static void put_time_first(Table *table)
{
  static const char *const words[] = {"t",      "time",  "seconds", "zeit", "temps",
                                      "tiempo", "tempo", "tid",     NULL};
  for (int c = 0; c < table->column_count; c++)
    if (wt_text_find(table->columns[c].name, words) >= 0) {
      const Column time = table->columns[c];
      memmove(table->columns + 1, table->columns, c * sizeof time);
      table->columns[0] = time;
      return;
    }
}

static bool find_columns(Table *table, GError **error)
{
  const WtTableRow none = {0}, *data = row_of(table, table->first);
  WtTableRow header = table->first > 0 ? *row_of(table, table->first - 1) : none, units = none;
  if (table->first > 1 && unit_factor(wt_table_cell(&header, first_number(data))) != 0) {
    units = header;
    header = *row_of(table, table->first - 2);
  }
  if (table->separator == ' ' && header.count > 1 && g_str_equal(header.cells[0], "#"))
    header = (WtTableRow){header.line, header.count - 1, header.cells + 1};
  if (header.count < 2 || (table->separator == ' ' && header.count != data->count))
    header = none; /* a title */
  int width = 0;
  for (guint i = table->first; i < table->rows->len; i++) {
    const WtTableRow *row = row_of(table, i);
    width = MAX(width, row->count);
    if (table->separator == ',' && header.count > 0 && row->count > header.count &&
        wt_table_is_number(row->cells[header.count]))
      return complain(table, row, row->cells[header.count],
                      "is in a column with no heading. If the numbers have decimal commas, separate the "
                      "columns by semicolons.",
                      error);
  }
  for (int place = 0; place < MIN(width, MOST_COLUMNS); place++)
    if (column_has_numbers(table, place))
      table->columns[table->column_count++] =
          name_column(place, wt_table_cell(&header, place), wt_table_cell(&units, place));
  put_time_first(table);
  return table->column_count >= 2 ||
         complain(table, data, data->cells[0], "starts a row with no times and values.", error);
}

static bool is_missing(const char *cell)
{
  static const char *const words[] = {"",     "nan",  "-nan", "na", "n/a", "#n/a", "#nv",
                                      "null", "none", "-",    "–",  "—",   "--",   NULL};
  return wt_text_find(cell, words) >= 0;
}

/* A row with words for a time is a remark, a total or the header again. */
static bool read_values(const Table *table, GArray *values, GError **error)
{
  for (guint i = table->first; i < table->rows->len; i++) {
    const WtTableRow *row = row_of(table, i);
    const char *time = wt_table_cell(row, table->columns[0].place);
    if (!strpbrk(time, "0123456789") || (first_number(row) == row->count && !g_ascii_isdigit(*time)) ||
        *time == '#')
      continue;
    for (int c = 0; c < table->column_count; c++) {
      const char *cell = wt_table_cell(row, table->columns[c].place);
      double value = NAN;
      if (!is_missing(cell) && !read_cell(table, cell, table->columns[c].factor, &value))
        return complain(
            table, row, cell,
            table->mark == '.'
                ? "is not a number with a decimal point, as the others are. Mend it, or leave the cell empty."
                : "is not a number with a decimal comma, as the others are. Mend it, or leave the cell "
                  "empty.",
            error);
      g_array_append_val(values, value);
    }
  }
  return true;
}

static int compare_times(const void *a, const void *b, void *unused G_GNUC_UNUSED)
{
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static WtMeasured *gather(const Table *table, GArray *values)
{
  const int width = table->column_count;
  WtMeasured *measured = g_new0(WtMeasured, 1);
  measured->series_count = width - 1;
  measured->series = g_new0(WtMeasuredSeries, width - 1);
  g_auto(GStrv) numbers = g_new0(char *, width + 1); /* since headings may repeat */
  for (int c = 0; c < width; c++) {
    numbers[c] = g_strdup_printf("%d", c);
    if (c > 0)
      measured->series[c - 1].name = g_strdup(table->columns[c].name);
  }
  g_qsort_with_data(values->data, (int)(values->len / width), width * sizeof(double), compare_times, NULL);
  measured->timeline = wt_timeline_new((const char *const *)numbers);
  wt_timeline_append(measured->timeline, (const double *)values->data, values->len);
  return measured;
}

WtMeasured *wt_measured_parse(const char *name, const char *bytes, size_t length, GError **error)
{
  bool guessed;
  g_autofree char *text = wt_text_decode(bytes, length, &guessed);
  if (!text || g_str_has_prefix(text, "PK\3\4")) {
    g_set_error(error, WT_MEASURED_ERROR, 0, "%s is not text. Save the sheet as CSV.", name);
    return NULL;
  }
  g_autofree char *plain = g_utf8_normalize(text, -1, G_NORMALIZE_NFKC); /* full-width digits and brackets */
  Table table = {.file_name = name};
  g_autoptr(GArray) rows = table.rows = wt_table_rows(g_strdelimit(plain, "\x1a", '\n'), &table.separator);
  g_autoptr(GArray) values = g_array_new(FALSE, FALSE, sizeof(double));
  const bool good = find_data(&table, error) && find_mark(&table, error) && find_columns(&table, error) &&
                    read_values(&table, values, error);
  WtMeasured *measured = good ? gather(&table, values) : NULL;
  for (int c = 0; c < table.column_count; c++)
    g_free(table.columns[c].name);
  return measured;
}

WtMeasured *wt_measured_read(const char *path, GError **error)
{
  g_autofree char *name = g_filename_display_basename(path), *bytes = NULL;
  GStatBuf status;
  if (g_stat(path, &status) == 0 && (!S_ISREG(status.st_mode) || status.st_size > MOST_BYTES)) {
    g_set_error(error, WT_MEASURED_ERROR, 0, "%s must be a file of at most %d MiB.", name, MOST_BYTES >> 20);
    return NULL;
  }
  size_t length;
  if (g_file_get_contents(path, &bytes, &length, error))
    return wt_measured_parse(name, bytes, length, error);
  if (error)
    (*error)->domain = WT_MEASURED_ERROR;
  return NULL;
}

void wt_measured_free(WtMeasured *measured)
{
  for (int i = 0; i < measured->series_count; i++)
    g_free(measured->series[i].name);
  g_free(measured->series);
  wt_timeline_free(measured->timeline);
  g_free(measured);
}

/* A column of another run's history.csv counts from its start, as the chart's own does. */
void wt_measured_match(WtMeasured *measured, const WtChart *chart)
{
  bool any = false;
  for (int i = 0; i < measured->series_count; i++) {
    WtMeasuredSeries *own = &measured->series[i];
    *own = (WtMeasuredSeries){.name = own->name, .shown = g_ascii_strcasecmp(own->name, chart->title) == 0};
    for (guint s = 0; s < chart->series->len; s++) {
      const WtChartSeries *series = &g_array_index(chart->series, WtChartSeries, s);
      const bool of_history = g_str_equal(own->name, series->column);
      own->shown |= of_history || (series->label && g_ascii_strcasecmp(own->name, series->label) == 0);
      if (of_history)
        own->origin = wt_chart_origin(chart, measured->timeline, i + 1);
    }
    any |= own->shown;
  }
  measured->series[0].shown |= !any;
}
