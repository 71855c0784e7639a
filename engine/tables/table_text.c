#include "tables/table_text.h"
#include "base/text.h"

enum { ROWS_TO_JUDGE_BY = 2000, LONGEST_NUMBER = 60 };

static bool is_space(gunichar c)
{
  return g_unichar_isspace(c) || c == 0xfeff || c == 0x200b;
}

/* Thousands stand in threes, after a first group that does not start with zero. */
static bool groups_thousands(const char *digits, size_t count, const char *rest)
{
  const size_t sign = count > 0 && !g_ascii_isdigit(digits[0]);
  return count > sign && digits[sign] != '0' && strspn(rest, "0123456789") == 3;
}

bool wt_table_number(const char *cell, char mark, double *value)
{
  char plain[LONGEST_NUMBER + 1];
  size_t count = 0, since_group = 0;
  bool past_mark = false;
  for (; *cell && count < LONGEST_NUMBER; cell = g_utf8_next_char(cell)) {
    const gunichar c = g_utf8_get_char(cell);
    if (c == (gunichar)mark) {
      plain[count++] = '.';
      past_mark = true;
    } else if (c == '.' || c == ',' || c == '\'' || c == 0x2019 || is_space(c)) {
      if (past_mark || since_group > 3 || !groups_thousands(plain, count, g_utf8_next_char(cell)))
        return false;
      since_group = 0;
    } else if (c == 0x2212 || c < 128) {
      plain[count++] = (char)(c == 0x2212 ? '-' : c);
      since_group += g_unichar_isdigit(c);
    } else {
      return false;
    }
  }
  plain[count] = '\0';
  return !*cell && wt_text_is_number(plain, value);
}

bool wt_table_is_number(const char *cell)
{
  double value;
  return wt_table_number(cell, '.', &value) || wt_table_number(cell, ',', &value);
}

const char *wt_table_cell(const WtTableRow *row, int column)
{
  return column < row->count ? row->cells[column] : "";
}

bool wt_table_row_is_data(const WtTableRow *row)
{
  int numbers = 0;
  for (int i = 0; i < row->count && numbers < 2; i++)
    numbers += wt_table_is_number(row->cells[i]);
  return numbers == 2;
}

static char *trimmed(const char *text)
{
  while (*text && is_space(g_utf8_get_char(text)))
    text = g_utf8_next_char(text);
  const char *end = text + strlen(text);
  while (end > text && is_space(g_utf8_get_char(g_utf8_prev_char(end))))
    end = g_utf8_prev_char(end);
  return g_strndup(text, end - text);
}

static bool ends_line(char c)
{
  return c == '\0' || c == '\n' || c == '\r';
}

/* Between spaces, a unit in brackets belongs to the name before it. */
static bool ends_cell(const char *text, char separator)
{
  if (separator != ' ')
    return *text == separator || ends_line(*text);
  const char *next = text + strspn(text, " \t");
  return ends_line(*text) || (next > text && *next != '(' && *next != '[');
}

static char *read_cell(const char **text, char separator, int *line)
{
  g_autoptr(GString) cell = g_string_new(NULL);
  const char *at = *text + strspn(*text, separator == '\t' ? " " : " \t");
  if (*at == '"' && strchr(at + 1, '"')) {
    for (at++; *at && (*at != '"' || *++at == '"'); at++) {
      *line += *at == '\n';
      g_string_append_c(cell, ends_line(*at) ? ' ' : *at);
    }
  }
  for (; !ends_cell(at, separator); at++)
    g_string_append_c(cell, *at);
  *text = at;
  return trimmed(cell->str);
}

static WtTableRow read_row(const char **text, char separator, int *line)
{
  WtTableRow row = {.line = *line};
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
  g_ptr_array_add(cells, NULL);
  row.cells = (char **)g_ptr_array_free(cells, FALSE);
  return row;
}

static void clear_row(void *row)
{
  g_strfreev(((WtTableRow *)row)->cells);
}

static GArray *split(const char *text, char separator, guint most_rows)
{
  GArray *rows = g_array_new(FALSE, FALSE, sizeof(WtTableRow));
  g_array_set_clear_func(rows, clear_row);
  for (int line = 1; *text && rows->len < most_rows;) {
    WtTableRow row = read_row(&text, separator, &line);
    if (row.count > 0)
      g_array_append_val(rows, row);
    else
      clear_row(&row);
  }
  return rows;
}

/* The comma comes last, since it also cuts numbers with decimal commas into what look like numbers. */
GArray *wt_table_rows(const char *text, char *separator)
{
  guint best = 0;
  *separator = ',';
  for (const char *candidate = "\t;| ,"; *candidate; candidate++) {
    g_autoptr(GArray) rows = split(text, *candidate, ROWS_TO_JUDGE_BY);
    guint score = 0;
    for (guint i = 0; i < rows->len; i++)
      score += wt_table_row_is_data(&g_array_index(rows, WtTableRow, i));
    if (score > 2 * best) {
      best = score;
      *separator = *candidate;
    }
  }
  return split(text, *separator, G_MAXUINT);
}
