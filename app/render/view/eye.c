#include "render/view/eye.h"
#include "base/vector.h"

static const double distance_in_diagonals = 1.9, radians_per_pixel = 0.007, least_zoom = 0.5, most_zoom = 200;

const char *const *wt_standard_view_names(void)
{
  static const char *const names[] = {"corner", "front", "right", "top", "back", "left", "below", NULL};
  return names;
}

WtViewAngles wt_standard_view(int index)
{
  static const double degrees[][2] = {{28, 25}, {0, 0}, {90, 0}, {0, 90}, {180, 0}, {-90, 0}, {28, -20}};
  return (WtViewAngles){degrees[index][0] * G_PI / 180, degrees[index][1] * G_PI / 180};
}

WtOrbit wt_orbit_from(WtViewAngles angles)
{
  return (WtOrbit){angles, angles, .zoom = 1};
}

static void stand(WtEye *eye, WtViewAngles angles, const double shift[3])
{
  const double s = sin(angles.azimuth), c = cos(angles.azimuth);
  const double rise = sin(angles.elevation), run = cos(angles.elevation);
  const double axes[3][3] = {{c, s, 0}, {-s * rise, c * rise, run}, {-s * run, c * run, -rise}};
  memcpy(eye->axes, axes, sizeof axes);
  for (int a = 0; a < 3; a++)
    eye->position[a] =
        (eye->tank.low[a] + eye->tank.size[a] / 2 + shift[a]) * (a == 2 ? eye->exaggeration : 1) -
        eye->distance * axes[2][a];
}

WtEye wt_eye(const WtOrbit *orbit, WtDrawnTank tank, double exaggeration, WtRect area)
{
  WtEye eye = {.exaggeration = exaggeration, .focal = 1, .tank = tank};
  eye.distance = distance_in_diagonals *
                 wt_vector_length((double[3]){tank.size[0], tank.size[1], exaggeration * tank.size[2]});
  stand(&eye, orbit->fitted, (double[3]){0});
  double low[2] = {0, 0}, high[2] = {0, 0};
  for (int c = 0; c < 8; c++) {
    double corner[3], pixel[2];
    for (int a = 0; a < 3; a++)
      corner[a] = wt_eye_wall(&eye, 2 * a + (c >> a & 1));
    wt_eye_project(&eye, corner, pixel);
    for (int i = 0; i < 2; i++) {
      low[i] = fmin(low[i], pixel[i]);
      high[i] = fmax(high[i], pixel[i]);
    }
  }
  const double fitting = fmin(area.width / (high[0] - low[0]), area.height / (high[1] - low[1]));
  eye.focal = fitting * orbit->zoom;
  eye.middle[0] = area.x + (area.width - fitting * (low[0] + high[0])) / 2;
  eye.middle[1] = area.y + (area.height - fitting * (low[1] + high[1])) / 2;
  stand(&eye, orbit->angles, orbit->shift);
  return eye;
}

double wt_eye_project(const WtEye *eye, const double point[3], double pixel[2])
{
  double arm[3];
  wt_vector_advance((double[3]){point[0], point[1], eye->exaggeration * point[2]}, -1, eye->position, arm);
  const double ahead = fmax(wt_vector_dot(arm, eye->axes[2]), 0.01 * eye->distance);
  pixel[0] = eye->middle[0] + eye->focal * wt_vector_dot(arm, eye->axes[0]) / ahead;
  pixel[1] = eye->middle[1] - eye->focal * wt_vector_dot(arm, eye->axes[1]) / ahead;
  return ahead;
}

WtRay wt_eye_ray(const WtEye *eye, const double pixel[2])
{
  WtRay ray = {.origin = {eye->position[0], eye->position[1], eye->position[2] / eye->exaggeration}};
  wt_vector_advance(eye->axes[2], (pixel[0] - eye->middle[0]) / eye->focal, eye->axes[0], ray.direction);
  wt_vector_advance(ray.direction, (eye->middle[1] - pixel[1]) / eye->focal, eye->axes[1], ray.direction);
  ray.direction[2] /= eye->exaggeration;
  wt_vector_advance((double[3]){0}, 1 / wt_vector_length(ray.direction), ray.direction, ray.direction);
  return ray;
}

bool wt_ray_meets_plane(const WtRay *ray, int axis, double place, double point[3])
{
  const double along = (place - ray->origin[axis]) / ray->direction[axis];
  wt_vector_advance(ray->origin, along, ray->direction, point);
  point[axis] = place;
  return along > 0 && isfinite(along);
}

bool wt_eye_faces(const WtEye *eye, WtSide side)
{
  const double place = eye->position[side / 2] / (side / 2 == 2 ? eye->exaggeration : 1);
  return side % 2 ? place > wt_eye_wall(eye, side) : place < wt_eye_wall(eye, side);
}

void wt_orbit_turn(WtOrbit *orbit, double right, double down)
{
  WtViewAngles *angles = &orbit->angles;
  angles->azimuth = remainder(angles->azimuth - right * radians_per_pixel, 2 * G_PI);
  angles->elevation = CLAMP(angles->elevation + down * radians_per_pixel, -G_PI_2, G_PI_2);
}

void wt_orbit_pan(WtOrbit *orbit, const WtEye *eye, double right, double down)
{
  for (int a = 0; a < 3; a++) {
    const double move = (down * eye->axes[1][a] - right * eye->axes[0][a]) * eye->distance / eye->focal;
    const double half = eye->tank.size[a] / 2;
    orbit->shift[a] = CLAMP(orbit->shift[a] + move / (a == 2 ? eye->exaggeration : 1), -half, half);
  }
}

void wt_orbit_zoom(WtOrbit *orbit, const WtEye *eye, double factor, const double about[2])
{
  const double zoom = CLAMP(orbit->zoom * factor, least_zoom, most_zoom), share = orbit->zoom / zoom - 1;
  wt_orbit_pan(orbit, eye, share * (about[0] - eye->middle[0]), share * (about[1] - eye->middle[1]));
  orbit->zoom = zoom;
}
