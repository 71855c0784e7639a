/* The old tree and the new are walked together, and each difference becomes a splice in the text. The result
 * is read back before it is trusted. */
#include "case/patch.h"
#include "case/yaml_text.h"
#include <string.h>

/* An alias would follow an edit of what it repeats, so it may have to be written out. */
typedef enum { KEEP_ALIASES, SPELL_TOUCHED_ALIASES, SPELL_ALL_ALIASES, POLICY_COUNT } Policy;

typedef struct {
  size_t from, to;
  char *text;
} Splice;

typedef struct {
  const char *text, *newline;
  Policy policy;
  GArray *splices;
  const GArray *first_splices; /* those that kept all aliases */
} Patch;

/* Takes over `text`, which may be NULL. */
static void splice(const Patch *patch, size_t from, size_t to, char *text)
{
  Splice added = {.from = from, .to = to};
  added.text = text;
  guint index = patch->splices->len;
  for (; index > 0; index--) {
    const Splice *before = &g_array_index(patch->splices, Splice, index - 1);
    if (before->from < from || (before->from == from && before->to <= to))
      break;
  }
  g_array_insert_val(patch->splices, index, added);
}

static size_t line_start(const Patch *patch, size_t at)
{
  while (at > 0 && !strchr("\r\n", patch->text[at - 1]))
    at--;
  return at;
}

static size_t line_end(const Patch *patch, size_t at)
{
  return at + strcspn(patch->text + at, "\r\n");
}

static int column_of(const Patch *patch, size_t at)
{
  return (int)(at - line_start(patch, at));
}

/* Past spaces, comments, anchors and tags. */
static size_t next_token(const Patch *patch, size_t at)
{
  for (;;) {
    at += strspn(patch->text + at, " \t\r\n");
    if (patch->text[at] == '#')
      at = line_end(patch, at);
    else if (patch->text[at] == '&' || patch->text[at] == '!')
      at += strcspn(patch->text + at, " \t\r\n");
    else
      return at;
  }
}

/* Where a child begins: at its key, its dash or itself. */
static size_t lead_of(const Patch *patch, const WtNode *parent, int index)
{
  const WtNode *child = wt_node_item(parent, index);
  if (parent->kind == WT_NODE_MAP)
    return child->key_from;
  if (parent->bracketed)
    return child->from;
  return next_token(patch, index > 0 ? wt_node_item(parent, index - 1)->to : parent->from);
}

static bool is_list_of_maps(const WtNode *node)
{
  return node->kind == WT_NODE_LIST && wt_node_count(node) > 0 && wt_node_item(node, 0)->kind == WT_NODE_MAP;
}

static bool is_block_map(const WtNode *node)
{
  return node && node->kind == WT_NODE_MAP && !node->bracketed && !node->alias;
}

static bool holds_block_map(const WtNode *node)
{
  for (int i = 0; i < wt_node_count(node); i++)
    if (is_block_map(wt_node_item(node, i)))
      return true;
  return false;
}

static void append_child(const Patch *patch, GString *yaml, const WtNode *child, int indent, bool as_block);

/* What follows `key:` in a block. Lists of sections always get a line for each. */
static void append_value(const Patch *patch, GString *yaml, const WtNode *value, int indent, bool as_block)
{
  if (!is_list_of_maps(value) && !(as_block && value->kind == WT_NODE_MAP && wt_node_count(value) > 0)) {
    g_autofree char *line = wt_yaml_of_lone_node(value);
    g_string_append_printf(yaml, " %s", line);
    return;
  }
  for (int i = 0; i < wt_node_count(value); i++) {
    g_string_append_printf(yaml, "%s%*s", patch->newline, indent + 2, "");
    append_child(patch, yaml, wt_node_item(value, i), indent + 2, false);
  }
}

/* A member or an item of a block, from its key or its dash on. */
static void append_child(const Patch *patch, GString *yaml, const WtNode *child, int indent, bool as_block)
{
  if (child->parent->kind == WT_NODE_MAP) {
    g_autofree char *key = wt_yaml_text(child->key);
    g_string_append_printf(yaml, "%s:", key);
    append_value(patch, yaml, child, indent, as_block);
  } else if (as_block && child->kind == WT_NODE_MAP && wt_node_count(child) > 0) {
    g_string_append(yaml, "- ");
    for (int i = 0; i < wt_node_count(child); i++) {
      if (i > 0)
        g_string_append_printf(yaml, "%s%*s", patch->newline, indent + 2, "");
      append_child(patch, yaml, wt_node_item(child, i), indent + 2, false);
    }
  } else {
    g_autofree char *line = wt_yaml_of_lone_node(child);
    g_string_append_printf(yaml, "- %s", line);
  }
}

static void replace_block_member(const Patch *patch, const WtNode *old, const WtNode *new)
{
  const size_t after_colon = next_token(patch, old->key_to) + 1;
  const bool is_inline = old->from < old->to && old->from <= line_end(patch, after_colon) &&
                         (!old->children || old->bracketed || old->alias);
  GString *yaml = g_string_new(NULL);
  append_value(patch, yaml, new, column_of(patch, old->key_from), is_block_map(old));
  const bool goes_below = yaml->str[0] != ' ';
  if (is_inline && !goes_below) {
    splice(patch, old->from, old->to, g_string_free(g_string_erase(yaml, 0, 1), FALSE));
    return;
  }
  /* A comment on the key's line stays on it. */
  const size_t key_line_end = line_end(patch, after_colon), end = line_end(patch, old->to);
  const bool has_bare_line = next_token(patch, after_colon) > key_line_end || old->from == old->to;
  const bool has_anchor = old->from < key_line_end && old->from < old->to;
  const size_t kept_from = has_bare_line && !has_anchor ? after_colon : old->to;
  const size_t kept_to = has_bare_line && !has_anchor ? key_line_end : end;
  g_string_insert_len(yaml, goes_below ? 0 : -1, patch->text + kept_from, (gssize)(kept_to - kept_from));
  splice(patch, after_colon, end, g_string_free(yaml, FALSE));
}

/* The members of a case whose text has none, or none that stays. */
static void replace_root(const Patch *patch, const WtNode *old, const WtNode *new)
{
  const size_t length = strlen(patch->text);
  const bool is_blank = old->from == old->to;
  GString *yaml = g_string_new(is_blank && line_start(patch, length) < length ? patch->newline : "");
  const int indent = is_blank ? 0 : column_of(patch, old->from);
  for (int i = 0; i < wt_node_count(new); i++) {
    if (i > 0)
      g_string_append_printf(yaml, "%s%*s", patch->newline, indent, "");
    append_child(patch, yaml, wt_node_item(new, i), indent, true);
  }
  g_string_append(yaml, wt_node_count(new) == 0 ? "{}" : "");
  g_string_append(yaml, is_blank ? patch->newline : "");
  splice(patch, is_blank ? length : old->from, is_blank ? length : old->to, g_string_free(yaml, FALSE));
}

static void replace(const Patch *patch, const WtNode *old, const WtNode *new)
{
  if (!old->parent) {
    replace_root(patch, old, new);
  } else if (is_block_map(old->parent)) {
    replace_block_member(patch, old, new);
  } else {
    g_autofree char *yaml = wt_yaml_of_node(new);
    const bool lacks_colon = old->key && patch->text[next_token(patch, old->key_to)] != ':';
    const char *gap = old->from == old->to ? " " : "";
    splice(patch, old->from, old->to, g_strconcat(lacks_colon ? ":" : "", gap, yaml, NULL));
  }
}

static bool must_be_spelt(const Patch *patch, const WtNode *borrowed)
{
  for (guint i = 0; patch->policy == SPELL_TOUCHED_ALIASES && i < patch->first_splices->len; i++) {
    const Splice *first = &g_array_index(patch->first_splices, Splice, i);
    if (first->from <= borrowed->end && first->to >= borrowed->start)
      return true;
  }
  return patch->policy == SPELL_ALL_ALIASES;
}

/* The old children of one node, paired with the new. */
typedef struct {
  const WtNode *old, *new;
  const WtNode **partners; /* for each old child, or NULL */
  int written;             /* how many old children the text has; those that `<<` lends come after */
  int first_kept, last_kept;
} Pairs;

/* An item is known by its serial. In a list that was replaced whole, such as a position, by its place. */
static const WtNode *find_partner(const Pairs *pairs, int index, int *next)
{
  const WtNode *child = wt_node_item(pairs->old, index), *new = pairs->new;
  if (new->kind == WT_NODE_MAP) {
    for (int i = 0; i < wt_node_count(new); i++)
      if (wt_node_item(new, i)->serial == child->serial)
        return wt_node_item(new, i);
    const WtNode *member = wt_node_member(new, child->key);
    return wt_node_member(pairs->old, child->key) == child ? member : NULL;
  }
  for (int i = *next; i < wt_node_count(new) && new->serial == pairs->old->serial; i++)
    if (wt_node_item(new, i)->serial == child->serial) {
      *next = i + 1;
      return wt_node_item(new, i);
    }
  return new->serial != pairs->old->serial &&index < wt_node_count(new) ? wt_node_item(new, index) : NULL;
}

/* The tree shows no trace of a `<<` all of whose members are overridden, so look between the members. */
static bool has_merge(const Patch *patch, const WtNode *map)
{
  for (int i = 0; i <= wt_node_count(map) && map->kind == WT_NODE_MAP; i++) {
    size_t at = next_token(patch, i > 0 ? wt_node_item(map, i - 1)->to : map->from);
    if (map->bracketed && at < map->to)
      at = next_token(patch, at + 1);
    if (at < map->to && g_str_has_prefix(patch->text + at, "<<"))
      return true;
  }
  return false;
}

/* False if the node cannot be patched child by child. */
static bool pair_up(const Patch *patch, Pairs *pairs)
{
  pairs->first_kept = -1;
  for (int i = 0, next = 0; i < wt_node_count(pairs->old); i++) {
    const WtNode *child = wt_node_item(pairs->old, i), *partner = find_partner(pairs, i, &next);
    if (child->merged && (!partner || patch->policy == SPELL_ALL_ALIASES))
      return false;
    /* A member of its own overrides one that is lent. */
    const bool overridden = child->merged && (!wt_node_equal(child, partner) || must_be_spelt(patch, child));
    pairs->partners[i] = overridden ? NULL : partner;
    pairs->written += !child->merged;
    if (partner && !child->merged) {
      pairs->first_kept = pairs->first_kept < 0 ? i : pairs->first_kept;
      pairs->last_kept = i;
    }
  }
  return pairs->first_kept >= 0 && !(patch->policy == SPELL_ALL_ALIASES && has_merge(patch, pairs->old));
}

static void delete_from_block(const Patch *patch, const Pairs *pairs, int index)
{
  const size_t lead = lead_of(patch, pairs->old, index), start = line_start(patch, lead);
  const size_t end = line_end(patch, wt_node_item(pairs->old, index)->to), newline = strlen(patch->newline);
  if (start + strspn(patch->text + start, " ") == lead && start >= newline) {
    splice(patch, start - newline, end, NULL);
    return;
  }
  /* It opens the file, or shares its line with a dash: what follows moves up. */
  const size_t next = end + strspn(patch->text + end, " \r\n");
  const bool follows_directly = index + 1 < pairs->written && lead_of(patch, pairs->old, index + 1) == next;
  splice(patch, lead, follows_directly && pairs->partners[index + 1] ? next : end, NULL);
}

static void delete_child(const Patch *patch, const Pairs *pairs, int index)
{
  const WtNode *old = pairs->old;
  if (!old->bracketed)
    delete_from_block(patch, pairs, index);
  else if (index < pairs->last_kept)
    splice(patch, lead_of(patch, old, index), lead_of(patch, old, index + 1), NULL);
  else
    splice(patch, wt_node_item(old, index - 1)->to, wt_node_item(old, index)->to, NULL);
}

/* `after` is an old child that stays, or -1 to go before them all. */
static void insert_child(const Patch *patch, const Pairs *pairs, int after, const WtNode *child)
{
  const WtNode *old = pairs->old, *neighbour = wt_node_item(old, after < 0 ? pairs->first_kept : after);
  const size_t lead = lead_of(patch, old, pairs->first_kept);
  g_autoptr(GString) yaml = g_string_new(NULL);
  g_autofree char *gap = NULL;
  size_t end = neighbour->to;
  if (old->bracketed) {
    g_autofree char *key = old->kind == WT_NODE_MAP ? wt_yaml_text(child->key) : NULL;
    g_autofree char *value = wt_yaml_of_node(child);
    g_string_printf(yaml, "%s%s%s", key ? key : "", key ? ": " : "", value);
    gap = g_strdup(", ");
  } else {
    const bool as_block = old->kind == WT_NODE_MAP ? holds_block_map(old) : is_block_map(neighbour);
    append_child(patch, yaml, child, column_of(patch, lead), as_block);
    gap = g_strdup_printf("%s%*s", patch->newline, column_of(patch, lead), "");
    end = line_end(patch, end);
  }
  if (after < 0)
    splice(patch, lead, lead, g_strconcat(yaml->str, gap, NULL));
  else
    splice(patch, end, end, g_strconcat(gap, yaml->str, NULL));
}

static int old_index_of(const Pairs *pairs, const WtNode *child, int likely)
{
  const int count = wt_node_count(pairs->old);
  for (int i = 0; i < count; i++)
    if (pairs->partners[(likely + i) % count] == child)
      return (likely + i) % count;
  return -1;
}

/* An item added to `[8,2]` would give `[8,2, 2]`, which reads as a number with a decimal comma. */
static bool grows_from_tight_list(const WtNode *old, const WtNode *new)
{
  return old->kind == WT_NODE_LIST && wt_node_count(old) > 1 && wt_node_count(new) > wt_node_count(old) &&
         wt_node_item(old, 0)->kind == WT_NODE_SCALAR &&
         wt_node_item(old, 0)->to + 1 == wt_node_item(old, 1)->from;
}

static void patch_node(const Patch *patch, const WtNode *old, const WtNode *new)
{
  if (old->alias || !old->children || old->kind != new->kind || grows_from_tight_list(old, new)) {
    if (!wt_node_equal(old, new) || (old->alias && must_be_spelt(patch, old)))
      replace(patch, old, new);
    return;
  }
  g_autofree const WtNode **partners = g_new0(const WtNode *, wt_node_count(old) + 1);
  Pairs pairs = {.old = old, .new = new, .partners = partners};
  if (!pair_up(patch, &pairs)) {
    if (!wt_node_equal(old, new) || (wt_node_count(old) > 0 && patch->policy == SPELL_ALL_ALIASES))
      replace(patch, old, new);
    return;
  }
  for (int i = 0; i < pairs.written; i++)
    if (partners[i])
      patch_node(patch, wt_node_item(old, i), partners[i]);
    else
      delete_child(patch, &pairs, i);
  for (int i = 0, after = -1; i < wt_node_count(new); i++) {
    const int index = old_index_of(&pairs, wt_node_item(new, i), after + 1);
    if (index < 0)
      insert_child(patch, &pairs, after, wt_node_item(new, i));
    else if (index < pairs.written)
      after = index;
  }
}

static char *apply_splices(const Patch *patch)
{
  GString *result = g_string_new(NULL);
  size_t done = 0;
  for (guint i = 0; i < patch->splices->len; i++) {
    const Splice *next = &g_array_index(patch->splices, Splice, i);
    if (next->from > done)
      g_string_append_len(result, patch->text + done, (gssize)(next->from - done));
    g_string_append(result, next->text ? next->text : "");
    done = MAX(done, next->to);
  }
  return g_string_free(g_string_append(result, patch->text + done), FALSE);
}

static const WtNode *parse(WtTree *tree, const char *text)
{
  g_autoptr(WtFindings) findings = wt_findings_new("");
  return wt_tree_parse(tree, text, NULL, findings);
}

static bool reads_as(const char *text, const WtNode *expected)
{
  g_autoptr(WtTree) tree = wt_tree_new();
  const WtNode *root = parse(tree, text);
  return root && wt_node_equal(root, expected);
}

static void clear_splice(void *item)
{
  g_free(((Splice *)item)->text);
}

char *wt_patch_text(const char *text, const WtNode *altered)
{
  g_autoptr(WtTree) tree = wt_tree_new();
  const WtNode *old = parse(tree, text);
  if (wt_node_is_null(old) && wt_node_count(altered) == 0)
    return g_strdup(text);
  const char *first_break = text + strcspn(text, "\r\n");
  const char *newline = first_break[0] != '\r' ? "\n" : first_break[1] == '\n' ? "\r\n" : "\r";
  g_autoptr(GArray) first_splices = NULL;
  for (Policy policy = KEEP_ALIASES; policy < POLICY_COUNT; policy++) {
    g_autoptr(GArray) splices = g_array_new(FALSE, FALSE, sizeof(Splice));
    g_array_set_clear_func(splices, clear_splice);
    const Patch patch = {text, newline, policy, splices, first_splices};
    patch_node(&patch, old, altered);
    g_autofree char *result = apply_splices(&patch);
    if (reads_as(result, altered))
      return g_steal_pointer(&result);
    if (!first_splices)
      first_splices = g_steal_pointer(&splices);
  }
  return NULL;
}
