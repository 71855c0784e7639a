/* profile.h: a shape of a case as it is seen in the x-z plane, for drawing and handling it. It is read from
 * the values as typed, so it is there while the case has errors. Points are (x, z) in metres. */
#pragma once
#include "editor/item_path.h"
#include "geometry/polygon.h"

/* In the order of the words of `shape`. */
typedef enum {
  WT_FIGURE_BOX,
  WT_FIGURE_CYLINDER,
  WT_FIGURE_SPHERE,
  WT_FIGURE_WEDGE,
  WT_FIGURE_POLYGON,
  WT_FIGURE_UNION,
  WT_FIGURE_DIFFERENCE,
  WT_FIGURE_INTERSECTION,
  WT_FIGURE_MESH,
} WtFigureKind;

static inline bool wt_figure_kind_is_compound(WtFigureKind kind)
{
  return kind >= WT_FIGURE_UNION && kind <= WT_FIGURE_INTERSECTION;
}

/** Where a frame stands in another. Positive pitch [rad] lowers its +x end. */
typedef struct {
  WtVertex origin;
  double pitch;
} WtPlacing;

typedef struct {
  WtFigureKind kind;
  WtPlacing placing;  /* in its compound, or else in the tank */
  WtPlacing outer;    /* of that compound in the tank */
  WtVertex low, high; /* in its own frame */
  GArray *corners;    /* of WtVertex, likewise; a compound has none */
  GPtrArray *parts;
} WtFigure;

/** The lists whose items are figures, from the back of the picture to its front; ended by NULL. */
const char *const *wt_figure_lists(void);

/** The word of `shape` for a kind. */
const char *wt_figure_word(WtFigureKind kind);

/** Of an item of those lists, or of a part of one. NULL if it is no shape or lacks a measure. */
WtFigure *wt_figure_read(const WtCaseValues *case_values, const char *path);

/** The same, but a body that holds a mesh, whose values do not tell its form, is traced from `setup`, which
 * may be NULL. */
WtFigure *wt_figure_read_with(const WtCaseValues *case_values, const WtCase *setup, const char *path);
void wt_figure_free(WtFigure *figure);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(WtFigure, wt_figure_free)

/** From a frame to the one that it stands in, and back. */
WtVertex wt_placing_out(WtPlacing placing, WtVertex point);
WtVertex wt_placing_in(WtPlacing placing, WtVertex point);
WtPlacing wt_placing_compose(WtPlacing outer, WtPlacing inner);

/** An item's position and pitch as typed. */
WtPlacing wt_placing_read(const WtCaseValues *case_values, const char *path);

/** Its own frame in the tank. */
WtPlacing wt_figure_frame(const WtFigure *figure);

/** Whether it covers a point of the frame that it stands in. */
bool wt_figure_covers(const WtFigure *figure, WtVertex point);

/** 2 or 3, by the tank's size. */
int wt_case_values_dimensions(const WtCaseValues *case_values);

/** The x and z of the vector `name` under `path`; zeros if there is none. */
WtVertex wt_case_values_point(const WtCaseValues *case_values, const char *path, const char *name);

/** The number `name` under `path`, or 0. */
double wt_case_values_number(const WtCaseValues *case_values, const char *path, const char *name);
