#include "base/vector.h"
#include "player/player_private.h"

enum { MOST_FRAME_BYTES = 256 << 20, MOST_BUDGET = 30000000 };

G_DEFINE_FINAL_TYPE(WtPlayer, wt_player, G_TYPE_OBJECT)

static bool is_an_end(WtPlayerPhase phase)
{
  return phase == WT_PLAYER_FINISHED || phase == WT_PLAYER_FAILED || phase == WT_PLAYER_DIED;
}

static bool follow_moment(WtPlayer *player)
{
  const WtPlayerPhase old_phase = player->phase;
  const bool is_passing =
      player->newest_phase == WT_PLAYER_FINISHED || player->newest_phase == WT_PLAYER_FAILED;
  player->phase = player->in_past && is_passing ? WT_PLAYER_LIVE : player->newest_phase;
  const bool stops = player->playing && !player->in_past && is_an_end(player->phase);
  if (stops) {
    player->playing = false;
    wt_player_apply_transport(player);
  }
  return stops || player->phase != old_phase;
}

void wt_player_update_phase(WtPlayer *player)
{
  if (follow_moment(player))
    g_signal_emit_by_name(player, "changed");
}

void wt_player_enter_phase(WtPlayer *player, WtPlayerPhase phase, const char *problem,
                           const char *engine_output)
{
  player->newest_phase = phase;
  player->has_failure_place &= phase == WT_PLAYER_FAILED;
  g_free(player->problem);
  g_free(player->engine_output);
  player->problem = g_strdup(problem);
  player->engine_output = g_strdup(engine_output);
  follow_moment(player);
  g_signal_emit_by_name(player, "changed");
}

void wt_player_show_frame(WtPlayer *player, WtFrame *frame)
{
  const bool restaged = frame->setup != wt_player_setup(player);
  g_autoptr(WtFrame) previous G_GNUC_UNUSED = player->frame; /* outlives the signals */
  player->frame = wt_frame_ref(frame);
  if (restaged)
    g_signal_emit_by_name(player, "restaged");
  wt_player_update_phase(player);
  g_signal_emit_by_name(player, "advanced");
}

void wt_player_show_cell(WtPlayer *player, const WtCell *cell)
{
  if (!cell && !player->has_cell)
    return;
  player->has_cell = cell != NULL;
  if (cell)
    player->cell = *cell;
  g_signal_emit_by_name(player, "hovered");
}

void wt_player_close(WtPlayer *player)
{
  g_cancellable_cancel(player->reading);
  g_clear_object(&player->reading);
  g_clear_handle_id(&player->settle_timer, g_source_remove);
  g_clear_handle_id(&player->replay_timer, g_source_remove);
  wt_player_engine_stop(player);
  wt_player_folder_stop(player);
}

static void forget_moments(WtPlayer *player)
{
  wt_time_cache_cut(player->frames, -1);
  player->time = 0;
  player->in_past = player->has_cell = false;
}

/* An edit opens the case anew, and leaves the plane where it was. */
static void suit_view(WtPlayer *player, const WtCase *setup)
{
  if (setup->dimensions == 3 && wt_vector_distance(player->viewed_size, setup->tank.size) == 0)
    return;
  for (int a = 0; a < 3; a++)
    player->viewed_size[a] = setup->dimensions == 3 ? setup->tank.size[a] : 0;
  player->view.plane = WT_PLANE_XZ;
  player->view.section = wt_usual_section(setup, WT_PLANE_XZ);
  player->view.vorticity = 0;
}

static void begin_document(WtPlayer *player, WtDocument *document)
{
  /* Both outlive `opened`. */
  g_autoptr(WtDocument) previous G_GNUC_UNUSED = player->document;
  g_autoptr(WtFrame) last_frame G_GNUC_UNUSED = g_steal_pointer(&player->frame);
  player->document = wt_document_ref(document);
  forget_moments(player);
  g_clear_pointer(&player->timeline, wt_timeline_free);
  g_clear_pointer(&player->sequence, wt_case_sequence_free);
  g_ptr_array_set_size(player->ghosts, 0);
  player->sequence = document->setup ? wt_case_sequence_new(document->setup) : NULL;
  if (document->setup)
    suit_view(player, document->setup);
  g_signal_emit_by_name(player, "opened");
  g_signal_emit_by_name(player, "reviewed");
  if (!document->setup)
    wt_player_enter_phase(player, WT_PLAYER_REFUSED, "", "");
  else if (player->folder.path)
    wt_player_folder_start(player);
  else
    wt_player_engine_start(player);
}

static void on_read(GObject *source G_GNUC_UNUSED, GAsyncResult *result, void *data)
{
  g_autoptr(WtDocument) document = wt_document_read_finish(result);
  if (!document)
    return;
  WtPlayer *player = data;
  player->folder.reader = player->folder.path ? wt_run_reader_open(player->folder.path, NULL) : NULL;
  /* A run that needed more memory than this machine has can still be shown. */
  if (player->folder.reader && !document->setup)
    document->setup = wt_case_ref(wt_run_reader_case(player->folder.reader));
  if (!player->folder.reader)
    g_clear_pointer(&player->folder.path, g_free);
  begin_document(player, document);
}

void wt_player_open(WtPlayer *player, const char *source, const char *const *settings)
{
  const bool is_folder = wt_is_run_folder(source);
  g_autofree char *file = is_folder ? g_build_filename(source, "case.yaml", NULL) : g_strdup(source);
  g_autofree char *old_folder G_GNUC_UNUSED = player->folder.path; /* may be the source */
  wt_player_close(player);
  player->folder.path = is_folder ? g_strdup(source) : NULL;
  player->reading = g_cancellable_new();
  wt_document_read_async(file, is_folder ? NULL : settings, player->reading, on_read, player);
  wt_player_enter_phase(player, WT_PLAYER_READING, "", "");
}

void wt_player_start(WtPlayer *player, WtDocument *document)
{
  wt_player_close(player);
  g_clear_pointer(&player->folder.path, g_free);
  begin_document(player, document);
}

void wt_player_adopt(WtPlayer *player, WtDocument *document)
{
  g_autoptr(WtDocument) previous G_GNUC_UNUSED = player->document;
  player->document = wt_document_ref(document);
}

void wt_player_reload(WtPlayer *player)
{
  if (player->phase != WT_PLAYER_READING)
    wt_player_open(player, player->folder.path ? player->folder.path : player->document->source,
                   (const char *const *)player->document->settings);
}

void wt_player_reset(WtPlayer *player)
{
  if (player->phase != WT_PLAYER_LIVE && !is_an_end(player->phase))
    return;
  if (player->folder.reader) {
    wt_player_seek(player, 0);
    return;
  }
  wt_player_close(player);
  forget_moments(player);
  wt_player_engine_start(player);
}

WtDocument *wt_player_document(WtPlayer *player)
{
  return player->document;
}

const char *wt_player_folder(WtPlayer *player)
{
  return player->folder.path;
}

const WtChange *wt_player_changes(WtPlayer *player, int *count)
{
  *count = 0;
  return player->sequence ? wt_case_sequence_changes(player->sequence, count) : NULL;
}

WtPlayerPhase wt_player_phase(WtPlayer *player)
{
  return player->phase;
}

bool wt_player_is_playing(WtPlayer *player)
{
  return player->playing && player->phase != WT_PLAYER_REFUSED;
}

const char *wt_player_problem(WtPlayer *player)
{
  return player->problem;
}

const char *wt_player_engine_output(WtPlayer *player)
{
  return player->engine_output;
}

const double *wt_player_failure_place(WtPlayer *player)
{
  return player->phase == WT_PLAYER_FAILED && player->has_failure_place ? player->failure_place : NULL;
}

WtCase *wt_player_setup(WtPlayer *player)
{
  if (player->frame)
    return player->frame->setup;
  return player->document ? player->document->setup : NULL;
}

WtFrame *wt_player_frame(WtPlayer *player)
{
  return player->frame;
}

const WtTimeline *wt_player_timeline(WtPlayer *player)
{
  return player->timeline;
}

const WtCell *wt_player_cell(WtPlayer *player)
{
  return player->has_cell ? &player->cell : NULL;
}

const WtTimeline *wt_player_ghost(WtPlayer *player, int index)
{
  return index < (int)player->ghosts->len ? player->ghosts->pdata[index] : NULL;
}

void wt_player_clear_ghosts(WtPlayer *player)
{
  g_ptr_array_set_size(player->ghosts, 0);
  if (player->frame)
    g_signal_emit_by_name(player, "advanced");
}

double wt_player_speed(WtPlayer *player)
{
  return player->lap.speed;
}

static void finalize(GObject *object)
{
  WtPlayer *player = WT_PLAYER(object);
  wt_player_close(player);
  g_clear_pointer(&player->document, wt_document_unref);
  g_clear_pointer(&player->sequence, wt_case_sequence_free);
  g_clear_pointer(&player->frame, wt_frame_unref);
  g_clear_pointer(&player->timeline, wt_timeline_free);
  wt_time_cache_free(player->frames);
  g_ptr_array_unref(player->ghosts);
  g_free(player->folder.path);
  g_free(player->problem);
  g_free(player->engine_output);
  G_OBJECT_CLASS(wt_player_parent_class)->finalize(object);
}

static void wt_player_class_init(WtPlayerClass *class)
{
  G_OBJECT_CLASS(class)->finalize = finalize;
  static const char *const signals[] = {"opened",   "changed", "advanced", "restaged",
                                        "recorded", "hovered", "reviewed"};
  for (size_t i = 0; i < G_N_ELEMENTS(signals); i++)
    g_signal_new(signals[i], WT_TYPE_PLAYER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  g_signal_new("refused", WT_TYPE_PLAYER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
               G_TYPE_STRING);
}

static void wt_player_init(WtPlayer *player)
{
  const char *budget = g_getenv("WAVETANK_FRAME_BUDGET");
  guint64 values = 0;
  if (budget && !g_ascii_string_to_unsigned(budget, 10, 1, MOST_BUDGET, &values, NULL))
    g_warning("WAVETANK_FRAME_BUDGET must be a whole number from 1 to %d; using %d", MOST_BUDGET,
              WT_USUAL_FRAME_BUDGET);
  player->view.budget = (uint32_t)values;
  player->pace = 1;
  player->problem = g_strdup("");
  player->engine_output = g_strdup("");
  player->frames = wt_time_cache_new(MOST_FRAME_BYTES, (GDestroyNotify)wt_frame_unref);
  player->ghosts = g_ptr_array_new_with_free_func((GDestroyNotify)wt_timeline_free);
}

WtPlayer *wt_player_new(WtEngineOptions options)
{
  WtPlayer *player = g_object_new(WT_TYPE_PLAYER, NULL);
  player->options = options;
  return player;
}
