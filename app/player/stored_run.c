#include "player/stored_run.h"
#include "results/run_reader.h"

struct WtStoredRun {
  WtRunReader *reader;
  int snapshot; /* that was chosen; -1 for none */
  WtFrameView view;
};

WtStoredRun *wt_stored_run_open(const char *path)
{
  const WtStoredRun run = {wt_run_reader_open(path, NULL), .snapshot = -1};
  return run.reader ? g_memdup2(&run, sizeof run) : NULL;
}

void wt_stored_run_free(WtStoredRun *run)
{
  wt_run_reader_free(run->reader);
  g_free(run);
}

WtCase *wt_stored_run_case(const WtStoredRun *run)
{
  return wt_run_reader_case(run->reader);
}

bool wt_stored_run_refresh(WtStoredRun *run, WtRecording *recording)
{
  wt_run_reader_refresh(run->reader);
  bool afresh = false;
  g_autoptr(GArray) rows = wt_run_reader_next_rows(run->reader, &afresh);
  if (afresh || !wt_recording_timeline(recording)) {
    wt_recording_set_columns(recording, wt_run_reader_columns(run->reader), true);
    run->snapshot = -1;
  }
  wt_recording_add_rows(recording, (const double *)rows->data, rows->len);
  return afresh || rows->len > 0;
}

bool wt_stored_run_has_more_rows(const WtStoredRun *run)
{
  return wt_run_reader_has_more_rows(run->reader);
}

bool wt_stored_run_is_growing(const WtStoredRun *run)
{
  return wt_run_reader_status(run->reader) == WT_FOLDER_GROWING;
}

WtPlayerPhase wt_stored_run_phase(const WtStoredRun *run, const char **problem)
{
  const WtFolderStatus status = wt_run_reader_status(run->reader);
  *problem = status == WT_FOLDER_FAILED ? wt_run_reader_message(run->reader) : "";
  if (status == WT_FOLDER_FAILED)
    return WT_PLAYER_FAILED;
  return status == WT_FOLDER_FINISHED ? WT_PLAYER_FINISHED : WT_PLAYER_LIVE;
}

double wt_stored_run_newest_time(const WtStoredRun *run)
{
  const int count = wt_run_reader_snapshot_count(run->reader);
  return count > 0 ? wt_run_reader_snapshot_time(run->reader, count - 1) : 0;
}

double wt_stored_run_next_time(const WtStoredRun *run, double time, int64_t regrids)
{
  const int count = wt_run_reader_snapshot_count(run->reader);
  for (int next = wt_run_reader_snapshot_at(run->reader, time) + 1; next < count; next++)
    if (regrids < 0 || wt_run_reader_snapshot_regrids(run->reader, next) > regrids)
      return wt_run_reader_snapshot_time(run->reader, next);
  return wt_stored_run_newest_time(run);
}

bool wt_stored_run_choose(WtStoredRun *run, double time, WtFrameView view)
{
  const int snapshot = wt_run_reader_snapshot_at(run->reader, time);
  const bool is_new = snapshot != run->snapshot || !wt_frame_view_equal(run->view, view);
  run->snapshot = snapshot;
  run->view = view;
  return is_new;
}

WtFrame *wt_stored_run_frame(const WtStoredRun *run, GError **error)
{
  return run->snapshot >= 0 ? wt_run_reader_frame(run->reader, run->snapshot, run->view, error) : NULL;
}

WtFrame *wt_stored_run_empty_frame(const WtStoredRun *run)
{
  WtCase *setup = wt_run_reader_case(run->reader);
  WtFrame *frame = wt_frame_new((WtFrameView){.section = run->view.section, .plane = run->view.plane},
                                wt_case_block_cells(setup), 0, setup->body_count);
  frame->setup = wt_case_ref(setup);
  for (int i = 0; i < setup->body_count; i++) {
    frame->poses[i] = setup->bodies[i].pose;
    wt_pose_to_tank(&frame->poses[i], setup->bodies[i].center_of_mass, frame->bodies[i].center);
  }
  return frame;
}

bool wt_stored_run_cell(const WtStoredRun *run, const double point[3], WtCell *cell)
{
  return run->snapshot >= 0 && wt_run_reader_cell(run->reader, run->snapshot, point, cell);
}
