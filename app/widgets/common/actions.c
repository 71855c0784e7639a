#include "widgets/common/actions.h"

void wt_action_add(GActionMap *map, const char *name, const char *parameter_type, GCallback run, void *data)
{
  g_autoptr(GSimpleAction) action =
      g_simple_action_new(name, parameter_type ? G_VARIANT_TYPE(parameter_type) : NULL);
  g_signal_connect_swapped(action, "activate", run, data);
  g_action_map_add_action(map, G_ACTION(action));
}

void wt_action_add_setting(GActionMap *map, const char *name, GVariant *state, GCallback change, void *data)
{
  const bool is_switch = g_variant_is_of_type(state, G_VARIANT_TYPE_BOOLEAN);
  g_autoptr(GSimpleAction) action =
      g_simple_action_new_stateful(name, is_switch ? NULL : g_variant_get_type(state), state);
  g_signal_connect(action, "change-state", change, data);
  g_action_map_add_action(map, G_ACTION(action));
}

void wt_action_add_property(GActionMap *map, const char *name, void *object, const char *property)
{
  g_autoptr(GPropertyAction) action = g_property_action_new(name, object, property);
  g_action_map_add_action(map, G_ACTION(action));
}

void wt_action_enable(GActionMap *map, const char *name, bool enabled)
{
  GAction *action = g_action_map_lookup_action(map, name);
  if (action)
    g_simple_action_set_enabled(G_SIMPLE_ACTION(action), enabled);
}
