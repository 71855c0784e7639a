/* refined_for.h: why a block is as fine as it is. The first reason that applies counts. */
#pragma once

typedef enum {
  WT_REFINED_NOT, /* it is of the coarsest level */
  WT_REFINED_FOR_SURFACE,
  WT_REFINED_FOR_BODY,
  WT_REFINED_FOR_BOX,
  WT_REFINED_FOR_VORTICITY, /* as of the last regrid */
  WT_REFINED_FOR_BALANCE,   /* a sibling or a neighbour needs it */
  WT_REFINED_COUNT
} WtRefinedFor;
