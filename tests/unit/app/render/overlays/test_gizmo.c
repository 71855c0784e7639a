/* What is dragged stays under the pointer. */
#include "base/vector.h"
#include "render/overlays/gizmo.h"
#include "support/cases.h"

static const WtDrawnTank tank = {{0, -0.2, 0}, {3, 1, 0.8}};
static const WtRect area = {50, 20, 800, 400};
static const WtGizmo gizmo = {{{1, 0.4, 0.5}, {1, 0, 0, 0}}, 3, true};

static WtEye usual_eye(void)
{
  const WtOrbit orbit = wt_orbit_from(wt_standard_view(0));
  return wt_eye(&orbit, tank, 2, area);
}

static void test_every_standard_view_just_holds_the_tank(void)
{
  for (int view = 0; wt_standard_view_names()[view]; view++) {
    const WtOrbit orbit = wt_orbit_from(wt_standard_view(view));
    const WtEye eye = wt_eye(&orbit, tank, 1, area);
    double furthest = 0, pixel[2];
    for (int c = 0; c < 8; c++) {
      wt_eye_project(&eye, (double[3]){(c & 1) * 3, (c >> 1 & 1) - 0.2, (c >> 2) * 0.8}, pixel);
      furthest = fmax(furthest, fmax(fabs(pixel[0] - 450) / 400, fabs(pixel[1] - 220) / 200));
    }
    g_assert_cmpfloat_with_epsilon(furthest, 1, 1e-9);
  }
}

static WtPose drag(WtGizmoHandle handle, const double from[3], const double to[3])
{
  const WtEye eye = usual_eye();
  double pixels[2][2];
  wt_eye_project(&eye, from, pixels[0]);
  wt_eye_project(&eye, to, pixels[1]);
  return wt_gizmo_drag(&gizmo, &eye, handle, pixels[0], pixels[1], 0.01, G_PI / 36);
}

static void test_moving(void)
{
  const double target[3] = {1.503, 0.7, 0.5};
  g_assert_cmpfloat(
      wt_vector_distance(drag((WtGizmoHandle){WT_HANDLE_WHOLE, 0}, gizmo.pose.position, target).position,
                         (double[3]){1.5, 0.7, 0.5}),
      <, 1e-9);
  for (int axis = 0; axis < 3; axis++) {
    double along[3] = {1, 0.4, 0.5};
    along[axis] += 0.2;
    g_assert_cmpfloat(
        wt_vector_distance(drag((WtGizmoHandle){WT_HANDLE_ARROW, axis}, gizmo.pose.position, along).position,
                           along),
        <, 1e-9);
  }
}

static void test_a_hand_goes_where_the_body_can(void)
{
  const WtEye eye = usual_eye();
  const double *from = gizmo.pose.position, right[2] = {0.3 * eye.axes[0][0], 0.3 * eye.axes[0][1]};
  const struct {
    unsigned axes;
    double way[3];
  } drags[] = {{7, {right[0], right[1], -0.1}}, {5, {0.4, 0, 0.1}}, {3, {0.2, -0.3, 0}}, {4, {0, 0, 0.2}}};
  for (size_t i = 0; i < G_N_ELEMENTS(drags); i++) {
    double target[3], pixels[2][2], hand[3];
    wt_vector_advance(from, 1, drags[i].way, target);
    wt_eye_project(&eye, from, pixels[0]);
    wt_eye_project(&eye, target, pixels[1]);
    wt_eye_drag_within(&eye, from, drags[i].axes, pixels[0], pixels[1], hand);
    g_assert_cmpfloat(wt_vector_distance(hand, target), <, 2e-3);
  }
}

static void test_turning(void)
{
  for (int axis = 0; axis < 3; axis++) {
    double from[3] = {1, 0.4, 0.5}, to[3] = {1, 0.4, 0.5}, angles[3];
    from[(axis + 1) % 3] += 0.2;
    to[(axis + 1) % 3] += 0.1;
    to[(axis + 2) % 3] += 0.1;
    const WtPose pose = drag((WtGizmoHandle){WT_HANDLE_RING, axis}, from, to);
    wt_pose_angles(&pose, angles);
    for (int a = 0; a < 3; a++)
      g_assert_cmpfloat_with_epsilon(angles[a], a == axis ? G_PI_4 : 0, 1e-9);
  }
}

static void test_picking_a_sphere(void)
{
  g_autoptr(WtCase) setup = read_case("tank: {size: [3, 1, 0.8]}\nmesh: {cell_size: 0.05}\n"
                                      "bodies: [{shape: sphere, radius: 0.2, position: [1, 0.4, 0.5]}]\n",
                                      NULL);
  const WtEye eye = usual_eye();
  double pixel[2];
  wt_eye_project(&eye, gizmo.pose.position, pixel);
  WtRay ray = wt_eye_ray(&eye, pixel);
  g_assert_cmpfloat_with_epsilon(wt_ray_meets_shape(&ray, setup->bodies[0].shape, &gizmo.pose),
                                 wt_vector_distance(ray.origin, gizmo.pose.position) - 0.2, 1e-3);
  wt_eye_project(&eye, (double[3]){1.26, 0.4, 0.5}, pixel);
  ray = wt_eye_ray(&eye, pixel);
  g_assert_true(isinf(wt_ray_meets_shape(&ray, setup->bodies[0].shape, &gizmo.pose)));
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/gizmo/views", test_every_standard_view_just_holds_the_tank);
  g_test_add_func("/gizmo/moving", test_moving);
  g_test_add_func("/gizmo/hand", test_a_hand_goes_where_the_body_can);
  g_test_add_func("/gizmo/turning", test_turning);
  g_test_add_func("/gizmo/picking", test_picking_a_sphere);
  return g_test_run();
}
