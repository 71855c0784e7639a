/* case_values.h: the values of a case by path, as a form shows them. The case may have errors.
 *
 * A path is dotted, as in `bodies.2.parts.1.size`; "" is the whole case. An item of a list is given by its
 * number from 1, or else by its name. Text that is returned is freed with g_free. */
#pragma once
#include "case/case.h"
#include "case/keys.h"

typedef struct WtCaseValues WtCaseValues;

/** Of UTF-8 text. Text that is not YAML reads as an empty case. */
WtCaseValues *wt_case_values_new(const char *text);

/** Of a case as it stands after any live changes, without the list of those. */
WtCaseValues *wt_case_values_of_case(const WtCase *setup);

void wt_case_values_free(WtCaseValues *case_values);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(WtCaseValues, wt_case_values_free)

/** The table's key for a path, or NULL. That of an item is its list's. */
const WtCaseKey *wt_case_values_key(const WtCaseValues *case_values, const char *path);

/** Whether the case itself gives a value. */
bool wt_case_values_has(const WtCaseValues *case_values, const char *path);

/** A single value as typed, without its quotes; a list or section as YAML on one line. Failing that, the
 *  default, which for a DOF follows `dofs: locked` and for a name is such as `body2`. Failing that, NULL. */
char *wt_case_values_text(const WtCaseValues *case_values, const char *path);

/** What is given, as YAML on one line that wt_edit_set and wt_edit_add take back; NULL if nothing is. */
char *wt_case_values_yaml(const WtCaseValues *case_values, const char *path);

/** Read up to `most` numbers of the value or its default, row after row, and return how many were read. */
int wt_case_values_numbers(const WtCaseValues *case_values, const char *path, double *values, int most);

/** The items of a list; 0 if there is none. */
int wt_case_values_count(const WtCaseValues *case_values, const char *path);

/** `stem` with the lowest number from 1 that makes it no body's or probe's name, now or in a change. */
char *wt_case_values_unused_name(const WtCaseValues *case_values, const char *stem);

/** The keys that a form should offer in a section or an item, in the table's order: those that apply to
 *  the case's dimensions, the waves' theory and the item's kind of shape. Free with g_ptr_array_unref. */
GPtrArray *wt_case_values_keys(const WtCaseValues *case_values, const char *path);
