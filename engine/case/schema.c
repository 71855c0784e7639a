#include "case/schema.h"
#include "base/text.h"
#include "case/keys.h"
#include <math.h>
#include <string.h>

/* Report what is wrong with a node, after its path. */
static void refuse(WtFindings *findings, WtNode *node, const char *format, ...) G_GNUC_PRINTF(3, 4);
static void refuse(WtFindings *findings, WtNode *node, const char *format, ...)
{
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *text = wt_text_vformat(format, arguments);
  va_end(arguments);
  g_autofree char *path = wt_node_path(node);
  g_autofree char *address = wt_node_address(node);
  WtPlace place = wt_node_place(node);
  place.path = address;
  wt_findings_error(findings, place, "%s %s", path, text);
  wt_node_mark_faulty(node);
}

static void refuse_non_number(WtFindings *findings, const WtCaseKey *key, WtNode *node)
{
  g_autofree char *typed = wt_text_excerpt(node->text);
  g_autofree char *in_unit = key->unit ? g_strdup_printf(" in %s", key->unit) : g_strdup("");
  double value = 0;
  const char *rest = wt_text_read_number(node->text, &value);
  const char *after_space = rest ? rest + strspn(rest, " \u00A0\u202F") : "";
  if (rest && rest[0] == ',' && g_ascii_isdigit(rest[1]))
    refuse(findings, node,
           "is `%s`, whose comma is ambiguous; write decimals with a point, no thousands mark, "
           "and a space after each comma of a list",
           typed);
  else if (g_ascii_isalpha(after_space[0]) || (guchar)after_space[0] > 127)
    refuse(findings, node, "is `%s`, a number with a unit after it; write the number alone%s", typed,
           in_unit);
  else
    refuse(findings, node, "is `%s`, which is not a number; write one%s, such as 0.5 or 1.0e-3%s%s", typed,
           in_unit, key->words ? ", or " : "", key->words ? key->words[0] : "");
}

static void check_number(WtFindings *findings, const WtCaseKey *key, WtNode *node)
{
  double value = 0;
  const char *space = key->unit ? " " : "", *unit = key->unit ? key->unit : "";
  if (!wt_text_is_number(node->text, &value))
    refuse_non_number(findings, key, node);
  else if (key->type == WT_KEY_INTEGER && value != floor(value))
    refuse(findings, node, "is %.15g; make it a whole number", value);
  else if (key->low == key->high && value != key->low)
    refuse(findings, node, "is %g, but this version of Wavetank knows only %g", value, key->low);
  else if (value <= 0 && key->low > 0 && key->low < 0.01)
    refuse(findings, node, "is %g; make it greater than 0", value);
  else if (value < key->low)
    refuse(findings, node, "is %g; make it at least %g%s%s", value, key->low, space, unit);
  else if (value > key->high)
    refuse(findings, node, "is %g; make it at most %g%s%s", value, key->high, space, unit);
}

static void check_numbers(WtFindings *findings, const WtCaseKey *key, WtNode *node, int list_depth)
{
  if (node->kind == WT_NODE_SCALAR)
    check_number(findings, key, node);
  else if (node->kind == WT_NODE_MAP || list_depth == 0)
    refuse(findings, node, "must be numbers in [ ]. %s", key->help);
  else
    for (int i = 0; i < wt_node_count(node); i++)
      check_numbers(findings, key, wt_node_item(node, i), list_depth - 1);
}

/* Each is compiled when it is read. */
static void check_formulas(WtFindings *findings, const WtCaseKey *key, WtNode *node)
{
  bool is_flat_list = node->kind == WT_NODE_LIST;
  for (int i = 0; is_flat_list && i < wt_node_count(node); i++)
    is_flat_list = wt_node_item(node, i)->kind == WT_NODE_SCALAR;
  if (!is_flat_list && !(key->turns && node->kind == WT_NODE_SCALAR))
    refuse(findings, node, "must be a list in [ ], with any formula that holds `,` or `: ` in quotes. %s",
           key->help);
}

static void refuse_word(WtFindings *findings, const WtCaseKey *key, WtNode *node)
{
  g_autofree char *typed = wt_text_excerpt(node->text);
  g_autofree char *advice = wt_text_suggestion(node->text, key->words);
  refuse(findings, node, "is `%s`, which is unknown; %s", typed, advice);
}

static void check_section(WtFindings *findings, const WtCaseKey *key, WtNode *node);

static void check_list(WtFindings *findings, const WtCaseKey *key, WtNode *node)
{
  if (node->kind != WT_NODE_LIST) {
    refuse(findings, node, "must be a list; start each item with `- `, or put the items in [ ]");
  } else if (wt_node_count(node) > key->high) {
    refuse(findings, node, "has %d items, past the limit of %g; use fewer", wt_node_count(node), key->high);
    g_ptr_array_set_size(node->children, 0);
  } else {
    for (int i = 0; i < wt_node_count(node); i++)
      check_section(findings, key, wt_node_item(node, i));
  }
}

/* What it holds is checked later, against the case as it will then stand. */
static void check_change(WtFindings *findings, WtNode *node)
{
  if (node->kind != WT_NODE_MAP)
    refuse(findings, node, "must hold `key: value` pairs, such as {waves.height: 0.08}");
}

static void check_value(WtFindings *findings, const WtCaseKey *key, WtNode *node)
{
  const bool is_scalar = node->kind == WT_NODE_SCALAR;
  if (is_scalar && wt_text_find(node->text, key->words) >= 0)
    return;
  if (key->type == WT_KEY_LIST)
    check_list(findings, key, node);
  else if (key->type == WT_KEY_CHANGE)
    check_change(findings, node);
  else if (is_scalar && !node->text[0] && key->type != WT_KEY_TEXT)
    refuse(findings, node, "has no value; give one, or remove the key");
  else if (is_scalar && key->words && (key->type == WT_KEY_WORD || key->type == WT_KEY_SECTION))
    refuse_word(findings, key, node);
  else if (key->type == WT_KEY_SECTION || (node->kind == WT_NODE_MAP && wt_case_key_may_be_section(key)))
    check_section(findings, key, node);
  else if (key->type == WT_KEY_NUMBERS || key->type == WT_KEY_TABLE)
    check_numbers(findings, key, node, key->type == WT_KEY_TABLE ? 2 : 1);
  else if (key->type == WT_KEY_FORMULAS)
    check_formulas(findings, key, node);
  else if (!is_scalar)
    refuse(findings, node, "must be one value; if it is text with `: ` or brackets in it, put it in quotes");
  else if (key->type == WT_KEY_NUMBER || key->type == WT_KEY_INTEGER)
    check_number(findings, key, node);
}

/* A section or a list may be left empty, but a number that was forgotten must not pass for its default. */
static bool stands_for_nothing(const WtCaseKey *key, const WtNode *node)
{
  if (key->type == WT_KEY_TEXT)
    return wt_node_is_null(node) && !g_ascii_isalpha(node->text[0]);
  return wt_node_is_null(node) && (node->text[0] || key->type == WT_KEY_SECTION || key->type == WT_KEY_LIST);
}

static void refuse_unknown_key(WtFindings *findings, const WtCaseKey *section, WtNode *map, WtNode *member)
{
  g_autofree char *typed = wt_text_excerpt(member->key);
  g_autofree char *path = wt_node_path(map);
  const WtCaseKey *meant = wt_case_key_nearest_child(section, member->key);
  const bool cut_off = map->bracketed && wt_node_is_null(member) && !meant && !strpbrk(member->key, ":=");
  g_autofree char *advice =
      cut_off ? g_strdup("inside { } a comma ends a value, so put one with commas in quotes")
              : wt_case_key_advice(section, member->key);
  g_autofree char *address = wt_node_address(member);
  WtPlace place = member->key_place;
  place.path = address;
  wt_findings_error(findings, place, "`%s` is not a key of %s; %s", typed, path, advice);
  wt_node_mark_faulty(member);
  /* Standing in for the key that was meant, it keeps other checks from complaining that this is missing. What
   * it holds has not been checked, and must not be read. */
  if (meant && !wt_node_member(map, wt_case_key_name(meant))) {
    member->key = wt_case_key_name(meant);
    member->kind = WT_NODE_SCALAR;
    g_clear_pointer(&member->children, g_ptr_array_unref);
  }
}

/* Returns whether to keep the member. */
static bool check_member(WtFindings *findings, const WtCaseKey *section, WtNode *map, WtNode *member)
{
  const WtCaseKey *key = wt_case_key_child(section, member->key);
  if (!key) {
    refuse_unknown_key(findings, section, map, member);
    return true;
  }
  member->key = wt_case_key_name(key);
  WtNode *first = wt_node_member(map, member->key);
  if (first != member) {
    g_autofree char *path = wt_node_path(member);
    g_autofree char *address = wt_node_address(member);
    WtPlace place = member->key_place;
    place.path = address;
    wt_findings_error(findings, place, "%s is given twice, first on line %d; keep one", path,
                      first->key_place.line);
    wt_node_mark_faulty(first);
    return false;
  }
  if (stands_for_nothing(key, member))
    return false;
  check_value(findings, key, member);
  return true;
}

/* Which keys an unknown theory needs cannot be said. */
static bool is_required(const WtCaseKey *section, const WtNode *map, const WtCaseKey *key)
{
  if (!key->required || !key->theories)
    return key->required;
  const WtNode *theory = wt_node_member(map, "theory");
  const int word = theory ? wt_text_find(theory->text, wt_case_key_child(section, "theory")->words) : 0;
  return word >= 0 && key->theories & 1U << word;
}

static void report_missing(WtFindings *findings, const WtCaseKey *section, WtNode *map, const char *path)
{
  g_autoptr(GPtrArray) children = wt_case_key_children(section);
  for (guint i = 0; i < children->len; i++) {
    const WtCaseKey *key = g_ptr_array_index(children, i);
    if (!is_required(section, map, key) || wt_node_member(map, wt_case_key_name(key)))
      continue;
    g_autofree char *missing = g_strconcat(path, path[0] ? "." : "", wt_case_key_name(key), NULL);
    g_autofree char *help =
        key->words ? wt_text_suggestion("", key->words) : g_strconcat("add it. ", key->help, NULL);
    g_autofree char *above = wt_node_address(map);
    g_autofree char *address = above[0] ? g_strjoin(".", above, wt_case_key_name(key), NULL) : NULL;
    WtPlace place = map->key ? map->key_place : map->place;
    place.path = address ? address : missing;
    if (key->type == WT_KEY_SECTION)
      report_missing(findings, key, map, missing);
    else
      wt_findings_error(findings, place, "%s is missing; %s", missing, help);
    wt_node_mark_faulty(map);
  }
}

static void check_section(WtFindings *findings, const WtCaseKey *key, WtNode *node)
{
  if (node->kind != WT_NODE_MAP) {
    refuse(findings, node, "must hold `key: value` pairs, with a space after each colon");
    return;
  }
  for (int i = 0; i < wt_node_count(node); i++)
    if (!check_member(findings, key, node, wt_node_item(node, i)))
      g_ptr_array_remove_index(node->children, i--);
  g_autofree char *path = node->parent ? wt_node_path(node) : g_strdup("");
  report_missing(findings, key, node, path);
}

void wt_schema_check(WtTree *tree, WtFindings *findings)
{
  check_section(findings, wt_case_keys(NULL), tree->root);
}
