/* zones.h: the wave zones of a case, as they are marked on the tank. */
#pragma once
#include "case/case.h"

typedef struct {
  const char *name;
  WtSide side;
  double length;
} WtZone;

/** The wave maker's zone and the absorbers. Returns how many there are. */
int wt_case_zones(const WtCase *setup, WtZone zones[WT_SIDE_COUNT]);
