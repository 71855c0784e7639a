/* grab.h: a hand on a body while the case runs. It drives the body's free surge and heave towards a point, by
 * live changes, so that a batch run replays it. On release they are free again, and keep their speed. */
#pragma once
#include "editor/editor.h"
#include "editor/profile.h"

typedef struct WtGrab WtGrab;

/** Take hold of the frame's body of this name at a point of the tank. NULL if it is not free to follow. */
WtGrab *wt_grab_begin(WtEditor *editor, const char *name, WtVertex point);
void wt_grab_move(WtGrab *grab, WtVertex point);

/** Also frees it. The editor must last until then. */
void wt_grab_release(WtGrab *grab);

/** Where the body is held, and where the hand is. */
void wt_grab_ends(const WtGrab *grab, WtVertex ends[2]);

/** The index of a body in the player's frame, or -1. */
int wt_frame_body_index(const WtFrame *frame, const char *name);
