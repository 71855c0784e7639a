#include "base/expression.h"
#include "base/notation.h"
#include "base/text.h"
#include <glib.h>
#include <math.h>
#include <muParserDLL.h>
#include <string.h>

enum { MAX_LENGTH = 1000, MAX_VARIABLES = 16 };

struct WtExpression {
  muParserHandle_t parser; /* at most one of these three is set, and none for a constant */
  WtCurve *curve;
  WtExpression *integral; /* of which it is the rate */
  double constant;
  double x, y, t;
  double listed[MAX_VARIABLES];
  int listed_count;
  const char *doubt;
};

static bool assigns(const char *text)
{
  for (const char *c = strchr(text, '='); c; c = strchr(c + 1, '='))
    if (c[1] != '=' && (c == text || !strchr("<>!=", c[-1])))
      return true;
  return false;
}

static bool has_comma_outside_parentheses(const char *text)
{
  int depth = 0;
  for (const char *c = text; *c; c++) {
    depth += (*c == '(') - (*c == ')');
    if (*c == ',' && depth == 0)
      return true;
  }
  return false;
}

/* A comma between two whole numbers, as in `min(t, 0,5)`, where it would pass for a third argument. */
static bool has_decimal_comma(const char *text)
{
  for (const char *comma = strchr(text, ','); comma; comma = strchr(comma + 1, ',')) {
    const char *first = comma;
    while (first > text && g_ascii_isdigit(first[-1]))
      first--;
    const size_t decimals = strspn(comma + 1, "0123456789");
    if (first < comma && (first == text || first[-1] != '.') && decimals > 0 && comma[1 + decimals] != '.')
      return true;
  }
  return false;
}

/* What muparser would accept with another meaning than the user's. */
static const char *find_trap(const char *text)
{
  if (strlen(text) > MAX_LENGTH)
    return "it is longer than the limit of 1000 characters; shorten it";
  if (has_decimal_comma(text))
    return "it has a decimal comma; write a point, or put a space after a comma between arguments";
  if (has_comma_outside_parentheses(text))
    return "it has a comma outside parentheses; give one value";
  if (assigns(text))
    return "it has an =; give only the right-hand side, or compare with ==";
  if (!g_str_is_ascii(text) || strchr(text, '"'))
    return "it has a character that formulas lack; use letters a to z, digits, + - * / ^ and pi";
  if (strstr(text, "**"))
    return "it has **; write a power as x^2";
  return NULL;
}

static char *describe_failure(muParserHandle_t parser, const char *text, const char *variables)
{
  g_autoptr(GString) names = g_string_new(NULL);
  if (strchr(variables, ','))
    g_string_printf(names, "%s, ", variables);
  else
    for (const char *letter = variables; *letter; letter++)
      g_string_append_printf(names, "%c, ", *letter);
  g_autofree char *cause = wt_text_excerpt(mupGetErrorMsg(parser));
  char *position = strstr(cause, " found at position"); /* in the formula as spelt out, not as typed */
  position = position ? position : strstr(cause, " at position");
  if (position)
    *position = '\0';
  if (g_str_has_suffix(cause, "."))
    cause[strlen(cause) - 1] = '\0';
  const bool cut_short = strchr(text, '(') && !strchr(text, ')');
  return g_strdup_printf(
      "%s; %suse numbers without units, %spi, + - / ^, * between factors, and functions such as sin(...)",
      cause, cut_short ? "inside { } put a formula with commas in quotes, and " : "", names->str);
}

static void define_names(WtExpression *expression, const char *variables)
{
  mupClearConst(expression->parser);
  mupDefineConst(expression->parser, "pi", G_PI);
  mupDefineFun1(expression->parser, "log", log, true);     /* its base has changed between versions */
  mupDefineFun1(expression->parser, "asinh", asinh, true); /* muparser's own cancels for negative numbers */
  if (strchr(variables, ',')) {
    g_auto(GStrv) names = g_strsplit(variables, ", ", MAX_VARIABLES);
    for (char **name = names; *name; name++)
      mupDefineVar(expression->parser, *name, &expression->listed[expression->listed_count++]);
    return;
  }
  if (strchr(variables, 'x'))
    mupDefineVar(expression->parser, "x", &expression->x);
  if (strchr(variables, 'y'))
    mupDefineVar(expression->parser, "y", &expression->y);
  if (strchr(variables, 't'))
    mupDefineVar(expression->parser, "t", &expression->t);
}

WtExpression *wt_expression_new(const char *text, const char *variables, char **error)
{
  const char *trap = find_trap(text);
  if (trap) {
    *error = g_strdup(trap);
    return NULL;
  }
  g_autofree char *lower = g_strdelimit(g_ascii_strdown(text, -1), "\t\r\n", ' ');
  const WtNotation notation = wt_notation_spell_out(lower);
  g_autofree char *spelt = notation.text;
  if (!spelt) {
    *error = g_strdup(notation.fault);
    return NULL;
  }
  WtExpression *expression = g_new0(WtExpression, 1);
  expression->doubt = notation.doubt;
  if (wt_text_is_number(text, &expression->constant))
    return expression;
  expression->parser = mupCreate(muBASETYPE_FLOAT);
  define_names(expression, variables);
  mupSetExpr(expression->parser, spelt);
  bool failed = mupError(expression->parser);
  if (!failed) {
    expression->constant = mupEval(expression->parser);
    failed = mupError(expression->parser);
  }
  if (failed) {
    *error = describe_failure(expression->parser, lower, variables);
    wt_expression_free(expression);
    return NULL;
  }
  if (mupGetExprVarNum(expression->parser) == 0)
    g_clear_pointer(&expression->parser, mupRelease);
  return expression;
}

WtExpression *wt_expression_of_curve(WtCurve *curve)
{
  WtExpression *expression = g_new0(WtExpression, 1);
  expression->curve = curve;
  return expression;
}

WtExpression *wt_expression_rate_of(WtExpression *function)
{
  WtExpression *expression = g_new0(WtExpression, 1);
  expression->integral = function;
  return expression;
}

const char *wt_expression_doubt(const WtExpression *expression)
{
  return expression->doubt;
}

bool wt_expression_is_constant(const WtExpression *expression)
{
  return !expression->parser && !expression->curve && !expression->integral;
}

/* Where the slopes to either side disagree there is a corner or a jump, and the gentler counts. */
static double rate_at(WtExpression *function, double t)
{
  const double instant = 1e-6, here = wt_expression_value(function, 0, 0, t);
  const double ahead = (wt_expression_value(function, 0, 0, t + instant) - here) / instant;
  const double behind =
      t < instant ? ahead : (here - wt_expression_value(function, 0, 0, t - instant)) / instant;
  const double gentler = fabs(ahead) < fabs(behind) ? ahead : behind;
  return fabs(ahead - behind) < fabs(gentler) ? (ahead + behind) / 2 : gentler;
}

double wt_expression_value_for(WtExpression *expression, const double *values)
{
  memcpy(expression->listed, values, expression->listed_count * sizeof *values);
  return expression->parser ? mupEval(expression->parser) : expression->constant;
}

double wt_expression_value(WtExpression *expression, double x, double y, double t)
{
  if (expression->curve)
    return wt_curve_value(expression->curve, t);
  if (expression->integral)
    return rate_at(expression->integral, t);
  if (!expression->parser)
    return expression->constant;
  expression->x = x;
  expression->y = y;
  expression->t = t;
  return mupEval(expression->parser);
}

void wt_expression_free(WtExpression *expression)
{
  if (expression && expression->parser)
    mupRelease(expression->parser);
  if (expression)
    wt_curve_free(expression->curve);
  g_free(expression);
}
