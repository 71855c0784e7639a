/* scene_3d.h: a 3D tank in perspective, in OpenGL 3.3 or OpenGL ES 3.0. Needs a current context, but no
 * window.
 */
#pragma once
#include "render/gl/scene.h"
#include "render/overlays/overlays.h"

typedef struct WtScene3d WtScene3d;

/** It draws slices with `flat`, which must outlive it. */
WtScene3d *wt_scene_3d_new(WtScene *flat, GError **error);
void wt_scene_3d_free(WtScene3d *scene);

/** The picture's case must be 3D. Fill the bound framebuffer's viewport with the picture's canvas, from
 * `samples` (at most 2) along each side of a pixel. With no frame, the water stays as it was last drawn in a
 * tank of that size. */
void wt_scene_3d_draw(WtScene3d *scene, const WtPicture *picture, const WtOverlayMemory *memory,
                      int pixel_ratio, double samples);
