/* pairs.h: an edit in the making: keys and their YAML, by turns, in an array that owns them. */
#pragma once
#include "case/yaml_text.h"
#include "editor/editor.h"
#include "editor/profile.h"

GPtrArray *wt_pairs_new(void);

/** Takes over the value. */
void wt_pairs_put(GPtrArray *pairs, const char *name, char *yaml);

/** Put `path` before every key. */
void wt_pairs_prefix(GPtrArray *pairs, const char *path);

/** As a section on one line. Free with g_free. */
char *wt_pairs_yaml(const GPtrArray *pairs);

/** Set them all under a path, or add them as an item of a list, named after `stem` unless that is NULL. */
void wt_pairs_set(WtEditor *editor, const char *path, GPtrArray *pairs);
void wt_pairs_add(WtEditor *editor, const char *list, const char *stem, GPtrArray *pairs);

/** Without the round-off that turning a frame leaves in place of a zero. */
double wt_without_round_off(double metres);
double wt_two_digits(double value);

/** A vector with the case's dimensions, and the y of the one called `name` under `path`; 0 in 2D. */
char *wt_vector_yaml(const WtCaseValues *case_values, WtVertex point, double y);
double wt_case_values_y(const WtCaseValues *case_values, const char *path, const char *name);
