/* block_layer.h: a frame's blocks in OpenGL, as water or a field, and as outlines. */
#pragma once
#include "render/view/picture.h"

typedef struct WtBlockLayer WtBlockLayer;

WtBlockLayer *wt_block_layer_new(GError **error);
void wt_block_layer_free(WtBlockLayer *layer);

/** The picture must have a frame. Outlines are those of the last fluids drawn. */
void wt_block_layer_draw_fluids(WtBlockLayer *layer, const WtPicture *picture, int pixel_ratio);
void wt_block_layer_draw_outlines(WtBlockLayer *layer, const WtPicture *picture, int pixel_ratio);
