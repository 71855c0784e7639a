/* slice.h: the frame's plane as it stands in a 3D tank. It is the flat view, overlays and all, drawn into
 * textures, which are kept for as long as only the eye moves. Needs a current context. */
#pragma once
#include "render/gl/scene.h"
#include "render/overlays/overlays.h"

typedef struct WtSlice WtSlice;

WtSlice *wt_slice_new(void);
void wt_slice_free(WtSlice *slice);

/** Bind the fluids to texture unit 0 and the overlays to unit 1, and give the low corner and the size of the
 * part of the plane that they cover. It may draw with `flat`, and leave another framebuffer and viewport. */
void wt_slice_bind(WtSlice *slice, WtScene *flat, const WtPicture *picture, const WtOverlayMemory *memory,
                   int pixel_ratio, double covered[4]);
