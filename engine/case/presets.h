/* presets.h: the cases that are compiled into the programs. The first is the default. */
#pragma once
#include <stddef.h>

int wt_preset_count(void);

/** Such as "dam-break", for 0 <= index < wt_preset_count(). */
const char *wt_preset_name(int index);

/** The YAML of the preset with this name, or NULL if there is none. */
const char *wt_preset_text(const char *name);

/** The bytes of a mesh file that a preset names, or NULL if there is none. `size` may be NULL. */
const char *wt_preset_file(const char *name, size_t *size);
