#include "results/history_form.h"
#include "base/text.h"
#include "tables/cell_values.h"
#include "tables/table_text.h"
#include <math.h>

enum { MOST_TITLE_LINES = 20, ROWS_TO_JUDGE_BY = 20 };

typedef struct {
  int place;        /* in a line */
  bool is_the_runs; /* and not one that the user has added, which may hold words */
  bool was_filled;  /* in the last row */
} Column;

struct WtHistoryForm {
  char separator, mark;
  bool is_foreign, is_rearranged;
  GPtrArray *names;
  GArray *columns;
};

char **wt_history_owners(const WtCase *setup)
{
  g_autoptr(GStrvBuilder) names = g_strv_builder_new();
  for (int i = 0; i < setup->probe_count; i++)
    g_strv_builder_add(names, setup->probes[i].name);
  for (int i = 0; i < setup->body_count; i++)
    g_strv_builder_add(names, setup->bodies[i].name);
  for (int i = 0; i < setup->added_item_count; i++)
    g_strv_builder_add(names, setup->added_items[i].name);
  return g_strv_builder_end(names);
}

/* NULL if it is not text. */
static char *decoded(const char *bytes, size_t length)
{
  bool guessed;
  return wt_text_decode(bytes, length, &guessed);
}

/* What every code page keeps of a name: its ASCII, with a ? for each run of other letters. */
static char *skeleton(const char *name)
{
  GString *kept = g_string_new(NULL);
  for (; *name; name++) {
    const bool is_lost = *name == '?' || (*name & 0x80);
    if (!is_lost || kept->len == 0 || kept->str[kept->len - 1] != '?')
      g_string_append_c(kept, (char)(is_lost ? '?' : g_ascii_tolower(*name)));
  }
  return g_strstrip(g_string_free(kept, FALSE));
}

/* What follows an owner's name in one of its columns, or NULL. */
static const char *after_owner(const char *column, const char *owner)
{
  const char *rest = g_str_has_prefix(column, owner) ? column + strlen(owner) : NULL;
  return rest && (!*rest || *rest == '.') ? rest : NULL;
}

/* The name that the run gave a heading's column, or NULL if it is not the run's. Owners whose names have
 * become the same take their columns in the case's order. */
static char *original_name(const char *heading, char **owners, GHashTable *taken)
{
  static const char *const tank_columns[] = {"t", "water_volume", "max_speed", "cells", NULL};
  for (char **owner = owners; *owner; owner++)
    if (after_owner(heading, *owner))
      return g_strdup(heading);
  const int of_tank = wt_text_find(heading, tank_columns);
  if (of_tank >= 0)
    return g_strdup(tank_columns[of_tank]);
  g_autofree char *bare_heading = skeleton(heading);
  for (char **owner = owners; *owner; owner++) {
    g_autofree char *bare_owner = skeleton(*owner);
    const char *rest = after_owner(bare_heading, bare_owner);
    g_autofree char *name = rest ? g_strconcat(*owner, rest, NULL) : NULL;
    if (name && !g_hash_table_contains(taken, name))
      return g_steal_pointer(&name);
  }
  return NULL;
}

/* A leading ' is the writer's guard against spreadsheets. */
static void name_columns(WtHistoryForm *form, const WtTableRow *header, int time_place, char **owners)
{
  g_autoptr(GHashTable) taken = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  for (int place = 0; place < header->count; place++)
    g_hash_table_add(taken, g_strdup(header->cells[place] + (header->cells[place][0] == '\'')));
  for (int i = 0; i < header->count; i++) {
    const int place = i == 0 ? time_place : i - (i <= time_place);
    const char *heading = header->cells[place] + (header->cells[place][0] == '\'');
    char *name = i == 0 ? g_strdup("t") : original_name(heading, owners, taken);
    const Column column = {place, name != NULL, false};
    g_array_append_val(form->columns, column);
    g_ptr_array_add(form->names, name ? name : g_strdup(heading));
    if (name)
      g_hash_table_add(taken, g_strdup(name));
  }
  g_ptr_array_add(form->names, NULL);
}

/* A probe may be called T. */
static int place_of_time(const WtTableRow *header)
{
  int found = -1;
  for (int place = 0; place < header->count && header->count >= 2; place++)
    if (g_str_equal(header->cells[place], "t") || (found < 0 && g_str_equal(header->cells[place], "T")))
      found = place;
  return found;
}

static WtHistoryForm *form_of_header(const char *line, char **owners)
{
  for (const char *separator = ",;\t"; *separator; separator++) {
    g_auto(WtTableRow) header = wt_table_row(line, *separator);
    const int time_place = place_of_time(&header);
    if (time_place < 0)
      continue;
    WtHistoryForm *form = g_new(WtHistoryForm, 1);
    *form = (WtHistoryForm){.separator = *separator,
                            .is_foreign = !g_str_has_prefix(line, "t,"),
                            .is_rearranged = time_place > 0,
                            .names = g_ptr_array_new_with_free_func(g_free),
                            .columns = g_array_new(FALSE, FALSE, sizeof(Column))};
    name_columns(form, &header, time_place, owners);
    return form;
  }
  return NULL;
}

static char find_mark(const char *text, size_t length, char separator)
{
  g_autofree char *valid = g_utf8_make_valid(text, (gssize)length);
  g_autoptr(GArray) rows = wt_table_split(valid, separator, ROWS_TO_JUDGE_BY);
  return wt_table_decimal_mark(rows, 0) == ',' ? ',' : '.';
}

WtHistoryForm *wt_history_form_new(const char *text, size_t length, char **owners, size_t *header_bytes)
{
  size_t start = 0;
  for (int count = 0; count < MOST_TITLE_LINES && start < length; count++) {
    const size_t end = MIN(start + strcspn(text + start, "\r\n"), length);
    g_autofree char *line = decoded(text + start, end - start);
    WtHistoryForm *form = line ? form_of_header(line, owners) : NULL;
    if (form) {
      *header_bytes = MIN(end + 1, length);
      form->mark = find_mark(text + *header_bytes, length - *header_bytes, form->separator);
      form->is_foreign |= start > 0 || text[end] == '\r' || strlen(line) != end;
      return form;
    }
    start = end + 1 + (text[end] == '\r' && text[end + 1] == '\n');
  }
  return NULL;
}

void wt_history_form_free(WtHistoryForm *form)
{
  if (!form)
    return;
  g_ptr_array_unref(form->names);
  g_array_unref(form->columns);
  g_free(form);
}

const char *const *wt_history_form_columns(const WtHistoryForm *form)
{
  return (const char *const *)form->names->pdata;
}

bool wt_history_form_is_foreign(const WtHistoryForm *form)
{
  return form->is_foreign;
}

/* The quick way, for a line as a run writes it. */
static bool read_plain_row(const char *line, double *row, guint count)
{
  for (guint i = 0; i < count; i++) {
    char *end = (char *)line;
    row[i] = *line == ',' || !*line ? NAN : g_ascii_strtod(line, &end);
    if (*end != (i + 1 < count ? ',' : '\0'))
      return false;
    line = end + 1;
  }
  return true;
}

/* A spreadsheet may drop the empty cells at a line's end, those of a body that is still to come. */
static WtHistoryLine read_saved_row(const WtHistoryForm *form, const char *line, double *row)
{
  g_autofree char *text = decoded(line, strlen(line));
  if (!text)
    return WT_LINE_DAMAGED;
  g_autofree char *plain = g_utf8_normalize(text, -1, G_NORMALIZE_NFKC); /* of full-width digits */
  if (!strpbrk(plain, "0123456789"))
    return WT_LINE_BLANK;
  g_auto(WtTableRow) cells = wt_table_row(plain, form->separator);
  for (guint i = 0; i < form->columns->len; i++) {
    const Column *column = &g_array_index(form->columns, Column, i);
    const char *cell = wt_table_cell(&cells, column->place);
    if (wt_cell_number(cell, form->mark, &row[i]))
      continue;
    row[i] = NAN;
    if (column->is_the_runs && (column->place < cells.fields ? !wt_cell_is_gap(cell) : column->was_filled))
      return WT_LINE_DAMAGED;
  }
  return wt_cell_is_quantity(wt_table_cell(&cells, (int)form->columns->len)) ? WT_LINE_DAMAGED : WT_LINE_ROW;
}

WtHistoryLine wt_history_form_read(WtHistoryForm *form, const char *line, double *row)
{
  const guint count = form->columns->len;
  const bool is_plain =
      form->separator == ',' && !form->is_rearranged && read_plain_row(line, row, count) && isfinite(row[0]);
  const WtHistoryLine kind = is_plain ? WT_LINE_ROW : read_saved_row(form, line, row);
  for (guint i = 0; kind == WT_LINE_ROW && i < count; i++)
    g_array_index(form->columns, Column, i).was_filled = !isnan(row[i]);
  return kind;
}
