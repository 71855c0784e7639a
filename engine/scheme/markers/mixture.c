#include "scheme/markers/mixture.h"
#include "mesh/exchange.h"

/* In cells beyond the smeared surface: as far as a step's transport can carry density. */
static const double mixed_cells = 2;

static double still_density(const WtMixture *mixture, double height)
{
  const double depth = mixture->flow->setup->tank.depth;
  const double phi =
      depth <= 0 ? INFINITY : (depth >= mixture->flow->setup->tank.size[2] ? -INFINITY : height - depth);
  return wt_blend(wt_density_blend(mixture->flow), phi);
}

/* At the heights of the finest cells, as the scheme computes it. */
static double *still_pressure(const WtMixture *mixture)
{
  const int layers = wt_finest_layers(mixture->mesh);
  const double h = mixture->mesh->h[WT_UP], g = mixture->flow->setup->tank.gravity;
  double *pressure = g_new(double, layers);
  pressure[layers - 1] = still_density(mixture, layers * h) * g * h / 2;
  for (int layer = layers - 1; layer > 0; layer--)
    pressure[layer - 1] = pressure[layer] + still_density(mixture, layer * h) * g * h;
  return pressure;
}

static void add_fields(WtMixture *mixture)
{
  WtMesh *mesh = mixture->mesh;
  WtVector *const velocities[] = {&mixture->velocity_before, &mixture->velocity_next,
                                  &mixture->velocity_half};
  for (size_t n = 0; n < G_N_ELEMENTS(velocities); n++)
    wt_mesh_add_vector_like(mesh, velocities[n], &mixture->flow->velocity);
  wt_mesh_add_field_like(mesh, &mixture->pressure_before, &mixture->flow->pressure);
  wt_mesh_add_field_like(mesh, &mixture->pressure_next, &mixture->flow->pressure);

  WtField *const cells[] = {&mixture->phi_next, &mixture->marker_psi, &mixture->solid_density,
                            &mixture->balanced};
  for (size_t n = 0; n < G_N_ELEMENTS(cells); n++)
    wt_mesh_add_field(mesh, cells[n], WT_CENTRED);
  WtVector *const faces[] = {&mixture->aperture,      &mixture->density,      &mixture->density_second,
                             &mixture->density_first, &mixture->density_next, &mixture->momentum};
  for (size_t n = 0; n < G_N_ELEMENTS(faces); n++)
    wt_mesh_add_vector(mesh, faces[n]);
}

void wt_mixture_init(WtMixture *mixture, WtFlow *flow)
{
  WtMesh *mesh = flow->mesh;
  *mixture =
      (WtMixture){.flow = flow, .mesh = mesh, .choices = wt_marker_choices(flow->setup->numerics.scheme)};
  /* In air even the tail of a smeared solid is heavy, and makes the body act larger than it is. */
  mixture->solid_half_width =
      mixture->choices.thin_smearing ? wt_min(flow->half_width, mesh->h_mean) : flow->half_width;
  add_fields(mixture);
  mixture->still_pressure = still_pressure(mixture);
  wt_stokes_init(&mixture->stokes, mesh, &flow->velocity, &flow->pressure);
}

void wt_mixture_clear(WtMixture *mixture)
{
  wt_stokes_clear(&mixture->stokes);
  g_free(mixture->blocks);
  g_free(mixture->new_materials);
  g_free(mixture->uniform);
  g_free(mixture->still_pressure);
}

void wt_mixture_follow_case(WtMixture *mixture)
{
  g_free(mixture->still_pressure);
  mixture->still_pressure = still_pressure(mixture);
}

static void forget_new_materials(WtMixture *mixture)
{
  for (int b = 0; b < mixture->mesh->block_count; b++)
    mixture->new_materials[b] = WT_UNSENT;
}

void wt_mixture_follow_mesh(WtMixture *mixture)
{
  const WtMesh *mesh = mixture->mesh;
  g_free(mixture->blocks);
  mixture->blocks = g_new0(WtMixtureBlock, mesh->block_count);
  mixture->new_materials = g_renew(int, mixture->new_materials, mesh->block_count);
  mixture->uniform = g_renew(uint8_t, mixture->uniform, mesh->block_count + mesh->ghost_count);
  forget_new_materials(mixture);
  wt_stokes_follow_mesh(&mixture->stokes);
}

void wt_mixture_survey(WtMixture *mixture)
{
  wt_flow_survey(mixture->flow);
  const double reach = mixture->flow->half_width + mixed_cells * mixture->mesh->h_max;
  for (int b = 0; b < mixture->mesh->block_count; b++)
    mixture->blocks[b].mixed =
        mixture->blocks[b].near_marker_body || mixture->flow->contents[b].surface_distance < reach;
}

WT_KERNEL static void extrapolate(WtMixture *mixture, double ratio, int b)
{
  WT_FOR_AXES (axis) {
    const double *before = wt_values(&mixture->velocity_before.along[axis], b),
                 *now = wt_values(&mixture->flow->velocity.along[axis], b);
    double *half = wt_values(&mixture->velocity_half.along[axis], b),
           *next = wt_values(&mixture->velocity_next.along[axis], b);
    WT_FOR_USED (s, axis) {
      const double change = ratio * (now[s] - before[s]);
      half[s] = now[s] + change / 2;
      next[s] = now[s] + change;
    }
  }
  const double *before = wt_values(&mixture->pressure_before, b),
               *now = wt_values(&mixture->flow->pressure, b);
  double *next = wt_values(&mixture->pressure_next, b);
  WT_FOR_USED (s, WT_CENTRED)
    next[s] = now[s] + ratio * (now[s] - before[s]);
}

void wt_mixture_extrapolate(WtMixture *mixture, const WtStep *step, int block)
{
  extrapolate(mixture, step->size / step->last_size, block);
}

WT_KERNEL static void find_half_velocity(WtMixture *mixture, double ratio, int b)
{
  const double of_before = -ratio * ratio / (4 * (1 + ratio)), of_next = (2 + ratio) / (4 * (1 + ratio));
  WT_FOR_AXES (axis) {
    const double *before = wt_values(&mixture->velocity_before.along[axis], b),
                 *now = wt_values(&mixture->flow->velocity.along[axis], b);
    const double *next = wt_values(&mixture->velocity_next.along[axis], b);
    double *half = wt_values(&mixture->velocity_half.along[axis], b);
    WT_FOR_USED (s, axis)
      half[s] = now[s] + of_before * (before[s] - now[s]) + of_next * (next[s] - now[s]);
  }
}

void wt_mixture_find_half_velocity(WtMixture *mixture, const WtStep *step, bool first_cycle)
{
  if (!first_cycle) {
    WT_FOR_BLOCKS (mixture->mesh, b)
      find_half_velocity(mixture, step->size / step->last_size, b);
  }
  wt_exchange_vector(mixture->mesh, &mixture->velocity_half, 2);
  wt_exchange_vector(mixture->mesh, &mixture->velocity_next, 1);
}

void wt_mixture_accept(WtMixture *mixture)
{
  wt_vector_swap(&mixture->velocity_before, &mixture->flow->velocity);
  wt_vector_swap(&mixture->flow->velocity, &mixture->velocity_next);
  wt_field_swap(&mixture->pressure_before, &mixture->flow->pressure);
  wt_field_swap(&mixture->flow->pressure, &mixture->pressure_next);
  wt_field_swap(&mixture->flow->phi, &mixture->phi_next);
  forget_new_materials(mixture);
}
