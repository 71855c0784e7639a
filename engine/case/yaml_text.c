#include "case/yaml_text.h"
#include "base/text.h"
#include <string.h>

static bool needs_escape(gunichar c)
{
  return g_unichar_iscntrl(c) || c == 0x2028 || c == 0x2029 || c == 0xFEFF || c == 0xFFFE || c == 0xFFFF;
}

static bool can_be_plain(const char *text, bool bracketed)
{
  const size_t length = strlen(text);
  const bool is_signed = text[0] == '-' && text[1] && !strchr(" -", text[1]);
  if (length == 0 || (strchr("-?:,[]{}#&*!|>'\"%@` ", text[0]) && !is_signed) ||
      strchr(" :", text[length - 1]))
    return false;
  for (const char *c = text; *c; c = g_utf8_next_char(c))
    if (needs_escape(g_utf8_get_char(c)))
      return false;
  return !strstr(text, ": ") && !strstr(text, " #") && !(bracketed && strpbrk(text, ",[]{}:?"));
}

static void append_quoted(GString *yaml, const char *text)
{
  g_string_append_c(yaml, '"');
  for (const char *c = text; *c; c = g_utf8_next_char(c)) {
    const gunichar character = g_utf8_get_char(c);
    if (*c == '"' || *c == '\\' || *c == '\n')
      g_string_append_printf(yaml, "\\%c", *c == '\n' ? 'n' : *c);
    else if (needs_escape(character))
      g_string_append_printf(yaml, "\\u%04X", character);
    else
      g_string_append_unichar(yaml, character);
  }
  g_string_append_c(yaml, '"');
}

static void append_text(GString *yaml, const char *text, bool bracketed)
{
  if (can_be_plain(text, bracketed) && !wt_node_is_null(&(WtNode){.text = text}))
    g_string_append(yaml, text);
  else
    append_quoted(yaml, text);
}

static void append_node(GString *yaml, const WtNode *node, bool bracketed)
{
  if (wt_node_is_null(node)) {
    g_string_append(yaml, node->text[0] ? node->text : "null");
    return;
  }
  if (node->kind == WT_NODE_SCALAR) {
    append_text(yaml, node->text, bracketed);
    return;
  }
  const bool is_map = node->kind == WT_NODE_MAP;
  g_string_append_c(yaml, is_map ? '{' : '[');
  for (int i = 0; i < wt_node_count(node); i++) {
    g_string_append(yaml, i > 0 ? ", " : "");
    if (is_map) {
      append_text(yaml, wt_node_item(node, i)->key, true);
      g_string_append(yaml, ": ");
    }
    append_node(yaml, wt_node_item(node, i), true);
  }
  g_string_append_c(yaml, is_map ? '}' : ']');
}

char *wt_yaml_of_node(const WtNode *node)
{
  GString *yaml = g_string_new(NULL);
  append_node(yaml, node, true);
  return g_string_free(yaml, FALSE);
}

char *wt_yaml_of_lone_node(const WtNode *node)
{
  GString *yaml = g_string_new(NULL);
  append_node(yaml, node, false);
  return g_string_free(yaml, FALSE);
}

char *wt_yaml_text(const char *text)
{
  g_autofree char *valid = g_utf8_make_valid(text, -1);
  GString *yaml = g_string_new(NULL);
  append_text(yaml, valid, true);
  return g_string_free(yaml, FALSE);
}

char *wt_yaml_number(double value)
{
  return wt_text_format("%.6g", value == 0 ? 0 : value);
}

char *wt_yaml_exact(double value)
{
  for (int digits = 15;; digits++) {
    char *text = wt_text_format("%.*g", digits, value);
    if (digits == 17 || g_ascii_strtod(text, NULL) == value)
      return text;
    g_free(text);
  }
}

char *wt_yaml_numbers(const double *values, int count)
{
  GString *yaml = g_string_new("[");
  for (int i = 0; i < count; i++) {
    g_autofree char *number = wt_yaml_number(values[i]);
    g_string_append_printf(yaml, "%s%s", i > 0 ? ", " : "", number);
  }
  return g_string_free(g_string_append_c(yaml, ']'), FALSE);
}

/* `1, 2` and `1 2` are lists, as `[1, 2]` is. A comma with no space after it may be a decimal one. */
static char *as_list(const char *typed)
{
  g_autoptr(GRegex) gaps = g_regex_new("(?<=[0-9.]) +(?=[-+0-9.])", 0, 0, NULL);
  g_autofree char *parted = g_regex_replace_literal(gaps, typed, -1, 0, ", ", 0, NULL);
  const bool is_whole =
      parted[0] == '[' && (!strstr(parted, "],") || strchr(parted + 1, '[') < strchr(parted, ']'));
  if (!is_whole && !strstr(parted, ", ") && !strchr(parted, '['))
    return NULL;
  g_autofree char *list = is_whole ? g_strdup(parted) : g_strconcat("[", parted, "]", NULL);
  g_autoptr(WtTree) tree = wt_tree_new();
  g_autoptr(WtFindings) findings = wt_findings_new("");
  const WtNode *node = wt_tree_parse(tree, list, NULL, findings);
  return node ? wt_yaml_of_node(node) : NULL;
}

static char *as_section(const char *typed)
{
  g_autoptr(WtTree) tree = wt_tree_new();
  g_autoptr(WtFindings) findings = wt_findings_new("");
  const WtNode *node = typed[0] == '{' ? wt_tree_parse(tree, typed, NULL, findings) : NULL;
  return node ? wt_yaml_of_node(node) : NULL;
}

char *wt_yaml_typed(const WtCaseKey *key, const char *typed)
{
  if (key->type == WT_KEY_TEXT)
    return wt_yaml_text(typed);
  g_autofree char *trimmed = g_strstrip(g_utf8_make_valid(typed, -1));
  char *section = wt_case_key_may_be_section(key) ? as_section(trimmed) : NULL;
  if (section)
    return section;
  char *list = key->type == WT_KEY_NUMBERS || key->type == WT_KEY_TABLE ? as_list(trimmed) : NULL;
  return list ? list : wt_yaml_text(trimmed);
}
