/* patch.h: bringing a text into line with its tree, after the tree has been altered. */
#pragma once
#include "case/tree.h"

/** `altered` was parsed from `text`, first of all that is in its tree, and has been altered since. Return a
 * text that reads as it now does, and differs from the old one only there; NULL if none was found. Free with
 * g_free.
 */
char *wt_patch_text(const char *text, const WtNode *altered);
