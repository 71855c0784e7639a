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

/* An offscreen renderer in an OpenGL context of its own. */
typedef struct {
  WtTankOverlay *overlay;
  GdkGLContext *context;
  WtOffscreen *offscreen;
  int height;
} Exporter;

static bool open_exporter(Exporter *exporter, GtkWidget *canvas, GError **error)
{
  exporter->overlay = wt_tank_overlay_of(canvas);
  exporter->height = wt_offscreen_height_for(wt_tank_overlay_picture(exporter->overlay), EXPORT_WIDTH);
  exporter->context = gdk_display_create_gl_context(gtk_widget_get_display(canvas), error);
  if (!exporter->context || !gdk_gl_context_realize(exporter->context, error))
    return false;
  gdk_gl_context_make_current(exporter->context);
  exporter->offscreen = wt_offscreen_new(wt_tank_overlay_picture(exporter->overlay), EXPORT_WIDTH,
                                         exporter->height, false, error);
  return exporter->offscreen != NULL;
}

static cairo_surface_t *draw_image(const Exporter *exporter)
{
  gdk_gl_context_make_current(exporter->context);
  return wt_offscreen_draw(exporter->offscreen, wt_tank_overlay_picture(exporter->overlay),
                           wt_tank_overlay_memory(exporter->overlay));
}

static void close_exporter(Exporter *exporter)
{
  if (exporter->offscreen) {
    gdk_gl_context_make_current(exporter->context);
    wt_offscreen_free(exporter->offscreen);
  }
  gdk_gl_context_clear_current();
  g_clear_object(&exporter->context);
}

static const char *title_of(GtkWidget *canvas)
{
  return wt_player_document(wt_canvas_player(WT_CANVAS(canvas)))->title;
}

static void write_picture(GtkWidget *canvas, const char *path)
{
  Exporter exporter = {0};
  g_autoptr(GError) error = NULL;
  if (open_exporter(&exporter, canvas, &error) && wt_tank_overlay_picture(exporter.overlay)->frame) {
    cairo_surface_t *image = draw_image(&exporter);
    g_autoptr(GBytes) bytes = wt_png_bytes(image);
    cairo_surface_destroy(image);
    wt_export_bytes(canvas, path, bytes);
  } else {
    wt_show_error(canvas, "Could Not Export", error ? error->message : "There is no picture yet.");
  }
  close_exporter(&exporter);
}

void wt_export_picture(GtkWidget *canvas)
{
  wt_player_set_playing(wt_canvas_player(WT_CANVAS(canvas)), false);
  wt_prompt_for_export(canvas, "Export Picture", title_of(canvas), "png", write_picture);
}

/* For each frame of the video: seek, wait for the player, draw, and feed the encoder from another thread. */
typedef struct {
  GtkWidget *canvas;
  WtPlayer *player;
  Exporter exporter;
  WtVideo *video;
  char *path;
  GtkWindow *dialog; /* NULL once it is closed, which cancels */
  GtkProgressBar *progress;
  double time_before, interval;
  int frame, frame_count;
  bool feeding;
  cairo_surface_t *image; /* being fed; NULL finishes the video */
} VideoExport;

static void end_export(VideoExport *export, const GError *error)
{
  g_signal_handlers_disconnect_by_data(export->player, export);
  if (export->dialog) {
    g_signal_handlers_disconnect_by_data(export->dialog, export);
    gtk_window_destroy(export->dialog);
  }
  if (export->frame_count > 0)
    wt_player_seek(export->player, export->time_before);
  if (error)
    wt_show_error(export->canvas, "Could Not Export the Video", error->message);
  close_exporter(&export->exporter);
  g_clear_pointer(&export->video, wt_video_free);
  g_object_unref(export->player);
  g_object_unref(export->canvas);
  g_free(export->path);
  g_free(export);
}

static void feed(GTask *task, void *source G_GNUC_UNUSED, void *data, GCancellable *cancellable G_GNUC_UNUSED)
{
  VideoExport *export = data;
  GError *error = NULL;
  if (export->image ? wt_video_add(export->video, export->image, &error)
                    : wt_video_finish(export->video, &error))
    g_task_return_boolean(task, TRUE);
  else
    g_task_return_error(task, error);
}

static void seek_frame(VideoExport *export);

static void on_fed(GObject *source G_GNUC_UNUSED, GAsyncResult *result, void *data)
{
  VideoExport *export = data;
  g_autoptr(GError) error = NULL;
  const bool fed = g_task_propagate_boolean(G_TASK(result), &error), whole = !export->image;
  g_clear_pointer(&export->image, cairo_surface_destroy);
  if (fed && whole)
    wt_show_exported(export->canvas, export->path);
  if (!fed || whole || !export->dialog) {
    end_export(export, error);
    return;
  }
  export->frame++;
  seek_frame(export);
}

static void draw_if_ready(VideoExport *export)
{
  const bool more = export->frame < export->frame_count;
  if (export->feeding || (more && !(wt_player_frame(export->player) && wt_player_is_settled(export->player))))
    return;
  export->feeding = true;
  export->image = more ? draw_image(&export->exporter) : NULL;
  g_autoptr(GTask) task = g_task_new(NULL, NULL, on_fed, export);
  g_task_set_task_data(task, export, NULL);
  g_task_run_in_thread(task, feed);
}

static void seek_frame(VideoExport *export)
{
  const double time = fmin(export->frame * export->interval, wt_player_newest_time(export->player));
  g_autofree char *text = g_strdup_printf("%.2f of %.2f s", time, wt_player_newest_time(export->player));
  gtk_progress_bar_set_text(export->progress, text);
  gtk_progress_bar_set_fraction(export->progress, (double)export->frame / export->frame_count);
  wt_player_seek(export->player, time);
  export->feeding = false;
  draw_if_ready(export);
}

static void on_dialog_gone(VideoExport *export)
{
  g_signal_handlers_disconnect_by_data(export->dialog, export);
  export->dialog = NULL;
  if (!export->feeding)
    end_export(export, NULL);
}

static void show_progress(VideoExport *export)
{
  GtkWidget *dialog =
      adw_message_dialog_new(GTK_WINDOW(gtk_widget_get_root(export->canvas)), "Exporting Video", NULL);
  export->dialog = GTK_WINDOW(dialog);
  export->progress = g_object_new(GTK_TYPE_PROGRESS_BAR, "show-text", TRUE, NULL);
  gtk_accessible_update_property(GTK_ACCESSIBLE(export->progress), GTK_ACCESSIBLE_PROPERTY_LABEL, "Progress",
                                 -1);
  adw_message_dialog_set_extra_child(ADW_MESSAGE_DIALOG(dialog), GTK_WIDGET(export->progress));
  adw_message_dialog_add_response(ADW_MESSAGE_DIALOG(dialog), "close", "_Cancel");
  g_signal_connect_swapped(dialog, "unmap", G_CALLBACK(on_dialog_gone), export);
  gtk_window_present(export->dialog);
}

static void record(GtkWidget *canvas, const char *path)
{
  WtPlayer *player = wt_canvas_player(WT_CANVAS(canvas));
  VideoExport *export = g_new0(VideoExport, 1);
  const double speed = *(const double *)g_object_get_data(G_OBJECT(canvas), "video-speed");
  *export = (VideoExport){g_object_ref(canvas),
                          g_object_ref(player),
                          .path = g_strdup(path),
                          .time_before = wt_player_time(player),
                          .interval = speed / WT_VIDEO_RATE,
                          .feeding = true};
  g_autoptr(GError) error = NULL;
  if (open_exporter(&export->exporter, canvas, &error))
    export->video = wt_video_new(path, EXPORT_WIDTH, export->exporter.height, &error);
  if (!export->video) {
    end_export(export, error);
    return;
  }
  export->frame_count = 1 + (int)ceil(wt_player_newest_time(player) / export->interval - 1e-6);
  show_progress(export);
  g_signal_connect_swapped(player, "advanced", G_CALLBACK(draw_if_ready), export);
  g_signal_connect_swapped(player, "changed", G_CALLBACK(draw_if_ready), export);
  seek_frame(export);
}

static void on_speed_chosen(AdwMessageDialog *dialog, const char *response G_GNUC_UNUSED, GtkWidget *canvas)
{
  static const double speeds[] = {1, 0.5, 0.25, 0.1, 0.02};
  const guint chosen = gtk_drop_down_get_selected(GTK_DROP_DOWN(adw_message_dialog_get_extra_child(dialog)));
  g_object_set_data(G_OBJECT(canvas), "video-speed", (void *)&speeds[chosen]);
  wt_prompt_for_export(canvas, "Save the Video", title_of(canvas), "mp4", record);
}

static void ask_for_speed(GtkWidget *canvas, double seconds)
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
  g_signal_connect_object(dialog, "response::export", G_CALLBACK(on_speed_chosen), canvas, 0);
  gtk_window_present(GTK_WINDOW(dialog));
  gtk_window_set_focus(GTK_WINDOW(dialog), gtk_window_get_default_widget(GTK_WINDOW(dialog)));
}

void wt_export_video(GtkWidget *canvas)
{
  WtPlayer *player = wt_canvas_player(WT_CANVAS(canvas));
  wt_player_set_playing(player, false);
  g_autoptr(GError) error = NULL;
  if (wt_player_newest_time(player) <= 0)
    wt_show_error(canvas, "Nothing to Export Yet",
                  "A video shows what has been computed. Play the case first.");
  else if (!wt_video_is_possible(&error))
    wt_show_error(canvas, "Cannot Export a Video", error->message);
  else
    ask_for_speed(canvas, wt_player_newest_time(player));
}
