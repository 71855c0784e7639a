/* start.h: the sharp scheme's state at t = 0, and when bodies appear. As WtSchemeType's calls of these names
 * say. */
#pragma once
#include "scheme/sharp/sharp.h"

double wt_sharp_start(WtSharp *sharp);
void wt_sharp_welcome_new_bodies(WtSharp *sharp);
