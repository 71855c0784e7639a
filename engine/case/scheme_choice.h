/* scheme_choice.h: which scheme a case gets if it names none. */
#pragma once
#include "case/keys.h"
#include "case/tree.h"

/** The keys of `numerics` that only the marker method has, ended by NULL. */
extern const char *const wt_marker_keys[];

/** `refined` if the section `numerics`, which may be NULL, gives one of those; else the table's default. */
const char *wt_default_scheme(const WtNode *numerics);
