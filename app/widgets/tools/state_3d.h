/* state_3d.h: what is picked and the drag under way, in the 3D view. tools_3d.c owns it; the parts that
 * pick, edit and paint only read it, while the canvas has a case. */
#pragma once
#include "editor/grab.h"
#include "render/overlays/gizmo.h"
#include "widgets/canvas/canvas.h"

/** What lies under the pointer. */
typedef struct {
  enum { WT_PICK_NOTHING, WT_PICK_ITEM, WT_PICK_SLICE, WT_PICK_PLACE } kind;
  WtGizmoHandle handle;
  int body, probe; /* in the picture's case; -1 for none, as on the selection's handles */
  double point[3];
} WtPick;

typedef struct {
  WtCanvas *canvas;
  WtEditor *editor;
  GActionGroup *actions;
  double pointer[2];
  GdkModifierType keys;
  WtPick pick; /* it stays as it is during a drag */

  /* The drag under way. It is one edit, made at its end. */
  bool is_pressed, has_moved;
  double pressed[2];
  bool has_gizmo;
  WtGizmo start, moved;
  WtGrab *grab;
  WtCase *before_edit; /* while this is shown, the body that was moved is still drawn as it was dropped */
} WtTools3d;
