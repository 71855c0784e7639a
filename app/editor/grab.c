#include "editor/grab.h"
#include "base/text.h"
#include "base/vector.h"
#include "check/change.h"
#include <math.h>

enum { STEER_INTERVAL_MS = 66 };

/* In real seconds. Three intervals, so that the body does not overshoot a hand that it hears of late. */
static const double catching_up = 0.2;

struct WtGrab {
  WtEditor *editor;
  char *name;
  unsigned axes;
  double hand[3], offset[3]; /* of the hand from the centre of mass */
  double speeds[3];          /* as last sent; NaN before that */
  guint timer;
};

int wt_frame_body_index(const WtFrame *frame, const char *name)
{
  const WtBodySetup *body = frame && name ? wt_case_body(frame->setup, name) : NULL;
  return body ? (int)(body - frame->setup->bodies) : -1;
}

/* With no speeds, the body is set free. */
static void send(WtGrab *grab, const double *speeds)
{
  char *words[2 * 3 + 1] = {0};
  int count = 0;
  for (int a = 0; a < 3; a++)
    if (grab->axes >> a & 1) {
      words[count++] = g_strdup_printf("bodies.%s.dofs.%s", grab->name, wt_dof_name(WT_SURGE + a));
      words[count++] = speeds ? wt_text_format("%.3g", speeds[a]) : g_strdup("free");
    }
  g_autofree char *change = wt_change_text(words[0], words[1], words[2], words[3], words[4], words[5], NULL);
  wt_editor_steer(grab->editor, change);
  while (count > 0)
    g_free(words[--count]);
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
  double speeds[3] = {0};
  for (int a = 0; a < 3; a++)
    if (grab->axes >> a & 1)
      speeds[a] = speed_towards(frame, index, a, grab->hand[a] - grab->offset[a], seconds);
  if (wt_vector_distance(speeds, grab->speeds) <= 0.05 * wt_vector_length(speeds))
    return G_SOURCE_CONTINUE;
  memcpy(grab->speeds, speeds, sizeof speeds);
  send(grab, speeds);
  return G_SOURCE_CONTINUE;
}

WtGrab *wt_grab_begin(WtEditor *editor, const char *name, const double point[3])
{
  const WtFrame *frame = wt_player_frame(wt_editor_player(editor));
  const int index = wt_frame_body_index(frame, name);
  unsigned axes = 0;
  for (int a = 0; index >= 0 && a < 3; a++)
    axes |= (unsigned)(frame->setup->bodies[index].dofs[WT_SURGE + a].mode == WT_FREE && !isnan(point[a]))
            << a;
  if (!axes)
    return NULL;
  WtGrab *grab = g_new(WtGrab, 1);
  *grab = (WtGrab){.editor = editor, .name = g_strdup(name), .axes = axes, .speeds = {NAN, NAN, NAN}};
  wt_grab_move(grab, point);
  wt_vector_advance(point, -1, frame->bodies[index].center, grab->offset);
  grab->timer = g_timeout_add(STEER_INTERVAL_MS, steer, grab);
  wt_player_set_playing(wt_editor_player(editor), true);
  return grab;
}

void wt_grab_move(WtGrab *grab, const double point[3])
{
  memcpy(grab->hand, point, sizeof grab->hand);
}

unsigned wt_grab_axes(const WtGrab *grab)
{
  return grab->axes;
}

void wt_grab_ends(const WtGrab *grab, const WtFrame *frame, double ends[2][3])
{
  const int index = wt_frame_body_index(frame, grab->name);
  for (int a = 0; a < 3; a++) {
    ends[0][a] = index >= 0 ? frame->bodies[index].center[a] + grab->offset[a] : grab->hand[a];
    ends[1][a] = grab->hand[a];
  }
}

void wt_grab_release(WtGrab *grab)
{
  g_source_remove(grab->timer);
  if (!isnan(grab->speeds[0]))
    send(grab, NULL);
  g_free(grab->name);
  g_free(grab);
}
