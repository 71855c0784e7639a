/* entry.h: reading a tree after wt_schema_check. A value that is absent or faulty reads as its default,
 * so that reading can go on and every error is found in one go. An entry owns nothing: it and its
 * text last as long as the tree. */
#pragma once
#include "base/expression.h"
#include "case/keys.h"
#include "case/tree.h"

typedef struct {
  const WtCaseKey *key;
  WtNode *node;   /* NULL if the case does not give it */
  WtNode *holder; /* the nearest node that is given: this one, or one above it */
  WtFindings *findings;
} WtEntry;

WtEntry wt_entry_root(WtTree *tree, WtFindings *findings);

/** The entry at a dotted path below a section or a list's item. The table must have it. */
WtEntry wt_entry(WtEntry parent, const char *path);

/** Of a list of sections; 0 if it is no list. */
int wt_entry_count(WtEntry list);
WtEntry wt_entry_item(WtEntry list, int index);

/** Whether what it reads as is what the user meant. Checks that rest on invalid entries would mislead. */
bool wt_entry_is_valid(WtEntry entry);

/** As typed, or the default, or NULL. */
const char *wt_entry_text(WtEntry entry);

/** The index among the key's words, or -1. */
int wt_entry_word(WtEntry entry);

/** 0 if there is neither a value nor a default. */
double wt_entry_number(WtEntry entry);

/** Read `count` numbers, or report that they should look like `form`. Returns whether `values` was set. */
bool wt_entry_numbers(WtEntry entry, int count, const char *form, double *values);

/** Read [x, z] or [x, y, z] into (x, y, z). A 2D vector leaves y as it is. */
bool wt_entry_vector(WtEntry entry, int dimensions, double vector[3]);

/** Compile a formula, which the caller owns, or report why not and return NULL. */
WtExpression *wt_entry_formula(WtEntry entry);

/** A name as given, or else `stem` with the item's number. Free with g_free. */
char *wt_entry_item_name(WtEntry item, const char *stem, int index);

/** A formula in t that must hold until `end_time`. NULL if it is faulty, or plain 0. */
WtExpression *wt_entry_formula_in_time(WtEntry entry, double end_time);

/** Report at the entry's place, after its path. An error makes the entry invalid. */
void wt_entry_error(WtEntry entry, const char *format, ...) G_GNUC_PRINTF(2, 3);
void wt_entry_warning(WtEntry entry, const char *format, ...) G_GNUC_PRINTF(2, 3);
