/* scheme_edits.h: the choice of scheme, and the keys that go with it. */
#pragma once
#include "editor/editor.h"

/** The one that the case would run with. */
WtSchemeKind wt_scheme_of(const WtCaseValues *case_values);

/** `key_path` is as in the table of keys. */
bool wt_scheme_uses_key(WtSchemeKind scheme, const char *key_path);

/** The keys that the new scheme cannot use are removed in the same edit. */
void wt_scheme_set(WtEditor *editor, WtSchemeKind scheme);
