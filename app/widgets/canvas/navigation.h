/* navigation.h: pan and zoom by pointer, touch and keys. */
#pragma once
#include "widgets/canvas/canvas.h"

/** Once. The canvas owns what this adds. */
void wt_canvas_add_navigation(WtCanvas *canvas);
