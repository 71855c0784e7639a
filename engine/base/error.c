#include "base/error.h"
#include <errno.h>
#include <string.h>

static GQuark error_domain(void)
{
  return g_quark_from_static_string("wavetank-run");
}

bool wt_fail(GError **error, WtExitStatus status, const char *format, ...)
{
  if (*error)
    return false;
  va_list arguments;
  va_start(arguments, format);
  *error = g_error_new_valist(error_domain(), (int)status, format, arguments);
  va_end(arguments);
  return false;
}

bool wt_fail_on_file(GError **error, WtExitStatus status, const char *action, const char *path, int code)
{
  const bool full = code == ENOSPC || code == EDQUOT || code == EFBIG;
  return wt_fail(error, full ? WT_EXIT_FAILED : status, "%s: cannot %s it: %s%s", path, action,
                 strerror(code), full ? "; make room and try again" : "");
}
