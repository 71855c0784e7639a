#include "widgets/window/recent_files.h"

enum { MOST_RECENT_FILES = 8 };

/* The file chooser lists whatever it is used for too, but in no group. */
static const char case_group[] = "wavetank-cases";

void wt_recent_files_add(const char *path)
{
  g_autoptr(GFile) file = g_file_new_for_path(path);
  g_autofree char *address = g_file_get_uri(file);
  const bool is_folder = g_file_test(path, G_FILE_TEST_IS_DIR);
  gtk_recent_manager_add_full(
      gtk_recent_manager_get_default(), address,
      &(GtkRecentData){.mime_type = is_folder ? "inode/directory" : "application/x-yaml",
                       .app_name = "Wavetank",
                       .app_exec = "wavetank %f",
                       .groups = (char *[]){(char *)case_group, NULL}});
}

static int by_age(const void *a, const void *b)
{
  return g_date_time_compare(gtk_recent_info_get_modified((GtkRecentInfo *)b),
                             gtk_recent_info_get_modified((GtkRecentInfo *)a));
}

static void list_recent_files(GMenu *menu)
{
  GList *items = g_list_sort(gtk_recent_manager_get_items(gtk_recent_manager_get_default()), by_age);
  g_menu_remove_all(menu);
  for (GList *item = items; item && g_menu_model_get_n_items(G_MENU_MODEL(menu)) < MOST_RECENT_FILES;
       item = item->next) {
    g_autofree char *path = g_filename_from_uri(gtk_recent_info_get_uri(item->data), NULL, NULL);
    if (!path || !gtk_recent_info_has_group(item->data, case_group) || !gtk_recent_info_exists(item->data))
      continue;
    g_autofree char *name = g_filename_display_basename(path);
    g_autoptr(GString) label = g_string_new(name);
    g_string_replace(label, "_", "__", 0);
    g_autoptr(GMenuItem) entry = g_menu_item_new(label->str, NULL);
    g_menu_item_set_action_and_target(entry, "win.open-case", "^ay", path);
    g_menu_append_item(menu, entry);
  }
  g_list_free_full(items, (GDestroyNotify)gtk_recent_info_unref);
}

void wt_recent_files_follow(GMenu *menu)
{
  g_signal_connect_object(gtk_recent_manager_get_default(), "changed", G_CALLBACK(list_recent_files), menu,
                          G_CONNECT_SWAPPED);
  list_recent_files(menu);
}
