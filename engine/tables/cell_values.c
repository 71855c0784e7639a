#include "tables/cell_values.h"
#include "base/text.h"

#define DIGITS "0123456789"

enum { LONGEST_NUMBER = 60, MINUS_SIGN = 0x2212, TYPESET_APOSTROPHE = 0x2019 };

bool wt_is_blank(gunichar c)
{
  return g_unichar_isspace(c) || c == 0xfeff || c == 0x200b;
}

/* Thousands stand in threes, after a first group that does not start with zero. */
static bool groups_thousands(const char *digits, size_t count, const char *rest)
{
  const size_t sign = count > 0 && !g_ascii_isdigit(digits[0]);
  return count > sign && digits[sign] != '0' && strspn(rest, DIGITS) == 3;
}

/* A comma at either end of a number is a separator, not its mark. */
static bool is_between_digits(const char *before, size_t count, const char *after)
{
  return count > 0 && g_ascii_isdigit(before[count - 1]) && g_ascii_isdigit(*after);
}

bool wt_cell_number(const char *cell, char mark, double *value)
{
  char plain[LONGEST_NUMBER + 1];
  size_t count = 0, since_group = 0;
  bool past_mark = false;
  for (; *cell && count < LONGEST_NUMBER; cell = g_utf8_next_char(cell)) {
    const gunichar c = g_utf8_get_char(cell);
    if (c == (gunichar)mark) {
      if (mark == ',' && !is_between_digits(plain, count, cell + 1))
        return false;
      plain[count++] = '.';
      past_mark = true;
    } else if (c == '.' || c == ',' || c == '\'' || c == TYPESET_APOSTROPHE || wt_is_blank(c)) {
      if (past_mark || since_group > 3 || !groups_thousands(plain, count, g_utf8_next_char(cell)))
        return false;
      since_group = 0;
    } else if ((c == 'D' || c == 'd') && past_mark) { /* Fortran's exponent */
      plain[count++] = 'e';
    } else if (c == MINUS_SIGN || c < 128) {
      plain[count++] = (char)(c == MINUS_SIGN ? '-' : c);
      since_group += g_unichar_isdigit(c);
    } else {
      return false;
    }
  }
  plain[count] = '\0';
  return !*cell && wt_text_is_number(plain, value);
}

bool wt_cell_quantity(const char *cell, char mark, double *value, const WtUnit **unit)
{
  *unit = NULL;
  if (wt_cell_number(cell, mark, value))
    return true;
  size_t length = strlen(cell);
  while (length > 0 && !g_ascii_isdigit(cell[length - 1]))
    length--;
  if (length == 0 || !cell[length])
    return false;
  g_autofree char *number = g_strndup(cell, length);
  *unit = wt_unit_named(cell + length);
  return *unit && wt_cell_number(number, mark, value);
}

bool wt_cell_is_quantity(const char *cell)
{
  double value;
  const WtUnit *unit;
  return wt_cell_quantity(cell, '.', &value, &unit) || wt_cell_quantity(cell, ',', &value, &unit);
}

bool wt_cell_is_gap(const char *cell)
{
  static const char *const words[] = {"",          "nan",     "-nan",    "inf",    "-inf",  "infinity",
                                      "-infinity", "na",      "n/a",     "#n/a",   "#nv",   "null",
                                      "none",      "#div/0!", "#value!", "#wert!", "#num!", "#ref!",
                                      "-",         "–",       "—",       "--",     NULL};
  return wt_text_find(cell, words) >= 0;
}
