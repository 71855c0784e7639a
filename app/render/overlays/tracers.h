/* tracers.h: particles that the water carries along, each with its recent path. They are moved from frame to
 * frame, so they cost the engine nothing, and are only as true as the frames are frequent. */
#pragma once
#include "link/frame.h"

enum { WT_TRAIL_POINTS = 40 };

typedef struct {
  double at[2];                     /* x and z */
  double trail[WT_TRAIL_POINTS][2]; /* the oldest first */
  int trail_length;
} WtTracer;

/** Starts as zeros. */
typedef struct {
  GArray *particles; /* of WtTracer, or NULL */
  WtFrame *frame;    /* the last followed */
  double marked_at;
} WtTracers;

/** Carry the particles to a frame's time, or scatter new ones if time has jumped. They are spaced to look
 * even with heights exaggerated by this factor. A frame without velocities is passed over. */
void wt_tracers_follow(WtTracers *tracers, const WtCase *setup, WtFrame *frame, double exaggeration);
void wt_tracers_clear(WtTracers *tracers);
