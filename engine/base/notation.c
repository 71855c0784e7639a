#include "base/notation.h"
#include <glib.h>
#include <stdbool.h>

#define DIGITS "0123456789"

/* muparser quotes the formula in its messages, which it keeps in a buffer of 2048 bytes. */
enum { MAX_SPELT_LENGTH = 1900 };

typedef struct {
  const char *next;
  GString *spelt;
  const char *fault, *doubt;
} Speller;

static void copy_list(Speller *speller);

static void copy(Speller *speller, size_t length)
{
  g_string_append_len(speller->spelt, speller->next, (gssize)length);
  speller->next += length;
}

static size_t number_length(const char *text)
{
  const size_t length = strspn(text, DIGITS ".");
  if (length == 0 || text[length] != 'e')
    return length;
  const size_t sign = text[length + 1] == '+' || text[length + 1] == '-';
  const size_t exponent = strspn(text + length + 1 + sign, DIGITS);
  return exponent > 0 ? length + 1 + sign + exponent : length;
}

static size_t comparison_length(const char *text)
{
  if (*text && strchr("<>=!", *text) && text[1] == '=')
    return 2;
  return *text == '<' || *text == '>';
}

static bool is_logical(const char *text)
{
  return g_str_has_prefix(text, "&&") || g_str_has_prefix(text, "||");
}

static void copy_name(Speller *speller)
{
  const size_t length = strspn(speller->next, "abcdefghijklmnopqrstuvwxyz_" DIGITS);
  if (length == strlen("log") && g_str_has_prefix(speller->next, "log"))
    speller->doubt = "log is taken as the natural logarithm; write ln or log10";
  copy(speller, length);
  const size_t spaces = strspn(speller->next, " ");
  speller->next += speller->next[spaces] == '(' ? spaces : 0;
}

/* A number or a bracket, and the * that a name or a bracket right after it implies. */
static void copy_factor(Speller *speller, char operator_before)
{
  if (*speller->next == '(') {
    copy(speller, 1);
    copy_list(speller);
    copy(speller, *speller->next == ')');
  } else {
    copy(speller, number_length(speller->next));
  }
  if (*speller->next != '(' && !g_ascii_isalpha(*speller->next))
    return;
  if (operator_before == '/' || operator_before == '^')
    speller->fault = "it has a product without * after / or ^, as in 1/2x; write 1/(2*x) or 1/2*x";
  g_string_append_c(speller->spelt, '*');
}

/* Up to the next operator that binds less tightly than + and -. */
static void copy_sum(Speller *speller)
{
  char last_operator = 0;
  for (bool after_operand = false; *speller->next && !strchr("),?:", *speller->next) &&
                                   !comparison_length(speller->next) && !is_logical(speller->next);) {
    const char c = *speller->next;
    if (c == '(' || number_length(speller->next) > 0) {
      copy_factor(speller, last_operator);
      after_operand = true;
    } else if (g_ascii_isalpha(c)) {
      copy_name(speller);
      after_operand = true;
    } else {
      if (c == '^' && last_operator == '^')
        speller->doubt = "a^b^c is taken as a^(b^c); put in the parentheses";
      if (c != ' ' && after_operand)
        last_operator = c;
      after_operand &= c == ' ';
      copy(speller, 1);
    }
  }
}

/* A chain holds if each of its links does. Returns how many comparisons it has. */
static int copy_chain(Speller *speller)
{
  size_t operand = speller->spelt->len;
  copy_sum(speller);
  const char first = *speller->next;
  int count = 0;
  for (; comparison_length(speller->next); count++) {
    if (count > 0 && speller->spelt->len <= MAX_SPELT_LENGTH) {
      g_autofree char *middle = g_strdup(speller->spelt->str + operand);
      g_string_append_printf(speller->spelt, "&&%s", middle);
    }
    if (count > 0 && (*speller->next != first || first == '!'))
      speller->doubt =
          "a chain of unlike comparisons, as in a < b == c, is taken as a < b && b == c; write the "
          "&&, or parentheses";
    copy(speller, comparison_length(speller->next));
    operand = speller->spelt->len;
    copy_sum(speller);
  }
  return count;
}

/* Up to a closing bracket. Where both sides of && or || are constant, muparser cuts them to whole numbers, so
 * that 0.5 would be false. */
static void copy_list(Speller *speller)
{
  for (bool after_logical = false;;) {
    const size_t start = speller->spelt->len;
    const bool is_number = copy_chain(speller) == 0 && speller->spelt->len > start;
    if (is_number && (after_logical || is_logical(speller->next)))
      g_string_append(speller->spelt, "!=0");
    if (!*speller->next || *speller->next == ')')
      return;
    after_logical = is_logical(speller->next);
    copy(speller, after_logical ? 2 : 1);
  }
}

WtNotation wt_notation_spell_out(const char *text)
{
  Speller speller = {.next = text, .spelt = g_string_new(NULL)};
  copy_list(&speller);
  g_string_append(speller.spelt, speller.next);
  if (speller.spelt->len > MAX_SPELT_LENGTH)
    speller.fault = "it is too long once its chains of comparisons are written out; shorten it";
  return (WtNotation){g_string_free(speller.spelt, speller.fault != NULL), speller.fault, speller.doubt};
}
