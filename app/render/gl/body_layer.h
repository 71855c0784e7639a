/* body_layer.h: the bodies in OpenGL, from their exact shapes and so sharper than the mesh. */
#pragma once
#include "render/view/picture.h"

typedef struct WtBodyLayer WtBodyLayer;

WtBodyLayer *wt_body_layer_new(GError **error);
void wt_body_layer_free(WtBodyLayer *layer);

/** Call this before drawing another case. Needs no context. */
void wt_body_layer_forget(WtBodyLayer *layer);

/** The picture must have a frame. */
void wt_body_layer_draw(WtBodyLayer *layer, const WtPicture *picture, int pixel_ratio);
