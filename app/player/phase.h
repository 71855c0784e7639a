/* phase.h: how far a player has come with its case. */
#pragma once
#include <stdbool.h>

typedef enum {
  WT_PLAYER_READING,  /* the case */
  WT_PLAYER_REFUSED,  /* the case has errors */
  WT_PLAYER_STARTING, /* there is no frame yet */
  WT_PLAYER_LIVE,     /* playing or paused */
  WT_PLAYER_FINISHED, /* this and the next hold at the newest moment only */
  WT_PLAYER_FAILED,   /* a step did */
  WT_PLAYER_DIED,     /* the engine did, or could not be started */
} WtPlayerPhase;

static inline bool wt_player_phase_is_an_end(WtPlayerPhase phase)
{
  return phase == WT_PLAYER_FINISHED || phase == WT_PLAYER_FAILED || phase == WT_PLAYER_DIED;
}
