/* cut_face_load.h: the load on bodies that never move, which close faces of the mesh and need no markers. */
#pragma once
#include "scheme/markers/immersed.h"

/** Set each sealed body's next load, from the step's last solve. Collective. */
void wt_bodies_load_sealed(WtBodies *bodies);
