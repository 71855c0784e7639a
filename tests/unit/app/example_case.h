/* example_case.h: cases for the app's tests. */
#pragma once
#include "check/load.h"
#include <glib.h>

static inline WtCase *example_case(const char *text)
{
  g_autofree char *errors = NULL;
  WtCase *setup = wt_case_from_text(text, "example.yaml", NULL, &errors);
  if (!setup)
    g_error("%s", errors);
  return setup;
}
