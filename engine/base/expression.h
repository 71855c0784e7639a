/* expression.h: a formula that a user wrote in a case, such as `0.02 * cos(pi * x)`. */
#pragma once
#include <stdbool.h>

typedef struct WtExpression WtExpression;

/** The value at a place [m] and time [s]. One expression must not be evaluated by two threads at once. */
double wt_expression_value(WtExpression *expression, double x, double y, double t);

/** Compile a formula in the `variables`, which are letters out of "xyt". If it is not one, return NULL and
 *  set *error to the cause and the cure, which the caller frees with g_free. */
WtExpression *wt_expression_new(const char *text, const char *variables, char **error);

/** How a part was read that could be meant otherwise, and how to make it plain; NULL if it has none. */
const char *wt_expression_doubt(const WtExpression *expression);

/** Whether it uses none of its variables. */
bool wt_expression_is_constant(const WtExpression *expression);

void wt_expression_free(WtExpression *expression);
