/* The pressure solve: div(mobility grad q) = source. */
#include "solve/multigrid.h"
#include "solve/poisson.h"
#include "solver/support.h"

/* Textbook multigrid with 2 + 2 sweeps gains a digit in an iteration. This allows two for each of six. */
enum { MOST_ITERATIONS = 12 };

typedef struct {
  WtMesh *mesh;
  bool open_top;
  WtVector mobility, flux;
  WtField q, source;
} Problem;

/* Water under a wavy surface, smeared as in a run, and something `ratio` times lighter above it. */
static double mobility_at(const WtMesh *mesh, const double x[WT_DIM], double ratio)
{
  const double h = mesh->h[WT_UP], surface = 0.5 + 2 * h * cos(2 * M_PI * x[0] / mesh->domain.size[0]);
  const double air = wt_heaviside((x[WT_UP] - surface) / (1.5 * h));
  return 1 / (1 - air + air / ratio);
}

/* Takes over the mesh. */
static Problem *new_problem(WtMesh *mesh, bool open_top, double ratio)
{
  Problem *problem = g_new(Problem, 1);
  *problem = (Problem){.mesh = mesh, .open_top = open_top};
  wt_mesh_add_vector(mesh, &problem->mobility);
  wt_mesh_add_vector(mesh, &problem->flux);
  wt_mesh_add_field(mesh, &problem->q, WT_CENTRED);
  wt_mesh_add_field(mesh, &problem->source, WT_CENTRED);
  problem->q.mirror[WT_SIDES - 1] = open_top ? WT_ODD : WT_EVEN;
  for (int axis = 0; axis < WT_DIM; axis++)
    for (Entry e = entries(mesh, &problem->mobility.along[axis]); next_entry(&e);) {
      const int side = 2 * axis + (e.index[axis] > 0);
      const bool wall = e.index[axis] % WT_CELLS == 0 && wt_on_boundary(e.block, side) &&
                        problem->q.mirror[side] == WT_EVEN;
      *e.value = wall ? 0 : mobility_at(mesh, e.x, ratio);
    }
  wt_reconcile(mesh, &problem->mobility);
  return problem;
}

static void free_problem(Problem *problem)
{
  wt_mesh_free(problem->mesh);
  g_free(problem);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Problem, free_problem)

/* As far as one solve goes, which is six digits. Returns the iterations. */
static int solve(Problem *problem)
{
  WtPoisson *poisson =
      wt_poisson_create(problem->mesh, problem->open_top ? WT_NO_NULL_SPACE : WT_CONSTANT_NULL_SPACE);
  wt_poisson_update(poisson, &problem->mobility, NULL);
  for (int b = 0; b < problem->mesh->block_count; b++)
    wt_poisson_set_source(poisson, b, wt_values(&problem->source, b));
  const int iterations = wt_poisson_solve(poisson, 0, &problem->q);
  wt_poisson_free(poisson);
  return iterations;
}

/* Zero at the top if that is open, and level at every wall. Its Laplacian is -eigenvalue times itself. */
static double mode(const double x[WT_DIM], bool open_top, double *eigenvalue)
{
  double value = 1;
  *eigenvalue = 0;
  for (int axis = 0; axis < WT_DIM; axis++) {
    const double k = axis == WT_UP && open_top ? 1.5 * M_PI : M_PI;
    value *= cos(k * x[axis]);
    *eigenvalue += k * k;
  }
  return value;
}

/* The root mean square, apart from a constant if no side fixes one. */
static double error_in_mode(int cells, int levels, bool open_top)
{
  WtMesh *mesh = unit_mesh(cells, levels, false);
  refine_layer(mesh, 0, 0.5);
  g_autoptr(Problem) problem = new_problem(mesh, open_top, 1);
  double eigenvalue = 0, mean = 0, squares = 0;
  for (Entry e = entries(mesh, &problem->source); next_entry(&e);) {
    *e.value = mode(e.x, open_top, &eigenvalue);
    *e.value *= -eigenvalue;
  }
  solve(problem);
  for (Entry e = entries(mesh, &problem->q); next_entry(&e);) {
    const double error = *e.value - mode(e.x, open_top, &eigenvalue);
    mean += e.volume * error;
    squares += e.volume * error * error;
  }
  return sqrt(total(mesh, squares) - (open_top ? 0 : wt_square(total(mesh, mean))));
}

static void test_second_order_on_one_level_and_across_two(void)
{
  for (int levels = 1; levels <= 2; levels++)
    for (int open_top = 0; open_top <= 1; open_top++)
      assert_order(error_in_mode(2 * WT_CELLS, levels, open_top),
                   error_in_mode(4 * WT_CELLS, levels, open_top), 1.9);
}

/* flux -= mobility grad q, in double precision and apart from the multigrid's own stencil. */
static void project_flux(Problem *problem)
{
  const WtMesh *mesh = problem->mesh;
  double *q = wt_tile(mesh, 0);
  wt_exchange_field(mesh, &problem->q, 1);
  for (int axis = 0; axis < WT_DIM; axis++)
    for (Entry e = entries(mesh, &problem->flux.along[axis]); next_entry(&e);) {
      if (starts_block(&e))
        wt_gather_potential(mesh, &problem->q, e.b, q);
      *e.value -= wt_values(&problem->mobility.along[axis], e.b)[e.stored] *
                  (q[e.tiled] - q[e.tiled - wt_tile_stride(axis)]) / e.block->h[axis];
    }
  wt_reconcile(mesh, &problem->flux);
}

/* source = div(flux). Returns its largest. */
static double take_divergence(Problem *problem)
{
  double most = 0;
  for (Entry e = entries(problem->mesh, &problem->source); next_entry(&e);) {
    *e.value = divergence_at(&e, &problem->flux);
    g_assert_true(isfinite(*e.value));
    most = fmax(most, fabs(*e.value));
  }
  return largest(problem->mesh, most);
}

/* Project a random velocity. Single precision may cost two of the six digits. */
static void check_projection(WtMesh *mesh, bool open_top, double ratio)
{
  refine_layer(mesh, 0.5 - 5 * mesh->h[WT_UP], 0.5 + 5 * mesh->h[WT_UP]);
  g_autoptr(Problem) problem = new_problem(mesh, open_top, ratio);
  for (int axis = 0; axis < WT_DIM; axis++)
    for (Entry e = entries(mesh, &problem->flux.along[axis]); next_entry(&e);)
      *e.value = wt_values(&problem->mobility.along[axis], e.b)[e.stored] > 0 ? entry_noise(&e, 1) - 0.5 : 0;
  wt_reconcile(mesh, &problem->flux);
  const double before = take_divergence(problem);
  const int iterations = solve(problem);
  project_flux(problem);
  const double left = take_divergence(problem) / before;
  g_test_message("%d levels, ratio %g, %s: %d iterations leave %.1e", mesh->domain.levels, ratio,
                 open_top ? "open" : "closed", iterations, left);
  g_assert_cmpint(iterations, <=, MOST_ITERATIONS);
  g_assert_cmpfloat(left, <, 1e-4);
}

static void test_iterations_hold_over_levels_and_density_ratios(void)
{
  for (int levels = 1; levels <= 4; levels++) {
    const int cells = WT_DIM == 2 ? 64 : (levels < 3 ? 16 : 8);
    check_projection(unit_mesh(cells, levels, false), levels % 2, 1e3);
    check_projection(unit_mesh(cells, levels, false), levels % 2 == 0, 1e6);
  }
}

static void test_iterations_hold_with_cells_eight_times_wider_than_tall(void)
{
  for (int levels = 1; levels <= 2; levels++)
    for (int open_top = 0; open_top <= 1; open_top++) {
      WtDomain domain = {.levels = levels};
      for (int axis = 0; axis < WT_DIM; axis++) {
        domain.roots[axis] = axis == 1 && WT_DIM == 3 ? 1 : 4;
        domain.size[axis] = axis == WT_UP ? 1 : 2 * domain.roots[axis];
      }
      check_projection(wt_mesh_create(&domain, MPI_COMM_WORLD), open_top, 1e3);
    }
}

static int place_in(const WtStencil *stencil, const Entry *cell)
{
  return wt_layout_at(stencil->layout, cell->index[0], cell->index[1], cell->index[2]);
}

static void randomise(const Problem *problem, const WtStencil *stencil, int seed, float *x)
{
  for (Entry e = entries(problem->mesh, &problem->q); next_entry(&e);)
    x[wt_layout_start(stencil->layout, e.b) + place_in(stencil, &e)] = (float)(entry_noise(&e, seed) - 0.5);
}

/* y . M x, for the random vectors of two seeds. */
typedef double (*Form)(const Problem *problem, WtMultigrid *multigrid, int x_seed, int y_seed);

static double operator_form(const Problem *problem, WtMultigrid *multigrid, int x_seed, int y_seed)
{
  const WtStencil *stencil = wt_multigrid_stencil(multigrid);
  float *x = wt_stencil_new_array(stencil);
  randomise(problem, stencil, x_seed, x);
  wt_exchange_arrays(problem->mesh, &stencil->layout, (void *[]){x}, 1);
  double sum = 0;
  for (Entry e = entries(problem->mesh, &problem->q); next_entry(&e);) {
    if (starts_block(&e))
      wt_stencil_fill_ghosts(stencil, stencil->layout, e.b, x);
    const WtBlockStencil view = wt_block_stencil(stencil, stencil->layout, e.b);
    sum += (entry_noise(&e, y_seed) - 0.5) *
           wt_stencil_apply(&view, x + wt_layout_start(stencil->layout, e.b), place_in(stencil, &e));
  }
  g_aligned_free(x);
  return total(problem->mesh, sum);
}

static double cycle_form(const Problem *problem, WtMultigrid *multigrid, int x_seed, int y_seed)
{
  const WtStencil *stencil = wt_multigrid_stencil(multigrid);
  randomise(problem, stencil, x_seed, wt_multigrid_rhs(multigrid));
  for (int b = 0; b < problem->mesh->block_count; b++)
    wt_multigrid_prime(multigrid, b);
  const float *cycled = wt_multigrid_cycle(multigrid);
  double sum = 0;
  for (Entry e = entries(problem->mesh, &problem->q); next_entry(&e);)
    sum += (entry_noise(&e, y_seed) - 0.5) *
           cycled[wt_layout_start(stencil->layout, e.b) + place_in(stencil, &e)];
  return total(problem->mesh, sum);
}

static void check_symmetric(Form form, const Problem *problem, WtMultigrid *multigrid)
{
  const double energy = form(problem, multigrid, 1, 1), one_way = form(problem, multigrid, 1, 2);
  g_assert_cmpfloat(energy, >, 0);
  assert_near(form(problem, multigrid, 2, 1), one_way, 1e-5 * energy);
}

/* Conjugate gradients needs both to be symmetric and positive, to single precision. */
static void test_operator_and_cycle_are_symmetric_at_level_edges(void)
{
  for (int seed = 0; seed < WT_CHILDREN; seed++) {
    const bool open_top = !(seed >> WT_UP & 1);
    g_autoptr(Problem) problem = new_problem(random_mesh(seed, MPI_COMM_WORLD), open_top, 1);
    WtMultigrid *multigrid =
        wt_multigrid_create(problem->mesh, open_top ? WT_NO_NULL_SPACE : WT_CONSTANT_NULL_SPACE);
    wt_multigrid_update(multigrid, &problem->mobility, NULL);
    check_symmetric(operator_form, problem, multigrid);
    /* With no open side the cycle is defined only for sources that add up to 0, which these do not. */
    if (open_top)
      check_symmetric(cycle_form, problem, multigrid);
    wt_multigrid_free(multigrid);
  }
}

void add_poisson_tests(void)
{
  g_test_add_func("/poisson/order", test_second_order_on_one_level_and_across_two);
  g_test_add_func("/poisson/iterations", test_iterations_hold_over_levels_and_density_ratios);
  g_test_add_func("/poisson/flat-cells", test_iterations_hold_with_cells_eight_times_wider_than_tall);
  g_test_add_func("/poisson/symmetry", test_operator_and_cycle_are_symmetric_at_level_edges);
}
