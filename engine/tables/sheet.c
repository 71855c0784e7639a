#include "tables/sheet.h"
#include "base/text.h"
#include "tables/cell_values.h"
#include <math.h>

bool wt_sheet_refuse(const WtSheet *sheet, const WtTableRow *row, const char *cell, const char *fault,
                     GError **error)
{
  g_autofree char *excerpt = wt_text_excerpt(cell);
  g_set_error(error, WT_TABLE_ERROR, 0, "%s:%d: `%s` %s", sheet->file_name, row->line, excerpt, fault);
  return false;
}

/* As accountants write a negative number. It is not read, but its column must not pass for one of words. */
static bool is_bracketed_or_signed_last(const char *cell)
{
  g_autofree char *inner = g_strndup(cell + (*cell == '('), strlen(cell) - 1 - (*cell == '(' && cell[1]));
  return g_str_has_suffix(cell, *cell == '(' ? ")" : "-") && wt_cell_is_quantity(inner);
}

/* A column of remarks may hold a number here and there. */
bool wt_sheet_has_numbers(const WtSheet *sheet, int place)
{
  enum { ENOUGH = 100 };
  int numbers = 0, words = 0;
  for (guint i = sheet->first; i < sheet->rows->len && numbers < ENOUGH; i++) {
    const WtTableRow *row = wt_sheet_row(sheet, i);
    const char *cell = wt_table_cell(row, place);
    if (wt_cell_is_gap(cell) || wt_table_row_is_comment(row))
      continue;
    if (wt_cell_is_quantity(cell) || is_bracketed_or_signed_last(cell))
      numbers++;
    else
      words += g_unichar_isalpha(g_utf8_get_char(cell)) && wt_table_row_is_data(row);
  }
  return numbers > 0 && numbers >= words && !wt_sheet_has_clock(sheet, place);
}

void wt_sheet_name_column(const WtSheet *sheet, int place, bool of_time, WtTableColumn *column)
{
  column->number = place + 1;
  column->heading = g_strdup(wt_sheet_heading(sheet, place));
  column->name = wt_heading_name(column->heading, of_time, &column->unit);
  if (!*column->name) {
    g_free(column->name);
    column->name = g_strdup_printf("column %d", column->number);
  }
}

static bool read_cell(const WtSheet *sheet, const WtTableRow *row, const WtTableColumn *column, double *value,
                      const WtUnit **own_unit, GError **error)
{
  const char *cell = wt_table_cell(row, column->number - 1);
  *value = NAN;
  *own_unit = NULL;
  if (sheet->separator == WT_BLANKS && column->number > row->count)
    return wt_sheet_refuse(
        sheet, row, row->cells[row->count - 1],
        "ends a row that lacks a value, and blanks do not show which. Write NaN in the gap.", error);
  if (wt_cell_is_gap(cell))
    return true;
  if (!wt_cell_quantity(cell, sheet->mark, value, own_unit))
    return wt_sheet_refuse(
        sheet, row, cell,
        sheet->mark == '.'
            ? "is not a number with a decimal point, as the others are. Mend it, or leave the cell empty."
            : "is not a number with a decimal comma, as the others are. Mend it, or leave the cell empty.",
        error);
  const WtUnit *unit = *own_unit ? *own_unit : column->unit;
  *value *= unit ? unit->factor : 1;
  return isfinite(*value) || wt_sheet_refuse(sheet, row, cell, "is too large. Mend it.", error);
}

bool wt_sheet_read_column(const WtSheet *sheet, int place, bool of_time, WtTableColumn *column,
                          GError **error)
{
  wt_sheet_name_column(sheet, place, of_time, column);
  column->values = g_new(double, sheet->records->len);
  const WtUnit *cells_unit = NULL;
  const WtTableRow *bare = NULL; /* the first number that has no unit, other than zero */
  for (guint i = 0; i < sheet->records->len; i++) {
    const WtTableRow *row = wt_sheet_record(sheet, i);
    const WtUnit *own_unit;
    if (!read_cell(sheet, row, column, &column->values[i], &own_unit, error))
      return false;
    cells_unit = cells_unit ? cells_unit : own_unit;
    if (!bare && !own_unit && !column->unit && fabs(column->values[i]) > 0)
      bare = row;
  }
  if (bare && cells_unit && cells_unit->factor != 1)
    return wt_sheet_refuse(sheet, bare, wt_table_cell(bare, place),
                           "has no unit, where others in its column have. Put the unit in the heading.",
                           error);
  column->unit = column->unit ? column->unit : cells_unit;
  return true;
}
