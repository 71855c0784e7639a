#include "render/export/video.h"
#include <errno.h>
#include <fcntl.h>
#include <gio/gio.h>
#include <glib/gstdio.h>
#include <signal.h>

struct WtVideo {
  GSubprocess *encoder;
  char *path, *draft;
};

bool wt_video_is_possible(GError **error)
{
  g_autofree char *program = g_find_program_in_path("ffmpeg");
  if (!program)
    g_set_error(error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND,
                "Videos need the program ffmpeg, which is not installed. On Debian or Ubuntu: sudo apt "
                "install ffmpeg");
  return program != NULL;
}

static bool cannot_write(const WtVideo *video, GError **error)
{
  const int code = errno;
  g_autofree char *name = g_filename_display_name(video->path);
  g_set_error(error, G_IO_ERROR, g_io_error_from_errno(code), "Cannot write %s: %s", name, g_strerror(code));
  return false;
}

WtVideo *wt_video_new(const char *path, int width, int height, GError **error)
{
  if (!wt_video_is_possible(error))
    return NULL;
  g_autoptr(WtVideo) video = g_new0(WtVideo, 1);
  video->path = g_strdup(path);
  video->draft = g_strconcat(path, ".XXXXXX", NULL);
  const int file = g_mkstemp_full(video->draft, O_WRONLY | O_CLOEXEC, 0666);
  if (file < 0) {
    cannot_write(video, error);
    return NULL;
  }
  g_close(file, NULL);

  signal(SIGPIPE, SIG_IGN); /* an encoder that dies must give an error, not end this program */
  g_autofree char *size = g_strdup_printf("%dx%d", width, height),
                  *rate = g_strdup_printf("%d", WT_VIDEO_RATE);
  g_autofree char *target =
      g_strconcat("file:", video->draft, NULL); /* so that no name is an option or a URL */
  video->encoder = g_subprocess_new(
      G_SUBPROCESS_FLAGS_STDIN_PIPE | G_SUBPROCESS_FLAGS_STDERR_PIPE | G_SUBPROCESS_FLAGS_STDOUT_SILENCE,
      error, "ffmpeg", "-loglevel", "error", "-y", "-f", "rawvideo", "-pixel_format",
      G_BYTE_ORDER == G_LITTLE_ENDIAN ? "bgr0" : "0rgb", "-video_size", size, "-framerate", rate, "-i",
      "pipe:0", "-c:v", "libx264", "-preset", "veryfast", "-crf", "20", "-pix_fmt", "yuv420p", "-movflags",
      "+faststart", "-f", "mp4", target, NULL);
  return video->encoder ? g_steal_pointer(&video) : NULL;
}

/* Ends the encoder's input, and waits for it. */
static bool end_encoder(WtVideo *video, bool was_fed, GError **error)
{
  char complaint[400] = "";
  g_output_stream_close(g_subprocess_get_stdin_pipe(video->encoder), NULL, NULL);
  GInputStream *errors = g_subprocess_get_stderr_pipe(video->encoder);
  g_input_stream_read_all(errors, complaint, sizeof complaint - 1, NULL, NULL, NULL);
  g_input_stream_close(errors, NULL, NULL);
  if (g_subprocess_wait_check(video->encoder, NULL, NULL) && was_fed)
    return true;
  g_autofree char *valid = g_utf8_make_valid(g_strstrip(complaint), -1);
  g_set_error(error, G_IO_ERROR, G_IO_ERROR_FAILED, "ffmpeg could not make the video%s%s", *valid ? ": " : "",
              valid);
  return false;
}

bool wt_video_add(WtVideo *video, cairo_surface_t *image, GError **error)
{
  const size_t size = (size_t)cairo_image_surface_get_stride(image) * cairo_image_surface_get_height(image);
  return g_output_stream_write_all(g_subprocess_get_stdin_pipe(video->encoder),
                                   cairo_image_surface_get_data(image), size, NULL, NULL, NULL) ||
         end_encoder(video, false, error);
}

bool wt_video_finish(WtVideo *video, GError **error)
{
  return end_encoder(video, true, error) &&
         (g_rename(video->draft, video->path) == 0 || cannot_write(video, error));
}

void wt_video_free(WtVideo *video)
{
  if (video->encoder)
    g_subprocess_force_exit(video->encoder);
  g_clear_object(&video->encoder);
  g_unlink(video->draft);
  g_free(video->draft);
  g_free(video->path);
  g_free(video);
}
