/* yaml_text.h: values as YAML, in any locale. Results are freed with g_free. */
#pragma once
#include "case/keys.h"
#include "case/tree.h"

/** YAML for what a user typed in the field of a key: in quotes if it needs them, and in [ ] if it is several
 *  numbers. Never fails: what makes no sense is left for the check to report. */
char *wt_yaml_typed(const WtCaseKey *key, const char *typed);

/** YAML for plain text; for a number, to 6 digits; and for a list of numbers. */
char *wt_yaml_text(const char *text);
char *wt_yaml_number(double value);
char *wt_yaml_numbers(const double *values, int count);

/** The shortest text that reads back as exactly this number. */
char *wt_yaml_exact(double value);

/** A node on one line, in a form that may stand within [ ] or { }. */
char *wt_yaml_of_node(const WtNode *node);

/** The same for where it stands alone after `key: ` or `- `, and text may hold commas. */
char *wt_yaml_of_lone_node(const WtNode *node);
