#include "case/mesh_units.h"
#include "base/text.h"
#include "geometry/mesh_solid.h"
#include "geometry/solid.h"

static const double FAR_LARGER = 3; /* than the tank; a sea bed may well reach through its walls */

char *wt_mesh_units_hint(const WtSolid *solid, const WtCase *setup, double times)
{
  const double *size = setup->tank.size;
  const double tank = fmax(fmax(size[0], size[2]), setup->dimensions == 3 ? size[1] : 0);
  g_autoptr(GPtrArray) primitives = wt_solid_primitives(solid);
  for (guint i = 0; i < primitives->len; i++) {
    const WtMeshSolid *mesh = ((const WtSolid *)g_ptr_array_index(primitives, i))->mesh;
    if (!mesh || mesh->scale * mesh->triangle_mesh->extent <= times * tank)
      continue;
    const double length = mesh->scale * mesh->triangle_mesh->extent,
                 in_millimetres = 1e-3 * mesh->triangle_mesh->extent;
    if (mesh->scale > 1e-3 && in_millimetres <= FAR_LARGER * tank)
      return wt_text_format("its mesh is %.4g m long, in a tank of %g m; if the file is in millimetres, give "
                            "`scale: 0.001`, which makes it %.4g m",
                            length, tank, in_millimetres);
    return wt_text_format("its mesh is %.4g m long, in a tank of %g m; give a smaller `scale`, which is in "
                          "metres per unit of the file (0.001 for millimetres)",
                          length, tank);
  }
  return NULL;
}

void wt_mesh_units_warn(WtEntry item, const WtSolid *solid, const WtCase *setup)
{
  g_autofree char *hint = wt_mesh_units_hint(solid, setup, FAR_LARGER);
  if (hint)
    wt_entry_warning(item, "may be far too large: %s", hint);
}
