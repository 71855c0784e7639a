/* read_changes.h: the list `changes`. Each is judged by making it, so this comes after the rules. */
#pragma once
#include "case/case.h"
#include "case/entry.h"

/** Keep the tree of a case that has no errors, and read and judge its changes. */
void wt_read_changes(WtEntry root, WtCase *setup);
