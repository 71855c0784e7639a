/* field_scale.h: how a field's values become colours. */
#pragma once
#include "case/case.h"
#include "link/frame.h"
#include "render/view/theme.h"

/** Starts as zeros. */
typedef struct {
  WtFrameField field;
  bool in_air; /* the air is coloured too */
  double low, high;
  double filled_at; /* the last time [s] at which the values made use of the range */
} WtFieldScale;

/** With its unit. Not for WT_FIELD_NONE. */
const char *wt_field_label(WtFrameField field);

/** Whether it shows the solver's workings, and so matters in the air and inside bodies too. */
bool wt_field_is_diagnostic(WtFrameField field);

/** Whether its map diverges from zero in the middle. */
bool wt_field_is_signed(WtFrameField field);

/** The colour at a share, 0 to 1, of a field's range. */
WtColor wt_field_color(WtFrameField field, const WtTheme *theme, double share);
WtColor wt_field_scale_color(const WtFieldScale *scale, const WtTheme *theme, double value);

/** Fit the range to a frame. So that a colour keeps its meaning, it ends on round numbers, ignores a few
 * stray cells, and narrows only after it has been far too wide for some seconds. True if the scale changed.
 */
bool wt_field_scale_follow(WtFieldScale *scale, const WtCase *setup, const WtFrame *frame, bool in_air);
