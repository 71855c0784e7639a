#include "render/overlays/tracers.h"
#include "link/mirror_images.h"
#include "render/overlays/sampler.h"
#include <math.h>

enum { ROWS = 9, MOST_COLUMNS = 48, PARTS_OF_TRAIL = 32 };

void wt_tracers_clear(WtTracers *tracers)
{
  g_clear_pointer(&tracers->particles, g_array_unref);
  g_clear_pointer(&tracers->frame, wt_frame_unref);
}

/* A wave's period, so that a trail closes into an orbit; with no waves, a time of the tank's own. */
static double trail_seconds(const WtCase *setup)
{
  if (setup->waves.train && setup->waves.period > 0)
    return setup->waves.period;
  return setup->tank.gravity > 0 ? 4 * sqrt(setup->tank.size[2] / setup->tank.gravity) : setup->time.end / 4;
}

static bool is_in_water(WtSampler *sampler, const double point[2], double allowance)
{
  const float *psi = sampler->frame->layers[WT_LAYER_PSI];
  return wt_sampler_move(sampler, point) && wt_sampler_read(sampler, sampler->frame->phi) < allowance &&
         (!psi || wt_sampler_read(sampler, psi) > -allowance);
}

static void scatter(WtTracers *tracers, const WtCase *setup, const WtFrame *frame, double exaggeration)
{
  const WtDrawnTank tank = wt_drawn_tank(setup);
  const int right = wt_plane_axis(frame->view.plane, 0), up = wt_plane_axis(frame->view.plane, 1);
  const double length = tank.size[right], rise = tank.size[up] / ROWS;
  const int columns = (int)CLAMP(length / (1.3 * rise * exaggeration), 4, MOST_COLUMNS);
  const double cell = setup->mesh.cell_size[2];
  const double lowest = wt_case_has_still_surface(setup) && frame->view.plane != WT_PLANE_XY
                            ? fmod(setup->tank.depth - 2 * cell, rise)
                            : rise / 2;
  WtSampler sampler = {.frame = frame};
  tracers->particles = g_array_new(FALSE, FALSE, sizeof(WtTracer));
  for (int row = 0; row < ROWS; row++)
    for (int column = 0; column < columns; column++) {
      const WtTracer particle = {
          .at = {tank.low[right] + (column + 0.5) * length / columns, tank.low[up] + lowest + row * rise}};
      if (particle.at[1] > tank.low[up] + cell && is_in_water(&sampler, particle.at, 0))
        g_array_append_val(tracers->particles, particle);
    }
}

/* Between the two frames' velocities, at a share of the time from one to the other. */
static void velocity_at(WtSampler ends[2], const double point[2], double share, double velocity[2])
{
  velocity[0] = velocity[1] = 0;
  for (int end = 0; end < 2; end++)
    if (wt_sampler_move(&ends[end], point))
      for (int axis = 0; axis < 2; axis++)
        velocity[axis] += (end ? share : 1 - share) *
                          wt_sampler_read(&ends[end], ends[end].frame->layers[WT_LAYER_U + axis]);
}

/* By the midpoint rule: Euler's would turn every orbit into a widening spiral. */
static void carry(WtTracer *particle, WtSampler ends[2], double from, double part, double seconds)
{
  double velocity[2], middle[2];
  velocity_at(ends, particle->at, from, velocity);
  for (int axis = 0; axis < 2; axis++)
    middle[axis] = particle->at[axis] + velocity[axis] * seconds / 2;
  velocity_at(ends, middle, from + part / 2, velocity);
  for (int axis = 0; axis < 2; axis++)
    particle->at[axis] += velocity[axis] * seconds;
}

static void mark_trail(WtTracer *particle)
{
  if (particle->trail_length == WT_TRAIL_POINTS)
    memmove(particle->trail, particle->trail + 1, --particle->trail_length * sizeof *particle->trail);
  memcpy(particle->trail[particle->trail_length++], particle->at, sizeof particle->at);
}

static void advance(WtTracers *tracers, const WtCase *setup, const WtFrame *frame)
{
  WtSampler ends[2] = {{.frame = tracers->frame}, {.frame = frame}};
  const double start = tracers->frame->time, span = frame->time - start;
  const double between_marks = trail_seconds(setup) / PARTS_OF_TRAIL;
  const int parts = (int)ceil(span / between_marks);
  for (int part = 0; part < parts; part++) {
    const bool marks = start + span * part / parts >= tracers->marked_at;
    if (marks)
      tracers->marked_at += between_marks;
    for (guint i = 0; i < tracers->particles->len; i++) {
      WtTracer *particle = &g_array_index(tracers->particles, WtTracer, i);
      if (marks)
        mark_trail(particle);
      carry(particle, ends, (double)part / parts, 1.0 / parts, span / parts);
    }
  }
  for (guint i = tracers->particles->len; i-- > 0;)
    if (!is_in_water(&ends[1], g_array_index(tracers->particles, WtTracer, i).at, setup->mesh.cell_size[2]))
      g_array_remove_index(tracers->particles, i);
}

void wt_tracers_follow(WtTracers *tracers, const WtCase *setup, WtFrame *frame, double exaggeration)
{
  if (!frame->layers[WT_LAYER_U] || !frame->layers[WT_LAYER_W] || frame == tracers->frame)
    return;
  const double span = tracers->frame ? frame->time - tracers->frame->time : 0;
  const bool is_same_plane = tracers->frame && tracers->frame->view.plane == frame->view.plane &&
                             tracers->frame->view.section == frame->view.section;
  if (is_same_plane && span >= 0 && span < trail_seconds(setup) / 2 && tracers->particles->len > 0) {
    advance(tracers, setup, frame);
    wt_frame_unref(tracers->frame);
  } else {
    wt_tracers_clear(tracers);
    scatter(tracers, setup, frame, exaggeration);
    tracers->marked_at = frame->time;
  }
  tracers->frame = wt_frame_ref(frame);
}
