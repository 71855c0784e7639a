// A body with a dark edge. A fixed one is hatched. A moving one has the quartered mark of its centre of
// mass and a line from there along its own x axis, both of which turn with it.

uniform sampler2D section; // signed distance, negative inside
uniform float sample_spacing; // its unit, in metres
uniform vec3 fill;
uniform float hatched; // 0 or 1
uniform vec2 center_of_mass, center_in_tank; // the first in the body's frame
uniform float mark_radius;
uniform float opacity; // inside the edge

in vec2 section_point, body_point;
out vec4 color;

float pixels_from(float value)
{
  return pixels_from_zero(value, vec2(dFdx(value), dFdy(value)));
}

vec3 moving_paint(vec3 ink)
{
  vec2 arm = body_point - center_of_mass;
  float from_axis = pixels_from(arm.y);
  float left = coverage(pixels_from(arm.x)), below = coverage(from_axis);
  // In pixels, so that the mark stays round when heights are exaggerated.
  float from_ring = distance(gl_FragCoord.xy, tank_to_pixel(center_in_tank)) - mark_radius * view_scale.x;
  vec3 paint = mix(mix(fill, vec3(1.0), 0.12), ink, 0.55 * (1.0 - left) * line_coverage(from_axis, 1.2));
  vec3 quarters = mix(vec3(1.0), ink, mix(left, 1.0 - left, below));
  return mix(mix(paint, quarters, coverage(from_ring)), ink, line_coverage(from_ring, 1.0));
}

vec3 fixed_paint(vec3 ink)
{
  float period = 9.0 * pixel_ratio;
  float across = mod(gl_FragCoord.x - gl_FragCoord.y, period) - 0.5 * period;
  return mix(fill, ink, 0.3 * line_coverage(0.707 * across, 1.0));
}

void main()
{
  // Along the middle of a thin wall the distance has no slope to tell its scale by.
  float value = texture(section, section_point).r;
  float least_slope = 1.0 / (sample_spacing * max(view_scale.x, view_scale.y));
  float pixels = value / max(length(vec2(dFdx(value), dFdy(value))), least_slope);
  vec3 ink = 0.38 * fill;
  vec3 paint = mix(moving_paint(ink), fixed_paint(ink), hatched);
  float inside = coverage(pixels + 1.3 * pixel_ratio);
  color = vec4(mix(mix(fill, ink, opacity), paint, inside), coverage(pixels) * mix(1.0, opacity, inside));
}
