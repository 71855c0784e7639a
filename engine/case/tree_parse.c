/* From libyaml's events to a tree, within the limits on a case's size. */
#include "base/text.h"
#include "case/case_limits.h"
#include "case/tree.h"
#include <string.h>
#include <yaml.h>

typedef struct {
  WtTree *tree;
  WtFindings *findings;
  const char *text, *setting;
  GArray *byte_of_character; /* libyaml's marks count characters */
  GHashTable *anchors;
  size_t expanded_bytes;
  size_t written_to; /* the end of the last node */
  yaml_parser_t yaml;
  yaml_event_t event;
} Parser;

static WtPlace place_of(const Parser *parser, yaml_mark_t mark)
{
  return (WtPlace){(int)mark.line + 1, (int)mark.column + 1, parser->setting, NULL};
}

static size_t byte_of(const Parser *parser, yaml_mark_t mark)
{
  return g_array_index(parser->byte_of_character, guint, MIN(mark.index, parser->byte_of_character->len - 1));
}

static WtPlace place_of_byte(const Parser *parser, size_t byte)
{
  WtPlace place = {1, 1, parser->setting, NULL};
  for (const char *c = parser->text; *c && c < parser->text + byte; c = g_utf8_next_char(c)) {
    place.line += *c == '\n';
    place.column = *c == '\n' ? 1 : place.column + 1;
  }
  return place;
}

static const char *start_of_line(const char *text, const char *within)
{
  while (within > text && within[-1] != '\n')
    within--;
  return within;
}

static const char *syntax_cure(const char *problem, const char *text, const char *line)
{
  const char *line_before = line > text ? start_of_line(text, line - 1) : line;
  if (memchr(line, '\t', strspn(line, " \t-")))
    return "this line is indented with a tab, which YAML forbids, so indent with spaces";
  if (g_strstr_len(line_before, line + strcspn(line, "\n") - line_before, "\u00A0"))
    return "this line or the one before has a no-break space, so type ordinary spaces in its place";
  if (g_str_has_prefix(line, "```"))
    return "this line is a Markdown fence, so delete it";
  if (strstr(problem, "mapping values"))
    return "line up the keys of a section, and put text that holds `: ` in quotes";
  if (strstr(problem, "','"))
    return "close each [ and {, and put commas between their items";
  return "check the indentation, colons, quotes and brackets here and on the line before";
}

static void report_syntax_error(const Parser *parser)
{
  const yaml_parser_t *yaml = &parser->yaml;
  if (yaml->error == YAML_READER_ERROR) {
    wt_findings_error(parser->findings, place_of_byte(parser, yaml->problem_offset),
                      "there is an invisible control character here; delete it");
    return;
  }
  const char *problem = yaml->problem ? yaml->problem : "out of memory";
  /* A key without its colon is noticed only at whatever follows it. */
  const yaml_mark_t mark = strstr(problem, "expected ':'") ? yaml->context_mark : yaml->problem_mark;
  const char *line = start_of_line(parser->text, parser->text + byte_of(parser, mark));
  g_autofree char *context =
      yaml->context && yaml->context_mark.line != mark.line
          ? g_strdup_printf(" %s from line %zu", yaml->context, yaml->context_mark.line + 1)
          : g_strdup("");
  wt_findings_error(parser->findings, place_of(parser, mark), "this is not valid YAML (%s%s); %s", problem,
                    context, syntax_cure(problem, parser->text, line));
}

static bool advance(Parser *parser)
{
  yaml_event_delete(&parser->event);
  if (yaml_parser_parse(&parser->yaml, &parser->event))
    return true;
  report_syntax_error(parser);
  return false;
}

/* Report an error at the current event. */
static WtNode *refuse(const Parser *parser, const char *format, ...) G_GNUC_PRINTF(2, 3);
static WtNode *refuse(const Parser *parser, const char *format, ...)
{
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *text = wt_text_vformat(format, arguments);
  va_end(arguments);
  wt_findings_add(parser->findings, WT_ERROR, place_of(parser, parser->event.start_mark), text);
  return NULL;
}

static WtNode *new_node(Parser *parser, WtNodeKind kind, int depth, size_t bytes)
{
  parser->expanded_bytes += bytes;
  if (depth > WT_MAX_NESTING)
    return refuse(parser, "values are nested past the limit of %d levels; flatten them", WT_MAX_NESTING);
  if (parser->tree->nodes->len >= WT_MAX_VALUES || parser->expanded_bytes > WT_MAX_EXPANDED_BYTES)
    return refuse(parser,
                  "with any aliases expanded, the case is past the limit of %d keys and values or %d MiB; "
                  "make it smaller",
                  WT_MAX_VALUES, WT_MAX_EXPANDED_BYTES >> 20);
  WtNode *node = wt_node_new(parser->tree, kind, place_of(parser, parser->event.start_mark));
  node->start = byte_of(parser, parser->event.start_mark);
  node->end = byte_of(parser, parser->event.end_mark);
  return node;
}

static WtNode *copy_node(Parser *parser, const WtNode *original, int depth)
{
  const size_t bytes = strlen(original->text) + (original->key ? strlen(original->key) : 0);
  WtNode *copy = new_node(parser, original->kind, depth, bytes);
  if (!copy)
    return NULL;
  GPtrArray *children = copy->children;
  *copy = *original;
  copy->children = children;
  copy->serial = parser->tree->nodes->len - 1;
  for (int i = 0; i < wt_node_count(original); i++) {
    WtNode *child = copy_node(parser, wt_node_item(original, i), depth + 1);
    if (!child)
      return NULL;
    wt_node_append(copy, child);
  }
  return copy;
}

static WtNode *parse_alias(Parser *parser, int depth)
{
  const WtNode *original = g_hash_table_lookup(parser->anchors, parser->event.data.alias.anchor);
  if (!original)
    return refuse(parser, "this alias repeats nothing; mark a value above it with &name");
  WtNode *copy = copy_node(parser, original, depth);
  if (copy) {
    copy->key = NULL;
    copy->parent = NULL;
    copy->alias = true;
    copy->merged = false;
  }
  return copy;
}

static WtNode *parse_scalar(Parser *parser, int depth)
{
  const char *text = (const char *)parser->event.data.scalar.value;
  if (strlen(text) != parser->event.data.scalar.length)
    return refuse(parser, "this text holds a zero character; delete it");
  WtNode *node = new_node(parser, WT_NODE_SCALAR, depth, parser->event.data.scalar.length);
  if (node) {
    node->text = g_string_chunk_insert(parser->tree->strings, text);
    node->quoted = parser->event.data.scalar.style != YAML_PLAIN_SCALAR_STYLE;
  }
  return node;
}

/* Whether a comma alone, between digits, parts two plain scalars. */
static bool comma_joins(const Parser *parser, const WtNode *left, const WtNode *right)
{
  return left->kind == WT_NODE_SCALAR && right->kind == WT_NODE_SCALAR && !left->quoted && left->text[0] &&
         right->start == left->end + 1 && parser->text[left->end] == ',' &&
         g_ascii_isdigit(parser->text[left->end - 1]) && g_ascii_isdigit(right->text[0]);
}

/* Put back together what YAML split at a decimal comma, so that it can be refused as it was typed. */
static void rejoin(Parser *parser, WtNode *left, const WtNode *right)
{
  g_autofree char *typed = g_strconcat(left->text, ",", right->text, NULL);
  left->text = g_string_chunk_insert(parser->tree->strings, typed);
  left->end = left->to = right->end;
}

/* [1,2] is two numbers. [0,5, 2] and [0,05] hold decimal commas. */
static void rejoin_decimals(Parser *parser, WtNode *list)
{
  bool some_comma_is_spaced = false;
  for (int i = 1; i < wt_node_count(list); i++)
    some_comma_is_spaced |= wt_node_item(list, i)->start > wt_node_item(list, i - 1)->end + 1;
  int kept = MIN(1, wt_node_count(list));
  for (int i = 1; i < wt_node_count(list); i++) {
    WtNode *left = wt_node_item(list, kept - 1), *right = wt_node_item(list, i);
    if (comma_joins(parser, left, right) && !strpbrk(left->text, ".,") && !strchr(right->text, '.') &&
        (some_comma_is_spaced || (right->text[0] == '0' && g_ascii_isdigit(right->text[1]))))
      rejoin(parser, left, right);
    else
      g_ptr_array_index(list->children, kept++) = right;
  }
  g_ptr_array_set_size(list->children, kept);
}

static WtNode *parse_node(Parser *parser, int depth);

static WtNode *parse_list(Parser *parser, int depth)
{
  WtNode *list = new_node(parser, WT_NODE_LIST, depth, 0);
  if (!list)
    return NULL;
  list->bracketed = parser->event.data.sequence_start.style == YAML_FLOW_SEQUENCE_STYLE;
  while (advance(parser)) {
    if (parser->event.type == YAML_SEQUENCE_END_EVENT) {
      list->end = byte_of(parser, parser->event.end_mark);
      rejoin_decimals(parser, list);
      return list;
    }
    WtNode *item = parse_node(parser, depth + 1);
    if (!item)
      break;
    wt_node_append(list, item);
  }
  return NULL;
}

/* YAML's `<<: *name` lends a map the members that it lacks. */
static void merge_into(WtNode *map, const WtNode *source)
{
  for (int i = 0; i < wt_node_count(source) && wt_node_count(map) <= WT_MAX_SECTION_KEYS; i++) {
    WtNode *child = wt_node_item(source, i);
    if (source->kind == WT_NODE_LIST) {
      merge_into(map, child);
    } else if (!wt_node_member(map, child->key)) {
      child->merged = true;
      wt_node_append(map, child);
    }
  }
}

static bool parse_member(Parser *parser, WtNode *map, int depth)
{
  if (wt_node_count(map) >= WT_MAX_SECTION_KEYS)
    return refuse(parser, "this section is past the limit of %d keys; check its indentation",
                  WT_MAX_SECTION_KEYS);
  if (parser->event.type != YAML_SCALAR_EVENT)
    return refuse(parser, "a key must be a word; write `key: value`");
  const WtNode *key = parse_scalar(parser, depth + 1);
  WtNode *value = key && advance(parser) ? parse_node(parser, depth + 1) : NULL;
  if (!value)
    return false;
  WtNode *previous = wt_node_count(map) > 0 ? wt_node_item(map, wt_node_count(map) - 1) : NULL;
  if (previous && wt_node_is_null(value) && !strchr(previous->text, ',') &&
      comma_joins(parser, previous, key)) {
    rejoin(parser, previous, key);
    return true;
  }
  value->key = key->text;
  value->key_place = key->place;
  value->key_from = key->start;
  value->key_to = key->end;
  wt_node_append(map, value);
  return true;
}

static WtNode *parse_map(Parser *parser, int depth)
{
  WtNode *map = new_node(parser, WT_NODE_MAP, depth, 0);
  if (!map)
    return NULL;
  map->bracketed = parser->event.data.mapping_start.style == YAML_FLOW_MAPPING_STYLE;
  while (advance(parser)) {
    if (parser->event.type == YAML_MAPPING_END_EVENT) {
      map->end = byte_of(parser, parser->event.end_mark);
      WtNode *lender = wt_node_member(map, "<<");
      if (lender && lender->children && g_ptr_array_remove(map->children, lender))
        merge_into(map, lender);
      return map;
    }
    if (!parse_member(parser, map, depth))
      break;
  }
  return NULL;
}

static WtNode *parse_any_kind(Parser *parser, int depth)
{
  const yaml_event_t *event = &parser->event;
  if (event->type == YAML_ALIAS_EVENT)
    return parse_alias(parser, depth);
  /* The events of scalars, lists and maps all begin with an anchor and a tag. */
  const char *tag = (const char *)event->data.scalar.tag;
  if (tag && !g_str_has_prefix(tag, "tag:yaml.org,2002:"))
    return refuse(parser, "a case has no use for tags; remove the !, or put the text in quotes");
  g_autofree char *anchor = g_strdup((const char *)event->data.scalar.anchor);
  WtNode *node = NULL;
  if (event->type == YAML_SCALAR_EVENT)
    node = parse_scalar(parser, depth);
  else
    node = event->type == YAML_SEQUENCE_START_EVENT ? parse_list(parser, depth) : parse_map(parser, depth);
  if (node && anchor)
    g_hash_table_insert(parser->anchors, g_steal_pointer(&anchor), node);
  return node;
}

/* The node that starts at the current event, which is left at the node's last. */
static WtNode *parse_node(Parser *parser, int depth)
{
  const size_t from = byte_of(parser, parser->event.start_mark);
  WtNode *node = parse_any_kind(parser, depth);
  if (!node)
    return NULL;
  /* The event that ends a block comes after any comments below it, and a block of text takes in blank lines.
   */
  if (node->alias || node->bracketed || node->kind == WT_NODE_SCALAR)
    parser->written_to = byte_of(parser, parser->event.end_mark);
  while (parser->written_to > from && g_ascii_isspace(parser->text[parser->written_to - 1]))
    parser->written_to--;
  node->from = from;
  node->to = parser->written_to;
  return node;
}

static WtNode *parse_stream(Parser *parser)
{
  WtNode *top = wt_node_new(parser->tree, WT_NODE_SCALAR, (WtPlace){1, 1, parser->setting, NULL});
  while (advance(parser)) {
    if (parser->event.type == YAML_STREAM_END_EVENT)
      return top;
    if (parser->event.type != YAML_DOCUMENT_START_EVENT)
      continue;
    WtNode *node = advance(parser) ? parse_node(parser, 0) : NULL;
    if (!node)
      break;
    if (wt_node_is_null(node))
      continue;
    if (!wt_node_is_null(top)) {
      wt_findings_error(parser->findings, node->place,
                        "a second document starts here; remove the --- above it");
      break;
    }
    top = node;
  }
  return NULL;
}

/* libyaml refuses a tab even before a comment or on a blank line, where it can mean nothing. */
static char *without_idle_tabs(const char *text)
{
  char *copy = g_strdup(text);
  for (char *line = copy; *line;) {
    const size_t indent = strspn(line, " \t");
    if (strchr("#\r\n", line[indent]))
      memset(line, ' ', indent);
    line += strcspn(line, "\n");
    line += *line == '\n';
  }
  return copy;
}

WtNode *wt_tree_parse(WtTree *tree, const char *text, const char *setting, WtFindings *findings)
{
  /* libyaml takes seconds over a file of many of these, and a case has no use for one. */
  if (strstr(text, "\n%TAG") || strstr(text, "\r%TAG")) {
    wt_findings_error(findings, (WtPlace){.setting = setting},
                      "a case has no use for tags; remove each %%TAG line");
    return NULL;
  }
  g_autofree char *input = without_idle_tabs(text);
  g_autoptr(GHashTable) anchors = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr(GArray) offsets = g_array_new(FALSE, FALSE, sizeof(guint));
  const guint length = (guint)strlen(input);
  for (guint byte = 0; byte <= length; byte++)
    if ((input[byte] & 0xC0) != 0x80)
      g_array_append_val(offsets, byte);

  Parser parser = {
      .tree = tree,
      .findings = findings,
      .text = input,
      .setting = setting,
      .byte_of_character = offsets,
      .anchors = anchors,
  };
  yaml_parser_initialize(&parser.yaml);
  yaml_parser_set_input_string(&parser.yaml, (const unsigned char *)input, length);
  WtNode *top = parse_stream(&parser);
  yaml_event_delete(&parser.event);
  yaml_parser_delete(&parser.yaml);
  return top;
}
