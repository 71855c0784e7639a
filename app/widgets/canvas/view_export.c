#include "widgets/canvas/view_export.h"
#include "render/export/offscreen.h"
#include "render/export/plot_file.h"
#include "render/export/video.h"
#include "widgets/canvas/canvas.h"
#include "widgets/common/file_prompt.h"
#include "widgets/common/small_widgets.h"
#include <adwaita.h>
#include <math.h>

enum { EXPORT_WIDTH = 1920 };

/* A camera in an OpenGL context of its own. */
typedef struct {
  WtTankOverlay *overlay;
  GdkGLContext *context;
  WtCamera *camera;
  int height;
} Studio;

static bool open_studio(Studio *studio, GtkWidget *canvas, GError **error)
{
  studio->overlay = wt_tank_overlay_of(canvas);
  studio->height = wt_camera_height_for(wt_tank_overlay_picture(studio->overlay), EXPORT_WIDTH);
  studio->context = gdk_display_create_gl_context(gtk_widget_get_display(canvas), error);
  if (!studio->context || !gdk_gl_context_realize(studio->context, error))
    return false;
  gdk_gl_context_make_current(studio->context);
  studio->camera =
      wt_camera_new(wt_tank_overlay_picture(studio->overlay), EXPORT_WIDTH, studio->height, false, error);
  return studio->camera != NULL;
}

static cairo_surface_t *shoot(const Studio *studio)
{
  gdk_gl_context_make_current(studio->context);
  return wt_camera_shoot(studio->camera, wt_tank_overlay_picture(studio->overlay),
                         wt_tank_overlay_memory(studio->overlay));
}

static void close_studio(Studio *studio)
{
  if (studio->camera) {
    gdk_gl_context_make_current(studio->context);
    wt_camera_free(studio->camera);
  }
  gdk_gl_context_clear_current();
  g_clear_object(&studio->context);
}

static const char *title_of(GtkWidget *canvas)
{
  return wt_player_document(wt_canvas_player(WT_CANVAS(canvas)))->title;
}

static void write_picture(GtkWidget *canvas, const char *path)
{
  Studio studio = {0};
  g_autoptr(GError) error = NULL;
  if (open_studio(&studio, canvas, &error) && wt_tank_overlay_picture(studio.overlay)->frame) {
    cairo_surface_t *image = shoot(&studio);
    g_autoptr(GBytes) bytes = wt_png_bytes(image);
    cairo_surface_destroy(image);
    wt_export_bytes(canvas, path, bytes);
  } else {
    wt_report_trouble(canvas, "Could Not Export", error ? error->message : "There is no picture yet.");
  }
  close_studio(&studio);
}

void wt_export_picture(GtkWidget *canvas)
{
  wt_player_set_playing(wt_canvas_player(WT_CANVAS(canvas)), false);
  wt_prompt_for_export(canvas, "Export Picture", title_of(canvas), "png", write_picture);
}

/* For each frame of the video: seek, wait for the player, shoot, and feed the encoder from another thread. */
typedef struct {
  GtkWidget *canvas;
  WtPlayer *player;
  Studio studio;
  WtVideo *video;
  char *path;
  GtkWindow *dialog; /* NULL once it is closed, which cancels */
  GtkProgressBar *progress;
  double time_before, interval;
  int frame, frame_count;
  bool feeding;
  cairo_surface_t *image; /* being fed; NULL finishes the video */
} Recording;

static void end_recording(Recording *recording, const GError *error)
{
  g_signal_handlers_disconnect_by_data(recording->player, recording);
  if (recording->dialog) {
    g_signal_handlers_disconnect_by_data(recording->dialog, recording);
    gtk_window_destroy(recording->dialog);
  }
  if (recording->frame_count > 0)
    wt_player_seek(recording->player, recording->time_before);
  if (error)
    wt_report_trouble(recording->canvas, "Could Not Export the Video", error->message);
  close_studio(&recording->studio);
  g_clear_pointer(&recording->video, wt_video_free);
  g_object_unref(recording->player);
  g_object_unref(recording->canvas);
  g_free(recording->path);
  g_free(recording);
}

static void feed(GTask *task, void *source G_GNUC_UNUSED, void *data, GCancellable *cancellable G_GNUC_UNUSED)
{
  Recording *recording = data;
  GError *error = NULL;
  if (recording->image ? wt_video_add(recording->video, recording->image, &error)
                       : wt_video_finish(recording->video, &error))
    g_task_return_boolean(task, TRUE);
  else
    g_task_return_error(task, error);
}

static void seek_frame(Recording *recording);

static void on_fed(GObject *source G_GNUC_UNUSED, GAsyncResult *result, void *data)
{
  Recording *recording = data;
  g_autoptr(GError) error = NULL;
  const bool fed = g_task_propagate_boolean(G_TASK(result), &error), whole = !recording->image;
  g_clear_pointer(&recording->image, cairo_surface_destroy);
  if (fed && whole)
    wt_report_export(recording->canvas, recording->path);
  if (!fed || whole || !recording->dialog) {
    end_recording(recording, error);
    return;
  }
  recording->frame++;
  seek_frame(recording);
}

static void shoot_if_ready(Recording *recording)
{
  const bool more = recording->frame < recording->frame_count;
  if (recording->feeding ||
      (more && !(wt_player_frame(recording->player) && wt_player_is_settled(recording->player))))
    return;
  recording->feeding = true;
  recording->image = more ? shoot(&recording->studio) : NULL;
  g_autoptr(GTask) task = g_task_new(NULL, NULL, on_fed, recording);
  g_task_set_task_data(task, recording, NULL);
  g_task_run_in_thread(task, feed);
}

static void seek_frame(Recording *recording)
{
  const double time = fmin(recording->frame * recording->interval, wt_player_newest_time(recording->player));
  g_autofree char *text = g_strdup_printf("%.2f of %.2f s", time, wt_player_newest_time(recording->player));
  gtk_progress_bar_set_text(recording->progress, text);
  gtk_progress_bar_set_fraction(recording->progress, (double)recording->frame / recording->frame_count);
  wt_player_seek(recording->player, time);
  recording->feeding = false;
  shoot_if_ready(recording);
}

static void on_dialog_gone(Recording *recording)
{
  g_signal_handlers_disconnect_by_data(recording->dialog, recording);
  recording->dialog = NULL;
  if (!recording->feeding)
    end_recording(recording, NULL);
}

static void show_progress(Recording *recording)
{
  GtkWidget *dialog =
      adw_message_dialog_new(GTK_WINDOW(gtk_widget_get_root(recording->canvas)), "Exporting Video", NULL);
  recording->dialog = GTK_WINDOW(dialog);
  recording->progress = g_object_new(GTK_TYPE_PROGRESS_BAR, "show-text", TRUE, NULL);
  gtk_accessible_update_property(GTK_ACCESSIBLE(recording->progress), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                 "Progress", -1);
  adw_message_dialog_set_extra_child(ADW_MESSAGE_DIALOG(dialog), GTK_WIDGET(recording->progress));
  adw_message_dialog_add_response(ADW_MESSAGE_DIALOG(dialog), "close", "_Cancel");
  g_signal_connect_swapped(dialog, "unmap", G_CALLBACK(on_dialog_gone), recording);
  gtk_window_present(recording->dialog);
}

static void record(GtkWidget *canvas, const char *path)
{
  WtPlayer *player = wt_canvas_player(WT_CANVAS(canvas));
  Recording *recording = g_new0(Recording, 1);
  const double pace = *(const double *)g_object_get_data(G_OBJECT(canvas), "video-pace");
  *recording = (Recording){g_object_ref(canvas),
                           g_object_ref(player),
                           .path = g_strdup(path),
                           .time_before = wt_player_time(player),
                           .interval = pace / WT_VIDEO_RATE,
                           .feeding = true};
  g_autoptr(GError) error = NULL;
  if (open_studio(&recording->studio, canvas, &error))
    recording->video = wt_video_new(path, EXPORT_WIDTH, recording->studio.height, &error);
  if (!recording->video) {
    end_recording(recording, error);
    return;
  }
  recording->frame_count = 1 + (int)ceil(wt_player_newest_time(player) / recording->interval - 1e-6);
  show_progress(recording);
  g_signal_connect_swapped(player, "advanced", G_CALLBACK(shoot_if_ready), recording);
  g_signal_connect_swapped(player, "changed", G_CALLBACK(shoot_if_ready), recording);
  seek_frame(recording);
}

static void on_pace_chosen(AdwMessageDialog *dialog, const char *response G_GNUC_UNUSED, GtkWidget *canvas)
{
  static const double paces[] = {1, 0.5, 0.25, 0.1, 0.02};
  const guint chosen = gtk_drop_down_get_selected(GTK_DROP_DOWN(adw_message_dialog_get_extra_child(dialog)));
  g_object_set_data(G_OBJECT(canvas), "video-pace", (void *)&paces[chosen]);
  wt_prompt_for_export(canvas, "Save the Video", title_of(canvas), "mp4", record);
}

static void ask_for_pace(GtkWidget *canvas, double seconds)
{
  GtkWidget *dialog = adw_message_dialog_new(GTK_WINDOW(gtk_widget_get_root(canvas)), "Export Video", NULL);
  adw_message_dialog_format_body(ADW_MESSAGE_DIALOG(dialog),
                                 "The %.3g s computed so far, in the view that you have now", seconds);
  GtkWidget *choice = gtk_drop_down_new_from_strings(
      (const char *[]){"Real Time", "0.5× Speed", "0.25× Speed", "0.1× Speed", "0.02× Speed", NULL});
  gtk_accessible_update_property(GTK_ACCESSIBLE(choice), GTK_ACCESSIBLE_PROPERTY_LABEL, "Pace of the Video",
                                 -1);
  wt_drop_down_name_button(GTK_DROP_DOWN(choice));
  adw_message_dialog_set_extra_child(ADW_MESSAGE_DIALOG(dialog), choice);
  adw_message_dialog_add_responses(ADW_MESSAGE_DIALOG(dialog), "close", "_Cancel", "export", "_Export…",
                                   NULL);
  adw_message_dialog_set_response_appearance(ADW_MESSAGE_DIALOG(dialog), "export", ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response(ADW_MESSAGE_DIALOG(dialog), "export");
  gtk_window_set_title(GTK_WINDOW(dialog), "Export Video");
  g_signal_connect_object(dialog, "response::export", G_CALLBACK(on_pace_chosen), canvas, 0);
  gtk_window_present(GTK_WINDOW(dialog));
  gtk_window_set_focus(GTK_WINDOW(dialog), gtk_window_get_default_widget(GTK_WINDOW(dialog)));
}

void wt_export_video(GtkWidget *canvas)
{
  WtPlayer *player = wt_canvas_player(WT_CANVAS(canvas));
  wt_player_set_playing(player, false);
  g_autoptr(GError) error = NULL;
  if (wt_player_newest_time(player) <= 0)
    wt_report_trouble(canvas, "Nothing to Export Yet",
                      "A video shows what has been computed. Play the case first.");
  else if (!wt_video_is_possible(&error))
    wt_report_trouble(canvas, "Cannot Export a Video", error->message);
  else
    ask_for_pace(canvas, wt_player_newest_time(player));
}
