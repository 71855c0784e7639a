#include "tables/table_text.h"
#include "tables/cell_values.h"
#include "tables/clock_time.h"

enum { ROWS_TO_JUDGE_BY = 2000, LONGEST_SUFFIX = 12 };

const char *wt_table_cell(const WtTableRow *row, int place)
{
  return place < row->count ? row->cells[place] : "";
}

static bool is_value(const char *cell)
{
  WtClockTime time;
  return wt_cell_is_quantity(cell) || wt_clock_time_read(cell, &time);
}

int wt_table_first_value(const WtTableRow *row)
{
  int place = 0;
  while (place < row->count && !is_value(row->cells[place]))
    place++;
  return place;
}

bool wt_table_row_is_comment(const WtTableRow *row)
{
  return strspn(row->cells[0], "#%") > 0 && !wt_cell_is_gap(row->cells[0]);
}

bool wt_table_row_is_data(const WtTableRow *row)
{
  int values = 0, numbers = 0;
  for (int i = 0; i < row->count && (values < 2 || numbers == 0); i++) {
    const bool is_number = wt_cell_is_quantity(row->cells[i]);
    numbers += is_number;
    values += is_number || is_value(row->cells[i]);
  }
  return values >= 2 && numbers > 0 && !wt_table_row_is_comment(row);
}

char wt_table_decimal_mark(const GArray *rows, guint first)
{
  for (guint i = first; i < rows->len; i++) {
    const WtTableRow *row = &g_array_index(rows, WtTableRow, i);
    for (int c = 0; c < row->count && !wt_table_row_is_comment(row); c++) {
      double value;
      const WtUnit *unit;
      const bool by_point = wt_cell_quantity(row->cells[c], '.', &value, &unit);
      if (by_point != wt_cell_quantity(row->cells[c], ',', &value, &unit))
        return by_point ? '.' : ',';
    }
  }
  return 0;
}

static char *trimmed(const char *text)
{
  while (*text && wt_is_blank(g_utf8_get_char(text)))
    text = g_utf8_next_char(text);
  const char *end = text + strlen(text);
  while (end > text && wt_is_blank(g_utf8_get_char(g_utf8_prev_char(end))))
    end = g_utf8_prev_char(end);
  return g_strndup(text, end - text);
}

static bool ends_line(char c)
{
  return c == '\0' || c == '\n' || c == '\r';
}

static bool is_of_blanks(char separator)
{
  return separator == WT_BLANKS || separator == WT_WIDE_BLANKS;
}

/* Whether a word belongs to the number before it, as in `12 mm` and `2:59:59 PM`. */
static bool is_suffix(const char *text)
{
  char word[LONGEST_SUFFIX];
  size_t length = 0;
  for (; length + 1 < sizeof word && !ends_line(text[length]) && !strchr(" \t", text[length]); length++)
    word[length] = text[length];
  word[length] = '\0';
  return !g_ascii_isdigit(*word) &&
         (wt_unit_named(word) || g_ascii_strcasecmp(word, "am") == 0 || g_ascii_strcasecmp(word, "pm") == 0);
}

/* Whether the blanks at `text` part two cells. A unit in brackets belongs to the name before it. */
static bool blanks_part(const GString *cell, const char *text, size_t blanks, char separator)
{
  const char *next = text + blanks;
  if (separator == WT_WIDE_BLANKS)
    return blanks > 1 || *text == '\t' || (cell->len > 0 && strchr(")]", cell->str[cell->len - 1]));
  if (*next == '(' || *next == '[')
    return cell->len == 0 || strchr("([+-.0123456789", cell->str[0]);
  return !(cell->len > 0 && strchr("+-.0123456789", cell->str[0]) && is_suffix(next));
}

/* The quote that closes a cell, or NULL. A stray one must not swallow the rows up to the next. */
static const char *closing_quote(const char *open, char separator)
{
  const char *close = strchr(open + 1, '"');
  while (close && close[1] == '"')
    close = strchr(close + 2, '"');
  if (!close || strcspn(open, "\r\n") > (size_t)(close - open))
    return close;
  return close[1] == separator || ends_line(close[1]) ? close : NULL;
}

static char *read_cell(const char **text, char separator, int *line)
{
  g_autoptr(GString) cell = g_string_new(NULL);
  const char *at = *text + strspn(*text, separator == '\t' ? " " : " \t");
  const char *close = *at == '"' ? closing_quote(at, separator) : NULL;
  for (at += close != NULL; close && at <= close; at += 1 + (*at == '"' && at < close)) {
    *line += *at == '\n';
    if (at < close)
      g_string_append_c(cell, ends_line(*at) ? ' ' : *at);
  }
  while (!ends_line(*at)) {
    const size_t blanks = is_of_blanks(separator) ? strspn(at, " \t") : 0;
    if (blanks > 0 ? blanks_part(cell, at, blanks, separator) : *at == separator)
      break;
    g_string_append_c(cell, blanks > 0 ? ' ' : *at);
    at += MAX(blanks, 1);
  }
  *text = at;
  return trimmed(cell->str);
}

static WtTableRow read_row(const char **text, char separator, int *line)
{
  WtTableRow row = {.line = *line, .text = *text};
  GPtrArray *cells = g_ptr_array_new();
  for (;; (*text)++) {
    g_ptr_array_add(cells, read_cell(text, separator, line));
    if (*(char *)cells->pdata[cells->len - 1])
      row.count = (int)cells->len;
    if (ends_line(**text))
      break;
  }
  *text += **text == '\r';
  *text += **text == '\n';
  ++*line;
  row.fields = (int)cells->len;
  g_ptr_array_add(cells, NULL);
  row.cells = (char **)g_ptr_array_free(cells, FALSE);
  return row;
}

WtTableRow wt_table_row(const char *text, char separator)
{
  int line = 1;
  return read_row(&text, separator, &line);
}

void wt_table_row_clear(WtTableRow *row)
{
  g_strfreev(row->cells);
  *row = (WtTableRow){0};
}

GArray *wt_table_split(const char *text, char separator, guint most_rows)
{
  GArray *rows = g_array_new(FALSE, FALSE, sizeof(WtTableRow));
  g_array_set_clear_func(rows, (GDestroyNotify)wt_table_row_clear);
  for (int line = 1; *text && rows->len < most_rows;) {
    WtTableRow row = read_row(&text, separator, &line);
    if (row.count > 0)
      g_array_append_val(rows, row);
    else
      wt_table_row_clear(&row);
  }
  return rows;
}

/* Whether blanks have cut a row that is meant to be cut at its commas, as `0.1, 0.014` is. */
static bool has_loose_comma(const WtTableRow *row)
{
  for (int i = 0; i < row->count && row->cells[i][0] != '#'; i++)
    if (strchr(row->cells[i], ',') && !is_value(row->cells[i]))
      return true;
  return false;
}

/* The comma comes last, since it also cuts numbers with decimal commas into what look like numbers. */
GArray *wt_table_rows(const char *text, char *separator)
{
  guint best = 0;
  *separator = ',';
  for (const char *candidate = "\t;| ,"; *candidate; candidate++) {
    g_autoptr(GArray) rows = wt_table_split(text, *candidate, ROWS_TO_JUDGE_BY);
    guint score = 0;
    for (guint i = rows->len / 2; i < rows->len; i++) { /* past any titles, which may have numbers too */
      const WtTableRow *row = &g_array_index(rows, WtTableRow, i);
      score += wt_table_row_is_data(row) && !(*candidate == WT_BLANKS && has_loose_comma(row));
    }
    if (score > 2 * best) {
      best = score;
      *separator = *candidate;
    }
  }
  return wt_table_split(text, *separator, G_MAXUINT);
}
