#include "case/tree.h"
#include "base/text.h"
#include <yaml.h>

static void free_node(void *item)
{
  WtNode *node = item;
  if (node->children)
    g_ptr_array_unref(node->children);
  g_free(node);
}

WtTree *wt_tree_new(void)
{
  WtTree *tree = g_new0(WtTree, 1);
  tree->nodes = g_ptr_array_new_with_free_func(free_node);
  tree->strings = g_string_chunk_new(1024);
  return tree;
}

void wt_tree_free(WtTree *tree)
{
  g_ptr_array_unref(tree->nodes);
  g_string_chunk_free(tree->strings);
  g_free(tree);
}

WtNode *wt_node_new(WtTree *tree, WtNodeKind kind, WtPlace place)
{
  WtNode *node = g_new(WtNode, 1);
  *node = (WtNode){.kind = kind, .text = "", .place = place, .key_place = place, .serial = tree->nodes->len};
  if (kind != WT_NODE_SCALAR)
    node->children = g_ptr_array_new();
  g_ptr_array_add(tree->nodes, node);
  return node;
}

void wt_node_append(WtNode *parent, WtNode *child)
{
  child->parent = parent;
  g_ptr_array_add(parent->children, child);
}

WtNode *wt_node_new_text(WtTree *tree, const char *text)
{
  WtNode *node = wt_node_new(tree, WT_NODE_SCALAR, (WtPlace){0});
  node->text = g_string_chunk_insert(tree->strings, text);
  node->quoted = wt_node_is_null(node);
  return node;
}

WtNode *wt_node_copy(WtTree *tree, const WtNode *original)
{
  WtNode *copy = wt_node_new(tree, original->kind, (WtPlace){0});
  copy->key = original->key ? g_string_chunk_insert(tree->strings, original->key) : NULL;
  copy->text = g_string_chunk_insert(tree->strings, original->text);
  copy->quoted = original->quoted;
  copy->bracketed = original->bracketed;
  for (int i = 0; i < wt_node_count(original); i++)
    wt_node_append(copy, wt_node_copy(tree, wt_node_item(original, i)));
  return copy;
}

void wt_node_detach(WtNode *node)
{
  g_ptr_array_remove(node->parent->children, node);
  node->parent = NULL;
}

int wt_node_index(const WtNode *node)
{
  guint index = 0;
  g_ptr_array_find(node->parent->children, node, &index);
  return (int)index;
}

bool wt_node_equal(const WtNode *a, const WtNode *b)
{
  if (wt_node_is_null(a) || wt_node_is_null(b))
    return wt_node_is_null(a) && wt_node_is_null(b);
  if (a->kind != b->kind || wt_node_count(a) != wt_node_count(b) || !g_str_equal(a->text, b->text))
    return false;
  for (int i = 0; i < wt_node_count(a); i++) {
    const WtNode *mine = wt_node_item(a, i), *theirs = wt_node_item(b, i);
    if (a->kind == WT_NODE_MAP && !g_str_equal(mine->key, theirs->key))
      theirs = wt_node_member(b, mine->key);
    if (!theirs || !wt_node_equal(mine, theirs))
      return false;
  }
  return true;
}

WtNode *wt_node_member(const WtNode *map, const char *key)
{
  for (int i = 0; i < wt_node_count(map) && map->kind == WT_NODE_MAP; i++)
    if (g_ascii_strcasecmp(wt_node_item(map, i)->key, key) == 0)
      return wt_node_item(map, i);
  return NULL;
}

bool wt_node_is_null(const WtNode *node)
{
  static const char *const spellings[] = {"", "~", "null", NULL};
  return node->kind == WT_NODE_SCALAR && !node->quoted && wt_text_find(node->text, spellings) >= 0;
}

const char *wt_node_name(const WtNode *item)
{
  const WtNode *name = wt_node_member(item, "name");
  return name && name->text[0] ? name->text : NULL;
}

char *wt_node_path(const WtNode *node)
{
  if (!node->parent)
    return g_strdup("the case");
  g_autofree char *step = NULL;
  if (node->key || wt_node_name(node)) {
    step = wt_text_excerpt(node->key ? node->key : wt_node_name(node));
  } else if (node->kind == WT_NODE_MAP) {
    step = g_strdup_printf("%d", wt_node_index(node) + 1);
  }
  if (!node->parent->parent)
    return g_steal_pointer(&step);
  g_autofree char *above = wt_node_path(node->parent);
  return g_strjoin(".", above, step, NULL);
}

char *wt_node_address(const WtNode *node)
{
  if (!node->parent)
    return g_strdup("");
  g_autofree char *above = wt_node_address(node->parent);
  if (node->key)
    return g_strconcat(above, above[0] ? "." : "", node->key, NULL);
  /* One of several numbers has no field of its own. */
  return node->kind == WT_NODE_MAP ? g_strdup_printf("%s.%d", above, wt_node_index(node) + 1)
                                   : g_steal_pointer(&above);
}

WtPlace wt_node_place(const WtNode *node)
{
  const bool starts_below = node->key && node->children && !node->bracketed;
  return starts_below ? node->key_place : node->place;
}

void wt_node_mark_faulty(WtNode *node)
{
  for (; node; node = node->parent)
    node->faulty = true;
}

static int append_output(void *text, unsigned char *bytes, size_t length)
{
  g_string_append_len(text, (const char *)bytes, (gssize)length);
  return 1;
}

static void write_scalar(yaml_emitter_t *emitter, const char *text, bool quoted)
{
  yaml_event_t event;
  yaml_scalar_event_initialize(&event, NULL, NULL, (const yaml_char_t *)(quoted || text[0] ? text : "~"), -1,
                               1, 1, quoted ? YAML_DOUBLE_QUOTED_SCALAR_STYLE : YAML_PLAIN_SCALAR_STYLE);
  yaml_emitter_emit(emitter, &event);
}

static void write_node(yaml_emitter_t *emitter, const WtNode *node)
{
  if (node->kind == WT_NODE_SCALAR) {
    write_scalar(emitter, node->text, node->quoted);
    return;
  }
  yaml_event_t event;
  const bool is_map = node->kind == WT_NODE_MAP;
  if (is_map)
    yaml_mapping_start_event_initialize(&event, NULL, NULL, 1,
                                        node->bracketed ? YAML_FLOW_MAPPING_STYLE : YAML_BLOCK_MAPPING_STYLE);
  else
    yaml_sequence_start_event_initialize(
        &event, NULL, NULL, 1, node->bracketed ? YAML_FLOW_SEQUENCE_STYLE : YAML_BLOCK_SEQUENCE_STYLE);
  yaml_emitter_emit(emitter, &event);
  for (int i = 0; i < wt_node_count(node); i++) {
    if (is_map)
      write_scalar(emitter, wt_node_item(node, i)->key, false);
    write_node(emitter, wt_node_item(node, i));
  }
  if (is_map)
    yaml_mapping_end_event_initialize(&event);
  else
    yaml_sequence_end_event_initialize(&event);
  yaml_emitter_emit(emitter, &event);
}

char *wt_tree_write(const WtTree *tree)
{
  GString *text = g_string_new(NULL);
  yaml_emitter_t emitter;
  yaml_event_t event;
  yaml_emitter_initialize(&emitter);
  yaml_emitter_set_output(&emitter, append_output, text);
  yaml_emitter_set_unicode(&emitter, 1);
  yaml_emitter_set_width(&emitter, 110);
  yaml_stream_start_event_initialize(&event, YAML_UTF8_ENCODING);
  yaml_emitter_emit(&emitter, &event);
  yaml_document_start_event_initialize(&event, NULL, NULL, NULL, 1);
  yaml_emitter_emit(&emitter, &event);
  write_node(&emitter, tree->root);
  yaml_document_end_event_initialize(&event, 1);
  yaml_emitter_emit(&emitter, &event);
  yaml_stream_end_event_initialize(&event);
  yaml_emitter_emit(&emitter, &event);
  yaml_emitter_delete(&emitter);
  return g_string_free(text, FALSE);
}
