/* state_3d.h: what the files of the tools in space share. */
#pragma once
#include "editor/grab.h"
#include "render/overlays/gizmo.h"
#include "widgets/canvas/actions_3d.h"
#include "widgets/tools/tools_3d.h"

/** What lies under the pointer. */
typedef struct {
  enum { WT_PICK_NOTHING, WT_PICK_ITEM, WT_PICK_SLICE, WT_PICK_PLACE } kind;
  WtGrip grip;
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
} WtSpaceTools;

/** The state of the action `tool`. */
bool wt_space_tools_have(const WtSpaceTools *tools, const char *tool);
bool wt_space_tools_snap(const WtSpaceTools *tools);

/** The spacing to which lengths are rounded [m]. */
double wt_space_tools_grid(const WtSpaceTools *tools);

WtPick wt_space_tools_pick(const WtSpaceTools *tools);
void wt_space_tools_select(const WtSpaceTools *tools, const WtPick *pick);

/** The selection's handles. False if it has none, as a body that has left its start. */
bool wt_space_tools_gizmo(const WtSpaceTools *tools, WtGizmo *gizmo);

/** The selected body's index in the picture's case, or -1. */
int wt_space_tools_selected_body(const WtSpaceTools *tools);

/** The slice's near corner, by which it is dragged. False if no slice is shown. */
bool wt_space_tools_slice_grip(const WtSpaceTools *tools, double point[3]);

/** The box that the tool's new shape would fill. False if it places no shape. */
bool wt_space_tools_placement(const WtSpaceTools *tools, double middle[3], double size[3]);

/** Each is one edit. The first returns whether anything was different. */
bool wt_space_tools_set_pose(const WtSpaceTools *tools, const WtGizmo *before, const WtPose *pose);
void wt_space_tools_place(const WtSpaceTools *tools);

void wt_space_tools_paint(GtkSnapshot *snapshot, bool over_annotations, void *data);
