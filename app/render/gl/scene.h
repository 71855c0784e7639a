/* scene.h: the inside of the tank in OpenGL 3.3 or OpenGL ES 3.0. Needs a current context, but no window. */
#pragma once
#include "render/view/picture.h"

typedef struct WtScene WtScene;

WtScene *wt_scene_new(GError **error);
void wt_scene_free(WtScene *scene);

/** Call this before drawing another case. Needs no context. */
void wt_scene_forget_case(WtScene *scene);

/** Fill the bound framebuffer with the viewport's visible rectangle, at `pixel_ratio` times its size. */
void wt_scene_draw(WtScene *scene, const WtPicture *picture, int pixel_ratio);
