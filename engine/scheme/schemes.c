/* The one place that knows which schemes there are. */
#include "scheme/markers/markers.h"
#include "scheme/scheme.h"
#include "scheme/sharp/sharp.h"

WtScheme *wt_scheme_create(WtFlow *flow, WtBodies *bodies, WtVolume *volume)
{
  static const WtSchemeType *const types[] = {[WT_SCHEME_REFINED] = &wt_marker_scheme,
                                              [WT_SCHEME_PAPER] = &wt_marker_scheme,
                                              [WT_SCHEME_SHARP] = &wt_sharp_scheme};
  const WtSchemeType *type = types[flow->setup->numerics.scheme];
  return type->create(&(WtScheme){
      .type = type, .flow = flow, .bodies = bodies, .volume = volume, .phase_start = omp_get_wtime()});
}
