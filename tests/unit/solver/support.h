/* support.h: meshes, fields and cases for the solver's tests, which are built for WT_DIM 2 and 3. */
#pragma once
#include "mesh/exchange.h"
#include "mesh/halo.h"
#include "mesh/regrid.h"
#include "scheme/markers/mixture.h"
#include "sim/simulation.h"

#define assert_near(value, expected, tolerance) g_assert_cmpfloat(fabs((value) - (expected)), <=, tolerance)

/* Halving the cells divided the error by at least 2^order. */
#define assert_order(coarse_error, fine_error, order)                                                        \
  g_assert_cmpfloat(log2((coarse_error) / (fine_error)), >=, order)

#define SETTINGS(...) ((const char *const[]){__VA_ARGS__, NULL})

/* In a case's text: a point in the x-z plane, to which 3D adds a y. */
#if WT_DIM == 3
#define POINT(x, y, z) "[" #x ", " #y ", " #z "]"
#else
#define POINT(x, y, z) "[" #x ", " #z "]"
#endif

G_DEFINE_AUTOPTR_CLEANUP_FUNC(WtMesh, wt_mesh_free)

/** Walks over a field's entries on this rank: for (Entry e = entries(mesh, field); next_entry(&e);) */
typedef struct {
  const WtMesh *mesh;
  const WtField *field;
  int b, visited;
  const WtBlock *block;
  int index[3], stored, tiled; /* the last two index the block and a tile */
  double x[WT_DIM];
  double volume; /* a face that two blocks store has half in each */
  double *value;
} Entry;

Entry entries(const WtMesh *mesh, const WtField *field);
bool next_entry(Entry *entry);

/** Whether an entry is its block's first. */
bool starts_block(const Entry *entry);

/** A number in [0, 1) that depends only on its arguments, and so not on the rank that asks. */
double noise(int seed, int level, const int index[3]);

/** The same for an entry's place. Both copies of a face get the same. */
double entry_noise(const Entry *entry, int seed);

/** Over all ranks. */
double total(const WtMesh *mesh, double value);
double largest(const WtMesh *mesh, double value);

/** A uniform mesh of the unit square or cube, with room for `levels` - 1 refinements. */
WtMesh *unit_mesh(int cells, int levels, bool periodic);

/** Root blocks of random number and shape, with three levels and some periodic sides. */
WtMesh *random_roots(int seed, MPI_Comm comm);

void regrid_randomly(WtMesh *mesh, int seed, WtCarried carried);
void regrid_towards(WtMesh *mesh, int level, WtCarried carried);

/** Random roots, refined at random. */
WtMesh *random_mesh(int seed, MPI_Comm comm);

/** Bring the blocks that reach between two heights to the finest level. */
void refine_layer(WtMesh *mesh, double low, double high);

/** Of the cell that an entry of a cell field stands for. */
double divergence_at(const Entry *cell, const WtVector *vector);

/** The unit square or cube with one level of this many cells a side, changed by `settings`, which may be
 * NULL. */
WtCase *unit_case(int cells, const char *const *settings);

/** A weightless flow in such a case, periodic along every axis, with all its fields 0. */
WtFlow *periodic_flow(int cells, const char *const *settings);
void free_flow(WtFlow *flow);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(WtFlow, free_flow)

/** The same flow, as the marker method has it. */
WtMixture *periodic_mixture(int cells, const char *const *settings);
void free_mixture(WtMixture *mixture);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(WtMixture, free_mixture)

/** Signed, from a ball whose centre has the same coordinate along every axis, or from its nearest image. */
double ball_distance(const double x[WT_DIM], double centre, double radius);

#define TEST_BALL_RADIUS 0.25

/** Set phi to such a ball, and survey. `distortion` makes the slope vary by that factor either way around it.
 */
void set_ball(WtFlow *flow, double centre, double distortion);

/** In cells: the largest error of phi within so many cells of the ball's surface. */
double ball_error(const WtFlow *flow, double centre, double within);

typedef double (*Velocity)(const double x[WT_DIM], int axis);

/** Taylor and Green's vortices in the x-z plane, with a period of 1 and a top speed of 1. */
double vortices(const double x[WT_DIM], int axis);

/** 1 along every axis. */
double diagonal_stream(const double x[WT_DIM], int axis);

/** Set the velocity at all three of its times. */
void set_steady_velocity(WtMixture *mixture, Velocity velocity, double scale);

void add_halo_tests(void);
void add_regrid_tests(void);
void add_pool_tests(void);
void add_poisson_tests(void);
void add_stokes_tests(void);
void add_level_set_tests(void);
void add_advection_tests(void);
void add_transport_tests(void);
void add_kernel_tests(void);
void add_rigid_tests(void);
void add_contact_tests(void);
void add_response_tests(void);
void add_cut_tests(void);
