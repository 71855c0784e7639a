/* canvas_private.h: the inside of a WtCanvas, shared by canvas.c and space/canvas_space.c. */
#pragma once
#include "render/gl/scene_3d.h"
#include "widgets/canvas/canvas.h"
#include "widgets/canvas/frame_meter.h"

typedef struct {
  WtCanvasPainter paint;
  void *data;
} WtPainting;

struct _WtCanvas {
  GtkWidget parent;
  WtPlayer *player;
  GtkGLArea *gl_area;
  WtScene *scene;
  WtPicture picture; /* borrows the player's frame */
  WtCase *setup, *sketch;
  WtFramePlane plane; /* that the viewport is measured for */
  char *source;       /* of the case that the view was fitted to */
  WtPainting flat_painting, space_painting;
  GskRenderNode *annotations;
  char *cautions; /* as of the last frame */
  bool field_in_air;
  double exaggeration;
  WtFrameMeter meter;

  WtSpace *space; /* made when first needed */
  GtkWidget *view_menu;
  bool wants_flat, needed_slice;
  bool is_at_rest;
  guint rest_timer;
  char *held;
};

/** Draw the frame anew, or everything. */
void wt_canvas_render(WtCanvas *canvas);
void wt_canvas_redraw(WtCanvas *canvas);

void wt_canvas_space_init(WtCanvas *canvas);

/** Bring the choice of view, and what frames are to hold, into line with the case and the picture. */
void wt_canvas_space_update(WtCanvas *canvas);

/** In the GL area's context. */
void wt_canvas_space_draw(WtCanvas *canvas);
