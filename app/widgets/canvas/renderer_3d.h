/* renderer_3d.h: the 3D view in a GL area. Software OpenGL pays for every sample, so there it takes few of
 * them until the picture has come to rest, and then draws it again. */
#pragma once
#include "player/player.h"
#include "render/gl/scene_3d.h"
#include <gtk/gtk.h>

typedef struct WtRenderer3d WtRenderer3d;

/** The area, its flat scene and the player must outlive it. These three calls need the area's context. */
WtRenderer3d *wt_renderer_3d_new(GtkGLArea *area, WtScene *flat, WtPlayer *player, GError **error);
void wt_renderer_3d_free(WtRenderer3d *renderer);
void wt_renderer_3d_draw(WtRenderer3d *renderer, const WtPicture *picture, const WtOverlayMemory *memory);

/** Call this whenever the picture changes. */
void wt_renderer_3d_wake(WtRenderer3d *renderer);
