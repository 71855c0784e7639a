/* path.h: following a dotted path through a tree and the table of keys together. Nodes that are returned
 * belong to the tree. */
#pragma once
#include "case/keys.h"
#include "case/tree.h"

/** How a step of a path picks a list's item. A body may be named `2`, so the order matters. */
typedef enum {
  WT_BY_NAME_OR_NUMBER,
  WT_BY_NUMBER_OR_NAME,
  WT_BY_NAME, /* by number only in a list whose items have no names */
} WtItemSearch;

typedef struct {
  const WtCaseKey *key; /* NULL if the table has none; an item's is its list's */
  WtNode *node;         /* NULL if the tree has none */
  WtNode *above;        /* the node of the step before, or NULL */
  bool is_item;
} WtPathMatch;

WtPathMatch wt_path_find(WtNode *root, const char *path, WtItemSearch search);

/** The item that a path starts with, or NULL, and the length of that step. `list` may be NULL. */
WtNode *wt_path_item(const WtCaseKey *key, const WtNode *list, const char *path, WtItemSearch search,
                     size_t *length);

/** Whether a list's items have names, as bodies and probes do. */
bool wt_path_has_names(const WtCaseKey *list);

/** The name of an item of such a list, as given or by default. Free with g_free. */
char *wt_path_item_name(const WtCaseKey *list, const WtNode *item, int index);

/** Write out the default names in such a list from one item on, so that they outlast a change of order. */
void wt_path_pin_names(WtTree *tree, const WtCaseKey *key, const WtNode *list, int first);

/** If a key of a change concerns this item, what follows its name: "" or such as ".density". Else NULL. */
const char *wt_path_after_name(const char *path, const WtCaseKey *list, const char *name);

/** See wt_case_values_unused_name. */
char *wt_path_unused_name(WtNode *root, const char *stem);

int wt_path_dimensions(const WtNode *root);
