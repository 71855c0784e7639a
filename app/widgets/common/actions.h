/* actions.h: named actions, by which menus, keys and buttons reach the code. `data` must outlive the map's
 * use. */
#pragma once
#include <gio/gio.h>
#include <stdbool.h>

/** It calls `run` with `data`, and then with any parameter. `parameter_type` may be NULL. */
void wt_action_add(GActionMap *map, const char *name, const char *parameter_type, GCallback run, void *data);

/** A switch if `state` is a boolean, and else a choice. `change` is a handler of `change-state`. */
void wt_action_add_setting(GActionMap *map, const char *name, GVariant *state, GCallback change, void *data);

void wt_action_add_property(GActionMap *map, const char *name, void *object, const char *property);

/** Does nothing if there is no such action, as in a window that is being destroyed. */
void wt_action_enable(GActionMap *map, const char *name, bool enabled);
