#include "results/json_reader.h"
#include <stdbool.h>
#include <sys/stat.h>

enum { MOST_JSON_BYTES = 64 << 20, MOST_JSON_NESTING = 32 };

/* JSON-GLib recurses without a limit. */
static bool is_shallow(const char *text)
{
  int depth = 0;
  bool quoted = false;
  for (const char *c = text; *c && depth <= MOST_JSON_NESTING; c++) {
    quoted ^= *c == '"';
    c += quoted && c[0] == '\\' && c[1];
    depth += quoted ? 0 : (*c == '[' || *c == '{') - (*c == ']' || *c == '}');
  }
  return depth <= MOST_JSON_NESTING;
}

JsonNode *wt_json_read(const char *path)
{
  struct stat status;
  g_autofree char *text = NULL;
  if (stat(path, &status) != 0 || !S_ISREG(status.st_mode) || status.st_size > MOST_JSON_BYTES ||
      !g_file_get_contents(path, &text, NULL, NULL) || !is_shallow(text))
    return NULL;
  g_autoptr(JsonParser) parser = json_parser_new();
  JsonNode *root = json_parser_load_from_data(parser, text, -1, NULL) ? json_parser_get_root(parser) : NULL;
  return root && JSON_NODE_HOLDS_OBJECT(root) ? json_node_copy(root) : NULL;
}

JsonNode *wt_json_member(JsonNode *object, const char *name, GType type)
{
  JsonNode *member = object && JSON_NODE_HOLDS_OBJECT(object)
                         ? json_object_get_member(json_node_get_object(object), name)
                         : NULL;
  const GType found = member ? json_node_get_value_type(member) : G_TYPE_INVALID;
  return found == type || (found == G_TYPE_INT64 && type == G_TYPE_DOUBLE) ? member : NULL;
}

const char *wt_json_member_text(JsonNode *object, const char *name)
{
  JsonNode *member = wt_json_member(object, name, G_TYPE_STRING);
  return member ? json_node_get_string(member) : "";
}
