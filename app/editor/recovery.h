/* recovery.h: a copy of unsaved work that outlives a crash. Each window keeps one in a folder of its own
 * under the user's data, and holds a lock on that for as long as it lives. */
#pragma once
#include <glib.h>
#include <stdbool.h>

typedef struct WtRecovery WtRecovery;

WtRecovery *wt_recovery_new(void);

/** Keep this text, which belongs in `file` or, with NULL, nowhere yet. A NULL text drops the copy. */
void wt_recovery_keep(WtRecovery *recovery, const char *text, const char *file);

/** Take over the copy of a window that has died, if there is one for the file `wanted`, or with NULL for any.
 * This one must hold no copy yet. Free *text and *file with g_free. */
bool wt_recovery_adopt(WtRecovery *recovery, const char *wanted, char **text, char **file);

/** The copy stays, unless it was dropped. */
void wt_recovery_free(WtRecovery *recovery);
