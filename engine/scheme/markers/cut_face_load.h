/* cut_face_load.h: the load on bodies that never move, which close faces of the mesh and need no markers. */
#pragma once
#include "scheme/markers/immersed.h"

/** Set the next load of each, straight after the step's last solve, while its ghost blocks are current.
 * Collective. */
void wt_immersed_load_cut_faces(WtImmersed *immersed);
