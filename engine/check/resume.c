#include "check/resume.h"
#include "case/tree.h"
#include <string.h>

/* None of these alters the tank, or what the stored fields and the history's columns mean. */
static const char *const changeable_keys[] = {
    "time", "output", "numerics.tolerance", "numerics.cycles", "title", "description", NULL};

static bool is_changeable(const char *key)
{
  return g_strv_contains(changeable_keys, key) || g_str_has_suffix(key, ".set.time.end") ||
         g_str_equal(key, "numerics.scheme");
}

/* Every scalar under a node, by its dotted key. Items of a list count from 1. A null is as good as no value,
 * but in a change, where it removes something. */
static void collect(const WtNode *node, const char *key, GHashTable *values)
{
  if (is_changeable(key) || (wt_node_is_null(node) && !g_str_has_prefix(key, "changes.")))
    return;
  if (node->kind == WT_NODE_SCALAR)
    g_hash_table_insert(values, g_strdup(key), g_strdup(*node->text ? node->text : "~"));
  for (int i = 0; i < wt_node_count(node); i++) {
    const WtNode *child = wt_node_item(node, i);
    g_autofree char *name =
        node->kind == WT_NODE_MAP ? g_ascii_strdown(child->key, -1) : g_strdup_printf("%d", i + 1);
    g_autofree char *child_key = g_strconcat(key, *key ? "." : "", name, NULL);
    collect(child, child_key, values);
  }
}

static GHashTable *fixed_values(const char *text)
{
  GHashTable *values = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
  g_autoptr(WtFindings) findings = wt_findings_new("");
  g_autoptr(WtTree) tree = wt_tree_new();
  const WtNode *root = wt_tree_parse(tree, text, NULL, findings);
  if (root)
    collect(root, "", values);
  return values;
}

/* The first key in the alphabet, of `found` and those whose value `other` does not share. */
static const char *first_difference(GHashTable *values, GHashTable *other, const char *found)
{
  GHashTableIter entries;
  g_hash_table_iter_init(&entries, values);
  for (void *key, *value; g_hash_table_iter_next(&entries, &key, &value);)
    if (g_strcmp0(value, g_hash_table_lookup(other, key)) != 0 && (!found || strcmp(key, found) < 0))
      found = key;
  return found;
}

bool wt_check_resumed_case(const char *folder, const char *earlier_text, const char *text, GError **error)
{
  g_autoptr(GHashTable) earlier = fixed_values(earlier_text);
  g_autoptr(GHashTable) later = fixed_values(text);
  const char *key = first_difference(later, earlier, first_difference(earlier, later, NULL));
  if (!key)
    return true;
  const char *value = g_hash_table_lookup(earlier, key);
  g_autofree char *allowed = g_strjoinv(", ", (char **)changeable_keys);
  return wt_fail(
      error, WT_EXIT_BAD_INPUT,
      "%s: %s was %s and cannot change when a run is resumed; undo that in --set or in case.yaml, or "
      "start a new run. These may change: %s",
      folder, key, value ? value : "not given", allowed);
}
