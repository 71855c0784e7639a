#include "case/presets.h"
#include <glib.h>

typedef struct {
  const char *name, *text;
  size_t size;
} Embedded;

/* The tables `presets` and `files`, each ended by an empty row. */
#include "preset_table.inc"

int wt_preset_count(void)
{
  return (int)G_N_ELEMENTS(presets) - 1;
}

const char *wt_preset_name(int index)
{
  g_assert(index >= 0 && index < wt_preset_count());
  return presets[index].name;
}

const char *wt_preset_text(const char *name)
{
  for (int i = 0; presets[i].name; i++)
    if (g_ascii_strcasecmp(name, presets[i].name) == 0)
      return presets[i].text;
  return NULL;
}

const char *wt_preset_file(const char *name, size_t *size)
{
  const Embedded *file = files;
  while (file->name && !g_str_equal(name, file->name))
    file++;
  if (size)
    *size = file->size;
  return file->text;
}
