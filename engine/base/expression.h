/* expression.h: a formula that a user wrote in a case, such as `0.02 * cos(pi * x)`. */
#pragma once
#include "base/curve.h"
#include <stdbool.h>

typedef struct WtExpression WtExpression;

/** The value at a place [m] and time [s]. One expression must not be evaluated by two threads at once. */
double wt_expression_value(WtExpression *expression, double x, double y, double t);

/** The same for a formula in a list of names, with one value for each. */
double wt_expression_value_for(WtExpression *expression, const double *values);

/** Compile a formula in the `variables`, which are letters out of "xyt", or a list of up to 16 names with
 * ", " between them. If it is not one, return NULL and set *error to the cause and the cure, which the caller
 * frees with g_free. */
WtExpression *wt_expression_new(const char *text, const char *variables, char **error);

/** A function of t that follows a curve, which it takes over. */
WtExpression *wt_expression_of_curve(WtCurve *curve);

/** The rate of change of a function of t from t = 0 on, without its jumps. That must outlive the result. */
WtExpression *wt_expression_rate_of(WtExpression *function);

/** How a part was read that could be meant otherwise, and how to make it plain; NULL if it has none. */
const char *wt_expression_doubt(const WtExpression *expression);

/** Whether it uses none of its variables. */
bool wt_expression_is_constant(const WtExpression *expression);

void wt_expression_free(WtExpression *expression);
