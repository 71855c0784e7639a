/* run_banner.h: a bar that says why a run has ended, and offers to start it again. */
#pragma once
#include "editor/editor.h"
#include <adwaita.h>

#define WT_TYPE_RUN_BANNER (wt_run_banner_get_type())
G_DECLARE_FINAL_TYPE(WtRunBanner, wt_run_banner, WT, RUN_BANNER, AdwBin)

/** Once. */
void wt_run_banner_follow(WtRunBanner *banner, WtEditor *editor);
