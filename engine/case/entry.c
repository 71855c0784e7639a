#include "case/entry.h"
#include "base/text.h"
#include "case/case_limits.h"
#include <math.h>
#include <string.h>

WtEntry wt_entry_root(WtTree *tree, WtFindings *findings)
{
  return (WtEntry){wt_case_keys(NULL), tree->root, tree->root, findings};
}

WtEntry wt_entry(WtEntry parent, const char *path)
{
  const size_t length = strcspn(path, ".");
  g_autofree char *name = g_strndup(path, length);
  WtNode *node = wt_node_member(parent.node, name);
  const WtEntry entry = {wt_case_key_child(parent.key, name), node, node ? node : parent.holder,
                         parent.findings};
  g_assert(entry.key);
  return path[length] ? wt_entry(entry, path + length + 1) : entry;
}

int wt_entry_count(WtEntry list)
{
  return list.node && list.node->kind == WT_NODE_LIST ? wt_node_count(list.node) : 0;
}

WtEntry wt_entry_item(WtEntry list, int index)
{
  WtNode *item = wt_node_item(list.node, index);
  return (WtEntry){list.key, item, item, list.findings};
}

bool wt_entry_is_valid(WtEntry entry)
{
  if (entry.node)
    return !entry.node->faulty;
  return !entry.key->required && (entry.holder->kind == WT_NODE_MAP || !entry.holder->faulty);
}

const char *wt_entry_text(WtEntry entry)
{
  return entry.node && !entry.node->faulty ? entry.node->text : entry.key->fallback;
}

int wt_entry_word(WtEntry entry)
{
  const char *text = wt_entry_text(entry);
  return text ? wt_text_find(text, entry.key->words) : -1;
}

double wt_entry_number(WtEntry entry)
{
  const char *text = wt_entry_text(entry);
  double value = 0;
  return text && wt_text_is_number(text, &value) ? value : 0;
}

/* Such as `[1,5]`, which may be meant as one number. */
static char *comma_hint(const WtNode *list)
{
  for (int i = 1; i < wt_node_count(list); i++) {
    const WtNode *left = wt_node_item(list, i - 1), *right = wt_node_item(list, i);
    if (right->start == left->end + 1 && !left->children && !right->children)
      return g_strdup_printf(", and if `%.20s,%.20s` is one number, write it with a point", left->text,
                             right->text);
  }
  return g_strdup("");
}

bool wt_entry_numbers(WtEntry entry, int count, const char *form, double *values)
{
  const WtNode *node = entry.node;
  if (!node || node->faulty)
    return false;
  const int given = node->children ? wt_node_count(node) : 1;
  bool fits = given == count;
  for (int i = 0; fits && i < count; i++)
    fits = wt_text_is_number((node->children ? wt_node_item(node, i) : node)->text, &values[i]);
  if (!fits) {
    g_autofree char *hint = comma_hint(node);
    wt_entry_error(entry, "has %d %s; give %s%s", given, given == 1 ? "value" : "values", form, hint);
  }
  return fits;
}

bool wt_entry_vector(WtEntry entry, int dimensions, double vector[3])
{
  double values[3] = {0};
  if (!wt_entry_numbers(entry, dimensions, dimensions == 2 ? "[x, z] in 2D" : "[x, y, z] in 3D", values))
    return false;
  vector[0] = values[0];
  vector[2] = values[dimensions - 1];
  if (dimensions == 3)
    vector[1] = values[1];
  return true;
}

WtExpression *wt_entry_formula(WtEntry entry)
{
  if (!wt_entry_is_valid(entry))
    return NULL;
  g_autofree char *error = NULL;
  const char *text = wt_entry_text(entry);
  WtExpression *expression = wt_expression_new(text, entry.key->variables, &error);
  g_autofree char *typed = wt_text_excerpt(text);
  if (expression && wt_expression_doubt(expression))
    wt_entry_warning(entry, "is `%s`, in which %s", typed, wt_expression_doubt(expression));
  if (expression)
    return expression;
  const int meant = entry.key->words ? wt_text_nearest(text, entry.key->words) : -1;
  if (meant >= 0)
    wt_entry_error(entry, "is `%s`, which is unknown; did you mean `%s`?", typed, entry.key->words[meant]);
  else
    wt_entry_error(entry, "is `%s`, which is no formula for a value in %s: %s", typed, entry.key->unit,
                   error);
  return NULL;
}

/* An absent entry is named from the list's item that holds it, if there is one. */
static char *entry_path(WtEntry entry)
{
  if (entry.node)
    return wt_node_path(entry.node);
  const WtNode *above = entry.holder;
  while (above->parent && above->key)
    above = above->parent;
  if (!above->parent)
    return g_strdup(entry.key->path);
  g_autofree char *path = wt_node_path(entry.holder);
  return g_strjoin(".", path, wt_case_key_name(entry.key), NULL);
}

static char *entry_address(WtEntry entry)
{
  if (entry.node)
    return wt_node_address(entry.node);
  const WtNode *item = entry.holder;
  while (item->parent && item->key)
    item = item->parent;
  if (!item->parent)
    return g_strdup(entry.key->path);
  g_autofree char *address = wt_node_address(item);
  const char *below_list = strchr(entry.key->path, '.');
  const bool in_dofs = below_list && g_str_has_prefix(below_list, ".dofs.");
  return g_strjoin(".", address, in_dofs ? below_list + 1 : wt_case_key_name(entry.key), NULL);
}

static void report(WtEntry entry, WtSeverity severity, const char *format, va_list arguments)
    G_GNUC_PRINTF(3, 0);
static void report(WtEntry entry, WtSeverity severity, const char *format, va_list arguments)
{
  g_autofree char *path = entry_path(entry);
  g_autofree char *predicate = wt_text_vformat(format, arguments);
  g_autofree char *text = g_strjoin(" ", path, predicate, NULL);
  g_autofree char *address = entry_address(entry);
  WtPlace place = wt_node_place(entry.holder);
  place.path = address;
  wt_findings_add(entry.findings, severity, place, text);
}

void wt_entry_error(WtEntry entry, const char *format, ...)
{
  va_list arguments;
  va_start(arguments, format);
  report(entry, WT_ERROR, format, arguments);
  va_end(arguments);
  wt_node_mark_faulty(entry.holder);
}

void wt_entry_warning(WtEntry entry, const char *format, ...)
{
  va_list arguments;
  va_start(arguments, format);
  report(entry, WT_WARNING, format, arguments);
  va_end(arguments);
}

WtExpression *wt_entry_formula_in_time(WtEntry entry, double end_time)
{
  enum { SAMPLES = 200 };
  WtExpression *formula = wt_entry_formula(entry);
  for (int i = 0; formula && i <= SAMPLES; i++) {
    const double t = end_time * i / SAMPLES;
    if (!isfinite(wt_expression_value(formula, 0, 0, t))) {
      wt_entry_error(entry, "has no finite value at t = %g s; make it hold until time.end", t);
      g_clear_pointer(&formula, wt_expression_free);
    }
  }
  if (formula && wt_expression_is_constant(formula) && wt_expression_value(formula, 0, 0, 0) == 0)
    g_clear_pointer(&formula, wt_expression_free);
  return formula;
}

char *wt_entry_item_name(WtEntry item, const char *stem, int index)
{
  const WtEntry entry = wt_entry(item, "name");
  const char *name = wt_entry_text(entry);
  if (!name)
    return g_strdup_printf("%s%d", stem, index + 1);
  bool printable = true;
  for (const char *c = name; *c; c = g_utf8_next_char(c))
    printable &= !g_unichar_iscntrl(g_utf8_get_char(c));
  if (!printable || !name[0] || g_utf8_strlen(name, -1) > WT_MAX_NAME_LENGTH)
    wt_entry_error(entry, "is no usable name; give one line of 1 to %d characters", WT_MAX_NAME_LENGTH);
  return g_strdup(name);
}
