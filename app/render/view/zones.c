#include "render/view/zones.h"

int wt_case_zones(const WtCase *setup, WtZone zones[WT_SIDE_COUNT])
{
  int count = 0;
  if (setup->waves.train && setup->waves.generation == WT_GENERATION_RELAXATION)
    zones[count++] = (WtZone){"Wave maker", WT_LEFT, setup->waves.zone_length};
  for (WtSide side = WT_LEFT; side <= WT_BACK; side++)
    if (setup->tank.absorbers[side] > 0)
      zones[count++] = (WtZone){"Absorber", side, setup->tank.absorbers[side]};
  return count;
}
