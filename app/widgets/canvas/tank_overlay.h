/* tank_overlay.h: what a canvas draws over its picture: arrows, tracers, the solver's cells, the cell under
 * the pointer and the place of a failure. With all of them off it costs nothing. */
#pragma once
#include "player/player.h"
#include "render/overlays/overlays.h"
#include <gtk/gtk.h>

#define WT_TYPE_TANK_OVERLAY (wt_tank_overlay_get_type())
G_DECLARE_FINAL_TYPE(WtTankOverlay, wt_tank_overlay, WT, TANK_OVERLAY, GObject)

/** The canvas owns it. `redraw` must draw the whole canvas anew. Call this after the canvas has connected its
 *  own handlers to the player. */
void wt_tank_overlay_attach(GtkWidget *canvas, WtPicture *picture, WtPlayer *player,
                            void (*redraw)(void *canvas));

/** Borrowed; NULL until it is attached. */
WtTankOverlay *wt_tank_overlay_of(GtkWidget *canvas);

/** Call this whenever the picture has another frame. */
void wt_tank_overlay_follow_frame(WtTankOverlay *overlay);

void wt_tank_overlay_snapshot(WtTankOverlay *overlay, GtkSnapshot *snapshot);

void wt_tank_overlay_show(WtTankOverlay *overlay, WtOverlay kind, bool shown);
void wt_tank_overlay_color_blocks(WtTankOverlay *overlay, WtBlockColors colors);

/** Read the cell under the pointer, or with no pointer on the tank the one in the middle of the view. */
void wt_tank_overlay_inspect(WtTankOverlay *overlay, bool inspecting);
bool wt_tank_overlay_is_inspecting(WtTankOverlay *overlay);

const WtPicture *wt_tank_overlay_picture(WtTankOverlay *overlay);
const WtOverlayMemory *wt_tank_overlay_memory(WtTankOverlay *overlay);
