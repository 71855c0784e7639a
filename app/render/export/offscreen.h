/* offscreen.h: a whole picture of the tank as an image, with its rulers, overlays, title and time. Needs a
 * current OpenGL context, but no window. */
#pragma once
#include "render/overlays/overlays.h"

typedef struct WtCamera WtCamera;

enum { WT_CAMERA_LEAST_SIDE = 64, WT_CAMERA_MOST_SIDE = 8192 };

/** For pictures that are flat or in space as this one is. A `bare` camera fills its image with the tank
 * alone, cutting off what does not fit. */
WtCamera *wt_camera_new(const WtPicture *picture, int width, int height, bool bare, GError **error);
void wt_camera_free(WtCamera *camera);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(WtCamera, wt_camera_free)

/** The height, even, at which a picture of this width has no empty space. */
int wt_camera_height_for(const WtPicture *picture, int width);

/** The picture must have a frame; its viewport's area is replaced. The caller destroys the image. */
cairo_surface_t *wt_camera_shoot(WtCamera *camera, const WtPicture *picture, const WtOverlayMemory *memory);
