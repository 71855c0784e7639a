#include "check/read_changes.h"
#include "case/path.h"
#include "case/yaml_text.h"
#include "check/change.h"

static void keep_tree(WtEntry root, WtCase *setup)
{
  WtTree *tree = setup->tree = wt_tree_new();
  tree->root = wt_node_new(tree, WT_NODE_MAP, (WtPlace){0});
  for (int i = 0; i < wt_node_count(root.node); i++) {
    const WtNode *member = wt_node_item(root.node, i);
    if (g_str_equal(member->key, "changes"))
      continue;
    WtNode *copy = wt_node_copy(tree, member);
    const WtCaseKey *key = wt_case_key_child(root.key, member->key);
    wt_node_append(tree->root, copy);
    if (wt_path_has_names(key))
      wt_path_pin_names(tree, key, copy, 0);
  }
}

static bool has_probe(const WtCase *setup, const char *name)
{
  for (int i = 0; i < setup->probe_count; i++)
    if (g_str_equal(setup->probes[i].name, name))
      return true;
  return false;
}

static void add_added_item(WtCase *setup, WtAddedItem added_item)
{
  setup->added_items = g_renew(WtAddedItem, setup->added_items, setup->added_item_count + 1);
  setup->added_items[setup->added_item_count++] = added_item;
}

static void note_added_items(const WtCase *before, const WtCase *after, WtCase *setup)
{
  for (int i = 0; i < after->probe_count; i++) {
    const WtProbe *probe = &after->probes[i];
    if (!has_probe(before, probe->name))
      add_added_item(setup, (WtAddedItem){.name = g_strdup(probe->name), .type = probe->type});
  }
  for (int i = 0; i < after->body_count; i++) {
    const WtBodySetup *body = &after->bodies[i];
    if (!wt_case_body(before, body->name))
      add_added_item(setup, (WtAddedItem){.name = g_strdup(body->name),
                                          .is_body = true,
                                          .spring_count = body->spring_count,
                                          .line_count = body->line_count});
  }
}

/* The case after one more change, or NULL. */
static WtCase *judge_change(WtEntry values, const WtChange *change, WtCase *now, WtCase *setup)
{
  if (wt_change_only_sets_dofs(now, values.node))
    return wt_case_ref(now);
  g_autofree char *errors = NULL;
  WtCase *after = wt_case_changed(now, change->time, change->set, &errors);
  if (after) {
    note_added_items(now, after, setup);
    return after;
  }
  g_auto(GStrv) reasons = g_strsplit(errors, "\n", -1);
  for (int i = 0; reasons[i]; i++)
    wt_entry_error(values, "cannot be made: %s", reasons[i]);
  return NULL;
}

void wt_read_changes(WtEntry root, WtCase *setup)
{
  keep_tree(root, setup);
  const WtEntry list = wt_entry(root, "changes");
  setup->changes = g_new0(WtChange, wt_entry_count(list));
  g_autoptr(WtCase) now = wt_case_ref(setup);
  bool reached = true;
  for (int i = 0; now && i < wt_entry_count(list); i++) {
    const WtEntry time = wt_entry(wt_entry_item(list, i), "time"),
                  values = wt_entry(wt_entry_item(list, i), "set");
    WtChange *change = &setup->changes[setup->change_count++];
    *change = (WtChange){wt_entry_number(time), wt_yaml_of_node(values.node)};
    if (i > 0 && change->time < change[-1].time) {
      wt_entry_error(time, "is %g s, before the change above it; list the changes in their order",
                     change->time);
      return;
    }
    if (reached && change->time > now->time.end * (1 + 1e-6)) {
      wt_entry_warning(time, "is %g s, after the run has ended; make time.end later", change->time);
      reached = false;
    }
    g_autoptr(WtCase) before = now;
    now = judge_change(values, change, before, setup);
  }
}
