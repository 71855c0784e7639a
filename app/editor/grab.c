#include "editor/grab.h"
#include "base/text.h"
#include "check/change.h"
#include <math.h>

enum { STEER_INTERVAL_MS = 66 };

/* In real seconds. Three intervals, so that the body does not overshoot a hand that it hears of late. */
static const double catching_up = 0.2;

struct WtGrab {
  WtEditor *editor;
  char *name;
  char *paths[2];        /* of surge and heave; NULL for one that is not free */
  WtVertex hand, offset; /* of the hand from the centre of mass */
  double speeds[2];      /* as last sent; NaN before that */
  guint timer;
};

int wt_frame_body_index(const WtFrame *frame, const char *name)
{
  const WtBodySetup *body = frame && name ? wt_case_body(frame->setup, name) : NULL;
  return body ? (int)(body - frame->setup->bodies) : -1;
}

static void send(WtGrab *grab, const char *surge, const char *heave)
{
  g_autofree char *change = grab->paths[0]
                                ? wt_change_text(grab->paths[0], surge, grab->paths[1], heave, NULL)
                                : wt_change_text(grab->paths[1], heave, NULL);
  wt_editor_steer(grab->editor, change);
}

/* Slower than the longest wave, and stopping short of the walls, which cannot hold back a driven body. */
static double speed_towards(const WtFrame *frame, int index, int axis, double target, double seconds)
{
  const WtCase *setup = frame->setup;
  double low[3], high[3];
  wt_shape_bounds_at(setup->bodies[index].shape, &frame->poses[index], low, high);
  const double gap = 2 * setup->mesh.cell_size[axis];
  const double way = CLAMP(target - frame->bodies[index].center[axis], fmin(0, gap - low[axis]),
                           fmax(0, setup->tank.size[axis] - gap - high[axis]));
  const double most = 0.7 * sqrt(fmax(setup->tank.gravity, 1) * setup->tank.size[2]);
  return fabs(way) < gap / 8 ? 0 : CLAMP(way / seconds, -most, most);
}

static gboolean steer(void *data)
{
  WtGrab *grab = data;
  WtPlayer *player = wt_editor_player(grab->editor);
  const WtFrame *frame = wt_player_frame(player);
  const int index = wt_frame_body_index(frame, grab->name);
  if (index < 0)
    return G_SOURCE_CONTINUE;
  const double run_speed = wt_player_speed(player) > 0 ? wt_player_speed(player) : 1;
  const double seconds = fmax(catching_up * run_speed, 6 * frame->time / (double)MAX(1, frame->steps));
  const double speeds[2] = {speed_towards(frame, index, 0, grab->hand.x - grab->offset.x, seconds),
                            speed_towards(frame, index, 2, grab->hand.z - grab->offset.z, seconds)};
  if (hypot(speeds[0] - grab->speeds[0], speeds[1] - grab->speeds[1]) <= 0.05 * hypot(speeds[0], speeds[1]))
    return G_SOURCE_CONTINUE;
  memcpy(grab->speeds, speeds, sizeof speeds);
  g_autofree char *surge = wt_text_format("%.3g", speeds[0]);
  g_autofree char *heave = wt_text_format("%.3g", speeds[1]);
  send(grab, surge, heave);
  return G_SOURCE_CONTINUE;
}

WtGrab *wt_grab_begin(WtEditor *editor, const char *name, WtVertex point)
{
  const WtFrame *frame = wt_player_frame(wt_editor_player(editor));
  const int index = wt_frame_body_index(frame, name);
  const WtDofSetting *dofs = index >= 0 ? frame->setup->bodies[index].dofs : NULL;
  if (!dofs || (dofs[WT_SURGE].mode != WT_FREE && dofs[WT_HEAVE].mode != WT_FREE))
    return NULL;
  const double *center = frame->bodies[index].center;
  WtGrab *grab = g_new(WtGrab, 1);
  *grab = (WtGrab){.editor = editor,
                   .name = g_strdup(name),
                   .hand = point,
                   .offset = {point.x - center[0], point.z - center[2]},
                   .speeds = {NAN, NAN}};
  for (int i = 0; i < 2; i++) {
    const WtDof dof = i == 0 ? WT_SURGE : WT_HEAVE;
    grab->paths[i] =
        dofs[dof].mode == WT_FREE ? g_strdup_printf("bodies.%s.dofs.%s", name, wt_dof_name(dof)) : NULL;
  }
  grab->timer = g_timeout_add(STEER_INTERVAL_MS, steer, grab);
  wt_player_set_playing(wt_editor_player(editor), true);
  return grab;
}

void wt_grab_move(WtGrab *grab, WtVertex point)
{
  grab->hand = point;
}

void wt_grab_ends(const WtGrab *grab, WtVertex ends[2])
{
  const WtFrame *frame = wt_player_frame(wt_editor_player(grab->editor));
  const int index = wt_frame_body_index(frame, grab->name);
  ends[0] = ends[1] = grab->hand;
  if (index >= 0)
    ends[0] = (WtVertex){frame->bodies[index].center[0] + grab->offset.x,
                         frame->bodies[index].center[2] + grab->offset.z};
}

void wt_grab_release(WtGrab *grab)
{
  g_source_remove(grab->timer);
  if (!isnan(grab->speeds[0]))
    send(grab, "free", "free");
  g_free(grab->name);
  g_free(grab->paths[0]);
  g_free(grab->paths[1]);
  g_free(grab);
}
