#include "widgets/window/play_actions.h"
#include "widgets/common/actions.h"

static void toggle_play(WtWorkspace *workspace)
{
  const bool playing = !wt_player_is_playing(workspace->player);
  if (wt_editor_gesture(workspace->editor) == WT_GESTURE_TYPING)
    wt_workspace_finish_typing(workspace);
  if (playing && wt_editor_is_ahead(workspace->editor))
    wt_editor_restart(workspace->editor, true);
  else
    wt_player_set_playing(workspace->player, playing);
}

static void step(WtWorkspace *workspace)
{
  wt_player_step(workspace->player);
}

/* It stays at the start, which is where a case is reshaped. */
static void reset(WtWorkspace *workspace)
{
  if (wt_editor_is_ahead(workspace->editor)) {
    wt_editor_restart(workspace->editor, false);
  } else {
    wt_player_set_playing(workspace->player, false);
    wt_player_reset(workspace->player);
  }
}

static void change_field(GSimpleAction *action, GVariant *name, WtWorkspace *workspace)
{
  for (WtFrameField field = 0; field < WT_FIELD_COUNT; field++)
    if (g_str_equal(wt_frame_field_name(field), g_variant_get_string(name, NULL))) {
      g_simple_action_set_state(action, name);
      wt_player_set_field(workspace->player, field);
    }
}

void wt_play_actions_add(WtWorkspace *workspace)
{
  wt_action_add(workspace->actions, "play", NULL, G_CALLBACK(toggle_play), workspace);
  wt_action_add(workspace->actions, "step", NULL, G_CALLBACK(step), workspace);
  wt_action_add(workspace->actions, "reset", NULL, G_CALLBACK(reset), workspace);
  wt_action_add_setting(workspace->actions, "field", g_variant_new_string("water"), G_CALLBACK(change_field),
                        workspace);
}

void wt_play_actions_update(WtWorkspace *workspace)
{
  const WtPlayerPhase phase = wt_player_phase(workspace->player);
  const WtDocument *document = wt_editor_document(workspace->editor);
  const bool can_run = !document || document->setup;
  wt_action_enable(workspace->actions, "play", can_run || wt_player_is_playing(workspace->player));
  wt_action_enable(workspace->actions, "reset", can_run);
  wt_action_enable(workspace->actions, "run-in-batch", document && document->setup);
  wt_action_enable(workspace->actions, "field", phase != WT_PLAYER_DIED);
  wt_action_enable(workspace->actions, "step",
                   phase == WT_PLAYER_LIVE && !wt_editor_is_ahead(workspace->editor));
}
