#include "results/turns.h"
#include "base/pose.h"
#include "base/vector.h"
#include <stdbool.h>

typedef struct {
  double time;
  bool present;
  WtPose start;
  double turn[3]; /* rad */
} Progress;

typedef struct {
  int places[3]; /* of its angles in a row; -1 while it has none */
  Progress now;
  GArray *marks; /* earlier Progress, close enough together to count whole turns from after a cut */
} Body;

struct WtTurns {
  GHashTable *bodies; /* by name */
  size_t row_length;
};

static const double mark_spacing = G_PI / 4;

static void free_body(void *body)
{
  g_array_unref(((Body *)body)->marks);
  g_free(body);
}

WtTurns *wt_turns_new(const char *const *columns)
{
  WtTurns *turns = g_new0(WtTurns, 1);
  turns->bodies = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, free_body);
  wt_turns_expect(turns, columns);
  return turns;
}

void wt_turns_free(WtTurns *turns)
{
  if (turns)
    g_hash_table_unref(turns->bodies);
  g_free(turns);
}

static Body *body_named(WtTurns *turns, const char *name)
{
  Body *body = g_hash_table_lookup(turns->bodies, name);
  if (!body) {
    body = g_new(Body, 1);
    *body = (Body){.places = {-1, -1, -1}, .marks = g_array_new(FALSE, FALSE, sizeof(Progress))};
    g_array_append_val(body->marks, body->now);
    g_hash_table_insert(turns->bodies, g_strdup(name), body);
  }
  return body;
}

void wt_turns_expect(WtTurns *turns, const char *const *columns)
{
  static const char *const suffixes[3] = {".roll", ".pitch", ".yaw"};
  GHashTableIter bodies;
  g_hash_table_iter_init(&bodies, turns->bodies);
  for (void *body; g_hash_table_iter_next(&bodies, NULL, &body);)
    memcpy(((Body *)body)->places, (int[]){-1, -1, -1}, sizeof(int[3]));
  turns->row_length = g_strv_length((char **)columns);
  for (int place = 1; place < (int)turns->row_length; place++)
    for (int axis = 0; axis < 3; axis++)
      if (g_str_has_suffix(columns[place], suffixes[axis])) {
        g_autofree char *name = g_strndup(columns[place], strlen(columns[place]) - strlen(suffixes[axis]));
        body_named(turns, name)->places[axis] = place;
      }
}

static void follow(Body *body, double *row)
{
  double angles[3];
  bool present = true;
  for (int axis = 0; axis < 3; axis++) {
    angles[axis] = body->places[axis] < 0 ? NAN : row[body->places[axis]] * G_PI / 180;
    present &= isfinite(angles[axis]);
  }
  Progress *now = &body->now;
  if (present) {
    WtPose pose = WT_POSE_IDENTITY;
    wt_pose_set_angles(&pose, angles);
    if (now->present)
      wt_pose_follow_turn(&now->start, &pose, now->turn);
    else
      *now = (Progress){.start = pose};
    for (int axis = 0; axis < 3; axis++)
      row[body->places[axis]] = now->turn[axis] * 180 / G_PI;
  }
  now->time = row[0];
  now->present = present;
  const Progress *last = &g_array_index(body->marks, Progress, body->marks->len - 1);
  if (present != last->present || wt_vector_distance(now->turn, last->turn) > mark_spacing)
    g_array_append_vals(body->marks, now, 1);
}

void wt_turns_convert(WtTurns *turns, double *values, size_t count)
{
  GHashTableIter bodies;
  g_hash_table_iter_init(&bodies, turns->bodies);
  for (void *body; g_hash_table_iter_next(&bodies, NULL, &body);)
    for (size_t first = 0; first + turns->row_length <= count; first += turns->row_length)
      follow(body, values + first);
}

void wt_turns_cut(WtTurns *turns, double time)
{
  GHashTableIter bodies;
  g_hash_table_iter_init(&bodies, turns->bodies);
  for (void *item; g_hash_table_iter_next(&bodies, NULL, &item);) {
    Body *body = item;
    guint kept = body->marks->len;
    while (kept > 1 && g_array_index(body->marks, Progress, kept - 1).time > time)
      kept--;
    g_array_set_size(body->marks, kept);
    body->now = g_array_index(body->marks, Progress, kept - 1);
  }
}
