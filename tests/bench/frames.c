/* bench_frames CASE: what the window's frames of a 3D case cost beside its steps, on one thread.
 * Prints, with tabs between: cells, bytes a frame, and the CPU seconds of a step, of making and sending a
 * frame, and in the window of blending two frames and of finding their triangles. */
#include "check/check.h"
#include "commands/serve/live_frame.h"
#include "commands/startup.h"
#include "link/channel.h"
#include "link/frame_blend.h"
#include <stdio.h>
#include <sys/socket.h>
#include <time.h>

enum { WARM_UP_STEPS = 10, STEPS = 30 };

typedef struct {
  WtCase *setup;
  WtSimulation *simulation;
  WtChannel *engine, *window;
  WtFrame *last;
  double step, frame, blend, triangles;
} Bench;

static double seconds_of(clockid_t clock)
{
  struct timespec now;
  clock_gettime(clock, &now);
  return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

/* The sender's thread counts, and this one's waiting and receiving do not. */
static WtFrame *pass_frame(Bench *bench)
{
  const WtFrameView view = {.section = wt_usual_section(bench->setup, WT_PLANE_XZ),
                            .parts = 1 << WT_PART_WATER};
  const double start = seconds_of(CLOCK_PROCESS_CPUTIME_ID);
  WtFrame *frame = wt_live_frame(&wt_solver_3d, bench->simulation, bench->setup, view, MPI_COMM_WORLD);
  wt_channel_send(bench->engine, &(WtMessage){WT_MESSAGE_FRAME, .frame = frame});
  wt_frame_unref(frame);
  const double sent = seconds_of(CLOCK_THREAD_CPUTIME_ID);
  WtMessage message;
  g_autoptr(GError) error = NULL;
  while (!wt_channel_receive(bench->window, &message, &error)) {
    g_assert(!error);
    g_usleep(200);
  }
  bench->frame += seconds_of(CLOCK_PROCESS_CPUTIME_ID) - start - (seconds_of(CLOCK_THREAD_CPUTIME_ID) - sent);
  message.frame->setup = wt_case_ref(bench->setup);
  return message.frame;
}

static void prepare_picture(Bench *bench, const WtFrame *later)
{
  const double start = seconds_of(CLOCK_THREAD_CPUTIME_ID);
  g_autoptr(WtFrame) frame = wt_frame_blend(bench->last, later, (bench->last->time + later->time) / 2);
  const double blended = seconds_of(CLOCK_THREAD_CPUTIME_ID);
  g_auto(WtTriangles) surface = wt_triangles(), sides = wt_triangles();
  wt_contour_triangles(frame->parts[WT_PART_WATER], frame->setup, frame->poses, &surface, &sides);
  bench->blend += blended - start;
  bench->triangles += seconds_of(CLOCK_THREAD_CPUTIME_ID) - blended;
}

static bool run(Bench *bench)
{
  for (int n = -WARM_UP_STEPS; n < STEPS; n++) {
    if (n == 0)
      bench->step = bench->frame = bench->blend = bench->triangles = 0;
    const double start = seconds_of(CLOCK_THREAD_CPUTIME_ID);
    if (!wt_solver_3d.step(bench->simulation, G_MAXFLOAT))
      return false;
    bench->step += seconds_of(CLOCK_THREAD_CPUTIME_ID) - start;
    WtFrame *frame = pass_frame(bench);
    if (bench->last)
      prepare_picture(bench, frame);
    g_clear_pointer(&bench->last, wt_frame_unref);
    bench->last = frame;
  }
  printf("%" G_GINT64_FORMAT "\t%zu\t%g\t%g\t%g\t%g\n", bench->last->cells, wt_frame_bytes(bench->last),
         bench->step / STEPS, bench->frame / STEPS, bench->blend / STEPS, bench->triangles / STEPS);
  return true;
}

int main(int argc, char **argv)
{
  g_autoptr(WtReport) report = argc == 2 ? wt_check_load(argv[1], (WtCheckOptions){0}) : NULL;
  g_autoptr(WtCase) setup = report ? wt_report_take_case(report) : NULL;
  int sockets[2];
  if (!setup || setup->dimensions != 3 || socketpair(AF_UNIX, SOCK_STREAM, 0, sockets) != 0) {
    fputs("usage: bench_frames CASE, which must be 3D and have no errors\n", stderr);
    return 2;
  }
  wt_startup(1, NULL);
  Bench bench = {setup, wt_solver_3d.create(setup, MPI_COMM_WORLD), wt_channel_new(sockets[0]),
                 .window = wt_channel_new(sockets[1])};
  const bool has_run = run(&bench);
  if (!has_run)
    fprintf(stderr, "%s\n", wt_solver_3d.failure(bench.simulation));
  g_clear_pointer(&bench.last, wt_frame_unref);
  wt_channel_free(bench.engine);
  wt_channel_free(bench.window);
  wt_solver_3d.destroy(bench.simulation);
  wt_shutdown();
  return !has_run;
}
