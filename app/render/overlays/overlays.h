/* overlays.h: what is drawn over the water anew for each frame. */
#pragma once
#include "player/timeline.h"
#include "render/overlays/tracers.h"
#include "render/view/pen.h"
#include "render/view/picture.h"

/** What overlays carry from one frame to the next. Starts as zeros. */
typedef struct {
  WtTracers tracers;
  double speed, extended_speed, force; /* that the longest arrows stand for */
  double time;
  const WtTimeline *timeline; /* for the joints' power: lent anew for each drawing, or NULL */
} WtOverlayMemory;

void wt_overlay_memory_clear(WtOverlayMemory *memory);

/** An overlay's name in commands, such as `arrows`. */
const char *wt_overlay_name(WtOverlay overlay);

/** The bits of WtFrameLayer that frames need for these bits of WtOverlay. */
uint32_t wt_overlays_layers(uint32_t overlays);

/** Whether wt_overlays_draw has anything to do. */
bool wt_overlays_are_shown(const WtPicture *picture);

/** Call this for each frame, before drawing it. */
void wt_overlays_follow(WtOverlayMemory *memory, const WtPicture *picture);
void wt_overlays_draw(const WtPen *pen, const WtPicture *picture, const WtOverlayMemory *memory);
