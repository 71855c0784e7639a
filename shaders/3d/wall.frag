// A wall with the rulers' grid, darker in the wave zones.

uniform vec3 base_color, line_color, grid_steps;
uniform vec3 clear_low, clear_high; // the part of the tank that is in no zone

in vec3 point, normal;
out vec4 color;

void main()
{
  vec3 cells = point / grid_steps;
  vec3 pixels = abs(fract(cells + 0.5) - 0.5) / (fwidth(cells) + 1e-9);
  vec3 lines = clamp(0.5 + 0.5 * pixel_ratio - pixels, 0.0, 1.0) * step(abs(normal), vec3(0.5));
  bool is_clear = all(greaterThan(point.xy, clear_low.xy)) && all(lessThan(point.xy, clear_high.xy));
  color = vec4(mix(base_color, line_color, 0.2 * max(lines.x, max(lines.y, lines.z)) + (is_clear ? 0.0 : 0.1)), 1.0);
}
