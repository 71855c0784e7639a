/* wave_edits.h: edits of the waves that take several keys. */
#pragma once
#include "editor/editor.h"

/** Make waves that suit the tank, and an absorber for them if there is none. */
void wt_waves_add(WtEditor *editor);

/** Choose a word of waves.theory. Keys that it needs are filled in, and those that it has no use for go. */
void wt_waves_set_theory(WtEditor *editor, int theory);
