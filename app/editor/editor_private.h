/* editor_private.h: what the editor's files share. */
#pragma once
#include "editor/editor.h"
#include "editor/undo.h"

struct _WtEditor {
  GObject parent;
  WtPlayer *player;
  WtUndo *undo;
  WtCaseValues *case_values;
  WtEditorMode mode;
  WtGesture gesture;
  bool gesture_has_edit;
  guint announcement;
  bool closed;

  char *run_text;  /* that the player's run is of; NULL if it is of another case */
  bool keeps_run;  /* until a restart is asked for */
  bool unrecorded; /* the text has yet to take over the run's changes */
  int unanswered;  /* of a drag's changes */
  enum { RESTART_NOT, RESTART_PAUSED, RESTART_PLAYING, RESTART_AS_IT_IS } restart;
  guint restart_timer;

  WtDocument *document;
  WtCase *drawable; /* of the last document that had one */
  GCancellable *checking;

  char *source, *file, *saved_text;
  char *read_text;
  GBytes *read_bytes;

  char *wanted, *wanted_owner; /* what was selected, which may be gone or yet to come */
  char *selection;
};

/** Take up the case's state after any change, and announce it. */
void wt_editor_refresh(WtEditor *editor);

/** Replace the text with one that computes the same, so that the run goes on. */
void wt_editor_reword(WtEditor *editor, const char *text);

static inline void wt_replace_text(char **place, const char *text)
{
  char *copy = g_strdup(text);
  g_free(*place);
  *place = copy;
}
