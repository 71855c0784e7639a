/* New, open and save, and the care of work that is not saved. */
#include "case/presets.h"
#include "editor/objects.h"
#include "render/export/plot_file.h"
#include "widgets/common/file_prompt.h"
#include "widgets/window/window_private.h"

enum { MOST_RECENT_FILES = 8 };

/* The file chooser lists whatever it is used for too, but in no group. */
static const char case_group[] = "wavetank-cases";

static void remember(WtWindow *window, const char *path)
{
  if (!path || g_strcmp0(path, window->remembered) == 0)
    return;
  g_free(window->remembered);
  window->remembered = g_strdup(path);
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

static void list_recent_files(WtWindow *window)
{
  GList *items = g_list_sort(gtk_recent_manager_get_items(gtk_recent_manager_get_default()), by_age);
  g_menu_remove_all(window->recent_files);
  for (GList *item = items;
       item && g_menu_model_get_n_items(G_MENU_MODEL(window->recent_files)) < MOST_RECENT_FILES;
       item = item->next) {
    g_autofree char *path = g_filename_from_uri(gtk_recent_info_get_uri(item->data), NULL, NULL);
    if (!path || !gtk_recent_info_has_group(item->data, case_group) || !gtk_recent_info_exists(item->data))
      continue;
    g_autofree char *name = g_filename_display_basename(path);
    g_autoptr(GString) label = g_string_new(name);
    g_string_replace(label, "_", "__", 0);
    g_autoptr(GMenuItem) entry = g_menu_item_new(label->str, NULL);
    g_menu_item_set_action_and_target(entry, "win.open-case", "^ay", path);
    g_menu_append_item(window->recent_files, entry);
  }
  g_list_free_full(items, (GDestroyNotify)gtk_recent_info_unref);
}

static void depart(WtWindow *window)
{
  const WtDeparture departure = window->departure;
  g_autofree char *source = g_steal_pointer(&window->departure_source);
  window->departure = NULL;
  if (departure)
    departure(window, source);
}

static void save_to(GtkWidget *asker, const char *path)
{
  WtWindow *window = WT_WINDOW(asker);
  g_autoptr(GError) error = NULL;
  if (!wt_editor_save(window->editor, path, &error)) {
    wt_report_trouble(asker, "Could Not Save", error->message);
    return;
  }
  remember(window, wt_editor_file(window->editor));
  depart(window);
}

char *wt_window_file_stem(WtWindow *window)
{
  const char *file = wt_editor_file(window->editor);
  const WtDocument *document = wt_editor_document(window->editor);
  if (!file && document && wt_preset_text(document->source))
    return g_strdup(document->source);
  char *stem = file ? g_filename_display_basename(file) : g_strdup("tank");
  if (strrchr(stem, '.') > stem)
    *strrchr(stem, '.') = '\0';
  return stem;
}

static void ask_where_to_save(WtWindow *window)
{
  const char *file = wt_editor_file(window->editor);
  g_autofree char *folder = file ? g_path_get_dirname(file) : NULL;
  g_autofree char *stem = wt_window_file_stem(window);
  wt_prompt_for_file(GTK_WIDGET(window),
                     (WtFileRequest){"Save Case", GTK_FILE_CHOOSER_ACTION_SAVE, .folder = folder,
                                     .name = stem, .suffix = "yaml"},
                     save_to);
}

/* Cancel is the response `close`, and the first of `responses` is destructive. */
static void ask(WtWindow *window, const char *heading, const char *body, const char *const responses[2][2],
                GCallback answered)
{
  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(adw_message_dialog_new(GTK_WINDOW(window), heading, body));
  adw_message_dialog_add_responses(dialog, "close", "_Cancel", responses[0][0], responses[0][1],
                                   responses[1][0], responses[1][1], NULL);
  adw_message_dialog_set_response_appearance(dialog, responses[0][0], ADW_RESPONSE_DESTRUCTIVE);
  adw_message_dialog_set_response_appearance(dialog, responses[1][0], ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response(dialog, responses[1][0]);
  gtk_window_set_title(GTK_WINDOW(dialog), heading);
  g_signal_connect_object(dialog, "response", answered, window, G_CONNECT_SWAPPED);
  gtk_window_present(GTK_WINDOW(dialog));
}

static void on_conflict_answered(WtWindow *window, const char *response)
{
  if (g_str_equal(response, "replace"))
    save_to(GTK_WIDGET(window), wt_editor_file(window->editor));
  else if (g_str_equal(response, "save-as"))
    ask_where_to_save(window);
}

static void save_and_depart(WtWindow *window)
{
  static const char *const responses[2][2] = {{"replace", "_Replace"}, {"save-as", "Save _As…"}};
  if (!wt_editor_file(window->editor))
    ask_where_to_save(window);
  else if (wt_editor_file_is_newer(window->editor))
    ask(window, "Replace the Changed File?", "Another program has changed the file since it was opened.",
        responses, G_CALLBACK(on_conflict_answered));
  else
    save_to(GTK_WIDGET(window), wt_editor_file(window->editor));
}

static void save(WtWindow *window)
{
  wt_window_finish_typing(window);
  window->departure = NULL;
  save_and_depart(window);
}

static void save_as(WtWindow *window)
{
  wt_window_finish_typing(window);
  window->departure = NULL;
  ask_where_to_save(window);
}

static void on_unsaved_answered(WtWindow *window, const char *response)
{
  if (g_str_equal(response, "discard"))
    depart(window);
  else if (g_str_equal(response, "save"))
    save_and_depart(window);
}

static void depart_safely(WtWindow *window, WtDeparture departure, const char *source)
{
  static const char *const responses[2][2] = {{"discard", "_Discard"}, {"save", "_Save"}};
  wt_window_finish_typing(window);
  window->departure = departure;
  g_free(window->departure_source);
  window->departure_source = g_strdup(source);
  if (wt_editor_is_modified(window->editor))
    ask(window, "Save Changes?", "The case has changes that are not saved.", responses,
        G_CALLBACK(on_unsaved_answered));
  else
    depart(window);
}

static void begin_empty(WtWindow *window, const char *source G_GNUC_UNUSED)
{
  wt_editor_load(window->editor, wt_empty_tank_text(), NULL, false);
  adw_view_stack_set_visible_child_name(window->side_pages, "case");
}

static void open_and_play(WtWindow *window, const char *source)
{
  wt_player_open(window->player, source, NULL);
  wt_player_set_playing(window->player, true);
  if (adw_flap_get_folded(window->flap))
    adw_flap_set_reveal_flap(window->flap, FALSE);
}

static void read_again(WtWindow *window, const char *source G_GNUC_UNUSED)
{
  if (wt_editor_file(window->editor))
    wt_player_open(window->player, wt_editor_file(window->editor), NULL);
  else
    wt_player_reload(window->player);
  wt_player_set_playing(window->player, true);
}

static void destroy_window(void *window)
{
  gtk_window_destroy(window);
  g_object_unref(window);
}

/* Not at once: the dialog that has led here must go before its parent does. */
static void close_window(WtWindow *window, const char *source G_GNUC_UNUSED)
{
  wt_editor_close(window->editor);
  wt_recovery_keep(window->recovery, NULL, NULL);
  g_idle_add_once(destroy_window, g_object_ref(window));
}

static void new_case(WtWindow *window)
{
  depart_safely(window, begin_empty, NULL);
}

static void open_path(GtkWidget *window, const char *path)
{
  depart_safely(WT_WINDOW(window), open_and_play, path);
}

static void open_case(GtkWidget *window, GVariant *source)
{
  open_path(window, g_variant_get_bytestring(source));
}

static void choose_case(GtkWidget *window)
{
  static const char *const suffixes[] = {"yaml", "yml", NULL};
  wt_prompt_for_file(
      window,
      (WtFileRequest){"Open Case", GTK_FILE_CHOOSER_ACTION_OPEN, .kind = "Case Files", .suffixes = suffixes},
      open_path);
}

static void choose_run(GtkWidget *window)
{
  wt_prompt_for_file(
      window, (WtFileRequest){"Open Run Folder", .action = GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER}, open_path);
}

static void reload(WtWindow *window)
{
  depart_safely(window, read_again, NULL);
}

static gboolean on_close_request(WtWindow *window)
{
  depart_safely(window, close_window, NULL);
  return TRUE;
}

static gboolean on_drop(GtkWidget *window, const GValue *value)
{
  g_autofree char *path = g_file_get_path(g_value_get_object(value));
  if (!path)
    wt_report_trouble(window, "Not a Local File", "Drop a file that is on this computer.");
  else if (wt_path_has_suffix(path, "stl") || wt_path_has_suffix(path, "obj"))
    gtk_widget_activate_action(window, "win.import-mesh", "^ay", path);
  else
    open_path(window, path);
  return path != NULL;
}

static void follow_case(WtWindow *window)
{
  WtEditor *editor = window->editor;
  const WtDocument *document = wt_editor_document(editor);
  const char *folder = wt_player_folder(window->player);
  remember(window, folder ? folder : wt_editor_file(editor));
  if (wt_editor_gesture(editor) != WT_GESTURE_DRAG)
    wt_recovery_keep(window->recovery, wt_editor_is_modified(editor) ? wt_editor_text(editor) : NULL,
                     wt_editor_file(editor));
  wt_window_enable(window, "reload",
                   wt_editor_file(editor) || (document && !g_str_equal(document->source, WT_UNTITLED)));
}

bool wt_window_recover(WtWindow *window, const char *source)
{
  g_autofree char *wanted = source ? g_canonicalize_filename(source, NULL) : NULL;
  g_autofree char *text = NULL, *file = NULL;
  if (!wt_recovery_adopt(window->recovery, wanted, &text, &file))
    return false;
  wt_editor_load(window->editor, text, file, true);
  wt_report_news(GTK_WIDGET(window), "Recovered the work that was not saved");
  return true;
}

void wt_window_add_file_actions(WtWindow *window)
{
  wt_window_add_command(window, "new", NULL, G_CALLBACK(new_case));
  wt_window_add_command(window, "open", NULL, G_CALLBACK(choose_case));
  wt_window_add_command(window, "open-run", NULL, G_CALLBACK(choose_run));
  wt_window_add_command(window, "open-case", "ay", G_CALLBACK(open_case));
  wt_window_add_command(window, "reload", NULL, G_CALLBACK(reload));
  wt_window_add_command(window, "save", NULL, G_CALLBACK(save));
  wt_window_add_command(window, "save-as", NULL, G_CALLBACK(save_as));
  g_signal_connect(window, "close-request", G_CALLBACK(on_close_request), NULL);
  g_signal_connect_object(window->editor, "changed", G_CALLBACK(follow_case), window, G_CONNECT_SWAPPED);
  g_signal_connect_object(gtk_recent_manager_get_default(), "changed", G_CALLBACK(list_recent_files), window,
                          G_CONNECT_SWAPPED);
  list_recent_files(window);

  GtkDropTarget *target = gtk_drop_target_new(G_TYPE_FILE, GDK_ACTION_COPY);
  g_signal_connect_swapped(target, "drop", G_CALLBACK(on_drop), window);
  gtk_widget_add_controller(GTK_WIDGET(window), GTK_EVENT_CONTROLLER(target));
}
