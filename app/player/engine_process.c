#include "player/engine_process.h"
#include "link/channel.h"
#include "player/mpiexec.h"
#include <glib-unix.h>
#include <glib/gstdio.h>
#include <sys/prctl.h>
#include <sys/socket.h>

enum {
  GRACE_MS = 1000,         /* for the engine to notice that the link has ended */
  MPIEXEC_GRACE_MS = 4000, /* for mpiexec to end its ranks */
  MOST_OUTPUT_BYTES = 4000,
  MOST_FOLDER_BYTES = 70, /* a socket's whole path must fit in 108 */
};

struct WtEngineProcess {
  WtEngineOptions options;
  WtEngineListener listener; /* zeros once stopped */
  GApplication *application;
  GSubprocess *child;
  char *folder, *socket_path; /* these and `door` last only until the engine connects */
  int door;
  WtChannel *channel;
  guint watch, kill_timer;
  char *cause;
};

/* Beside this program when installed, and in ../engine in a build tree. */
char *wt_engine_find(GError **error)
{
  const char *chosen = g_getenv("WAVETANK_ENGINE");
  if (chosen)
    return g_strdup(chosen);
  g_autofree char *self = g_file_read_link("/proc/self/exe", error);
  if (!self)
    return NULL;
  g_autofree char *folder = g_path_get_dirname(self);
  static const char *const places[] = {"wavetank-engine", "../engine/wavetank-engine"};
  for (size_t i = 0; i < G_N_ELEMENTS(places); i++) {
    g_autofree char *path = g_canonicalize_filename(places[i], folder);
    if (g_file_test(path, G_FILE_TEST_IS_EXECUTABLE))
      return g_steal_pointer(&path);
  }
  g_set_error(error, G_FILE_ERROR, G_FILE_ERROR_NOENT,
              "The program wavetank-engine is not in %s. Build or install Wavetank again.", folder);
  return NULL;
}

static bool open_door(WtEngineProcess *process, GError **error)
{
  const char *parent = strlen(g_get_tmp_dir()) <= MOST_FOLDER_BYTES ? g_get_tmp_dir() : "/tmp";
  g_autofree char *folder = g_build_filename(parent, "wavetank-XXXXXX", NULL);
  if (!g_mkdtemp(folder)) {
    const int cause = errno;
    g_set_error(error, G_FILE_ERROR, (int)g_file_error_from_errno(cause), "Cannot make a folder in %s: %s",
                parent, g_strerror(cause));
    return false;
  }
  process->socket_path = g_build_filename(folder, "link", NULL);
  process->folder = g_steal_pointer(&folder);
  process->door = wt_channel_listen(process->socket_path, error);
  return process->door >= 0;
}

static void close_sockets(WtEngineProcess *process)
{
  g_clear_handle_id(&process->watch, g_source_remove);
  g_clear_pointer(&process->channel, wt_channel_free);
  if (process->door >= 0)
    close(process->door);
  process->door = -1;
  if (process->folder) {
    g_remove(process->socket_path);
    g_rmdir(process->folder);
  }
  g_clear_pointer(&process->folder, g_free);
  g_clear_pointer(&process->socket_path, g_free);
}

static void free_process(WtEngineProcess *process)
{
  close_sockets(process);
  g_clear_handle_id(&process->kill_timer, g_source_remove);
  g_clear_object(&process->child);
  if (process->application)
    g_application_release(process->application);
  g_free(process->cause);
  g_free(process);
}

static gboolean kill_child(void *data)
{
  WtEngineProcess *process = data;
  process->kill_timer = 0;
  g_subprocess_force_exit(process->child);
  return G_SOURCE_REMOVE;
}

/* Killed outright, mpiexec would leave its shared memory behind. */
static gboolean terminate_mpiexec(void *data)
{
  WtEngineProcess *process = data;
  g_subprocess_send_signal(process->child, SIGTERM);
  process->kill_timer = g_timeout_add(MPIEXEC_GRACE_MS, kill_child, process);
  return G_SOURCE_REMOVE;
}

/* The engine ends by itself when the link does, unless it is deep in a long step. */
static void hang_up(WtEngineProcess *process)
{
  close_sockets(process);
  if (!process->kill_timer)
    process->kill_timer =
        g_timeout_add(GRACE_MS, process->options.ranks > 1 ? terminate_mpiexec : kill_child, process);
}

static gboolean on_input(int socket G_GNUC_UNUSED, GIOCondition condition G_GNUC_UNUSED, void *data)
{
  WtEngineProcess *process = data;
  g_autoptr(GError) error = NULL;
  WtMessage message;
  while (process->channel && wt_channel_receive(process->channel, &message, &error)) {
    process->listener.received(&message, process->listener.data);
    wt_message_clear(&message);
  }
  if (g_error_matches(error, WT_LINK_ERROR, WT_LINK_ERROR_CLOSED))
    hang_up(process);
  else if (error)
    wt_engine_process_abandon(process, error->message);
  return G_SOURCE_CONTINUE;
}

static gboolean on_knock(int door, GIOCondition condition G_GNUC_UNUSED, void *data)
{
  WtEngineProcess *process = data;
  const int socket = accept4(door, NULL, NULL, SOCK_CLOEXEC);
  if (socket < 0) {
    wt_engine_process_abandon(process, "The engine could not connect to the window.");
    return G_SOURCE_CONTINUE;
  }
  close_sockets(process);
  process->channel = wt_channel_new(socket);
  process->watch = g_unix_fd_add(socket, G_IO_IN, on_input, process);
  process->listener.connected(process->listener.data);
  return G_SOURCE_CONTINUE;
}

static char *describe_end(GSubprocess *child)
{
  if (g_subprocess_get_if_exited(child))
    return g_strdup_printf("The engine ended with exit status %d.", g_subprocess_get_exit_status(child));
  const int number = g_subprocess_get_term_sig(child);
  if (number == SIGKILL)
    return g_strdup("The engine was killed, by someone or for lack of memory.");
  return g_strdup_printf("The engine was ended by signal %d (%s).", number, g_strsignal(number));
}

static char *end_of_output(GBytes *output)
{
  const size_t size = output ? g_bytes_get_size(output) : 0;
  if (size == 0)
    return g_strdup("");
  const size_t kept = MIN(size, MOST_OUTPUT_BYTES);
  return g_strstrip(
      g_utf8_make_valid((const char *)g_bytes_get_data(output, NULL) + size - kept, (gssize)kept));
}

static void on_ended(GObject *child, GAsyncResult *result, void *data)
{
  WtEngineProcess *process = data;
  g_autoptr(GBytes) printed = NULL;
  g_autoptr(GError) error = NULL;
  g_subprocess_communicate_finish(G_SUBPROCESS(child), result, &printed, NULL, &error);
  if (!process->cause)
    process->cause = error ? g_strdup(error->message) : describe_end(process->child);
  g_autofree char *output = end_of_output(printed);
  if (*output)
    g_debug("The engine printed: %s", output);
  if (process->listener.died)
    process->listener.died(process->cause, output, process->listener.data);
  free_process(process);
}

static void end_with_parent(void *unused G_GNUC_UNUSED)
{
  prctl(PR_SET_PDEATHSIG, SIGTERM);
}

static GSubprocessLauncher *new_launcher(WtEngineOptions options)
{
  GSubprocessLauncher *launcher =
      g_subprocess_launcher_new(G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_MERGE);
  g_subprocess_launcher_set_child_setup(launcher, end_with_parent, NULL, NULL);
  g_subprocess_launcher_setenv(launcher, "OMP_WAIT_POLICY", "passive", FALSE);
  g_subprocess_launcher_setenv(launcher, "OPENBLAS_NUM_THREADS", "1", FALSE);
  if (options.ranks > 1) {
    wt_mpiexec_configure(launcher);
    /* The ranks share this machine with the window. */
    g_subprocess_launcher_setenv(launcher, "OMPI_MCA_mpi_yield_when_idle", "1", FALSE);
  }
  return launcher;
}

int wt_engine_cores(WtEngineOptions options)
{
  const int ranks = MAX(1, options.ranks), spare_cores = MAX(1, ((int)g_get_num_processors() - 1) / ranks);
  return ranks * (options.threads > 0 ? options.threads : spare_cores);
}

static GSubprocess *spawn(const WtEngineProcess *process, GError **error)
{
  g_autofree char *engine = wt_engine_find(error);
  if (!engine)
    return NULL;
  const int ranks = MAX(1, process->options.ranks);
  g_autofree char *rank_count = g_strdup_printf("%d", ranks);
  g_autofree char *threads = g_strdup_printf("%d", wt_engine_cores(process->options) / ranks);
  const char *const words[] = {"mpiexec",   "-n",    rank_count, engine, "serve", process->socket_path,
                               "--threads", threads, NULL};
  g_autoptr(GSubprocessLauncher) launcher = new_launcher(process->options);
  return g_subprocess_launcher_spawnv(launcher, ranks > 1 ? words : words + 3, error);
}

WtEngineProcess *wt_engine_process_start(WtEngineOptions options, WtEngineListener listener, GError **error)
{
  WtEngineProcess *process = g_new(WtEngineProcess, 1);
  *process = (WtEngineProcess){.options = options, .listener = listener, .door = -1};
  if (open_door(process, error))
    process->child = spawn(process, error);
  if (!process->child) {
    free_process(process);
    return NULL;
  }
  process->application = g_application_get_default();
  if (process->application)
    g_application_hold(process->application);
  process->watch = g_unix_fd_add(process->door, G_IO_IN, on_knock, process);
  g_subprocess_communicate_async(process->child, NULL, NULL, on_ended, process);
  return process;
}

void wt_engine_process_send(WtEngineProcess *process, const WtMessage *message)
{
  if (process->channel)
    wt_channel_send(process->channel, message);
}

void wt_engine_process_abandon(WtEngineProcess *process, const char *cause)
{
  if (!process->cause)
    process->cause = g_strdup(cause);
  hang_up(process);
}

void wt_engine_process_stop(WtEngineProcess *process)
{
  process->listener = (WtEngineListener){0};
  hang_up(process);
}
