#include "commands/serve/live_cell.h"
#include "base/vector.h"
#include "commands/serve/live_frame.h"
#include "output/ranks.h"
#include <math.h>

/* Every rank samples, and the one that has the cell looks at it. */
typedef struct {
  const WtSolver *solver;
  WtSimulation *simulation;
  int dimensions, block_cells;
  size_t block_size, strides[3]; /* with a halo of one */
  float *values;
  int block; /* -1 if this rank lacks the cell */
  size_t index;
} Lookup;

/* Counting in finest cells, round-off can give a point neither to two blocks nor to none. */
static bool place_in_block(Lookup *lookup, const WtCase *setup, int block, const double point[3],
                           WtCell *cell)
{
  const WtBlockPlace place = lookup->solver->block_place(lookup->simulation, block);
  WtCell found = {.size = {1, 1, 1}, .level = place.key.level, .reason = place.reason};
  size_t index = block * lookup->block_size;
  for (int a = 0; a < 3; a = wt_next_axis(a, setup->dimensions)) {
    const double finest = floor(point[a] / setup->mesh.cell_size[a]);
    const double within = floor(ldexp(finest, place.key.level - (setup->mesh.levels - 1))) -
                          place.key.index[a] * lookup->block_cells;
    if (within < 0 || within >= lookup->block_cells)
      return false;
    index += ((size_t)within + 1) * lookup->strides[a];
    found.origin[a] = place.origin[a] + within * place.cell_size[a];
    found.size[a] = place.cell_size[a];
  }
  lookup->block = block;
  lookup->index = index;
  *cell = found;
  return true;
}

static double read_value(const Lookup *lookup, WtQuantity quantity)
{
  lookup->solver->sample(lookup->simulation, quantity, 1, lookup->values);
  return lookup->block < 0 ? 0 : lookup->values[lookup->index];
}

static void read_faces(const Lookup *lookup, WtQuantity along_x, int axis, double faces[2])
{
  faces[0] = read_value(lookup, along_x + axis);
  faces[1] = lookup->block < 0 ? 0 : lookup->values[lookup->index + lookup->strides[axis]];
}

static void read_values(const Lookup *lookup, WtCell *cell)
{
  for (int field = WT_FIELD_NONE + 1; field < WT_FIELD_COUNT; field++)
    cell->fields[field] = read_value(lookup, wt_field_quantities[field]);
  cell->solid_share = read_value(lookup, WT_QUANTITY_MARKERS);
  for (int a = 0; a < 3; a = wt_next_axis(a, lookup->dimensions)) {
    cell->velocity[a] = read_value(lookup, WT_QUANTITY_VELOCITY_X + a);
    read_faces(lookup, WT_QUANTITY_FACE_VELOCITY_X, a, cell->face_velocity[a]);
    read_faces(lookup, WT_QUANTITY_FACE_WEIGHT_X, a, cell->face_weight[a]);
    read_faces(lookup, WT_QUANTITY_EXTENDED_VELOCITY_X, a, cell->extended_velocity[a]);
  }
}

WtCell wt_live_cell(const WtSolver *solver, WtSimulation *simulation, const WtCase *setup,
                    const double point[3], MPI_Comm comm)
{
  const int cells = wt_case_block_cells(setup), count = solver->block_count(simulation);
  const size_t side = cells + 2, layer = setup->dimensions == 3 ? side * side : side;
  g_autofree float *values = g_new(float, layer *side *count);
  Lookup lookup = {solver,           simulation, setup->dimensions, cells, layer * side,
                   {1, side, layer}, values,     .block = -1};
  WtCell own = {0}, cell = {0};
  for (int block = 0; block < count; block++)
    if (place_in_block(&lookup, setup, block, point, &own))
      break;
  read_values(&lookup, &own);
  const int64_t first_block = wt_rows_in_turn(comm, count).first;
  if (lookup.block >= 0) {
    int rank;
    MPI_Comm_rank(comm, &rank);
    own.rank = rank;
    own.block = (uint32_t)(first_block + lookup.block);
    own.time = solver->readings(simulation)->time;
  }
  MPI_Reduce(&own, &cell, sizeof cell, MPI_BYTE, MPI_BOR, 0, comm);
  return cell;
}
