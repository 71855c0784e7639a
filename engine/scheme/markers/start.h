/* start.h: the marker method's state at t = 0. */
#pragma once
#include "scheme/markers/markers.h"

/** As WtSchemeType's `start` says. */
double wt_markers_start(WtMarkers *markers);
