/* block_colors.h: what the colour of a block's outline tells. */
#pragma once
#include "link/frame.h"
#include "render/view/theme.h"

typedef enum { WT_BLOCKS_BY_LEVEL, WT_BLOCKS_BY_RANK, WT_BLOCKS_BY_REASON, WT_BLOCKS_BY_COUNT } WtBlockColors;

/** The name in commands: `level`, `rank` or `reason`. */
const char *wt_block_colors_name(WtBlockColors colors);

/** Of a WtRefinedFor, in a word. */
const char *wt_refined_for_name(uint32_t reason);

/** Blocks of one kind have one colour. Kinds count from 0, and levels from the finest. */
int wt_block_kind(WtBlockColors colors, const WtCase *setup, const WtFrameBlock *block);
WtColor wt_block_kind_color(WtBlockColors colors, int kind);
