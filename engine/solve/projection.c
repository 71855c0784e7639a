#include "solve/projection.h"
#include "mesh/exchange.h"
#include "mesh/halo.h"

/* The projection does not commute with viscosity at walls and surfaces, so a better viscous solve is wasted.
 */
static const double finest_viscous_error = 0.01;
static const double stiffness_margin = 1.5;

/* Below this stiffness, viscosity carries no error from one block into the next. */
static const double mild_stiffness = 0.1;

/* A projection leaves viscous terms of its own: L x / 2, L (mobility grad q) / 2 and grad(mu div). Times the
 * mobility, none is above the stiffness times the velocity that it acts on, and a halo may extrapolate. */
static const double leftover_margin = 4;

WT_INLINE const double *mobility_of(const WtStokes *stokes, int axis, int b)
{
  return wt_values(&stokes->mobility.along[axis], wt_holder(stokes->sharing, b));
}

/* out = div u, or out += div u */
WT_INLINE void take_divergence(const WtBlock *block, const WtVector *velocity, int b, bool adding,
                               double *out)
{
  const double *u[WT_DIM];
  double per_h[WT_DIM];
  WT_FOR_AXES (axis) {
    u[axis] = wt_values(&velocity->along[axis], b);
    per_h[axis] = 1 / block->h[axis];
  }
  const WtBox cells = wt_cells();
  WT_FOR_BOX (cells) {
    const int s = wt_at(i, j, k);
    double sum = adding ? out[s] : 0;
    WT_FOR_AXES (axis)
      sum += (u[axis][s + wt_stride(axis)] - u[axis][s]) * per_h[axis];
    out[s] = sum;
  }
}

/* Store div u, and return its largest as a velocity. */
WT_INLINE double measure_divergence(const WtMesh *mesh, const WtVector *velocity, int b, double *divergence)
{
  take_divergence(&mesh->blocks[b], velocity, b, false, divergence);
  return wt_largest_magnitude(divergence, WT_CENTRED) * mesh->h_min * mesh->blocks[b].h[0] / mesh->h[0];
}

/* residual = target - u - mobility (grad p - L u / 2) */
WT_KERNEL static double block_residual(WtStokes *stokes, const WtVector *velocity, const WtField *pressure,
                                       double forcing, int b)
{
  const WtMesh *mesh = stokes->mesh;
  const WtBlock *block = &mesh->blocks[b];
  double *p = wt_tile(mesh, WT_DIM);
  const WtTileVector forces = wt_tile_vector(mesh, 0);
  wt_viscous_force(mesh, &stokes->viscosity, velocity, b, &forces);
  wt_gather_potential(mesh, pressure, b, p);
  double largest = measure_divergence(mesh, velocity, b, wt_values(&stokes->divergence, b));
  WT_FOR_AXES (axis) {
    const double *u = wt_values(&velocity->along[axis], b),
                 *target = wt_values(&stokes->target.along[axis], b);
    const double *mobility = mobility_of(stokes, axis, b), *viscous = forces.along[axis];
    double *residual = wt_values(&stokes->momentum_residual.along[axis], b);
    const double per_h = 1 / block->h[axis];
    const WtBox faces = wt_faces(axis);
    WT_FOR_BOX (faces) {
      const int s = wt_at(i, j, k), t = wt_tile_at(i, j, k);
      residual[s] = forcing * target[s] - u[s] -
                    mobility[s] * ((p[t] - p[t - wt_tile_stride(axis)]) * per_h - viscous[t] / 2);
    }
    if (wt_side_is_copy(block, 2 * axis))
      wt_fill(residual, wt_box_side(faces, 2 * axis), 0);
    if (wt_side_is_copy(block, 2 * axis + 1))
      wt_fill(residual, wt_box_side(faces, 2 * axis + 1), 0);
    largest = wt_max(wt_largest_magnitude(residual, axis), largest);
  }
  return largest;
}

double wt_stokes_residual(WtStokes *stokes, const WtVector *velocity, const WtField *pressure, bool forced)
{
  const WtMesh *mesh = stokes->mesh;
  wt_exchange_vector(mesh, velocity, 1);
  wt_exchange_field(mesh, pressure, 1);
  WT_FOR_BLOCKS (mesh, b)
    mesh->partial[b] = stokes->blocks[b].error = block_residual(stokes, velocity, pressure, forced, b);
  return wt_mesh_max_blocks(mesh);
}

/* What the last projection may have left in a block. */
static double leftover_bound(const WtStokes *stokes, int b)
{
  const WtMesh *mesh = stokes->mesh;
  const WtBlockSolve *own = &stokes->blocks[b];
  double moved = stokes->moved[b];
  for (int side = 0; side < WT_SIDES; side++) {
    const WtNeighbour *neighbour = wt_across(&mesh->blocks[b], side);
    for (int n = 0; n < wt_neighbour_count(neighbour); n++)
      if (neighbour->block[n] >= 0)
        moved = wt_max(moved, stokes->moved[neighbour->block[n]]);
  }
  return own->iterated ? INFINITY : wt_max(leftover_margin * own->stiffness * moved, own->error);
}

double wt_stokes_recheck(WtStokes *stokes, double tolerance, const WtVector *velocity,
                         const WtField *pressure)
{
  const WtMesh *mesh = stokes->mesh;
  wt_exchange_vector(mesh, velocity, 1);
  wt_exchange_field(mesh, pressure, 1);
  wt_exchange_per_block(mesh, stokes->moved, sizeof *stokes->moved);
  WT_FOR_BLOCKS (mesh, b) {
    WtBlockSolve *own = &stokes->blocks[b];
    const double bound = leftover_bound(stokes, b);
    own->bounded = bound <= tolerance;
    mesh->partial[b] = own->error = own->bounded ? bound : block_residual(stokes, velocity, pressure, 1, b);
  }
  const double error = wt_mesh_max_blocks(mesh);
  if (error > tolerance) {
    WT_FOR_BLOCKS (mesh, b)
      if (stokes->blocks[b].bounded)
        stokes->blocks[b].error = block_residual(stokes, velocity, pressure, 1, b);
  }
  return error;
}

/* With x in the momentum residual:  step = keep step + gain (source - x + mobility L x / 2). The first x is
 * the source. */
WT_KERNEL static void find_viscous_step(WtStokes *stokes, bool first, double keep, double gain, int b)
{
  const WtTileVector forces = wt_tile_vector(stokes->mesh, 0);
  wt_viscous_force(stokes->mesh, &stokes->viscosity, &stokes->momentum_residual, b, &forces);
  WT_FOR_AXES (axis) {
    const double *x = wt_values(&stokes->momentum_residual.along[axis], b), *viscous = forces.along[axis];
    const double *mobility = mobility_of(stokes, axis, b);
    const double *source = wt_values(&stokes->viscous_source.along[axis], b);
    double *step = wt_values(&stokes->viscous_step.along[axis], b);
    const WtBox faces = wt_faces(axis);
    if (first)
      WT_FOR_BOX (faces)
        step[wt_at(i, j, k)] = gain / 2 * mobility[wt_at(i, j, k)] * viscous[wt_tile_at(i, j, k)];
    else
      WT_FOR_BOX (faces) {
        const int s = wt_at(i, j, k);
        step[s] = keep * step[s] + gain * (source[s] - x[s] + mobility[s] * viscous[wt_tile_at(i, j, k)] / 2);
      }
  }
}

WT_KERNEL static void take_viscous_step(WtStokes *stokes, bool keep_source, int b)
{
  WT_FOR_AXES (axis) {
    const double *step = wt_values(&stokes->viscous_step.along[axis], b);
    double *x = wt_values(&stokes->momentum_residual.along[axis], b);
    if (keep_source)
      memcpy(wt_values(&stokes->viscous_source.along[axis], b), x, sizeof(double[WT_BLOCK_SIZE]));
    WT_FOR_USED (s, axis)
      x[s] += step[s];
  }
}

/* Replace the momentum residual r by x, where x - mobility L x / 2 = r, by Chebyshev iteration over [1, 1 +
 * stiffness]. x = r is wrong by the stiffness at most, so only the blocks in which that matters take part. */
static void solve_viscous(WtStokes *stokes, double largest, double tolerance)
{
  const WtMesh *mesh = stokes->mesh;
  const double allowed_error = wt_max(tolerance / largest, finest_viscous_error);
  const double radius = stiffness_margin * stokes->stiffness / 2, centre = 1 + radius;
  for (int b = 0; b < mesh->block_count; b++) {
    WtBlockSolve *own = &stokes->blocks[b];
    own->iterated =
        own->stiffness > allowed_error &&
        (own->stiffness > mild_stiffness || leftover_margin * own->stiffness * own->error > tolerance);
  }
  double error = stokes->stiffness, ratio = 0;
  for (bool first = true; error > allowed_error; first = false) {
    const double next_ratio = first ? radius / centre : 1 / (2 * centre / radius - ratio);
    wt_exchange_vector(mesh, &stokes->momentum_residual, 1);
    WT_FOR_BLOCKS (mesh, b)
      if (stokes->blocks[b].iterated)
        find_viscous_step(stokes, first, ratio * next_ratio, (first ? 1 : 2) * next_ratio / radius, b);
    ratio = next_ratio;
    error *= ratio;
    WT_FOR_BLOCKS (mesh, b)
      if (stokes->blocks[b].iterated)
        take_viscous_step(stokes, first && error > allowed_error, b);
    wt_reconcile(mesh, &stokes->momentum_residual);
  }
}

WT_KERNEL static void set_projection_source(WtStokes *stokes, int b)
{
  double *divergence = wt_values(&stokes->divergence, b);
  take_divergence(&stokes->mesh->blocks[b], &stokes->momentum_residual, b, true, divergence);
  wt_poisson_set_source(stokes->poisson, b, divergence);
}

/* u += x - mobility grad q,  p += q - mu div(u + x). The divergence that is left becomes the block's error.
 */
WT_KERNEL static void apply_projection(WtStokes *stokes, WtVector *velocity, WtField *pressure, int b)
{
  const WtMesh *mesh = stokes->mesh;
  double *q = wt_tile(mesh, 0), *p = wt_values(pressure, b), moved[WT_SPAN] = {0};
  wt_gather_potential(mesh, &stokes->potential, b, q);
  WT_FOR_AXES (axis) {
    const double *change = wt_values(&stokes->momentum_residual.along[axis], b);
    const double *mobility = mobility_of(stokes, axis, b), per_h = 1 / mesh->blocks[b].h[axis];
    double *u = wt_values(&velocity->along[axis], b);
    const WtBox faces = wt_faces(axis);
    WT_FOR_BOX (faces) {
      const int s = wt_at(i, j, k), t = wt_tile_at(i, j, k);
      const double projected = mobility[s] * (q[t] - q[t - wt_tile_stride(axis)]) * per_h;
      moved[i] = wt_max(moved[i], wt_max(fabs(change[s]), fabs(projected)));
      u[s] += change[s] - projected;
    }
  }
  const double *mu = wt_values(&stokes->viscosity.cells, wt_holder(stokes->sharing, b));
  double *divergence = wt_values(&stokes->divergence, b);
  const WtBox cells = wt_cells();
  WT_FOR_BOX (cells) {
    const int s = wt_at(i, j, k);
    p[s] += q[wt_tile_at(i, j, k)] - mu[s] * divergence[s];
  }
  stokes->blocks[b].error = measure_divergence(mesh, velocity, b, divergence);
  for (int i = 1; i < WT_SPAN; i++)
    moved[0] = wt_max(moved[0], moved[i]);
  stokes->moved[b] = moved[0];
}

void wt_stokes_project(WtStokes *stokes, double error, double tolerance, WtVector *velocity,
                       WtField *pressure)
{
  const WtMesh *mesh = stokes->mesh;
  wt_reconcile(mesh, &stokes->momentum_residual);
  solve_viscous(stokes, error, tolerance);
  WT_FOR_BLOCKS (mesh, b)
    set_projection_source(stokes, b);
  stokes->pressure_iterations += wt_poisson_solve(stokes->poisson, tolerance, &stokes->potential);
  wt_exchange_field(mesh, &stokes->potential, 1);
  WT_FOR_BLOCKS (mesh, b)
    apply_projection(stokes, velocity, pressure, b);
}
