#include "commands/run_changes.h"
#include <string.h>
#include <yaml.h>

bool wt_make_due_changes(WtCaseSequence *sequence, const WtSolver *solver, WtSimulation *simulation)
{
  const int made = wt_case_sequence_made(sequence);
  const double time = solver->readings(simulation)->time, step_size = solver->readings(simulation)->step_size;
  while (wt_case_sequence_is_due(sequence, time, step_size)) {
    g_autoptr(WtCase) in_use G_GNUC_UNUSED = wt_case_ref(wt_case_sequence_now(sequence));
    if (!wt_case_sequence_go_to(sequence, wt_case_sequence_made(sequence) + 1))
      g_error("A change that was checked cannot be made.");
    solver->change(simulation, wt_case_sequence_now(sequence));
  }
  return wt_case_sequence_made(sequence) > made;
}

bool wt_is_at_end(const WtCaseSequence *sequence, const WtReadings *readings)
{
  return wt_case_sequence_now(sequence)->time.end - readings->time <= 1e-6 * readings->step_size;
}

/* None of these alters the tank, or what the stored fields and the history's columns mean. */
static const char *const changeable_keys[] = {
    "time", "output", "numerics.tolerance", "numerics.cycles", "title", "description", NULL};

static bool is_changeable(const char *key)
{
  return g_strv_contains(changeable_keys, key) || g_str_has_suffix(key, ".set.time.end");
}

static void collect(yaml_document_t *document, const yaml_node_t *node, const char *key, GHashTable *values);

static void collect_member(yaml_document_t *document, int index, const char *parent, const char *name,
                           GHashTable *values)
{
  g_autofree char *lower = g_ascii_strdown(name, -1);
  g_autofree char *key = g_strconcat(parent, *parent ? "." : "", lower, NULL);
  if (!is_changeable(key))
    collect(document, yaml_document_get_node(document, index), key, values);
}

/* Every scalar under a node, by its dotted key. Items of a list count from 1. */
static void collect(yaml_document_t *document, const yaml_node_t *node, const char *key, GHashTable *values)
{
  if (node->type == YAML_SCALAR_NODE) {
    const char *value = (const char *)node->data.scalar.value;
    g_hash_table_insert(values, g_strdup(key), g_strdup(*value ? value : "~"));
  } else if (node->type == YAML_SEQUENCE_NODE) {
    const yaml_node_item_t *items = node->data.sequence.items.start;
    for (int i = 0; items + i < node->data.sequence.items.top; i++) {
      g_autofree char *number = g_strdup_printf("%d", i + 1);
      collect_member(document, items[i], key, number, values);
    }
  } else if (node->type == YAML_MAPPING_NODE) {
    for (const yaml_node_pair_t *pair = node->data.mapping.pairs.start; pair < node->data.mapping.pairs.top;
         pair++) {
      const yaml_node_t *name = yaml_document_get_node(document, pair->key);
      if (name->type == YAML_SCALAR_NODE)
        collect_member(document, pair->value, key, (const char *)name->data.scalar.value, values);
    }
  }
}

static GHashTable *fixed_values(const char *text)
{
  GHashTable *values = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
  yaml_parser_t parser;
  yaml_document_t document;
  yaml_parser_initialize(&parser);
  yaml_parser_set_input_string(&parser, (const unsigned char *)text, strlen(text));
  if (yaml_parser_load(&parser, &document)) {
    const yaml_node_t *root = yaml_document_get_root_node(&document);
    if (root)
      collect(&document, root, "", values);
    yaml_document_delete(&document);
  }
  yaml_parser_delete(&parser);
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

bool wt_check_changes(const char *folder, const char *earlier_text, const char *text, GError **error)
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
