/* The reader of tables of measurements. It either refuses the bytes, or keeps the promises of table.h. */
#include "tables/table.h"
#include "target.h"
#include <math.h>

static void check_column(const WtTable *table, int index)
{
  const WtTableColumn *column = &table->columns[index];
  g_autofree char *description = wt_table_describe_column(table, index);
  g_assert_true(g_utf8_validate(description, -1, NULL));
  g_assert_true(*column->name && g_utf8_validate(column->name, -1, NULL));
  g_assert_true(index < 2 || column->number > column[-1].number);
  for (size_t row = 0; row < table->row_count; row++) {
    g_assert_false(isinf(column->values[row]));
    g_assert_true(index > 0 || column->values[row] >= column->values[row - (row > 0)]);
  }
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
  g_autoptr(GError) error = NULL;
  g_autoptr(WtTable) table = wt_table_parse("table", (const char *)bytes, size, &error);
  if (!table) {
    g_assert_true(g_str_has_prefix(error->message, "table") && g_utf8_validate(error->message, -1, NULL));
    return 0;
  }
  g_assert_no_error(error);
  g_assert_true(table->column_count >= 2 && table->row_count >= 1);
  g_assert_true(!table->by_clock || table->columns[0].values[0] == 0);
  for (int i = 0; i < table->column_count; i++)
    check_column(table, i);
  return 0;
}
