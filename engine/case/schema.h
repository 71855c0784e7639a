/* schema.h: a tree against the table of keys. */
#pragma once
#include "case/path.h"

/** Apply one KEY=VALUE to the tree, or report why not. An empty value removes the key. */
void wt_schema_apply_setting(WtTree *tree, const char *setting, WtFindings *findings);

/** The same for a value that is in the tree already. A body's density and mass take each other's place. */
void wt_schema_set(WtTree *tree, const char *path, WtItemSearch search, WtNode *value, WtFindings *findings);

/** Report every unknown, repeated or missing key and every value of the wrong type or range, and mark their
 *  nodes as faulty. Keys take the table's spelling, and those whose value is null are dropped. */
void wt_schema_check(WtTree *tree, WtFindings *findings);
