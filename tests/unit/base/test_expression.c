#include "base/expression.h"
#include "check/check.h"
#include <math.h>

/* At x = 2, y = 0.5 and t = 3. */
static void assert_value(const char *text, double expected, bool doubtful)
{
  g_test_message("%s", text);
  g_autofree char *error = NULL;
  WtExpression *expression = wt_expression_new(text, "xyt", &error);
  g_assert_cmpstr(error, ==, NULL);
  g_assert_cmpfloat_with_epsilon(wt_expression_value(expression, 2, 0.5, 3), expected, 1e-13);
  g_assert_cmpint(wt_expression_doubt(expression) != NULL, ==, doubtful);
  wt_expression_free(expression);
}

static void test_chains(void)
{
  assert_value("1 < x < 1.5 ? 0.1 : 0", 0, false);
  assert_value("1 < x < 2.5 ? 0.1 : 0", 0.1, false);
  assert_value("3 > x >= 2", 1, false);
  assert_value("0 <= y < x <= t < 3", 0, false);
  assert_value("x == 2 == 4 * y", 1, false);
  assert_value("5 * (1 < max(x, t) - 1 < 1.5) + (0 < y < 1)", 1, false);
  assert_value("t > 5 || 1 < x < 1.5", 0, false);
  assert_value("t < 1 ? 7 : 1 < x < 1.5 ? 8 : 9", 9, false);
  assert_value("min(1, 3 < x < 4)", 0, false);
  assert_value("(1 < x) < 1.5", 1, false);
  assert_value("1 < x > y", 1, true);
}

static void test_precedence(void)
{
  assert_value("-x^2", -4, false);
  assert_value("-2^2", -4, false);
  assert_value("2^-x * 3^2", 2.25, false);
  assert_value("2^3^2", 512, true);
  assert_value("(2^3)^2", 64, false);
  assert_value("0.5 && 0.25", 1, false);
  assert_value("0 || 0.25 ? 5 : 6", 5, false);
  assert_value("x - 2 || y - 0.5", 0, false);
}

static void test_functions(void)
{
  assert_value("log(exp(x))", 2, true);
  assert_value("ln(exp(x)) + log10(100) + log2(8)", 7, false);
  assert_value("SIN (pi * y)", 1, false);
  assert_value("asinh(-1e8 * x) + asinh(1e8 * x)", 0, false);
}

static void test_products_without_a_sign(void)
{
  assert_value("2x", 4, false);
  assert_value("3x^2", 12, false);
  assert_value("1e-1x + 2exp(0)", 2.2, false);
  assert_value("2(x + 1)(t - 1)", 12, false);
  assert_value("cos(2pi * t)sin(pi * y)", 1, false);
}

static void test_refusals(void)
{
  static const char *const cases[][2] = {
      {"1/2x", "1/(2*x)"},
      {"x^2y", "after / or ^"},
      {"2 x t", "* between"},
      {"x = 2 ? 1 : 0", "=="},
      {"y = 0.1 * x", "right-hand"},
      {"x**2", "x^2"},
      {"0.1m", "units"},
      {"1 < x <", "end"},
      {"(1 < x < 2", "parenthes"},
      {"x)", "parenthes"},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *error = NULL;
    g_assert_null(wt_expression_new(cases[i][0], "xyt", &error));
    g_test_message("%s", error);
    g_assert_nonnull(strstr(error, cases[i][1]));
  }
}

/* Each level doubles the middle of its chain. */
static void test_nested_chains_are_bounded(void)
{
  g_autoptr(GString) text = g_string_new("x");
  for (int level = 0; level < 100; level++)
    g_string_append(g_string_prepend(text, "0<("), ")<2");
  g_autofree char *error = NULL;
  g_assert_null(wt_expression_new(text->str, "x", &error));
  g_assert_nonnull(strstr(error, "too long"));
}

static void test_doubt_is_a_warning(void)
{
  g_autoptr(WtReport) report = wt_check_text("tank: {size: [2, 1], depth: 0.5}\nmesh: {cell_size: 0.03125, "
                                             "levels: 1}\ninitial: {surface: 0.1 * log(1 + x)}",
                                             "case", (WtCheckOptions){0});
  g_autofree char *warnings = wt_report_warnings(report);
  g_assert_false(wt_report_has_errors(report));
  g_assert_true(g_str_has_prefix(warnings, "case:3:") && strstr(warnings, "natural logarithm"));
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/expression/chains", test_chains);
  g_test_add_func("/expression/precedence", test_precedence);
  g_test_add_func("/expression/functions", test_functions);
  g_test_add_func("/expression/products", test_products_without_a_sign);
  g_test_add_func("/expression/refusals", test_refusals);
  g_test_add_func("/expression/nested-chains", test_nested_chains_are_bounded);
  g_test_add_func("/expression/warning", test_doubt_is_a_warning);
  return g_test_run();
}
