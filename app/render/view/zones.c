#include "render/view/zones.h"
#include "link/mirror_images.h"

static WtZone zone_at(const WtDrawnTank *tank, const char *name, WtSide side, double length)
{
  const double wall = tank->low[side / 2] + (side % 2 ? tank->size[side / 2] : 0);
  return (WtZone){name, side, wall, side % 2 ? wall - length : wall + length};
}

int wt_case_zones(const WtCase *setup, WtZone zones[WT_MOST_ZONES])
{
  const WtDrawnTank tank = wt_drawn_tank(setup);
  const bool makes_waves = setup->waves.train && setup->waves.generation == WT_GENERATION_RELAXATION;
  int count = 0;
  for (WtSide side = WT_LEFT; side <= WT_BACK; side++) {
    const WtSide original = wt_drawn_mirrors(setup) >> side & 1 ? side ^ 1 : side;
    if (original == WT_LEFT && makes_waves)
      zones[count++] = zone_at(&tank, "Wave maker", side, setup->waves.zone_length);
    if (setup->tank.absorbers[original] > 0)
      zones[count++] = zone_at(&tank, "Absorber", side, setup->tank.absorbers[original]);
  }
  return count;
}
