#include "base/json_writer.h"
#include <json-glib/json-glib.h>
#include <math.h>

static void test_layouts_nest(void)
{
  WtJson *json = wt_json_new();
  wt_json_object(json, NULL, WT_JSON_INLINE);
  wt_json_number(json, "lost", "%.9g", NAN);
  wt_json_array(json, "none", WT_JSON_LINES);
  wt_json_end(json);
  wt_json_array(json, "some", WT_JSON_LINES);
  wt_json_number(json, NULL, "%.9g", 0.3);
  wt_json_boolean(json, NULL, true);
  wt_json_end(json);
  wt_json_end(json);
  g_autofree char *text = wt_json_finish(json);
  g_assert_cmpstr(text, ==, "{\"none\": [], \"some\": [\n  0.3,\n  true\n]}\n");
}

static void test_a_reader_gets_back_what_was_written(void)
{
  static const char awkward[] = "a \"b\"\\\n{é}";
  WtJson *json = wt_json_new();
  wt_json_object(json, NULL, WT_JSON_LINES);
  wt_json_text(json, awkward, awkward);
  wt_json_text(json, "path", "a\xFF");
  wt_json_exact(json, "third", 1.0 / 3);
  wt_json_exact(json, "whole", 2);
  wt_json_integer(json, "count", INT64_MAX);
  wt_json_end(json);
  g_autofree char *text = wt_json_finish(json);

  g_autoptr(JsonNode) root = json_from_string(text, NULL);
  JsonObject *object = json_node_get_object(root);
  g_assert_cmpstr(json_object_get_string_member(object, awkward), ==, awkward);
  g_assert_cmpstr(json_object_get_string_member(object, "path"), ==, "a\uFFFD");
  g_assert_cmpfloat(json_object_get_double_member(object, "third"), ==, 1.0 / 3);
  g_assert_true(json_node_get_value_type(json_object_get_member(object, "whole")) == G_TYPE_DOUBLE);
  g_assert_cmpint(json_object_get_int_member(object, "count"), ==, INT64_MAX);
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/json-writer/layouts", test_layouts_nest);
  g_test_add_func("/json-writer/round-trip", test_a_reader_gets_back_what_was_written);
  return g_test_run();
}
