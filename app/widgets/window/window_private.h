/* window_private.h: what the window's files share. */
#pragma once
#include "editor/recovery.h"
#include "widgets/canvas/canvas.h"
#include "widgets/canvas/view_actions.h"
#include "widgets/canvas/view_panel.h"
#include "widgets/forms/case_panel.h"
#include "widgets/forms/check_bar.h"
#include "widgets/forms/object_panel.h"
#include "widgets/forms/wave_panel.h"
#include "widgets/plots/plot_pane.h"
#include "widgets/window/preset_list.h"
#include "widgets/window/run_banner.h"
#include "widgets/window/timeline_bar.h"
#include "widgets/window/window.h"

/** Something that would lose unsaved work. */
typedef void (*WtDeparture)(WtWindow *window, const char *source);

struct _WtWindow {
  AdwApplicationWindow parent;
  WtPlayer *player;
  WtEditor *editor;
  WtRecovery *recovery;
  WtDeparture departure; /* waits until the work is saved or given up */
  char *departure_source;
  char *shown_selection;
  char *remembered;    /* the latest of the recent files */
  gint64 refreshed_at; /* the readouts and plots */
  guint refresh_timer;

  AdwWindowTitle *title;
  GtkButton *play_button;
  GtkLabel *time_readout, *cells_readout, *speed_readout;
  GtkDropDown *pace_choice;
  AdwFlap *flap;
  AdwViewStack *side_pages;
  GMenu *recent_files;
  GtkWidget *open_button, *tool_bar;
  WtCheckBar *check_bar;
  WtObjectPanel *object_panel;
  WtWavePanel *wave_panel;
  WtCasePanel *case_panel;
  WtPresetList *preset_list;
  GtkStack *content;
  GtkListBox *errors;
  WtRunBanner *banner;
  WtCanvas *canvas;
  WtViewPanel *view_panel;
  WtTimelineBar *timeline_bar;
  GtkWidget *plots;
  WtPlotPane *first_plot, *second_plot;
};

/** Add an action that calls `run` with the window, and then with any parameter. */
void wt_window_add_command(WtWindow *window, const char *name, const char *parameter_type, GCallback run);
void wt_window_enable(WtWindow *window, const char *name, bool enabled);

/** Those of playing and viewing, of files, of editing, of mesh files and of batch runs. */
void wt_window_add_actions(WtWindow *window);
void wt_window_add_file_actions(WtWindow *window);
void wt_window_add_edit_actions(WtWindow *window);
void wt_window_add_mesh_actions(WtWindow *window);
void wt_window_add_batch_action(WtWindow *window);

/** Commit what is being typed, by moving the focus to the canvas. */
void wt_window_finish_typing(WtWindow *window);

/** What to call the case's file or run folder, without a suffix. Free with g_free. */
char *wt_window_file_stem(WtWindow *window);

/** Enable the actions that suit the player's phase. */
void wt_window_update_actions(WtWindow *window);
