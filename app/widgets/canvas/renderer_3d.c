#include "widgets/canvas/renderer_3d.h"
#include "render/gl/shader.h"
#include <math.h>

enum { REST_MS = 250, MOST_QUICK_SAMPLES = 600000 };

struct WtRenderer3d {
  GtkGLArea *area;
  WtPlayer *player;
  WtScene3d *scene;
  bool is_at_rest;
  guint rest_timer;
};

WtRenderer3d *wt_renderer_3d_new(GtkGLArea *area, WtScene *flat, WtPlayer *player, GError **error)
{
  const WtRenderer3d renderer = {area, player, .scene = wt_scene_3d_new(flat, error)};
  return renderer.scene ? g_memdup2(&renderer, sizeof renderer) : NULL;
}

void wt_renderer_3d_free(WtRenderer3d *renderer)
{
  g_clear_handle_id(&renderer->rest_timer, g_source_remove);
  wt_scene_3d_free(renderer->scene);
  g_free(renderer);
}

void wt_renderer_3d_wake(WtRenderer3d *renderer)
{
  renderer->is_at_rest = false;
}

static gboolean on_rest(void *data)
{
  WtRenderer3d *renderer = data;
  if (wt_player_is_playing(renderer->player))
    return G_SOURCE_CONTINUE;
  renderer->rest_timer = 0;
  renderer->is_at_rest = true;
  gtk_gl_area_queue_render(renderer->area);
  return G_SOURCE_REMOVE;
}

void wt_renderer_3d_draw(WtRenderer3d *renderer, const WtPicture *picture, const WtOverlayMemory *memory)
{
  const bool is_quick = !renderer->is_at_rest && wt_gl_is_software();
  const int ratio = gtk_widget_get_scale_factor(GTK_WIDGET(renderer->area));
  const WtRect size = picture->view_3d.canvas;
  const double per_logical_pixel =
      is_quick ? fmin(1, sqrt(MOST_QUICK_SAMPLES / (size.width * size.height))) : MAX(2, ratio);
  wt_scene_3d_draw(renderer->scene, picture, memory, ratio, per_logical_pixel / ratio);
  g_clear_handle_id(&renderer->rest_timer, g_source_remove);
  if (is_quick)
    renderer->rest_timer = g_timeout_add_full(G_PRIORITY_DEFAULT_IDLE, REST_MS, on_rest, renderer, NULL);
}
