/* workspace.h: what a window's commands act on. They know nothing else of the window, nor of each other. */
#pragma once
#include "editor/editor.h"
#include <gtk/gtk.h>

/** The window owns it, and keeps all that it points to alive. */
typedef struct {
  GtkWindow *window;
  GActionMap *actions;
  WtEditor *editor;
  WtPlayer *player;
  GtkWidget *canvas;
} WtWorkspace;

WtWorkspace *wt_workspace_attach(GtkApplicationWindow *window, WtEditor *editor, GtkWidget *canvas);
WtWorkspace *wt_workspace_of(GtkWidget *window);

/** Commit what is being typed, by moving the focus to the canvas. */
void wt_workspace_finish_typing(const WtWorkspace *workspace);

/** What to call the case's file or run folder, without a suffix. Free with g_free. */
char *wt_workspace_file_stem(const WtWorkspace *workspace);
