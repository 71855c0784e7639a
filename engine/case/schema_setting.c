/* --set KEY=VALUE. The path is followed through the table of keys and the tree together. */
#include "base/text.h"
#include "case/keys.h"
#include "case/schema.h"
#include <string.h>

typedef struct {
  WtTree *tree;
  WtFindings *findings;
  WtPlace place;
  WtNode *value;
  WtItemSearch search;
} Setting;

static void set_in_section(const Setting *setting, const WtCaseKey *section, WtNode *map, const char *path);

/* Put `node` where `old` stands, or at the end if that is NULL. A null node only removes. */
static WtNode *replace(WtNode *parent, WtNode *old, WtNode *node, const char *key)
{
  guint index = parent->children->len;
  if (old && g_ptr_array_find(parent->children, old, &index))
    g_ptr_array_remove_index(parent->children, index);
  if (!wt_node_is_null(node)) {
    node->key = key;
    node->parent = parent;
    g_ptr_array_insert(parent->children, (int)index, node);
  }
  return node;
}

/* A new key goes after the last that the table has before it. The keys of a shape have no such order. */
static void move_into_order(const WtCaseKey *section, WtNode *member)
{
  const WtNode *map = member->parent;
  const WtCaseKey *key = wt_case_key_child(section, member->key);
  if (!map || (section->has_shape && !g_str_equal(member->key, "name")))
    return;
  int index = wt_node_count(map) - 1;
  while (index > 0 && wt_case_key_child(section, wt_node_item(map, index - 1)->key) > key)
    index--;
  g_ptr_array_remove(map->children, member);
  g_ptr_array_insert(map->children, index, member);
}

static WtNode *put_member(const WtCaseKey *section, WtNode *map, WtNode *old, WtNode *node, const char *name)
{
  replace(map, old, node, name);
  if (!old && node->parent == map)
    move_into_order(section, node);
  return node;
}

static void add_text(const Setting *setting, WtNode *map, const char *key, const char *text)
{
  WtNode *member = wt_node_new(setting->tree, WT_NODE_SCALAR, setting->place);
  member->key = key;
  member->text = g_string_chunk_insert(setting->tree->strings, text);
  wt_node_append(map, member);
}

/* Setting one DOF of a body with `dofs: locked` leaves the others locked. */
static WtNode *open_section(const Setting *setting, const WtCaseKey *key, const WtNode *old)
{
  WtNode *map = wt_node_new(setting->tree, WT_NODE_MAP, setting->place);
  if (old && key->type == WT_KEY_SECTION && wt_text_find(old->text, key->words) > 0) {
    g_autoptr(GPtrArray) children = wt_case_key_children(key);
    const bool is_2d = wt_path_dimensions(setting->tree->root) == 2;
    for (guint i = 0; i < children->len; i++) {
      const WtCaseKey *child = g_ptr_array_index(children, i);
      /* A later --set may make the case 3D. */
      if (!child->only_3d || !is_2d || setting->place.setting)
        add_text(setting, map, wt_case_key_name(child), old->text);
    }
  }
  return map;
}

static void refuse_unknown_item(const Setting *setting, const WtNode *list, const char *step)
{
  g_autofree const char **names = g_new0(const char *, wt_node_count(list) + 1);
  for (int i = 0, count = 0; i < wt_node_count(list); i++)
    if (wt_node_name(wt_node_item(list, i)))
      names[count++] = wt_node_name(wt_node_item(list, i));
  g_autofree char *path = wt_node_path(list);
  g_autofree char *typed = wt_text_excerpt(step);
  g_autofree char *suggestion = names[0] ? wt_text_suggestion(step, names) : NULL;
  g_autofree char *advice =
      wt_text_excerpt(suggestion ? suggestion : "number its items from 1, or set the whole list");
  wt_findings_error(setting->findings, setting->place, "%s has no item `%s`; %s", path, typed, advice);
}

static void set_in_list(const Setting *setting, const WtCaseKey *key, WtNode *list, const char *path)
{
  size_t length = 0;
  WtNode *item = wt_path_item(key, list, path, setting->search, &length), *value = setting->value;
  g_autofree char *step = g_strndup(path, length);
  const bool is_last = path[length] == '\0', has_names = wt_case_key_child(key, "name") != NULL;
  if (is_last && (item || (has_names && value->kind == WT_NODE_MAP))) {
    const char *name = item ? wt_node_name(item) : step;
    if (name && value->kind == WT_NODE_MAP && !wt_node_member(value, "name"))
      add_text(setting, value, "name", name);
    replace(list, item, value, NULL);
  } else if (!item) {
    refuse_unknown_item(setting, list, step);
  } else if (item->kind == WT_NODE_MAP) { /* else the check of the tree refuses the item */
    set_in_section(setting, key, item, path + length + 1);
  }
}

static void set_in_section(const Setting *setting, const WtCaseKey *section, WtNode *map, const char *path)
{
  const size_t length = strcspn(path, ".");
  g_autofree char *step = g_strndup(path, length);
  const WtCaseKey *key = wt_case_key_child(section, step);
  if (!key) {
    g_autofree char *typed = wt_text_excerpt(step);
    g_autofree char *where = wt_node_path(map);
    g_autofree char *advice = wt_case_key_advice(section, step);
    wt_findings_error(setting->findings, setting->place, "`%s` is not a key of %s; %s", typed, where, advice);
    return;
  }
  const char *name = wt_case_key_name(key);
  WtNode *member = wt_node_member(map, name);
  if (path[length] == '\0') {
    put_member(section, map, member, setting->value, name);
  } else if (key->type == WT_KEY_SECTION || wt_case_key_may_be_section(key)) {
    if (!member || member->kind != WT_NODE_MAP)
      member = put_member(section, map, member, open_section(setting, key, member), name);
    set_in_section(setting, key, member, path + length + 1);
  } else if (key->type == WT_KEY_LIST) {
    if (!member || wt_node_is_null(member))
      member =
          put_member(section, map, member, wt_node_new(setting->tree, WT_NODE_LIST, setting->place), name);
    if (member->kind == WT_NODE_LIST)
      set_in_list(setting, key, member, path + length + 1);
  } else {
    wt_findings_error(setting->findings, setting->place, "`%s` has no keys within it; set its whole value",
                      name);
  }
}

void wt_schema_set(WtTree *tree, const char *path, WtItemSearch search, WtNode *value, WtFindings *findings)
{
  const Setting setting = {.tree = tree, .findings = findings, .value = value, .search = search};
  set_in_section(&setting, wt_case_keys(NULL), tree->root, path);
  const WtCaseKey *key = wt_path_find(tree->root, path, search).key;
  const bool is_density = key && g_str_equal(key->path, "bodies.density");
  if (!is_density && !(key && g_str_equal(key->path, "bodies.mass")))
    return;
  WtNode *rival = wt_node_member(value->parent, is_density ? "mass" : "density");
  if (rival)
    wt_node_detach(rival);
}

/* An end that is asked for now outranks one that was recorded. */
static void drop_changes_of_end(const WtNode *root)
{
  const WtNode *changes = wt_node_member(root, "changes");
  for (int i = 0; i < wt_node_count(changes); i++) {
    WtNode *end = wt_node_member(wt_node_member(wt_node_item(changes, i), "set"), "time.end");
    if (end)
      wt_node_detach(end);
  }
}

void wt_schema_apply_setting(WtTree *tree, const char *setting_text, WtFindings *findings)
{
  bool guessed = false;
  g_autofree char *text = wt_text_decode(setting_text, strlen(setting_text), &guessed);
  Setting setting = {
      .tree = tree,
      .findings = findings,
      .place = {.setting = g_string_chunk_insert(tree->strings, text ? text : setting_text)},
  };
  char *equals = text ? strchr(text, '=') : NULL;
  if (!equals) {
    wt_findings_error(findings, setting.place, "a setting must be KEY=VALUE, such as mesh.levels=2");
    return;
  }
  *equals = '\0';
  setting.value = wt_tree_parse(tree, equals + 1, setting.place.setting, findings);
  if (setting.value && tree->root->kind == WT_NODE_MAP)
    set_in_section(&setting, wt_case_keys(NULL), tree->root, g_strstrip(text));
  if (g_ascii_strcasecmp(text, "time.end") == 0)
    drop_changes_of_end(tree->root);
}
