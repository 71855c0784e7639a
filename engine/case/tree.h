/* tree.h: a YAML file as a tree that remembers where each value stood. Aliases are expanded. */
#pragma once
#include "base/findings.h"
#include <stdbool.h>

typedef enum { WT_NODE_SCALAR, WT_NODE_LIST, WT_NODE_MAP } WtNodeKind;

typedef struct WtNode WtNode;
struct WtNode {
  WtNodeKind kind;
  WtNode *parent;
  const char *key;     /* as a member of a map */
  const char *text;    /* of a scalar */
  GPtrArray *children; /* of a list or a map */
  WtPlace place, key_place;
  size_t start, end; /* bytes of the value in its text; for an alias, those of what it repeats */
  size_t from, to;   /* bytes where it is written, up to its last character: for an alias, those of `*name` */
  size_t key_from, key_to;
  unsigned serial; /* the same whenever one text is parsed */
  bool alias;      /* it is written as `*name` */
  bool merged;     /* a member that `<<` has brought in */
  bool quoted;     /* a scalar in quotes or a block of text */
  bool bracketed;  /* a list in [ ] or a map in { } */
  bool faulty;     /* an error has been reported in it */
};

/** Owns its nodes and their strings. */
typedef struct WtTree {
  WtNode *root;
  GPtrArray *nodes;
  GStringChunk *strings;
} WtTree;

WtTree *wt_tree_new(void);
void wt_tree_free(WtTree *tree);

/** Add the nodes of UTF-8 text to the tree and return the topmost, or report why not and return NULL.
 *  `setting` is the KEY=VALUE that the text came from, or NULL. */
WtNode *wt_tree_parse(WtTree *tree, const char *text, const char *setting, WtFindings *findings);

/** The tree as YAML. Free with g_free. */
char *wt_tree_write(const WtTree *tree);

/** A node without a parent. A scalar starts empty. */
WtNode *wt_node_new(WtTree *tree, WtNodeKind kind, WtPlace place);
WtNode *wt_node_new_text(WtTree *tree, const char *text);
void wt_node_append(WtNode *parent, WtNode *child);

/** A copy without a parent, which owes nothing to the original's tree. */
WtNode *wt_node_copy(WtTree *tree, const WtNode *original);

/** Take a node out of its parent. */
void wt_node_detach(WtNode *node);

/** Its index in its parent. */
int wt_node_index(const WtNode *node);

/** Whether they say the same, however they are written. */
bool wt_node_equal(const WtNode *a, const WtNode *b);

static inline int wt_node_count(const WtNode *node)
{
  return node && node->children ? (int)node->children->len : 0;
}

static inline WtNode *wt_node_item(const WtNode *node, int index)
{
  g_assert(node && index < wt_node_count(node));
  return g_ptr_array_index(node->children, index);
}

/** The first member with this key in any letter case; NULL if there is none, or `map` is no map. */
WtNode *wt_node_member(const WtNode *map, const char *key);

/** Whether it is empty, `~` or `null`. */
bool wt_node_is_null(const WtNode *node);

/** The `name` of a list's item, or NULL. */
const char *wt_node_name(const WtNode *item);

/** Such as `bodies.buoy.radius`, for messages. Free with g_free. */
char *wt_node_path(const WtNode *node);

/** Such as `bodies.2.radius`, for forms: see WtFinding. Free with g_free. */
char *wt_node_address(const WtNode *node);

/** Where a message about it should point. */
WtPlace wt_node_place(const WtNode *node);

/** Mark a node, and all that holds it, as faulty. */
void wt_node_mark_faulty(WtNode *node);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(WtTree, wt_tree_free)
