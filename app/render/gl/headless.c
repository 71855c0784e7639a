#include "render/gl/headless.h"
#include <epoxy/egl.h>
#include <gio/gio.h>

struct WtHeadless {
  EGLDisplay display;
  EGLContext context;
};

static bool start(WtHeadless *headless)
{
  static const EGLint version[] = {EGL_CONTEXT_MAJOR_VERSION, 3, EGL_NONE};
  if (!epoxy_has_egl() || !epoxy_has_egl_extension(EGL_NO_DISPLAY, "EGL_MESA_platform_surfaceless"))
    return false;
  headless->display = eglGetPlatformDisplayEXT(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, NULL);
  if (!eglInitialize(headless->display, NULL, NULL) || !eglBindAPI(EGL_OPENGL_ES_API))
    return false;
  headless->context = eglCreateContext(headless->display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, version);
  return headless->context &&
         eglMakeCurrent(headless->display, EGL_NO_SURFACE, EGL_NO_SURFACE, headless->context);
}

WtHeadless *wt_headless_new(GError **error)
{
  g_autoptr(WtHeadless) headless = g_new0(WtHeadless, 1);
  if (start(headless))
    return g_steal_pointer(&headless);
  g_set_error(error, G_IO_ERROR, G_IO_ERROR_NOT_SUPPORTED,
              "OpenGL ES 3.0 does not start without a display; install Mesa (libegl-mesa0, libgles2 and "
              "libgl1-mesa-dri)");
  return NULL;
}

void wt_headless_free(WtHeadless *headless)
{
  if (headless->context) {
    eglMakeCurrent(headless->display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
    eglDestroyContext(headless->display, headless->context);
  }
  if (headless->display)
    eglTerminate(headless->display);
  g_free(headless);
}
