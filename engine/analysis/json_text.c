#include "analysis/json_text.h"
#include "base/text.h"
#include <json-glib/json-glib.h>
#include <math.h>
#include <string.h>

static char *quoted(const char *text)
{
  g_autofree char *valid = g_utf8_make_valid(text, -1);
  g_autoptr(JsonNode) node = json_node_init_string(json_node_alloc(), valid);
  return json_to_string(node, FALSE);
}

void wt_json_literal(GString *json, const char *name, const char *literal)
{
  if (json->len > 0 && !strchr("{[", json->str[json->len - 1]))
    g_string_append(json, ", ");
  if (name) {
    g_autofree char *member = quoted(name);
    g_string_append_printf(json, "%s: ", member);
  }
  g_string_append(json, literal);
}

void wt_json_open(GString *json, const char *name, char bracket)
{
  wt_json_literal(json, name, (const char[]){bracket, '\0'});
}

void wt_json_close(GString *json, char bracket)
{
  g_string_append_c(json, bracket);
}

void wt_json_number(GString *json, const char *name, double value)
{
  g_autofree char *digits = wt_text_format("%.9g", value);
  if (isfinite(value))
    wt_json_literal(json, name, digits);
}

void wt_json_text(GString *json, const char *name, const char *text)
{
  g_autofree char *value = quoted(text);
  wt_json_literal(json, name, value);
}

void wt_json_texts(GString *json, const char *name, const GPtrArray *texts)
{
  wt_json_open(json, name, '[');
  for (guint i = 0; i < texts->len; i++)
    wt_json_text(json, NULL, texts->pdata[i]);
  wt_json_close(json, ']');
}
