/* offscreen.h: a whole picture of the tank as an image, with its rulers, overlays, title and time. Needs a
 * current OpenGL context, but no window. */
#pragma once
#include "render/overlays/overlays.h"

typedef struct WtOffscreen WtOffscreen;

enum { WT_OFFSCREEN_LEAST_SIDE = 64, WT_OFFSCREEN_MOST_SIDE = 8192 };

/** For pictures that are flat or 3D as this one is. A `bare` one fills its image with the tank
 * alone, cutting off what does not fit. */
WtOffscreen *wt_offscreen_new(const WtPicture *picture, int width, int height, bool bare, GError **error);
void wt_offscreen_free(WtOffscreen *offscreen);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(WtOffscreen, wt_offscreen_free)

/** The height, even, at which a picture of this width has no empty space. */
int wt_offscreen_height_for(const WtPicture *picture, int width);

/** The picture must have a frame; its viewport's area is replaced. The caller destroys the image. */
cairo_surface_t *wt_offscreen_draw(WtOffscreen *offscreen, const WtPicture *picture,
                                   const WtOverlayMemory *memory);
