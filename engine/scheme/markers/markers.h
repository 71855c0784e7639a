/* markers.h: the method of Nangia, Patankar and Bhalla (2019), as `paper` and as `refined`. */
#pragma once
#include "flow/motion.h"
#include "scheme/markers/immersed.h"
#include "scheme/scheme.h"

typedef struct {
  WtScheme base;
  WtMixture mixture;
  WtImmersed immersed;
  WtSpeeds speeds; /* of the flow's velocity */
} WtMarkers;

extern const WtSchemeType wt_marker_scheme;

static inline void wt_markers_set_speeds(WtMarkers *markers, WtSpeeds speeds)
{
  markers->speeds = speeds;
  markers->base.largest_speed = speeds.speed;
}
