/* live_frame.h: the picture that the window asks for, gathered from all ranks. */
#pragma once
#include "link/frame.h"
#include "sim/solver.h"

/** A new frame of what `view` asks for, as the simulation stands, on rank 0; NULL on the others. Between
 * steps, and with the same view on every rank. Collective. */
WtFrame *wt_live_frame(const WtSolver *solver, WtSimulation *simulation, const WtCase *setup,
                       WtFrameView view, MPI_Comm comm);

/** The solver's name for each field but the first. */
extern const WtQuantity wt_field_quantities[WT_FIELD_COUNT];
