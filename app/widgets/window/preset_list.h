/* preset_list.h: the presets, each with its picture and description. Choosing one activates `win.open-case`.
 */
#pragma once
#include <adwaita.h>

#define WT_TYPE_PRESET_LIST (wt_preset_list_get_type())
G_DECLARE_FINAL_TYPE(WtPresetList, wt_preset_list, WT, PRESET_LIST, AdwBin)

/** Mark the preset of this name as open, and give its description in full. Any other name marks none. */
void wt_preset_list_mark(WtPresetList *list, const char *source);
