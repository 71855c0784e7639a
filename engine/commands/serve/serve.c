/* Rank 0 alone talks to the window. It turns commands into orders, which are link messages too, and every
 * rank carries out each order. */
#include "commands/serve/serve.h"
#include "commands/progress.h"
#include "commands/serve/live_run.h"
#include "commands/startup.h"
#include "output/ranks.h"
#include <math.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>

typedef struct {
  MPI_Comm comm;
  WtLiveRun *run; /* NULL until a good case is loaded */

  WtChannel *window; /* this and the rest: on rank 0 only */
  WtSchedule schedule;
  WtMessage held; /* a command that must wait for the end of a seek */
  bool is_holding;
} Server;

static void carry_out(Server *server, const WtMessage *order)
{
  if (order->type == WT_MESSAGE_LOAD)
    server->run =
        wt_live_run_new(order->load.name, order->load.text, server->comm, server->window, &server->schedule);
  else
    wt_live_run_obey(server->run, order);
}

/* Without end if `seconds` is negative. */
static void await_command(const Server *server, double seconds)
{
  struct pollfd input = {.fd = wt_channel_socket(server->window), .events = POLLIN};
  poll(&input, 1, seconds < 0 ? -1 : (int)ceil(1e3 * MIN(seconds, 60)));
}

static bool is_for_all_ranks(const Server *server, WtMessageType type)
{
  if (!server->run)
    return type == WT_MESSAGE_LOAD;
  return type == WT_MESSAGE_SEEK || type == WT_MESSAGE_BRANCH || type == WT_MESSAGE_CHANGE;
}

/* Obey commands until there are no more, or one is for all ranks. */
static void take_commands(Server *server, GError **error)
{
  WtMessage *command = &server->held;
  while (!server->is_holding && !*error && wt_channel_receive(server->window, command, error)) {
    server->is_holding = is_for_all_ranks(server, command->type);
    if (server->is_holding)
      return;
    if (!wt_schedule_obey(&server->schedule, command, wt_wall_seconds()))
      g_set_error(error, WT_LINK_ERROR, WT_LINK_ERROR_DAMAGED, "The window sent a message out of turn.");
    wt_message_clear(command);
  }
}

static WtMessage order_for(const WtSchedule *schedule, WtTask task)
{
  if (task == WT_TASK_FRAME)
    return (WtMessage){WT_MESSAGE_WANT_FRAME, .view = schedule->view};
  WtMessage order = {.type = task == WT_TASK_STEP ? WT_MESSAGE_STEP : WT_MESSAGE_WANT_CELL};
  memcpy(order.point, schedule->point, sizeof order.point);
  return order;
}

/* On rank 0: wait until there is work for all ranks. False once the link has ended. */
static bool choose_order(Server *server, WtMessage *order, GError **error)
{
  for (;;) {
    take_commands(server, error);
    if (*error)
      return false;
    if (server->is_holding && (!server->schedule.seeking || server->held.type == WT_MESSAGE_SEEK)) {
      *order = server->held;
      server->is_holding = false;
      return true;
    }
    double wait = -1;
    const WtTask task =
        server->run ? wt_schedule_next(&server->schedule, wt_wall_seconds(), &wait) : WT_TASK_WAIT;
    if (task != WT_TASK_WAIT) {
      *order = order_for(&server->schedule, task);
      return true;
    }
    await_command(server, wait);
  }
}

/* A rank that waits inside MPI burns a core. This one sleeps for a tenth of the time that it has already
 * waited, which costs a running case little and a paused one next to nothing. */
static uint32_t share_size(uint32_t size, MPI_Comm comm)
{
  MPI_Request request;
  MPI_Ibcast(&size, 1, MPI_UINT32_T, 0, comm, &request);
  const gint64 start = g_get_monotonic_time();
  for (int done = 0; MPI_Test(&request, &done, MPI_STATUS_IGNORE) == MPI_SUCCESS && !done;) {
    const gint64 waited = g_get_monotonic_time() - start;
    if (waited > 200)
      g_usleep(MIN(waited / 10, 20000));
  }
  return size;
}

static void lead(Server *server, GError **error)
{
  WtMessage order;
  while (server->window && choose_order(server, &order, error)) {
    g_autoptr(GBytes) bytes = wt_message_encode(&order);
    const uint32_t size = share_size(g_bytes_get_size(bytes), server->comm);
    MPI_Bcast((void *)g_bytes_get_data(bytes, NULL), (int)size, MPI_BYTE, 0, server->comm);
    carry_out(server, &order);
    wt_message_clear(&order);
  }
  share_size(0, server->comm);
}

static void follow(Server *server)
{
  for (uint32_t size; (size = share_size(0, server->comm)) > 0;) {
    g_autofree uint8_t *bytes = g_malloc(size);
    MPI_Bcast(bytes, (int)size, MPI_BYTE, 0, server->comm);
    WtMessage order;
    const size_t used = wt_message_decode(bytes, size, &order, NULL);
    g_assert(used == size);
    carry_out(server, &order);
    wt_message_clear(&order);
  }
}

static int serve(const char *socket_path)
{
  g_autoptr(GError) error = NULL;
  Server server = {.comm = MPI_COMM_WORLD};
  if (wt_is_first_rank(server.comm)) {
    server.window = wt_channel_connect(socket_path, &error);
    lead(&server, &error);
  } else {
    follow(&server);
  }
  g_clear_pointer(&server.run, wt_live_run_free);
  g_clear_pointer(&server.window, wt_channel_free);

  if (!error || g_error_matches(error, WT_LINK_ERROR, WT_LINK_ERROR_CLOSED))
    return 0;
  fprintf(stderr, "%s\n", error->message);
  return WT_EXIT_FAILED;
}

int wt_serve_command(int argc, char **argv)
{
  int threads = 0;
  const GOptionEntry options[] = {
      {"threads", 0, 0, G_OPTION_ARG_INT, &threads, "Threads for each rank", "N"},
      G_OPTION_ENTRY_NULL,
  };
  g_autoptr(GOptionContext) context = g_option_context_new("serve SOCKET");
  g_option_context_set_summary(context, "Compute for the window, which starts this command itself.");
  g_option_context_add_main_entries(context, options, NULL);
  if (!g_option_context_parse(context, &argc, &argv, NULL) || argc != 3 || threads < 0) {
    fputs("usage: wavetank-engine serve SOCKET [--threads N]\n", stderr);
    return WT_EXIT_BAD_INPUT;
  }
  wt_startup(threads, NULL);
  const int status = serve(argv[2]);
  wt_shutdown();
  return status;
}
