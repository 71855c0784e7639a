/* zones.h: the wave zones of a case, as they are marked on the tank. */
#pragma once
#include "case/case.h"

enum { WT_MOST_ZONES = 6 };

typedef struct {
  const char *name;
  WtSide side;
  double wall, edge; /* where it starts and ends along that side's axis */
} WtZone;

/** The wave maker's zone and the absorbers, with their mirror images. Returns how many there are. */
int wt_case_zones(const WtCase *setup, WtZone zones[WT_MOST_ZONES]);
