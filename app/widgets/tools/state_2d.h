/* state_2d.h: what the files of the canvas's tools share. */
#pragma once
#include "editor/grab.h"
#include "editor/objects.h"
#include "render/overlays/handles.h"
#include "widgets/tools/tools_2d.h"

typedef enum {
  WT_TOOL_SELECT,
  WT_TOOL_BOX,
  WT_TOOL_CYLINDER,
  WT_TOOL_WEDGE,
  WT_TOOL_POLYGON,
  WT_TOOL_WATER,
  WT_TOOL_PROBE,
  WT_TOOL_SPRING
} WtTool;

/** A line of the tank that can be dragged. */
typedef struct {
  const char *path, *name;
  int axis;      /* that it moves along: 0 for x, and 1 for z */
  double wall;   /* from which its value is measured */
  double place;  /* on that axis */
  WtVertex grip; /* in pixels */
} WtTankLine;

enum { WT_MOST_TANK_LINES = 4 };

/** What lies under the pointer. */
typedef struct {
  enum {
    WT_HIT_NOTHING,
    WT_HIT_ITEM,
    WT_HIT_CORNER,
    WT_HIT_KNOB,
    WT_HIT_ATTACHMENT,
    WT_HIT_BADGE,
    WT_HIT_LINE,
    WT_HIT_PLACE
  } kind;
  char *path; /* of an item */
  int corner; /* or the badge */
  WtTankLine line;
} WtHit;

typedef struct {
  WtCanvas *canvas;
  WtEditor *editor;
  GAction *tool_action, *snap_action;
  WtTool tool;
  WtVertex pointer; /* in the tank */
  bool has_pointer, inverts_snap;
  GArray *corners; /* of the polygon being drawn */

  /* The drag under way. */
  WtHit held;
  bool has_moved;
  WtVertex pressed, start_position;
  WtFigure *start_figure;
  WtGrab *grab;
  char *readout;
} WtTools;

/** Whether the canvas shows the case at its start, where it can be reshaped. */
bool wt_tools_show_start(const WtTools *tools);

/** An item's figure where the canvas shows it, or NULL. */
WtFigure *wt_tools_figure(const WtTools *tools, const char *path);

/** The frame of a spring's body, and the spring's anchor and attachment in the tank, as the canvas shows
 * them. */
WtPlacing wt_tools_spring(const WtTools *tools, const char *path, WtVertex ends[2]);

/** The path of the body at a point of the tank, or NULL. Free with g_free. */
char *wt_tools_body_at(const WtTools *tools, WtVertex point);

int wt_tools_lines(const WtTools *tools, WtTankLine lines[WT_MOST_TANK_LINES]);

/** The key of a body's badge, such as `dofs.surge`. */
const char *wt_tools_badge_key(int badge);

/** The caller frees its path. */
WtHit wt_tools_hit(const WtTools *tools, WtVertex pixel);

/** The spacing to which lengths are rounded [m], a point rounded so, and the nearest point of the tank. */
double wt_tools_grid(const WtTools *tools);
WtVertex wt_tools_snap(const WtTools *tools, WtVertex point);
WtVertex wt_tools_in_tank(const WtTools *tools, WtVertex point);
bool wt_tools_snaps(const WtTools *tools);

/** The middle and the size of what the tool would place now. */
void wt_tools_placement(const WtTools *tools, WtVertex *middle, WtVertex *size);

/** Make the drag under way follow the pointer. */
void wt_tools_drag(WtTools *tools);

/** A WtCanvasPainter, whose data are the tools. */
void wt_tools_paint(GtkSnapshot *snapshot, bool over_annotations, void *data);
