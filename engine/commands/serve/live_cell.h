/* live_cell.h: all the values of one cell, for the window. */
#pragma once
#include "link/frame.h"
#include "sim/solver.h"

/** The cell at a point, on rank 0; all zeros if there is none. Collective. */
WtCell wt_live_cell(const WtSolver *solver, WtSimulation *simulation, const WtCase *setup,
                    const double point[3], MPI_Comm comm);
