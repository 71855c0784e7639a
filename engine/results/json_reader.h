/* json_reader.h: the JSON files of a run or a sweep, which may be missing, damaged or anyone's. */
#pragma once
#include <json-glib/json-glib.h>

/** NULL unless the file holds an object. The caller owns it. */
JsonNode *wt_json_read(const char *path);

/* `object` may be NULL or any node, and owns what these return. */

/** NULL unless it has a member of that type. A whole number passes for a double. */
JsonNode *wt_json_member(JsonNode *object, const char *name, GType type);

/** Empty unless it has a member that is text. */
const char *wt_json_member_text(JsonNode *object, const char *name);
