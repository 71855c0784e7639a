#include "widgets/canvas/view_menu.h"
#include "render/view/eye.h"
#include "widgets/common/small_widgets.h"

/* The keys are those of navigation.c. */
static GMenuModel *model_new(void)
{
  static const char *const labels[] = {"_Corner", "_Front", "_Right", "_Top", "_Back", "_Left", "Belo_w"};
  GMenu *menu = g_menu_new();
  g_autoptr(GMenu) views = g_menu_new(), last = g_menu_new();
  for (int i = 0; wt_standard_view_names()[i]; i++) {
    g_autoptr(GMenuItem) item = g_menu_item_new(labels[i], NULL);
    g_menu_item_set_action_and_target(item, "win.look", "s", wt_standard_view_names()[i]);
    g_menu_item_set_attribute(item, "accel", "s", (char[2]){(char)('1' + i), 0});
    g_menu_append_item(views, item);
  }
  g_autoptr(GMenuItem) flat = g_menu_item_new("Flat _Section", "win.flat");
  g_menu_item_set_attribute(flat, "accel", "s", "0");
  g_menu_append_item(last, flat);
  g_menu_append_section(menu, NULL, G_MENU_MODEL(views));
  g_menu_append_section(menu, NULL, G_MENU_MODEL(last));
  return G_MENU_MODEL(menu);
}

GtkWidget *wt_view_menu_new(void)
{
  g_autoptr(GMenuModel) menu = model_new();
  GtkWidget *button =
      g_object_new(GTK_TYPE_MENU_BUTTON, "label", "Look From", "menu-model", menu, "tooltip-text",
                   "Drag to orbit; Shift and drag to pan; scroll to zoom", "visible", FALSE, NULL);
  wt_widget_set_accessible_name(button, "Look From");
  wt_widget_set_accessible_name(gtk_widget_get_first_child(button), "Look From"); /* it takes the focus */
  return button;
}
