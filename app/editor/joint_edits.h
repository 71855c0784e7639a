/* joint_edits.h: edits that join bodies. Each call is one edit, and bodies are given by their paths. */
#pragma once
#include "editor/objects.h"

/** Add a hinge about y, to `other` or if that is NULL to the tank. `at` is (x, y, z) at the start. */
void wt_joint_add_hinge(WtEditor *editor, const char *body, const char *other, const double at[3]);

/** Give a joint another type, with the axis that it needs and without the keys that it cannot have. */
void wt_joint_set_type(WtEditor *editor, const char *path, WtJointType type);

/** The path of the body that an item's `to` or `body` names, or NULL. Free with g_free. */
char *wt_path_of_named_body(const WtCaseValues *case_values, const char *path, const char *key);
