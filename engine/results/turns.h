/* turns.h: a 3D body's history holds its attitude as roll, pitch and yaw, which mix the axes once it heads
 * across the tank. Analyses and plots want its turn since it came in, about the tank's axes, as its DOFs are.
 */
#pragma once
#include <glib.h>

typedef struct WtTurns WtTurns;

/** `columns` are as in history.csv, time first, ended by NULL. */
WtTurns *wt_turns_new(const char *const *columns);
void wt_turns_free(WtTurns *turns);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(WtTurns, wt_turns_free)

/** The rows from now on have these columns. A body that was there before keeps its start. */
void wt_turns_expect(WtTurns *turns, const char *const *columns);

/** In the next rows, replace each 3D body's angles by its turn [degrees], as wt_pose_follow_turn has it. */
void wt_turns_convert(WtTurns *turns, double *values, size_t count);

/** Forget the rows after a time. */
void wt_turns_cut(WtTurns *turns, double time);
