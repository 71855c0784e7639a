#include "editor/extrude.h"
#include "case/edit.h"
#include "editor/pairs.h"
#include <math.h>

/* Of a uniform mesh of the finest cells. */
static const double most_cells = 3e5;

typedef struct {
  const WtCaseValues *case_values;
  GPtrArray *pairs;
  double width;
} Widening;

static void put(const Widening *widening, const char *item, const char *name, char *yaml)
{
  g_autofree char *path = wt_path_join(item, name);
  wt_pairs_put(widening->pairs, path, yaml);
}

static bool has(const Widening *widening, const char *item, const char *name)
{
  g_autofree char *path = wt_path_join(item, name);
  return wt_case_values_has(widening->case_values, path);
}

/* A vector that is left out stays so if its default is right. */
static void insert_y(const Widening *widening, const char *item, const char *name, double y)
{
  const WtVertex point = wt_case_values_point(widening->case_values, item, name);
  if (y != 0 || has(widening, item, name))
    put(widening, item, name, wt_yaml_numbers((double[]){point.x, y, point.z}, 3));
}

static void multiply(const Widening *widening, const char *item, const char *name, double factor)
{
  if (has(widening, item, name))
    put(widening, item, name,
        wt_yaml_number(factor * wt_case_values_number(widening->case_values, item, name)));
}

static void widen_shape(const Widening *widening, const char *item, double across, double y)
{
  if (has(widening, item, "size"))
    insert_y(widening, item, "size", across);
  g_autoptr(WtFigure) figure = wt_figure_read(widening->case_values, item);
  if (figure && (figure->kind == WT_FIGURE_CYLINDER || figure->kind == WT_FIGURE_WEDGE ||
                 figure->kind == WT_FIGURE_POLYGON))
    put(widening, item, "length", wt_yaml_number(across));
  insert_y(widening, item, "position", y);
  if (has(widening, item, "rotation"))
    put(widening, item, "rotation",
        wt_yaml_numbers((double[]){0, wt_case_values_number(widening->case_values, item, "rotation"), 0}, 3));
  g_autofree char *parts = wt_path_join(item, "parts");
  for (int i = 0; i < wt_case_values_count(widening->case_values, parts); i++) {
    g_autofree char *part = wt_path_of_item(parts, i);
    widen_shape(widening, part, across, 0);
  }
}

/* A body that is held in the plane in any way is held from leaving it. */
static void widen_body(const Widening *widening, const char *item, const WtBodySetup *body)
{
  const double across = body->fixed ? widening->width : widening->width / 2;
  widen_shape(widening, item, across, widening->width / 2);
  insert_y(widening, item, "velocity", 0);
  insert_y(widening, item, "center_of_mass", 0);
  multiply(widening, item, "mass", across);
  put(widening, item, "inertia", g_strdup("null"));
  if (has(widening, item, "dofs.surge") || has(widening, item, "dofs.heave") ||
      has(widening, item, "dofs.pitch")) {
    const bool is_free = body->dofs[WT_SURGE].mode == WT_FREE && body->dofs[WT_HEAVE].mode == WT_FREE &&
                         body->dofs[WT_PITCH].mode == WT_FREE;
    for (const char *const *dof = (const char *const[]){"dofs.sway", "dofs.roll", "dofs.yaw", NULL};
         *dof && !is_free; dof++)
      put(widening, item, *dof, g_strdup("locked"));
  }
  g_autofree char *springs = wt_path_join(item, "springs");
  for (int i = 0; i < body->spring_count; i++) {
    g_autofree char *spring = wt_path_of_item(springs, i);
    insert_y(widening, spring, "anchor", widening->width / 2);
    insert_y(widening, spring, "attach", 0);
    multiply(widening, spring, "stiffness", across);
    multiply(widening, spring, "damping", across);
  }
}

static void widen_tank(const Widening *widening, const WtCase *setup)
{
  insert_y(widening, "tank", "size", widening->width);
  if (has(widening, "tank", "acceleration")) {
    g_auto(GStrv) formulas = wt_path_entries(widening->case_values, "tank.acceleration");
    g_autofree char *along = wt_yaml_text(formulas[0]);
    g_autofree char *up = wt_yaml_text(formulas[1]);
    put(widening, "tank", "acceleration", g_strdup_printf("[%s, 0, %s]", along, up));
  }
  const double *size = setup->tank.size, *cell = setup->mesh.cell_size;
  const double cells = size[0] / cell[0] * size[2] / cell[2] * widening->width / cell[2];
  const int doublings = (int)CLAMP(ceil(log2(cells / most_cells) / 3), 0, 2);
  const double coarse[3] = {ldexp(cell[0], doublings), ldexp(cell[2], doublings), ldexp(cell[2], doublings)};
  put(widening, "mesh", "cell_size",
      wt_case_values_count(widening->case_values, "mesh.cell_size") > 1
          ? wt_yaml_numbers(coarse, 3)
          : wt_yaml_number(
                ldexp(wt_case_values_number(widening->case_values, "mesh", "cell_size"), doublings)));
  /* Blocks have half as many cells along a side in 3D, so this keeps the coarsest ones as they were. */
  put(widening, "mesh", "levels",
      wt_yaml_number(CLAMP(setup->mesh.levels + 1 - doublings, 1, setup->mesh.levels)));
}

char *wt_widen(const char *text, const WtCase *setup, char **error)
{
  g_autoptr(WtCaseValues) case_values = wt_case_values_new(text);
  g_autoptr(GPtrArray) pairs = wt_pairs_new();
  const Widening widening = {case_values, pairs, setup->tank.size[2]};
  put(&widening, "", "changes", g_strdup("null"));
  widen_tank(&widening, setup);
  for (const char *const *list = wt_figure_lists(); *list; list++)
    for (int i = 0; i < wt_case_values_count(case_values, *list); i++) {
      g_autofree char *item = wt_path_of_item(*list, i);
      if (g_str_equal(*list, "bodies"))
        widen_body(&widening, item, &setup->bodies[i]);
      else
        widen_shape(&widening, item, widening.width, widening.width / 2);
    }
  for (int i = 0; i < setup->probe_count; i++) {
    const WtProbe *probe = &setup->probes[i];
    g_autofree char *item = wt_path_of_item("probes", i);
    put(&widening, item, "at",
        wt_yaml_numbers((double[]){probe->at[0], widening.width / 2, probe->at[2]},
                        probe->type == WT_PROBE_ELEVATION ? 2 : 3));
  }
  char *widened = g_strdup(text);
  for (guint i = 0; i < pairs->len && widened; i += 2) {
    g_autofree char *before = widened;
    widened = wt_edit_set(before, pairs->pdata[i], pairs->pdata[i + 1], error);
  }
  return widened;
}
