#include "case/scheme_choice.h"
#include "case/case.h"

const char *const wt_marker_keys[] = {"transport", "gravity", "smearing", "cycles", NULL};

const char *wt_default_scheme(const WtNode *numerics)
{
  for (int i = 0; wt_marker_keys[i]; i++) {
    const WtNode *given = wt_node_member(numerics, wt_marker_keys[i]);
    if (given && !wt_node_is_null(given))
      return wt_scheme_name(WT_SCHEME_REFINED);
  }
  return wt_scheme_key()->fallback;
}
